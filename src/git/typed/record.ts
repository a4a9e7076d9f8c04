// Makes the undo record of a command that the user has typed, or that a script has given to `gitpick run`.
import { Failure } from '../../system/failure';
import { GitFailure } from '../failure';
import { Repo } from '../repo';
import { statAt } from '../spellings';
import { onlyIn } from '../undo/parts/stashes';
import { beginRecord, finishRecord } from '../undo/recorded';
import type { Changes } from '../undo/recording';
import { type GitCommand, lineOf, readCommand } from './command';
import { FILE_COMMANDS } from './files';
import { MOVING_COMMANDS } from './movements';
import { listed } from './paths';
import { REF_COMMANDS } from './refs';
import { type FindStakes, type Stakes, unforeseen } from './stakes';

const SUMMARY_LENGTH = 80;
const LINE_LENGTH = 1000;

const STAKES = new Map(Object.entries({ ...FILE_COMMANDS, ...MOVING_COMMANDS, ...REF_COMMANDS }));

/** Any other command may change every ref and every file. */
const anything: FindStakes = async (command) => {
  const { repo, name, args } = command;
  // Such an alias makes a record of its own, or takes one back.
  if (name === '!' && /\bgit[ -]?pick +(undo|redo|run)\b/.test(args[0])) return undefined;
  if ((await repo.locate()).root === undefined) return { refs: ['HEAD', 'refs/'] };
  const cleans = name === '!' && /\bclean\b/.test(args[0]);
  const paths = async (): Promise<string[]> => (cleans ? listed(command, ['--others', '--directory']) : []);
  const stakes = await unforeseen(command, { paths, refs: ['refs/'] }, true);
  return cleans ? { ...stakes, watched: [] } : stakes;
};

/** What the user may need to hear once git has ended. Paths are from the top. */
export interface Aftermath {
  /** These held uncommitted work, which only the record has now. */
  destroyed: string[];
  droppedStashes: number;
  /** These were changed or removed, and the record does not have them. */
  lost: string[];
  /** These are the older records that the size limit has removed. */
  evicted: string[];
}

export interface TypedRecord {
  /** Another process can finish the record by this word. */
  ticket: string;
  /** These paths are at stake, and too large for the record. */
  unkept: readonly string[];
  finish(): Promise<Aftermath>;
}

function aftermathOf(found: Changes | undefined, isRoutine: boolean, lost: string[] = []): Aftermath {
  const { changes = [], destroyed = [], evicted = [] } = found ?? {};
  const stack = changes.find(({ part }) => part === 'stashes');
  // The files have the work of a stash that was popped.
  const isPopped = changes.some(({ part }) => part === 'files');
  return {
    destroyed: isRoutine ? [] : destroyed,
    droppedStashes: isPopped ? 0 : onlyIn(stack?.before, stack?.after).length,
    lost,
    evicted,
  };
}

/** Gives the function that tells which of the paths outside the record have been replaced or removed since. */
function watch(
  root: string | undefined,
  { watched = [], files = [], entersRepositories }: Stakes,
): () => string[] {
  const stampOf = (path: string): string => {
    const stats = statAt(`${root}/${path}`);
    return stats?.isDirectory() ? 'folder' : `${stats?.ino} ${stats?.mtimeMs}`;
  };
  const before = watched.map(stampOf);
  // A record looks into another repository only where it is told to.
  const nested = (entersRepositories ? [] : files).filter(
    (path) => statAt(`${root}/${path}/.git`) && !files.includes(`${path}/.git`),
  );
  return () => [
    ...watched.filter((path, i) => stampOf(path) !== before[i]),
    ...nested.filter((path) => !statAt(`${root}/${path}/.git`)),
  ];
}

const shortened = (text: string, length: number): string =>
  text.length > length ? `${[...text].slice(0, length - 1).join('')}…` : text;

/** Git will say so itself if there is no repository, or if it cannot read its settings. */
async function commandInRepository(typed: readonly string[]): Promise<GitCommand | undefined> {
  try {
    const command = await readCommand(typed, (name) => STAKES.has(name));
    await Promise.all([command?.repo.locate(), command?.repo.config()]);
    return command;
  } catch (error) {
    if (error instanceof GitFailure || error instanceof SyntaxError) return undefined;
    throw error;
  }
}

export interface Circumstances {
  /** The command comes from a shell's set-up, and so a repository can switch its record off. */
  isAutomatic: boolean;
  /** This is the process that will finish the record, or 0 if that has not started yet. */
  pid: number;
}

/** Gives no record for a command that needs none, and throws if one cannot be made. */
export async function beginTyped(
  typed: readonly string[],
  { isAutomatic, pid }: Circumstances,
): Promise<TypedRecord | undefined> {
  const command = await commandInRepository(typed);
  if (!command) return undefined;
  const { repo } = command;
  if (isAutomatic && /^(false|no|off|0)$/i.test((await repo.setting('gitpick.recordcommands')) ?? ''))
    return undefined;
  const { root, gitDir } = await repo.locate();
  const found = STAKES.get(command.name) ?? anything;
  // With no work tree, git itself refuses the commands that need one.
  const needsWorkTree = STAKES.has(command.name) && !(command.name in REF_COMMANDS);
  const stakes = root === undefined && needsWorkTree ? { refs: ['HEAD', 'refs/'] } : await found(command);
  if (!stakes) return undefined;
  if (stakes.index && process.env.GIT_INDEX_FILE) throw new Failure('GIT_INDEX_FILE names another index');
  const { watched, renamed, isRoutine = false, ...footprint } = stakes as Stakes;
  const touched = watch(root, stakes);
  const line = lineOf(typed);
  const begun = await beginRecord(repo, {
    summary: shortened(line, SUMMARY_LENGTH),
    command: shortened(line, LINE_LENGTH),
    renamed,
    pid,
    footprint: () => footprint,
  });
  // Before version 2.35, git may remove the directory that it is run in.
  if (root !== undefined && !repo.globalArgs.includes('-C') && root.isWellFormed()) process.chdir(root);
  return {
    ticket: Buffer.from(JSON.stringify([begun.name, gitDir, root, isRoutine])).toString('hex'),
    unkept: begun.unkept,
    finish: async () => aftermathOf(await begun.finish(), isRoutine, touched()),
  };
}

export async function finishTyped(ticket: string): Promise<Aftermath> {
  const [name, gitDir, root, isRoutine] = JSON.parse(Buffer.from(ticket, 'hex').toString());
  const place = root ? ['-C', root, `--work-tree=${root}`] : ['-C', gitDir, '--bare'];
  return aftermathOf(await finishRecord(new Repo([...place, `--git-dir=${gitDir}`]), name), isRoutine);
}
