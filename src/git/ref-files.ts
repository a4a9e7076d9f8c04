// Short cuts for the questions that every undo record asks twice. Starting a git takes far longer than reading the one
// small file that has the answer. Wherever that file is not plainly the answer, git is asked after all.
import { readFileSync } from 'node:fs';
import { decode } from '../text/bytes';
import { resolveAll } from './objects';
import type { Config, Repo } from './repo';
import { fileName, statAt } from './spellings';

const ID = /^[0-9a-f]{40,64}(?=\n$)/;

/** The text of a regular file, an empty one if nothing is there, and undefined for anything else. */
function textAt(path: string): string | undefined {
  const stats = statAt(path);
  try {
    return !stats ? '' : stats.isFile() ? decode(readFileSync(fileName(path))) : undefined;
  } catch {
    return undefined;
  }
}

/** The file of a ref such as `ORIG_HEAD` or a branch. Newer gits can keep refs in other ways. */
async function refFile(repo: Repo, name: string): Promise<string | undefined> {
  const { gitDir, commonDir } = await repo.locate();
  if (process.env.GIT_REFERENCE_BACKEND || /refstorage/i.test(textAt(`${commonDir}/config`) ?? 'refStorage'))
    return undefined;
  return textAt(`${name.startsWith('refs/') ? commonDir : gitDir}/${name}`);
}

/** The branch that HEAD is on, in full, as `git symbolic-ref` gives it. It is empty while HEAD is detached. */
export async function headBranch(repo: Repo): Promise<string> {
  const head = (await refFile(repo, 'HEAD')) ?? '';
  if (ID.test(head)) return '';
  const branch = /^ref: (refs\/heads\/\S+)\n$/.exec(head)?.[1];
  const own = branch && (await refFile(repo, branch));
  const isPlain = branch && own !== undefined && !own.startsWith('ref:');
  return isPlain ? branch : repo.text(['symbolic-ref', '--quiet', 'HEAD'], { accept: [1] });
}

/** The commit of HEAD. There is none before the first. */
export async function headCommit(repo: Repo): Promise<string | undefined> {
  const branch = await headBranch(repo);
  const text = branch && !branch.startsWith('refs/heads/') ? '' : await refFile(repo, branch || 'HEAD');
  return ID.exec(text ?? '')?.[0] ?? repo.resolve('HEAD');
}

/** The ids of refs outside `refs/`, such as `ORIG_HEAD`. HEAD has none here while it is on a branch. */
export async function ownIds(repo: Repo, names: readonly string[]): Promise<(string | undefined)[]> {
  const texts = await Promise.all(names.map((name) => refFile(repo, name)));
  const isPlain = (text: string | undefined, i: number): boolean =>
    text !== undefined && (text === '' || ID.test(text) || names[i] === 'HEAD');
  return texts.every(isPlain) ? texts.map((text) => ID.exec(text ?? '')?.[0]) : resolveAll(repo, names);
}

const lastRead = new WeakMap<Repo, { text: string; config: Promise<Config> }>();

/** The repository's own settings as they are now. Git is asked again only if their file has changed. */
export async function localConfig(repo: Repo): Promise<Config> {
  const text = textAt(`${(await repo.locate()).commonDir}/config`);
  const last = lastRead.get(repo);
  if (text && last?.text === text) return last.config;
  const config = repo.currentConfig('--local');
  if (text) lastRead.set(repo, { text, config });
  return config;
}
