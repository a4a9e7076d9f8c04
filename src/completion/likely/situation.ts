// This file holds what is known of the repository's state. The settings and the rows tell most of it at no cost.
import { likelyFiles } from '../../../pickers/likely-files';
import { countsOf, currentBranch, goneBranches } from '../../git/branches';
import { valueIn } from '../../git/config-values';
import { knownTrunk, usualTrunkNames } from '../../git/merged';
import { pushRemoteOf, trackingRefOf } from '../../git/push/target';
import { recentAncestors } from '../../git/recent-work';
import { splitRemoteBranch } from '../../git/remotes';
import type { Config, Repo } from '../../git/repo';

/** The reasons read these fields of a row's record. */
export interface RowFacts {
  kind: string;
  id?: string;
  name?: string;
  ref?: string;
  current?: boolean;
  /** A stash was made on this branch. */
  branch?: string;
  path?: string;
  status?: string | null;
  conflicted?: boolean;
  /** These refs point at a commit. */
  refs?: string[];
}

export type Question = 'branch' | 'trunk' | 'history' | 'trunkHistory' | 'trunkLag' | 'gone' | 'files';

/** More of HEAD's ancestors than these would push the branches off the screen. */
const EARLIER_COMMITS = 5;

export class Situation {
  /** HEAD is on this branch. */
  branch: string | undefined;
  /** This is the trunk's name, such as `main`. It is a guess until git has been asked. */
  trunk: string | undefined;
  /** This is the ref of the branch that was checked out before the current one. */
  previous: string | undefined;
  highestTag: string | undefined;
  /** These are the latest commits of HEAD and of the trunk. */
  history = new Map<string, string | undefined>();
  trunkHistory = new Map<string, string | undefined>();
  /** These are HEAD~1, HEAD~2 and so on. */
  earlier: string[] = [];
  /** The upstreams of these branches no longer exist. */
  gone = new Set<string>();
  files = new Map<string, number>();
  private head: string | undefined;
  private isTrunkSure = false;
  private isTrunkBehind = true;
  private remoteTrunk: string | undefined;
  private readonly branches = new Map<string, RowFacts>();

  /** `start` is the revision on the line that the command compares a row with. */
  constructor(
    private readonly repo: Repo,
    private readonly config: Config,
    readonly start?: string,
  ) {
    this.trunk = usualTrunkNames(config).find((name) => config.has(`branch.${name}.remote`));
  }

  learn(row: RowFacts): void {
    const { kind, id, name = '', ref } = row;
    if (row.current || row.refs?.includes('HEAD') || (kind === 'ref' && name === 'HEAD')) this.head = id;
    if (kind === 'tag') this.highestTag ??= ref;
    if (kind !== 'branch') return;
    this.branches.set(name, row);
    if (row.current) this.branch = name;
    else this.previous ??= ref;
    if (!this.isTrunkSure && usualTrunkNames(this.config).includes(name)) this.trunk ??= name;
  }

  async ask(question: Question, signal: AbortSignal): Promise<void> {
    const { repo } = this;
    if (question === 'branch') this.branch ??= await currentBranch(repo);
    else if (question === 'files') this.files = await likelyFiles(repo, signal);
    else if (question === 'gone') this.gone = await goneBranches(repo, signal);
    else if (question === 'history') this.noteHistory(await recentAncestors(repo, ['HEAD'], signal));
    else {
      const trunk = await knownTrunk(repo);
      this.isTrunkSure = true;
      this.trunk = trunk?.name;
      this.remoteTrunk = trunk?.refs.find((ref) => ref.startsWith('refs/remotes/'));
      if (trunk && question === 'trunkHistory')
        this.trunkHistory = await recentAncestors(repo, trunk.refs, signal);
      if (trunk && question === 'trunkLag') {
        const ref = `refs/heads/${trunk.name}`;
        this.isTrunkBehind = (await countsOf(repo, ref, signal)).get(ref)?.behind !== 0;
      }
    }
  }

  get startsAtHead(): boolean {
    return [undefined, 'HEAD', '@', this.branch].includes(this.start);
  }

  get startId(): string | undefined {
    return this.startsAtHead ? this.head : this.branches.get(this.start ?? '')?.id;
  }

  /** A list that leaves out the current branch shows that HEAD is on the trunk by lacking the trunk. */
  get isOnTrunk(): boolean {
    return this.branch ? this.branch === this.trunk : !this.branches.has(this.trunk ?? '');
  }

  get newerTrunk(): string | undefined {
    const upstream = this.upstreamOf(this.trunk);
    return upstream && !this.isTrunkBehind ? undefined : (upstream ?? this.remoteTrunk);
  }

  get pushRemote(): string | undefined {
    try {
      return pushRemoteOf(this.config, this.branch);
    } catch {
      // No remote is likely where git would refuse to push.
      return undefined;
    }
  }

  remoteOf(branch: string | undefined): string | undefined {
    return branch && valueIn(this.config, `branch.${branch}.remote`);
  }

  /** This gives the ref of a local branch's upstream. */
  upstreamOf(branch: string | undefined): string | undefined {
    const [remote, merge] = [this.remoteOf(branch), valueIn(this.config, `branch.${branch}.merge`)];
    return remote && merge && (remote === '.' ? merge : trackingRefOf(this.config, remote, merge));
  }

  /** This gives a branch's name without its remote. */
  branchOf({ kind, name = '' }: RowFacts): string | undefined {
    if (kind === 'remote-branch') return splitRemoteBranch(this.config, name).branch;
    return kind === 'branch' ? name : undefined;
  }

  isTrunk(row: RowFacts): boolean {
    return (
      this.trunk !== undefined && Boolean(row.name?.endsWith(this.trunk)) && this.branchOf(row) === this.trunk
    );
  }

  private noteHistory(history: Situation['history']): void {
    this.history = history;
    [this.head] = history.keys();
    this.earlier = [];
    for (let id = history.get(this.head); id && this.earlier.length < EARLIER_COMMITS; id = history.get(id))
      this.earlier.push(id);
  }
}
