// A record carries packs of the objects that it needs, since gc may prune them from the repository.
import { createHash } from 'node:crypto';
import { createReadStream, existsSync, readdirSync } from 'node:fs';
import { rename, writeFile } from 'node:fs/promises';
import { Failure } from '../../system/failure';
import { encode } from '../../text/bytes';
import { GitFailure } from '../failure';
import { asLines } from '../objects';
import type { Repo } from '../repo';
import { syncToDisk } from './store';

const PUBLISHED_TRUNKS = ['refs/remotes/*/HEAD', 'refs/remotes/*/main', 'refs/remotes/*/master'];
const LOCAL_TRUNKS = ['refs/heads/main', 'refs/heads/master'];
/** The tip of an unpublished trunk may yet be amended or rebased, so it is saved too unless it is large. */
const REWRITABLE_COMMITS = 20;
const MAX_SPARE_BYTES = 8 << 20;

const excluding = (ids: readonly string[], bases: readonly string[]): Buffer =>
  asLines([...ids, ...bases.map((id) => `^${id}`)]);

async function tipsOf(
  repo: Repo,
  patterns: readonly string[],
  leaving: readonly string[],
): Promise<string[]> {
  const refs = await repo.text(['for-each-ref', '--format=%(objectname) %(refname) %(symref)', ...patterns]);
  return refs
    .split('\n')
    .map((line) => line.split(' '))
    .flatMap(([id, ref, target]) => (id && !leaving.includes(target || ref) ? [id] : []));
}

/** History that will outlast the record, and so need not be copied. Other branches come and go. */
async function lastingHistory(
  repo: Repo,
  ids: readonly string[],
  leaving: readonly string[],
): Promise<string[]> {
  const published = await tipsOf(repo, PUBLISHED_TRUNKS, leaving);
  if (published.length > 0) return published;
  const [trunk = leaving.includes('HEAD') ? undefined : await repo.resolve('HEAD')] = await tipsOf(
    repo,
    LOCAL_TRUNKS,
    leaving,
  );
  if (!trunk) return [];
  const older = await repo.resolve(`${trunk}~${REWRITABLE_COMMITS}`);
  const settled = older ? [older] : [];
  const measure = ['rev-list', '--objects', '--disk-usage', '--missing=allow-promisor', '--stdin'];
  return Number(await repo.text(measure, { input: excluding(ids, settled) })) <= MAX_SPARE_BYTES
    ? settled
    : [trunk];
}

async function writePack(
  repo: Repo,
  directory: string,
  options: string[],
  input: Buffer,
  flush = true,
): Promise<void> {
  const pack = `${directory}/${createHash('sha1').update(input).digest('hex').slice(0, 12)}.pack`;
  if (existsSync(encode(pack))) return;
  const draft = `${directory}/pack.draft`;
  await writeFile(encode(draft), repo.stream(['pack-objects', '--quiet', '--stdout', ...options], { input }));
  if (flush) await syncToDisk(draft);
  await rename(encode(draft), encode(pack));
}

export interface History {
  /** Commits, tags or any other objects. */
  ids: readonly string[];
  /** The refs that are about to move or go. */
  leaving?: readonly string[];
  /** Commits that are sure to exist whenever the record is used. */
  staying?: readonly string[];
}

export async function saveHistory(
  repo: Repo,
  directory: string,
  { ids, leaving = [], staying = [] }: History,
): Promise<void> {
  if (ids.length === 0) return;
  if (staying.length > 0) {
    const anyLeft = [
      'rev-list',
      '--max-count=1',
      '--objects',
      '--missing=allow-promisor',
      '--count',
      '--stdin',
    ];
    if ((await repo.text(anyLeft, { input: excluding(ids, staying) })) === '0') return;
  }
  const input = excluding(ids, [...staying, ...(await lastingHistory(repo, ids, leaving))]);
  await writePack(repo, directory, ['--revs', '--missing=allow-promisor'], input);
}

export async function saveBlobs(
  repo: Repo,
  directory: string,
  ids: readonly string[],
  flush: boolean,
): Promise<void> {
  if (ids.length > 0) await writePack(repo, directory, [], asLines(ids), flush);
}

/** Brings back a record's objects, and makes sure that nothing of `ids` or below them is missing. */
export async function restoreObjects(repo: Repo, directory: string, ids: readonly string[]): Promise<void> {
  for (const pack of readdirSync(encode(directory)).filter((name) => name.endsWith('.pack')))
    await repo.bytes(['unpack-objects', '-q'], { input: createReadStream(encode(`${directory}/${pack}`)) });
  if (ids.length === 0) return;
  const check = ['rev-list', '--objects', '--quiet', '--missing=allow-promisor', '--stdin', '--not', '--all'];
  await repo.bytes(check, { input: asLines(ids) }).catch((error) => {
    throw error instanceof GitFailure
      ? new Failure(`the history below it has gone from the repository (${error.message})`)
      : error;
  });
}
