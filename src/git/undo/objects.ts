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

const PUBLISHED_TRUNK = /^refs\/remotes\/[^/]+\/(HEAD|main|master)$/;
const LOCAL_TRUNK = /^refs\/heads\/(main|master)$/;
const TRUNKS = ['remotes/*/HEAD', 'remotes/*/main', 'remotes/*/master', 'heads/main', 'heads/master'].map(
  (pattern) => `refs/${pattern}`,
);
const EVERY_LASTING_REF = ['refs/heads', 'refs/remotes', 'refs/tags'];
/** The tip of an unpublished trunk may yet be amended or rebased. */
const REWRITABLE_COMMITS = 20;
/** History that a ref keeps is saved too while it is this small, since that ref may go before the undo. */
const MAX_SPARE_COMMITS = 50;
const MAX_SPARE_BYTES = 1 << 20;

const excluding = (ids: readonly string[], bases: readonly string[]): Buffer =>
  asLines([...ids, ...bases.map((id) => `^${id}`)]);

async function tipsOf(
  repo: Repo,
  patterns: readonly string[],
  leaving: readonly string[],
): Promise<{ id: string; ref: string }[]> {
  const refs = await repo.text(['for-each-ref', '--format=%(objectname) %(refname) %(symref)', ...patterns]);
  const gone = new Set(leaving);
  return refs
    .split('\n')
    .map((line) => line.split(' '))
    .flatMap(([id, ref, target]) => (id && !gone.has(target || ref) ? { id, ref } : []));
}

/** The commits that nobody is likely to rewrite: the published trunk, or else all but the last of the local one. */
async function settledHistory(repo: Repo, leaving: readonly string[]): Promise<string[]> {
  const trunks = await tipsOf(repo, TRUNKS, leaving);
  const published = trunks.filter(({ ref }) => PUBLISHED_TRUNK.test(ref)).map(({ id }) => id);
  if (published.length > 0) return published;
  const trunk = trunks.find(({ ref }) => LOCAL_TRUNK.test(ref))?.id ?? (!leaving.includes('HEAD') && 'HEAD');
  const older = trunk && (await repo.resolve(`${trunk}~${REWRITABLE_COMMITS}`));
  return older ? [older] : [];
}

/** The walk is cut short, so a long history is not measured to its end. */
async function sizeOf(repo: Repo, input: Buffer): Promise<'none' | 'small' | 'large'> {
  const walk = ['rev-list', `--max-count=${MAX_SPARE_COMMITS + 1}`, '--missing=allow-promisor', '--stdin'];
  const [commits, bytes] = await Promise.all(
    [['--count'], ['--objects', '--disk-usage']].map(async (options) =>
      Number(await repo.text([...walk, ...options], { input })),
    ),
  );
  if (commits > MAX_SPARE_COMMITS || bytes > MAX_SPARE_BYTES) return 'large';
  return commits + bytes === 0 ? 'none' : 'small';
}

/** `stem` is the pack's path up to the end of its kind, such as `<record>/history`. */
async function writePack(
  repo: Repo,
  stem: string,
  options: string[],
  input: Buffer,
  flush = true,
): Promise<void> {
  const pack = `${stem}-${createHash('sha1').update(input).digest('hex').slice(0, 12)}.pack`;
  if (existsSync(encode(pack))) return;
  const draft = `${stem}.draft`;
  await writeFile(encode(draft), repo.stream(['pack-objects', '--quiet', '--stdout', ...options], { input }));
  if (flush) await syncToDisk(draft);
  await rename(encode(draft), encode(pack));
}

/** A record's packs of one kind, or all of them. */
export const packsIn = (directory: string, kind = ''): string[] =>
  readdirSync(encode(directory))
    .filter((name) => name.startsWith(kind) && name.endsWith('.pack'))
    .map((name) => `${directory}/${name}`);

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
  stem: string,
  { ids, leaving = [], staying = [] }: History,
): Promise<void> {
  if (ids.length === 0) return;
  const anyLeft = [
    'rev-list',
    '--max-count=1',
    '--objects',
    '--missing=allow-promisor',
    '--count',
    '--stdin',
  ];
  if (staying.length > 0 && (await repo.text(anyLeft, { input: excluding(ids, staying) })) === '0') return;
  let bases = [...staying, ...(await settledHistory(repo, leaving))];
  const size = await sizeOf(repo, excluding(ids, bases));
  if (size === 'none') return;
  if (size === 'large')
    bases = [...bases, ...(await tipsOf(repo, EVERY_LASTING_REF, leaving)).map(({ id }) => id)];
  await writePack(repo, stem, ['--revs', '--missing=allow-promisor'], excluding(ids, bases));
}

export async function saveBlobs(
  repo: Repo,
  stem: string,
  ids: readonly string[],
  flush: boolean,
): Promise<void> {
  if (ids.length > 0) await writePack(repo, stem, ['--window=0'], asLines(ids), flush);
}

/** Whether refs or reflogs still hold these objects, so that `git gc` would leave them. */
export async function isStillHeld(repo: Repo, ids: readonly string[]): Promise<boolean> {
  const args = ['rev-list', '--max-count=1', '--objects', '--missing=allow-promisor', '--stdin'];
  const left = await repo
    .text([...args, '--not', '--all', '--reflog'], { input: asLines(ids) })
    .catch((error) => {
      if (!(error instanceof GitFailure)) throw error;
    });
  return left === '';
}

/** Brings back a record's objects, and makes sure that nothing of `ids` or below them is missing. */
export async function restoreObjects(repo: Repo, directory: string, ids: readonly string[]): Promise<void> {
  for (const pack of packsIn(directory))
    await repo.bytes(['unpack-objects', '-q'], { input: createReadStream(encode(pack)) });
  if (ids.length === 0) return;
  const check = ['rev-list', '--objects', '--quiet', '--missing=allow-promisor', '--stdin', '--not', '--all'];
  await repo.bytes(check, { input: asLines(ids) }).catch((error) => {
    throw error instanceof GitFailure
      ? new Failure(`the history below it has gone from the repository (${error.message})`)
      : error;
  });
}

export const readBlob = (repo: Repo, id: string): Promise<Buffer> => repo.bytes(['cat-file', 'blob', id]);
