// What files look like when git has just checked them out, with their filters and line endings.
import { mkdirSync, rmSync } from 'node:fs';
import { encode } from '../text/bytes';
import { pathList } from './entries';
import type { Repo } from './repo';

/** Writes the files of a commit under `scratch`, an absolute path, for as long as `look` runs. The repository is left as it is. */
export async function withCheckedOut<T>(
  top: Repo,
  commit: string,
  paths: readonly string[],
  scratch: string,
  look: (directory: string) => Promise<T>,
): Promise<T> {
  const [directory, env] = [`${scratch}/files`, { GIT_INDEX_FILE: `${scratch}/index` }];
  const quietly = ['core.splitIndex=false', 'core.sparseCheckout=false', 'core.hooksPath=/dev/null'].flatMap(
    (setting) => ['-c', setting],
  );
  mkdirSync(encode(directory), { recursive: true });
  try {
    if (paths.length > 0) {
      await top.bytes([...quietly, 'read-tree', '--no-recurse-submodules', commit], {
        env,
        startsPrograms: true,
      });
      // A file whose filter fails is left out.
      await top.bytes([...quietly, 'checkout-index', '--force', `--prefix=${directory}/`, '-z', '--stdin'], {
        env,
        input: pathList(paths),
        startsPrograms: true,
        accept: [1, 128],
      });
    }
    return await look(directory);
  } finally {
    rmSync(encode(scratch), { recursive: true, force: true });
  }
}
