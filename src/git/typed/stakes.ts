// What a typed command puts at stake, and the ways to find it that several subcommands share.
import { type Footprint, footprintOfMovement, type Movement } from '../footprint';
import type { Repo } from '../repo';
import type { Description } from '../undo/record';
import type { GitCommand } from './command';
import { listIgnored, listUntracked, smallAndLarge } from './paths';

export interface Stakes extends Footprint, Pick<Description, 'renamed'> {
  /** These untracked paths are too large to keep just in case. The user is told if the command does touch one. */
  watched?: readonly string[];
  /** The command replaces staged content as a matter of course, which is not worth a line. */
  isRoutine?: boolean;
}

/** There are no stakes in a command that changes nothing which undo restores. */
export type FindStakes = (command: GitCommand) => Stakes | undefined | Promise<Stakes | undefined>;

/** The object that a word names, if it names one. To `git checkout`, `a...b` is their merge base. */
export async function objectOf(repo: Repo, word: string | undefined): Promise<string | undefined> {
  if (word === undefined) return undefined;
  const ends = word.split('...').map((end) => end || 'HEAD');
  const args =
    ends.length === 2
      ? ['merge-base', '--end-of-options', ...ends]
      : ['rev-parse', '--quiet', '--verify', '--end-of-options', word === '-' ? '@{-1}' : word];
  return /^[0-9a-f]+$/.exec(await repo.text(args, { accept: [1, 128] }))?.[0];
}

export const objectsOf = async (repo: Repo, words: readonly (string | undefined)[]): Promise<string[]> =>
  (await Promise.all(words.map((word) => objectOf(repo, word)))).filter((id) => id !== undefined);

export const flattened = async (
  lists: readonly (readonly string[] | Promise<readonly string[]>)[],
): Promise<string[]> => (await Promise.all(lists)).flat();

/** Files that are edited while such a command waits for the user are not its doing, so undo leaves them. */
export const withoutFiles = (footprint: Footprint): Footprint => ({
  ...footprint,
  files: undefined,
  movesFrom: undefined,
});

/**
 * For a command whose paths are not known beforehand. Tracked files without changes can be told afterwards from the
 * commit. Git overwrites ignored files without asking, and with `untracked` the command may remove any file.
 */
export async function unforeseen(
  command: GitCommand,
  { paths = async () => [], ...movement }: Partial<Movement>,
  untracked = false,
): Promise<Stakes> {
  const { repo } = command;
  const [root, shown] = await Promise.all([repo.root(), repo.setting('status.showuntrackedfiles')]);
  // This setting marks a work tree that is too large to search, such as a home directory.
  const isSearched = !/^(no|false|off|0)$/i.test(shown ?? '');
  const others = flattened(isSearched ? [listIgnored(command), untracked ? listUntracked(command) : []] : []);
  const parted = others.then((found) => smallAndLarge(root, found));
  const [footprint, [, watched]] = await Promise.all([
    footprintOfMovement(repo, {
      ...movement,
      paths: (head) => flattened([paths(head), parted.then(([small]) => small)]),
    }),
    parted,
  ]);
  return { ...footprint, watched };
}
