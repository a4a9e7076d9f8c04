// Which commits the current branch lacks, but has as a patch: those that were cherry-picked or rebased into it.
import type { CommitQuery } from '../commits';
import { GitFailure } from '../failure';
import type { Repo } from '../repo';

/** Each comparison walks history, and a list of all commits could need one for every ref. */
const MAX_COMPARISONS = 20;

/** The answers hold for one listing, since HEAD may have moved before the next. */
export class AppliedCommits {
  /** A list of HEAD's own history has no such commit. */
  readonly canBeAny: boolean;
  private readonly known = new Map<string, boolean>();
  /** These are the listed commits that HEAD does not have. No other needs a comparison. */
  private foreign: Set<string> | undefined;

  constructor(
    private readonly repo: Repo,
    private readonly query: CommitQuery,
  ) {
    this.canBeAny = Boolean(query.revisions?.length || query.options?.includes('--all'));
    if (!this.canBeAny) this.foreign = new Set();
  }

  /** Undefined means that git has not been asked yet. */
  has(id: string): boolean | undefined {
    return this.foreign && !this.foreign.has(id) ? false : this.known.get(id);
  }

  /** One comparison also settles all of the commit's ancestors. */
  async find(id: string, signal?: AbortSignal): Promise<void> {
    this.foreign ??= await this.listForeign(signal);
    if (this.has(id) !== undefined) return;
    const marks = await this.repo.text(['rev-list', '--cherry-mark', '--right-only', `HEAD...${id}`, '--'], {
      signal,
    });
    for (const line of marks.split('\n')) this.known.set(line.slice(1), line[0] === '=');
  }

  /** Settles as many of these commits as a few comparisons can. */
  async findSome(ids: readonly string[]): Promise<void> {
    let left = MAX_COMPARISONS;
    try {
      for (const id of ids) if (this.has(id) === undefined && left-- > 0) await this.find(id);
    } catch (error) {
      // HEAD may be unborn, or a partial clone may lack the files.
      if (!(error instanceof GitFailure)) throw error;
    }
  }

  private async listForeign(signal?: AbortSignal): Promise<Set<string>> {
    const { revisions = [], paths, options = [] } = this.query;
    const all = options.filter((option) => option === '--all');
    const args = ['rev-list', ...all, '^HEAD', '--end-of-options', ...revisions, ...(paths ? ['--'] : [])];
    return new Set((await this.repo.text(args, { signal })).split('\n'));
  }
}
