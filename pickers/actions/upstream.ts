// A branch and its upstream: pull and set-upstream.

import type { ActionUi } from '../../src/finder/source';
import { truthIn, valueIn } from '../../src/git/config-values';
import { fetchedForMerge, wasForced } from '../../src/git/fetched';
import { footprintOfMovement, ownGitFile, pathsToMerge, pathsToRebase } from '../../src/git/footprint';
import { ignoredAmong } from '../../src/git/ignored';
import { requireDirect, requireUnmoved } from '../../src/git/operations';
import { countCommits } from '../../src/git/ranges';
import { classifyRef, type Ref } from '../../src/git/refs';
import {
  destinationsOf,
  maskCredentials,
  remoteNames,
  remoteNamesake,
  upstreamOf,
} from '../../src/git/remotes';
import type { Repo } from '../../src/git/repo';
import { Failure } from '../../src/system/failure';
import { overwrites } from '../previews/forecast-lines';
import { type Action, onlyFor } from './action';
import { perform } from './perform';
import { push } from './push';
import { receipt } from './receipt';
import { fetchNews } from './remotes';
import { restack } from './restack';
import { counted, listed, onlyOne } from './steps';
import { withEditors } from './terminal';

const isLocal = ({ type }: Ref): boolean => type === 'branch';

const OF_BRANCH = {
  group: 'remote',
  reloads: true,
  unavailable: (refs: readonly Ref[]) =>
    onlyOne(refs) ?? (isLocal(refs[0]) ? undefined : 'it is not a local branch'),
} as const;

/** The fetch has shown that a pull may overwrite these ignored files, and the user has not agreed to that. */
class IgnoredInTheWay extends Failure {
  constructor(readonly paths: readonly string[]) {
    super(`it may overwrite the ignored ${listed(paths)}`);
  }
}

