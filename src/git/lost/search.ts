// All lost work, from the quickest source to the slowest.
import { encode } from '../../text/bytes';
import { readBlobs } from '../objects';
import type { Repo } from '../repo';
import { readSaved, savedFiles } from '../undo/saved-files';
import { listStored, type Stored } from '../undo/store';
import { commitsChanging, type LostCommit, lostCommits } from './commits';
import { addDeparturesOf, type Departures, departuresInReflogs } from './departures';
import {
  contentsOf,
  type LostBlob,
  looseCommits,
  lostBlobs,
  type Unreachable,
  unreachableObjects,
} from './objects';

/** A file as it was before a recorded change, or before an undo. */
export interface LostFile {
  type: 'file';
  id: string;
  /** This is from the top. */
  path: string;
  mode: number;
  time: number;
  /** These words say which change took it away, such as `before git reset --hard`. */
  change: string;
  stored: Stored;
}

export type Lost = LostCommit | LostBlob | LostFile;

/** Each key in a `diff:` word starts the list anew, and the search of the objects is kept going across such a gap. */
const GRACE_MS = 200;

async function recordsOf(repo: Repo): Promise<[records: Stored[], files: LostFile[]]> {
  const records: Stored[] = [];
  const files: LostFile[] = [];
  for (const [stack, wanted] of [
    ['undo', 'before'],
    ['redo', 'after'],
  ] as const) {
    for await (const stored of listStored(repo, stack)) {
      const { record } = stored;
      if (typeof record === 'string') continue;
      if (stack === 'undo') records.push(stored);
      const done = `${record.version === 1 || record.removes ? 'removing ' : ''}${record.summary}`;
      const change = `before ${stack === 'redo' ? 'undoing ' : ''}${done}`;
      for (const { side, ...file } of savedFiles(stored))
        if (side === wanted) files.push({ type: 'file', ...file, time: stored.time, change, stored });
    }
  }
  const latest = new Map(
    files.sort((a, b) => a.time - b.time).map((file) => [`${file.id} ${file.path}`, file]),
  );
  return [records, [...latest.values()]];
}

const unexplained = (ids: readonly string[]): Departures => new Map(ids.map((id) => [id, undefined]));

interface ObjectSearch {
  unreachable: Promise<Unreachable>;
  /** This starts only once the commits are listed, so that two large gits never run at once. */
  blobs?: Promise<LostBlob[]>;
  stopper: AbortController;
}

/** The work goes on when the one who waits for it gives up. */
const unlessAborted = <Result>(work: Promise<Result>, signal: AbortSignal): Promise<Result> =>
  new Promise((resolve, reject) => {
    work.then(resolve, reject);
    signal.throwIfAborted();
    signal.addEventListener('abort', () => reject(signal.reason));
  });

/** The objects are searched once, however often the list is loaded. */
export class LostSearch {
  private objects: ObjectSearch | undefined;
  private listings = 0;
  private isSearched = false;

  constructor(private readonly repo: Repo) {}

  /** Gives one batch for each source. With `texts`, a row must hold every one of them. */
  async *list(texts: readonly string[], signal: AbortSignal): AsyncGenerator<Lost[]> {
    this.listings++;
    try {
      for await (let rows of this.batches(signal)) {
        for (const text of texts) rows = await this.holding(rows, text, signal);
        yield rows;
      }
      this.isSearched = true;
    } finally {
      this.listings--;
      setTimeout(
        () => this.listings === 0 && !this.isSearched && this.objects?.stopper.abort(),
        GRACE_MS,
      ).unref();
    }
  }

  private async *batches(signal: AbortSignal): AsyncGenerator<Lost[]> {
    const { repo } = this;
    const [departures, [records, files]] = await Promise.all([
      departuresInReflogs(repo, signal),
      recordsOf(repo),
    ]);
    for (const stored of records) addDeparturesOf(stored, departures);
    const seen = new Set<string>();
    yield [...(await lostCommits(repo, departures, seen, signal)), ...files];
    yield await lostCommits(repo, unexplained(await looseCommits(repo, signal)), seen, signal);
    const search = this.objectSearch();
    const unreachable = await unlessAborted(search.unreachable, signal);
    yield await lostCommits(repo, unexplained(unreachable.commit), seen, signal);
    search.blobs ??= lostBlobs(repo, unreachable, search.stopper.signal);
    const saved = new Set(files.map(({ id }) => id));
    yield (await unlessAborted(search.blobs, signal)).filter(({ id }) => !saved.has(id));
  }

  private objectSearch(): ObjectSearch {
    if (!this.objects || this.objects.stopper.signal.aborted) {
      const stopper = new AbortController();
      this.objects = { stopper, unreachable: unreachableObjects(this.repo, stopper.signal) };
    }
    return this.objects;
  }

  private async holding(rows: readonly Lost[], text: string, signal: AbortSignal): Promise<Lost[]> {
    const bytes = encode(text);
    const commits = rows.filter((row) => 'parents' in row);
    const kept: Lost[] = await commitsChanging(this.repo, commits, text, signal);
    const blobs = rows.filter((row) => row.type === 'blob');
    for await (const [blob, content] of contentsOf(this.repo, blobs, signal))
      if (content.includes(bytes)) kept.push(blob);
    for (const row of rows) {
      if (row.type !== 'file') continue;
      if (readSaved(row.stored, row.id).includes(bytes)) kept.push(row);
      await new Promise(setImmediate);
      signal.throwIfAborted();
    }
    return kept;
  }
}

export async function contentOf(repo: Repo, row: LostBlob | LostFile): Promise<Buffer> {
  return row.type === 'file' ? readSaved(row.stored, row.id) : (await readBlobs(repo, [row.id]).next()).value;
}
