// Each reason says why a row may be the one that is wanted, or why it cannot be.
import type { Question, RowFacts, Situation } from './situation';

export interface Reason {
  /** Git is asked these questions, unless the rows have answered them. Until then the reason goes by what is known. */
  asks?: readonly Question[];
  /** A number says that the reason fits, and gives the row's place among those that it fits. */
  fits(row: RowFacts, now: Situation): boolean | number | undefined;
}

const remote = (asks: Question[], nameOf: (now: Situation) => string | undefined): Reason => ({
  asks,
  fits: ({ kind, name }, now) => kind === 'remote' && name === nameOf(now),
});

const isAtStart: Reason['fits'] = ({ id, name }, now) =>
  name === (now.start ?? 'HEAD') || (id !== undefined && id === now.startId);

export const REASONS = {
  conflicted: { fits: ({ conflicted }) => conflicted },
  changed: { fits: ({ status }) => Boolean(status) },
  workedOn: { asks: ['files'], fits: ({ path = '' }, now) => now.files.get(path) },

  current: { fits: ({ kind, name, current }) => current || (kind === 'ref' && name === 'HEAD') },
  /** After `main..` or `git diff main`, the other end is the current branch. */
  otherEnd: { fits: ({ current }, now) => current && !now.startsAtHead },
  upstream: {
    asks: ['branch'],
    fits: ({ ref }, now) => ref !== undefined && ref === now.upstreamOf(now.branch),
  },
  /** A remote has a branch with the name of the current one. If several have, the upstream goes first. */
  namesake: {
    asks: ['branch'],
    fits: (row, now) =>
      row.kind === 'remote-branch' &&
      now.branchOf(row) === now.branch &&
      Number(row.ref !== now.upstreamOf(now.branch)),
  },
  trunk: { asks: ['trunk'], fits: (row, now) => now.isTrunk(row) && Number(row.kind !== 'branch') },
  /** The trunk's upstream has the latest work, unless the local trunk is known to have all of it. */
  newerTrunk: {
    asks: ['trunk', 'trunkLag'],
    fits: ({ ref }, now) => ref !== undefined && ref === now.newerTrunk,
  },
  /** On the trunk, people merge the branch that they have just left. */
  previousOnTrunk: {
    asks: ['branch', 'trunk'],
    fits: ({ ref }, now) => ref !== undefined && ref === now.previous && now.isOnTrunk,
  },
  /** The trunk has all of a branch. A remote's branch may be someone else's, so it counts only if a local one tracks it. */
  merged: {
    asks: ['trunk', 'trunkHistory'],
    fits: (row, now) =>
      now.trunkHistory.has(row.id ?? '') &&
      (row.kind === 'branch' ||
        (row.kind === 'remote-branch' && now.upstreamOf(now.branchOf(row)) === row.ref)),
  },
  gone: { asks: ['gone'], fits: ({ ref = '' }, now) => now.gone.has(ref) },
  highestTag: { fits: ({ ref }, now) => ref !== undefined && ref === now.highestTag },

  parent: { asks: ['history'], fits: ({ kind, id }, now) => kind === 'commit' && id === now.earlier[0] },
  earlier: {
    asks: ['history'],
    fits: ({ kind, id = '' }, now) =>
      kind === 'commit' && now.earlier.includes(id) && now.earlier.indexOf(id),
  },
  /** The row is the commit that the command starts from, which is HEAD unless the line names another. */
  atStart: { fits: isAtStart },
  /** That commit has all of the row's history already. */
  inStart: {
    asks: ['history'],
    fits: (row, now) => isAtStart(row, now) || (now.startsAtHead && now.history.has(row.id ?? '')),
  },

  origin: remote([], () => 'origin'),
  pullRemote: remote(['branch'], (now) => now.remoteOf(now.branch)),
  pushRemote: remote(['branch'], (now) => now.pushRemote),
  trunkRemote: remote(['trunk'], (now) => now.remoteOf(now.trunk)),
  stashOfBranch: {
    asks: ['branch'],
    fits: ({ kind, branch }, now) => kind === 'stash' && branch === now.branch,
  },
} satisfies Record<string, Reason>;

export type ReasonName = keyof typeof REASONS;
