// Picks are spelled so that git, at that place on the line, takes each for exactly the row that was picked.
import { statOf } from '../git/entries';
import { resolveAll } from '../git/objects';
import { listGuessableNames } from '../git/ref-names';
import type { Repo } from '../git/repo';
import type { CommandLine } from '../shell/command-line';
import type { Insertion } from '../shell/insert';
import type { RefNames } from '../text/ref-names';
import { readGitLine, type Surroundings } from './git-line';
import { COMMANDS } from './grammar/commands';
import { REVISIONS } from './grammar/common-lists';
import type { Expectation } from './grammar/expectation';
import { isRevision, isWord, type ListName } from './grammar/types';

export type Position = Pick<
  Expectation,
  'offers' | 'plainNames' | 'plainPaths' | 'takesBoth' | 'needsDashes'
>;

const LOCAL_BRANCHES: readonly ListName[] = ['branches', 'otherBranches', 'freeBranches', 'branchesHere'];

/** Some commands need a ref's plain name: `git checkout heads/v1` would detach, and `git tag -d tags/v1` would fail. */
export function nameAt(
  { offers, plainNames }: Pick<Position, 'offers' | 'plainNames'>,
  ref: RefNames,
): string {
  const isPlain = {
    branch: offers.includes('remoteOnlyBranches') || offers.every((offer) => LOCAL_BRANCHES.includes(offer)),
    tag: offers.every((offer) => offer === 'tags'),
    'remote-branch': plainNames,
    ref: false,
  }[ref.type];
  return isPlain ? ref.name : ref.revision;
}

const literally = (path: string): Insertion => ({ value: `:(literal)${path}` });

/** Git reads a path as a pattern, and a colon in front of it as the start of an instruction. */
const isPattern = (path: string): boolean => /^:|[*?[\\]/.test(path);

/** Where a word may be a revision or a path, git refuses one that is both, and a path that is not on the disk. */
async function apartFromEachOther(
  picks: readonly Insertion[],
  position: Position,
  repo: Repo,
): Promise<Insertion[]> {
  const { root, prefix } = await repo.locate();
  if (root === undefined || prefix === undefined) return [...picks];
  const exists = async (path: string): Promise<boolean> =>
    Boolean(await statOf(`${root}/${prefix}${path}`).catch(() => {}));
  const isCheckout = position.offers.includes('remoteOnlyBranches');
  const words = picks.map(({ value, isPath }) => (isPath && !value.includes('\n') ? value : '.'));
  const [revisions, guessed] = await Promise.all([
    picks.some(({ isPath }) => isPath) ? resolveAll(repo, words) : [],
    isCheckout ? listGuessableNames(repo) : ([] as string[]),
  ]);
  const spelt: Insertion[] = [];
  for (const [i, pick] of picks.entries()) {
    const { value, isPath, ref } = pick;
    if (value.startsWith(':(literal)')) spelt.push(pick);
    else if (isPath) {
      const isRevisionToo = revisions[i] || /^\^|[^./]\.\.[^/]/.test(value) || guessed.includes(value);
      spelt.push(
        !(await exists(value)) && !isCheckout
          ? literally(value)
          : isRevisionToo
            ? { value: `./${value}` }
            : pick,
      );
    } else if (!(await exists(value))) spelt.push(pick);
    else if (isCheckout) spelt.push(pick, { value: '--' });
    else spelt.push({ value: ref?.full ?? `${value}^0` });
  }
  return spelt;
}

export async function spelled(
  picks: readonly Insertion[],
  position: Position,
  repo: Repo,
): Promise<Insertion[]> {
  if (position.offers.every(isWord)) return [...picks];
  const takesRefs = position.offers.some(isRevision) || position.takesBoth;
  const takesPatterns =
    !position.plainPaths && !position.offers.some((offer) => /^pathsInTree$|Worktrees$/.test(offer));
  const exact = picks.map((pick): Insertion => {
    if (pick.ref && position.offers.includes('fullRefs')) return { value: pick.ref.full };
    if (pick.ref && takesRefs) return { ...pick, value: nameAt(position, pick.ref) };
    return pick.isPath && takesPatterns && isPattern(pick.value) ? literally(pick.value) : pick;
  });
  if (position.needsDashes && picks.some(({ isPath }) => isPath)) return [{ value: '--' }, ...exact];
  return position.takesBoth ? apartFromEachOther(exact, position, repo) : exact;
}

/** A command that the grammar does not know is assumed to take revisions and plain file names. */
const ANY_COMMAND: Position = { offers: REVISIONS, plainPaths: true };

/** This spells the picks of a chord, which may be pressed on any line. */
export async function spelledForLine(
  picks: readonly Insertion[],
  line: CommandLine,
  around: Surroundings,
): Promise<readonly Insertion[]> {
  const git = await readGitLine(line, around);
  if (!git?.invocation.subcommand) return picks;
  const position = Object.hasOwn(COMMANDS, git.invocation.subcommand) ? git.expectation : ANY_COMMAND;
  return position ? spelled(picks, position, around.repo) : picks;
}
