// The stack of stashes is one cell, with a line for each, the newest first: its id and message, a NUL, and who
// stashed it when. Records of version 2 have no NUL and nothing after it.
import { chmodSync, existsSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { errorCode, Failure } from '../../../system/failure';
import { decode, encode } from '../../../text/bytes';
import { isAbsent } from '../../commits';
import type { Repo } from '../../repo';
import type { Move } from '../move';

export const STACK = 'stack';
export const STASH_REF = 'refs/stash';

const linesIn = (value: string | undefined): string[] => value?.split('\n').slice(0, -1) ?? [];
const asValue = (lines: readonly string[]): string | undefined =>
  lines.map((line) => `${line}\n`).join('') || undefined;

export const stashId = (line: string): string => line.slice(0, line.indexOf(' '));
const idAndMessage = (line: string): string => line.split('\0')[0];
export const stashMessage = (line: string): string => idAndMessage(line).slice(line.indexOf(' ') + 1);

/** A stash is known by its id and message. Equal ones are told apart by counting them from the oldest. */
function byIdentity(value: string | undefined): Map<string, string> {
  const counts = new Map<string, number>();
  const entries = linesIn(value)
    .reverse()
    .map((line): [string, string] => {
      const name = idAndMessage(line);
      counts.set(name, (counts.get(name) ?? 0) + 1);
      return [`${counts.get(name)} ${name}`, line];
    });
  return new Map(entries.reverse());
}

/** The id and message of each stash that the first value has and the second lacks. */
export function onlyIn(value: string | undefined, other: string | undefined): string[] {
  const others = byIdentity(other);
  return [...byIdentity(value)].flatMap(([key, line]) => (others.has(key) ? [] : idAndMessage(line)));
}

export async function readStashes(top: Repo): Promise<Map<string, string>> {
  const { commonDir } = await top.locate();
  if (!['logs/refs/stash', 'reftable'].some((name) => existsSync(encode(`${commonDir}/${name}`))))
    return new Map();
  const log = await top
    .text(['log', '-g', '--date=raw', '--format=%H %gs%x00%gn <%ge> %gD', STASH_REF, '--'], {
      env: { GIT_FLUSH: '0' },
    })
    .catch(async (error) => {
      if (!(await isAbsent(top, STASH_REF, error))) throw error;
    });
  return new Map(log ? [[STACK, `${log.replace(/refs\/stash@\{([^{}]*)\}$/gm, '$1')}\n`]] : []);
}

/** Stashes made since stay on top, and those dropped since stay dropped. */
export function wantedStack(move: Move): string | undefined {
  const [from, now, to] = [move.from, move.now, move.to].map(byIdentity);
  const newer = [...now].flatMap(([key, line]) => (from.has(key) || to.has(key) ? [] : line));
  const older = [...to].flatMap(([key, line]) => {
    if (!now.has(key)) return from.has(key) ? [] : line;
    return line.includes('\0') ? line : (now.get(key) as string);
  });
  return asValue([...newer, ...older]);
}

/** Git takes the signature of a reflog's entry from the environment. */
function push(top: Repo, line: string): Promise<void> {
  const [, name, email, date] = /\0(.*) <(.*)> (\d+ [+-]\d+)$/.exec(line) ?? [];
  const env = name
    ? { GIT_COMMITTER_NAME: name, GIT_COMMITTER_EMAIL: email, GIT_COMMITTER_DATE: `@${date}` }
    : {};
  const message = stashMessage(line) ? ['-m', stashMessage(line)] : [];
  return top.change(['update-ref', '--create-reflog', ...message, STASH_REF, stashId(line)], { env });
}

/** Git can only push and drop. A stash that must lie higher is pushed again before it is dropped, so none is lost. */
async function pushAndDrop(top: Repo, now: readonly string[], to: readonly string[]): Promise<void> {
  const wanted = [...to];
  const unwanted: number[] = [];
  for (const [number, line] of [...now.entries()].reverse()) {
    if (line === wanted.at(-1)) wanted.pop();
    else unwanted.push(number);
  }
  for (const line of wanted.toReversed()) await push(top, line);
  const entries = unwanted.map((number) => `${STASH_REF}@{${number + wanted.length}}`);
  if (entries.length > 0) await top.change(['reflog', 'delete', '--updateref', '--rewrite', ...entries]);
}

/** Writes the reflog anew as `git stash drop` does, holding the lock that git takes for the ref. */
function rewriteLog(commonDir: string, now: readonly string[], to: readonly string[]): void {
  const [ref, lock, log, draft] = ['', 'logs/'].flatMap((top) =>
    ['', '.lock'].map((ending) => encode(`${commonDir}/${top}${STASH_REF}${ending}`)),
  );
  const oldestFirst = to.toReversed();
  const entries = oldestFirst.map((line, i) => {
    const [id, message] = [stashId(line), stashMessage(line)];
    const previous = i > 0 ? stashId(oldestFirst[i - 1]) : '0'.repeat(id.length);
    return `${previous} ${id} ${line.split('\0')[1]}${message && `\t${message}`}`;
  });
  try {
    writeFileSync(lock, `${stashId(to[0])}\n`, { flag: 'wx' });
  } catch (error) {
    throw errorCode(error) === 'EEXIST'
      ? new Failure(`${decode(lock)} exists, so another git is at work`)
      : error;
  }
  try {
    if (
      linesIn(decode(readFileSync(log)))
        .at(-1)
        ?.split(' ')[1] !== stashId(now[0])
    )
      throw new Failure('the stashes have just changed; try again');
    writeFileSync(draft, encode(asValue(entries) as string), { flush: true });
    for (const file of [draft, lock]) chmodSync(file, statSync(log).mode);
    renameSync(draft, log);
    renameSync(lock, ref);
  } catch (error) {
    for (const file of [draft, lock]) rmSync(file, { force: true });
    throw error;
  }
}

/** Putting an old stash back through git takes one git for each above it, so a reflog that is a file is rewritten. */
export async function writeStashes(top: Repo, move: Move): Promise<void> {
  const [now, to] = [move.now, move.to].map(linesIn);
  if (to.length === 0) return top.change(['update-ref', '-d', STASH_REF, stashId(now[0])]);
  // An expired reflog leaves the ref behind, and git would log nothing if it were set to the same stash again.
  if (now.length === 0 && to.map(stashId).includes((await top.resolve(STASH_REF)) ?? ''))
    await top.change(['update-ref', '-d', STASH_REF]);
  const { commonDir } = await top.locate();
  if (existsSync(encode(`${commonDir}/reftable`)) || !to.every((line) => line.includes('\0')))
    return pushAndDrop(top, now, to);
  if (now.length === 0) await push(top, to[0]);
  rewriteLog(commonDir, now.length === 0 ? to : now, to);
}
