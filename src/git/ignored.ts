// Questions about the files that git ignores. Paths are from the top.
import { pathList } from './entries';
import type { Repo } from './repo';

export async function notIgnored(repo: Repo, paths: readonly string[]): Promise<string[]> {
  const input = pathList(paths.map((path) => `./${path}`));
  const answer = await (await repo.atTop()).text(['check-ignore', '-z', '--stdin'], { input, accept: [1] });
  const ignored = new Set(answer.split('\0'));
  return paths.filter((path) => !ignored.has(`./${path}`));
}