async function pullBranch(
  repo: Repo,
  ui: ActionUi,
  branch: Ref,
  expendable: readonly string[],
): Promise<string> {
  await requireDirect(repo, branch);
  const [config, upstream] = await Promise.all([repo.currentConfig(), upstreamOf(repo, branch.ref)]);
  const remote = valueIn(config, `branch.${branch.name}.remote`);
  const merges = config.get(`branch.${branch.name}.merge`) ?? [];
  if (!remote || merges.length === 0)
    throw new Failure(`${branch.name} has no upstream; set-upstream gives it one`);
  if (branch.checkedOut && !branch.current)
    throw new Failure(`${branch.name} is checked out in another worktree; pull it there`);
  if (merges.length > 1 && !branch.current)
    throw new Failure(
      `branch.${branch.name}.merge names several upstreams; switch to the branch to merge them`,
    );
  const source = maskCredentials(remote);
  const from =
    upstream && merges.length === 1
      ? classifyRef(upstream).name
      : `${listed(merges.map((ref) => classifyRef(ref).name))} in ${source}`;
  const fetched = truthIn(config, 'fetch.all') ? remoteNames(config) : [remote];
  const refs = [
    ...['refs/tags/', truthIn(config, 'rebase.updaterefs') ? 'refs/heads/' : branch.ref],
    ...fetched.flatMap((name) => destinationsOf(config, name)),
  ];
  const verbs = ['fetch', 'pull', 'rebase', 'merge', 'rewritten'];
  let [tips, count]: [string[], number | undefined] = [[], undefined];
  return perform(repo, ui, {
    summary: `the pull of ${branch.name}`,
    async footprint() {
      await requireUnmoved(repo, branch);
      if (!branch.current) return { refs, gitFiles: [await ownGitFile(repo, 'FETCH_HEAD')], verbs };
      return footprintOfMovement(repo, {
        paths: async () => [],
        refs,
        gitFiles: ['FETCH_HEAD'],
        rewrites: true,
        verbs,
      });
    },
    // The files that are at stake are known only after a fetch, so one goes before git's own pull.
    async run(git) {
      const isTracked = !branch.current && upstream;
      await git.inTerminal(['fetch', ...(branch.current ? [] : ['--', remote, ...(upstream ? [] : merges)])]);
      tips = isTracked ? [(await repo.resolve(upstream)) ?? []].flat() : await fetchedForMerge(repo);
      if (tips.length === 0)
        throw new Failure(`${from} has gone from its remote; push the branch, or give it another upstream`);
      count = await countCommits(repo, [...tips, `^${branch.id}`]);
      // A rebase also follows an upstream that has been wound back, which brings no commit.
      const style = [`branch.${branch.name}.rebase`, 'pull.rebase'].find((key) => config.has(key));
      const rebases = style !== undefined && truthIn(config, style) !== false;
      if (count === 0 && !(branch.current && rebases)) return;
      if (!branch.current) return git.inTerminal(['fetch', '--no-tags', '.', `${tips[0]}:${branch.ref}`]);
      const pathsFor = rebases ? pathsToRebase : pathsToMerge;
      const written = (await Promise.all(tips.map((tip) => pathsFor(repo, branch.id, tip)))).flat();
      const ignored = await ignoredAmong(repo, written);
      if (ignored.some((path) => !expendable.includes(path))) throw new IgnoredInTheWay(ignored);
      await git.foresee(written);
      return git.inTerminal(['pull', '--no-edit'], await withEditors(repo));
    },
    allOrNothing: (failure) => failure instanceof IgnoredInTheWay,
    idle: `${branch.name} is up to date with ${from}`,
    async done(difference) {
      const news = await fetchNews(repo, difference, 'branch');
      if (!difference.cell('refs', branch.ref))
        return `Fetched from ${source}${count === 0 ? `; ${branch.name} is up to date with ${from}` : ''}${news}`;
      const isRebased = await wasForced(repo, branch.id, branch.ref);
      const origin = { ref: branch.ref, id: branch.id, onto: tips[0] };
      const rebased = isRebased ? `, and rebased${await receipt(repo, ui, origin, difference)}` : '';
      return `Pulled ${counted(count ?? 0, 'commit')} from ${from} into ${branch.name}${rebased}${news}`;
    },
  });
}

const pull: Action<Ref> = {
  ...OF_BRANCH,
  name: 'pull',
  label: 'Pull',
  // No record is open during the question, or it would take whatever the user does meanwhile for the pull's work.
  async run([branch], ui, repo) {
    for (let expendable: readonly string[] = []; ; ) {
      try {
        return await pullBranch(repo, ui, branch, expendable);
      } catch (error) {
        if (!(error instanceof Failure && error.cause instanceof IgnoredInTheWay)) throw error;
        expendable = error.cause.paths;
      }
      const details = overwrites(expendable, 'may').map(({ text }) => text);
      if (!(await ui.confirm(`Pull into ${branch.name}?`, details))) return undefined;
    }
  },
};

const setUpstream: Action<Ref> = {
  ...OF_BRANCH,
  name: 'set-upstream',
  label: 'Set its upstream',
  async run([branch], ui, repo) {
    const namesake = await remoteNamesake(repo, branch.name);
    const name = (await ui.ask(`Upstream of ${branch.name}`, namesake || branch.upstream))?.trim();
    if (!name) return undefined;
    return perform(repo, ui, {
      summary: `the setting of ${branch.name}'s upstream`,
      footprint: () => ({ refs: [branch.ref] }),
      run: (git) => git.repo.change(['branch', `--set-upstream-to=${name}`, '--', branch.name]),
      idle: `the upstream of ${branch.name} is as it was`,
      done: async () =>
        `The upstream of ${branch.name} is now ${classifyRef(await upstreamOf(repo, branch.ref)).name}`,
    });
  },
};

export const UPSTREAM_ACTIONS = [
  restack,
  push,
  ...[pull, setUpstream].map((action) => onlyFor(isLocal, action)),
];
