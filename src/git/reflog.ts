import { NUL, textRecords } from '../system/records';
import { collect, started } from '../system/streams';
import { isAbsent } from './commits';
import type { Repo } from './repo';

export interface ReflogEntry {
  /** Such as `HEAD@{2}`. */
  name: string;
  id: string;
  hash: string;
  /** When the ref moved, in seconds since 1970. */
  time: number;
  /** The reflog's own text, such as `checkout: moving from a to b`. */
  message: string;
  subject: string;
}

async function* walk(
  repo: Repo,
  ref: string,
  options: string[],
  signal?: AbortSignal,
): AsyncGenerator<string[]> {
  try {
    yield* textRecords(
      repo.stream(['log', '-g', '-z', ...options, ref, '--'], { signal, env: { GIT_FLUSH: '0' } }),
      NUL,
    );
  } catch (error) {
    if (!(await isAbsent(repo, ref, error))) throw error;
  }
}

const FORMAT = '--format=%gD%n%H%n%h%n%ct%n%gs%n%s';
const selectorOf = (name: string): string => name.slice(name.lastIndexOf('@{') + 2, -1);

function parseEntry(record: string, ref: string): ReflogEntry {
  const [name, id, hash, time, message, subject] = record.split('\n');
  return { name: `${ref}@{${selectorOf(name)}}`, id, hash, time: Number(time), message, subject };
}

/** Git prints an entry's number or its time, never both, and skips numbers: so two walks go in step. */
export async function* listReflog(repo: Repo, signal?: AbortSignal): AsyncGenerator<ReflogEntry[]> {
  const numbered = started(walk(repo, 'HEAD', [FORMAT], signal));
  const dated = started(walk(repo, 'HEAD', ['--date=unix', '--format=%H%gD'], signal))[
    Symbol.asyncIterator
  ]();
  let dates: string[] = [];
  try {
    for await (const records of numbered) {
      while (dates.length < records.length) {
        const next = await dated.next();
        if (next.done) break;
        dates = dates.concat(next.value);
      }
      yield records.map((record, i) => {
        const entry = parseEntry(record, 'HEAD');
        if (dates[i]?.startsWith(entry.id)) entry.time = Number(selectorOf(dates[i]));
        return entry;
      });
      dates = dates.slice(records.length);
    }
  } finally {
    await dated.return?.();
  }
}

export interface Stash extends ReflogEntry {
  /** Where it was made; empty if its message does not say. */
  branch: string;
  /** The message without the branch. */
  description: string;
}

/** With one of these, git warns that `stash@{0}` is ambiguous. */
const OTHER_STASH_REFS = ['refs/heads/stash', 'refs/tags/stash', 'refs/remotes/stash/HEAD'];

export const inFull = ({ name }: Stash): string => name.replace(/^stash/, 'refs/stash');

export async function* listStashes(repo: Repo, signal?: AbortSignal): AsyncGenerator<Stash[]> {
  const entries = started(walk(repo, 'refs/stash', [FORMAT], signal));
  const rivals = await repo.text(['for-each-ref', '--format=%(refname)', ...OTHER_STASH_REFS], { signal });
  const ref = rivals.split('\n').some((name) => OTHER_STASH_REFS.includes(name)) ? 'refs/stash' : 'stash';
  for await (const records of entries) {
    yield records.map((record) => {
      const entry = parseEntry(record, ref);
      const [, branch = '', description = entry.message] =
        /^(?:WIP on|On) ([^:]+): (.*)$/s.exec(entry.message) ?? [];
      return { ...entry, branch, description };
    });
  }
}

/** The stash as it is numbered now, if it still exists. */
export async function findStash(
  repo: Repo,
  { id, message }: Pick<Stash, 'id' | 'message'>,
): Promise<Stash | undefined> {
  const same = (await collect(listStashes(repo))).filter((stash) => stash.id === id);
  return same.find((stash) => stash.message === message) ?? same[0];
}
