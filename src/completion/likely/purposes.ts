// This table says which rows each command is for. Rows that no reason fits keep their usual order.
import type { GitLine } from '../git-line';
import type { Expectation } from '../grammar/expectation';
import { isRevision } from '../grammar/types';
import type { ReasonName } from './reasons';

export interface Purpose {
  /** Rows that one of these reasons fits go on top, in the order of the reasons. */
  first: readonly ReasonName[];
  /** Rows that this reason fits go after the others of their kind, whatever else fits them. */
  last?: ReasonName;
}

interface Use extends Purpose {
  /** Commas part the commands, and a space parts a command from its second word. */
  of: string;
  /** One of these options must be on the line. */
  with?: string;
  /** The word must be the value of one of these options. Without this, it must be an operand. */
  valueFor?: string;
}

const DELETION_ON_REMOTE: Purpose = { first: ['pushRemote', 'origin', 'merged'], last: 'trunk' };

/** The first use that fits a line is taken. */
const USES: readonly Use[] = [
  { of: 'add', first: ['conflicted'] },
  { of: 'bisect good, bisect old', first: ['highestTag', 'trunk'], last: 'atStart' },
  { of: 'branch', valueFor: '-u --set-upstream-to', first: ['namesake', 'upstream'], last: 'current' },
  { of: 'branch', valueFor: '--merged --no-merged', first: ['trunk'] },
  { of: 'branch', with: '-d -D --delete', first: ['merged', 'gone'], last: 'trunk' },
  { of: 'checkout, switch, worktree add', with: '-b -B -c -C --create --force-create', first: ['trunk'] },
  {
    of: 'cherry, diff, difftool, log, merge-base, range-diff, shortlog',
    first: ['conflicted', 'changed', 'otherEnd', 'trunk', 'parent'],
    last: 'atStart',
  },
  { of: 'fetch', first: ['trunkRemote', 'pullRemote', 'origin', 'trunk', 'upstream'] },
  { of: 'format-patch', first: [], last: 'atStart' },
  { of: 'merge', first: ['previousOnTrunk', 'newerTrunk', 'trunk', 'upstream'], last: 'inStart' },
  { of: 'pull', first: ['pullRemote', 'origin', 'namesake', 'upstream', 'trunk'] },
  { of: 'push', with: '-d --delete', ...DELETION_ON_REMOTE },
  { of: 'push', first: ['pushRemote', 'origin', 'current', 'namesake', 'highestTag'] },
  { of: 'rebase', valueFor: '--onto', first: ['newerTrunk', 'trunk', 'earlier'], last: 'atStart' },
  { of: 'rebase', with: '-i --interactive --onto', first: ['earlier'], last: 'atStart' },
  { of: 'rebase', first: ['newerTrunk', 'trunk', 'upstream'], last: 'inStart' },
  { of: 'remote show, remote prune, remote get-url, remote set-url', first: ['pullRemote', 'origin'] },
  { of: 'reset', with: '--hard --keep --merge', first: ['upstream', 'namesake', 'earlier'], last: 'current' },
  { of: 'reset', first: ['changed', 'earlier'], last: 'atStart' },
  { of: 'restore', valueFor: '-s --source', first: ['trunk', 'parent'], last: 'atStart' },
  { of: 'stash pop, stash apply', first: ['stashOfBranch'] },
];

const END_OF_LOG_RANGE: Purpose = { first: ['otherEnd', 'newerTrunk', 'trunk', 'upstream'], last: 'inStart' };
const ANY_FILE: Purpose = { first: ['conflicted', 'changed', 'workedOn'] };

/** These lists have files that have not changed. */
const OF_ALL_FILES = /^(tracked|present|filesOfRevision|pathsInTree)$/;

export function purposeOf(line: GitLine, { offers, keep }: Expectation): Purpose | undefined {
  const { invocation, second, options, word, isOptionValue } = line;
  const { subcommand, args } = invocation;
  if (!isRevision(offers[0]) && offers.some((list) => OF_ALL_FILES.test(list))) return ANY_FILE;
  // This is the branch that `git rebase main topic` moves, and the usual order suits it.
  if (offers[0] === 'branchesHere') return undefined;
  if (/^(short)?log$/.test(subcommand) && word.slice(0, keep).endsWith('..')) return END_OF_LOG_RANGE;
  if (subcommand === 'push' && word.startsWith(':')) return DELETION_ON_REMOTE;
  const option = isOptionValue ? args.at(-1) : keep > 0 ? /^(--[^=]+|-.)/.exec(word)?.[0] : undefined;
  return USES.find(
    (use) =>
      use.of.split(', ').includes(second ? `${subcommand} ${second}` : subcommand) &&
      (use.with?.split(' ').some((name) => options.has(name)) ?? true) &&
      (use.valueFor ? use.valueFor.split(' ').includes(option ?? '') : option === undefined),
  );
}

/** This gives the revision that a command compares the row with, if the line names one. */
export function startOf(
  { invocation, operands, wordAt, word }: GitLine,
  { keep }: Expectation,
): string | undefined {
  const range = /^(.*?)\.{2,3}$/.exec(word.slice(0, keep));
  if (range) return range[1] || undefined;
  return /^(cherry$|diff|merge-base|range-diff)/.test(invocation.subcommand)
    ? operands[wordAt - 1]
    : undefined;
}
