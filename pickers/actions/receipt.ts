// What a rewrite or a rebase has done to the commits and the branches.

import type { ActionUi } from '../../src/finder/source';
import { GitFailure } from '../../src/git/failure';
import { type CommitPair, type Fate, rangeDiff } from '../../src/git/range-diff';
import { countByKind, hasCommits } from '../../src/git/ranges';
import { classifyRef } from '../../src/git/refs';
import type { Repo } from '../../src/git/repo';
import type { Origin } from '../../src/git/rewrite/notes';
import type { Difference } from './difference';
import { counted } from './steps';

/** Git compares every old commit with every new one, so beyond this they are only counted. */
const MAX_PAIRED = 300;
/** A rewritten commit is a copy of an old one, however small it is and however much of it has changed. */
const ALWAYS_PAIR = 999;

const WORDS: Record<Fate, string> = { same: 'the same', changed: 'changed', new: 'new', dropped: 'dropped' };

const shown = ({ fate, before, after, subject, diff }: CommitPair): string[] => [
  `${fate.padEnd(7)} ${[before, after].flatMap((commit) => commit?.hash ?? []).join(' → ')} ${subject}`,
  ...diff.map((line) => `    ${line}`),
];

function tallyOf(pairs: readonly CommitPair[]): string[] {
  return Object.entries(WORDS)
    .map(([fate, word]) => ({ word, count: pairs.filter((pair) => pair.fate === fate).length }))
    .filter(({ count }) => count > 0)
    .map(({ word, count }, i) => `${i === 0 ? counted(count, 'commit') : count} ${word}`);
}

/** A partial clone may lack the files that comparing takes. */
function noneIfFailed(error: unknown): undefined {
  if (!(error instanceof GitFailure)) throw error;
}

async function compared(
  repo: Repo,
  ui: ActionUi,
  { ref, id, onto }: Origin,
  follows: readonly string[] = [],
): Promise<string[]> {
  const tip = await repo.resolve(ref);
  if (!tip) return [];
  const hasMoved = onto !== undefined && (await hasCommits(repo, [onto, `^${id}`]));
  const ranges = hasMoved ? [`${onto}..${id}`, `${onto}..${tip}`] : [`${tip}..${id}`, `${id}..${tip}`];
  const [{ plain: before, merges: mergesBefore }, { plain: after, merges: mergesAfter }] = await Promise.all(
    ranges.map((range) => countByKind(repo, [range])),
  );
  const pairs =
    Math.max(before, after) <= MAX_PAIRED
      ? await rangeDiff(repo, ranges[0], ranges[1], { creationFactor: ALWAYS_PAIR }).catch(noneIfFailed)
      : undefined;
  if (pairs?.length) ui.print(`${pairs.flatMap(shown).join('\n')}\n\n`, 'range-diff');
  const followed = pairs?.find((pair) => pair.after && follows.includes(pair.before?.id ?? ''))?.after;
  if (followed) ui.focus(followed.id);
  return [
    ...(pairs ? tallyOf(pairs) : [`${counted(before, 'commit')} became ${after}`]),
    ...(mergesAfter > 0 ? [`${counted(mergesAfter, 'merge')} kept`] : []),
    ...(mergesBefore > mergesAfter ? [`${counted(mergesBefore - mergesAfter, 'merge')} dropped`] : []),
  ];
}

/**
 * Gives the end of a message, such as `: 5 commits the same, 1 changed; moved topic, part-1`, and keeps the range-diff
 * for the user to read. The cursor goes to the new copy of a commit in `follows`.
 */
export async function receipt(
  repo: Repo,
  ui: ActionUi,
  origin: Origin,
  difference: Difference,
  follows: readonly string[] = [],
): Promise<string> {
  const tally = await compared(repo, ui, origin, follows);
  const moved = difference
    .of('refs')
    .filter(({ name }) => name.startsWith('refs/heads/'))
    .map(({ name }) => classifyRef(name).name);
  return `${tally.length > 0 ? `: ${tally.join(', ')}` : ''}${moved.length > 0 ? `; moved ${moved.join(', ')}` : ''}`;
}
