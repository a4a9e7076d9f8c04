import { appendFile, readFile } from 'node:fs/promises';
import { onDisk, pathList } from '../../src/git/entries';
import { notIgnored } from '../../src/git/ignored';
import { isUntracked, type WorkFile } from '../../src/git/status';
import { Failure } from '../../src/system/failure';
import { encode } from '../../src/text/bytes';
import type { Action } from './action';
import { perform } from './perform';
import { listed, saying } from './steps';

const FILE = '.gitignore';

/** Matches this path from the top, and no other. */
const patternFor = (path: string): string => `/${path.replace(/[*?[\\]| $/g, '\\$&')}\n`;

export const ignoreFile: Action<WorkFile> = {
  name: 'ignore-file',
  label: 'Add it to .gitignore',
  group: 'change',
  reloads: true,
  unavailable(files) {
    if (files.some(({ path }) => /[\n\r]/.test(path)))
      return 'a .gitignore cannot name a file that has a line break';
    const nested = files.find(({ submodule }) => submodule);
    return nested && `${nested.path} is a submodule`;
  },
  async run(files, ui, repo) {
    const paths = files.map(({ path }) => path);
    const tracked = files.filter((file) => !isUntracked(file)).map(({ path }) => path);
    const details = tracked.map((path) => `${path}  (its removal is staged, and the file stays on the disk)`);
    if (tracked.length > 0 && !(await ui.confirm(`Stop tracking ${listed(tracked)}, to ignore it?`, details)))
      return undefined;
    const root = await repo.root();
    const stats = await onDisk(root, FILE);
    if (stats?.isSymbolicLink())
      throw new Failure(`${FILE} is a symbolic link, which git does not read; replace it with a file`);
    return perform(repo, ui, {
      summary: `the ignoring of ${listed(paths)}`,
      footprint: () => ({ index: [FILE, ...tracked], files: [FILE] }),
      writesOwnFiles: true,
      async run(git) {
        if (tracked.length > 0)
          await (await git.repo.atTop()).change(['update-index', '--force-remove', '-z', '--stdin'], {
            input: pathList(tracked),
          });
        const file = encode(`${root}/${FILE}`);
        const isOpen = stats && stats.size > 0 && (await readFile(file)).at(-1) !== 0x0a;
        await appendFile(file, encode((isOpen ? '\n' : '') + paths.map(patternFor).join('')));
      },
      async done() {
        const shown = await notIgnored(repo, paths);
        if (shown.length === 0) return saying('Ignored', paths);
        ui.warn();
        return `Added to ${FILE}, but a .gitignore further down still shows ${listed(shown)}`;
      },
    });
  },
};
