// When and why a ref left a commit, as the reflogs and the undo records tell it.
import { NUL, textRecords } from '../../system/records';
import type { Repo } from '../repo';
import { idIn } from '../undo/parts/refs';
import { onlyIn, stashId } from '../undo/parts/stashes';
import type { Stored } from '../undo/store';

export type Cause =
  | 'amended'
  | 'reset away'
  | 'rebased'
  | 'undone'
  | 'force-pushed'
  | 'left detached'
  | 'deleted branch'
  | 'dropped stash';

export interface Departure {
  /** This is in seconds since 1970. */
  time: number;
  cause: Cause;
  /** This is the name that a deleted branch had. */
  branch?: string;
}

/** Every commit that a ref is known to have had, with the latest departure from it if one is known. */
export type Departures = Map<string, Departure | undefined>;

const BRANCH = 'refs/heads/';

const CAUSES: [message: RegExp, cause: Cause][] = [
  [/^commit \(amend\)/, 'amended'],
  [/^(reset|branch: Reset)/, 'reset away'],
  [/^(rebase|pull)[^:]*\((start|finish|abort)\)/, 'rebased'],
  [/^gitpick: /, 'undone'],
  [/^(fetch|pull).*forced-update$|^update by push$/, 'force-pushed'],
];

function note(departures: Departures, id: string, departure: Departure | undefined): void {
  const known = departures.get(id);
  // A branch's name says the most, whatever has happened to its commit since.
  const isBetter =
    !known ||
    (departure &&
      (Boolean(departure.branch) === Boolean(known.branch) ? departure.time > known.time : departure.branch));
  if (isBetter) departures.set(id, departure);
}

function departureBy(message: string, time: number, branches: ReadonlySet<string>): Departure | undefined {
  const left = /^checkout: moving from (\S+) to /.exec(message)?.[1];
  if (left && /^[0-9a-f]{40,64}$/.test(left)) return { time, cause: 'left detached' };
  if (left) return branches.has(BRANCH + left) ? undefined : { time, cause: 'deleted branch', branch: left };
  const cause = CAUSES.find(([pattern]) => pattern.test(message))?.[1];
  return cause && { time, cause };
}

export async function departuresInReflogs(repo: Repo, signal: AbortSignal): Promise<Departures> {
  const walk = ['log', '-g', '--all', '-z', '--date=unix', '--format=%H %gD %gs'];
  const output = textRecords(repo.stream(walk, { signal }), NUL);
  const branches = new Set(
    (await repo.text(['for-each-ref', '--format=%(refname)', BRANCH], { signal })).split('\n'),
  );
  const departures: Departures = new Map();
  // Each reflog comes newest first, so the entry before says how the ref left this one.
  const later = new Map<string, Departure | undefined>();
  const fromBranches: [string, Departure][] = [];
  const renamed = new Set<string | undefined>();
  for await (const entries of output) {
    for (const entry of entries) {
      const [, id, ref, time, message] = /^(\w+) (\S*)@\{(\d+)\} (.*)$/s.exec(entry) ?? [];
      if (!id) continue;
      const departure = later.get(ref);
      if (departure?.branch) fromBranches.push([id, departure]);
      else note(departures, id, departure);
      renamed.add(/^Branch: renamed refs\/heads\/(\S+) to /.exec(message)?.[1]);
      later.set(ref, departureBy(message, Number(time), branches));
    }
  }
  // A branch that was renamed has gone by its old name, but it was not deleted.
  for (const [id, departure] of fromBranches)
    note(departures, id, renamed.has(departure.branch) ? undefined : departure);
  return departures;
}

/** A deleted branch takes its reflog along, and a dropped stash its entry. A record still knows both. */
export function addDeparturesOf({ record, time }: Stored, departures: Departures): void {
  if (typeof record === 'string' || record.version === 1 || record.running) return;
  for (const { part, name, before, after } of record.cells) {
    const id = part === 'refs' && name.startsWith(BRANCH) && !after && idIn(before);
    if (id) note(departures, id, { time, cause: 'deleted branch', branch: name.slice(BRANCH.length) });
    if (part !== 'stashes') continue;
    for (const line of onlyIn(before, after))
      note(departures, stashId(line), { time, cause: 'dropped stash' });
  }
}
