import type { Command } from '../system/command';
import { NEWLINE, NUL, wholeRecords } from '../system/records';
import { started } from '../system/streams';
import { decode } from '../text/bytes';
import { type Decorations, readDecorations } from './decorations';
import { GitFailure } from './failure';
import type { Repo } from './repo';

export interface CommitFacts {
  id: string;
  /** The unique abbreviation. */
  hash: string;
  parents: string[];
  /** The author's date, in seconds since 1970. */
  time: number;
  author: string;
  /** Full names of the refs that point here; `HEAD` comes first. */
  refs: string[];
  subject: string;
}

const FORMAT = '--format=%H%n%h%n%P%n%at%n%aN%n%s';

/** A piece of git's output, and the refs as they were when it was listed. */
interface Page {
  output: Buffer;
  refs: Decorations;
}

/** A place in git's output, parsed when asked for: a million parsed commits would not fit in memory. */
export class Commit {
  constructor(
    private readonly page: Page,
    private readonly start: number,
    /** Its place in the listing. */
    readonly index: number,
  ) {}

  get id(): string {
    const { output } = this.page;
    return output.toString('latin1', this.start, output.indexOf(NEWLINE, this.start));
  }

  read(): CommitFacts {
    const { start } = this;
    const { output, refs } = this.page;
    const end = output.indexOf(NUL, start);
    const quick = output.toString('utf8', start, end);
    const text = quick.includes('\ufffd') ? decode(output.subarray(start, end)) : quick;
    const [id, hash, parents, time, author, subject] = text.split('\n');
    return {
      id,
      hash: refs.unmistakable(id, hash),
      author,
      subject,
      parents: parents ? parents.split(' ') : [],
      time: Number(time),
      refs: refs.at(id),
    };
  }
}

export interface CommitQuery {
  /** None means HEAD, unless `options` name some, as `--all` does. Never read as options. */
  revisions?: readonly string[];
  /** Pathspecs. Undefined lets git tell paths from revisions among `revisions`. */
  paths?: readonly string[];
  /** Further options of git log. */
  options?: readonly string[];
}

/** Whether git failed only because `ref` has no commit yet. */
export async function isAbsent(repo: Repo, ref: string, error: unknown): Promise<boolean> {
  if (!(error instanceof GitFailure)) return false;
  if ((await repo.resolve(ref).catch(() => 'unknown')) !== undefined) return false;
  // A branch whose file is damaged resolves to nothing as well, but here git refuses it.
  return repo.text(['symbolic-ref', '--quiet', ref], { accept: [1] }).then(
    () => true,
    () => false,
  );
}

function logCommand({ revisions = [], paths, options = [] }: CommitQuery): Pick<Command, 'args' | 'env'> {
  const args = ['log', '-z', '--no-decorate', FORMAT, ...options, '--end-of-options', ...revisions];
  if (paths) args.push('--', ...paths);
  // Full buffers are faster, but a search that finds few commits should show each at once.
  const sparse = Boolean(paths?.length) || options.some((option) => /^(-S|--author)/.test(option));
  return { args, env: { GIT_FLUSH: sparse ? '1' : '0' } };
}

/** Streams history in git's plain order, which unlike --graph needs no walk before the first row. */
export async function* listCommits(
  repo: Repo,
  query: CommitQuery,
  signal?: AbortSignal,
): AsyncGenerator<Commit[]> {
  const { args, env } = logCommand(query);
  const output = started(repo.stream(args, { signal, env }));
  const decorations = readDecorations(repo, signal);
  let index = 0;
  try {
    for await (const piece of wholeRecords(output, NUL)) {
      const page = { output: piece, refs: await decorations };
      const commits: Commit[] = [];
      for (let start = 0; start < piece.length; start = piece.indexOf(NUL, start) + 1) {
        commits.push(new Commit(page, start, index++));
      }
      yield commits;
    }
  } catch (error) {
    if (index > 0 || query.revisions?.length || !(await isAbsent(repo, 'HEAD', error))) throw error;
  }
}

/** Parents before children whatever their clocks say, and otherwise by date. */
export async function oldestFirst(repo: Repo, ids: readonly string[]): Promise<string[]> {
  const wanted = new Set(ids);
  if (wanted.size < 2) return [...wanted];
  const base = await repo.text(['merge-base', '--octopus', ...wanted], { accept: [1] });
  const below = base ? ['--not', `${base}^@`] : [];
  const history = await repo.text(['rev-list', '--date-order', '--reverse', ...wanted, ...below, '--']);
  return history.split('\n').filter((id) => wanted.has(id));
}

/** Its hash and its subject, or another format of git's. */
export const describeCommit = (repo: Repo, id: string, format = '%h %s'): Promise<string> =>
  repo.text(['log', '-1', `--format=${format}`, id, '--']);
