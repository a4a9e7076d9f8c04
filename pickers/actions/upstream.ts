// A branch and its remote: push, pull and set-upstream.
import type { ActionUi } from '../../src/finder/source';
import { requireUnmoved } from '../../src/git/operations';
import { commitsIn, ownGitFile, pathsToRebase, reachOfMovement } from '../../src/git/reach';
import { classifyRef, type Ref } from '../../src/git/refs';
import { destinationsOf, remoteNames } from '../../src/git/remotes';
import type { Repo } from '../../src/git/repo';
import { Failure, messageOf } from '../../src/system/failure';
import { forecastPush } from '../previews/forecast';
import { type Action, onlyFor } from './action';
import { perform } from './perform';
import { counted, onlyOne } from './steps';
import { gitInTerminal, withEditors } from './terminal';

const isLocal = ({ type }: Ref): boolean => type === 'branch';

const OF_BRANCH = {
  group: 'remote',
  reloads: true,
  unavailable: (refs: readonly Ref[]) =>
    onlyOne(refs) ?? (isLocal(refs[0]) ? undefined : 'it is not a local branch'),
} as const;

/** An action may just have changed them, so they are read anew. */
async function settingsNow(repo: Repo): Promise<(key: string) => string | undefined> {
  const config = await repo.currentConfig();
  return (key) => config.get(key)?.at(-1);
}

const upstreamOf = (repo: Repo, { ref }: Ref): Promise<string> =>
  repo.text(['for-each-ref', '--count=1', '--format=%(upstream)', ref]);

async function chooseRemote(
  repo: Repo,
  ui: ActionUi,
  configured: string | undefined,
): Promise<string | undefined> {
  const remotes = remoteNames(await repo.config());
  if (remotes.length === 0) throw new Failure('there is no remote to push to; add one with git remote add');
  const usual = [configured, 'origin'].find((name) => name && remotes.includes(name));
  const name =
    usual ?? (remotes.length === 1 ? remotes[0] : (await ui.ask('Push to the remote', remotes[0]))?.trim());
  if (name && !remotes.includes(name)) throw new Failure(`there is no remote '${name}'`);
  return name;
}

const push: Action<Ref> = {
  ...OF_BRANCH,
  name: 'push',
  label: 'Push',
  key: 'alt-p',
  async run([branch], ui, repo) {
    const setting = await settingsNow(repo);
    const [own, merge] = ['remote', 'merge'].map((key) => setting(`branch.${branch.name}.${key}`));
    const remote = await chooseRemote(
      repo,
      ui,
      setting(`branch.${branch.name}.pushremote`) ?? setting('remote.pushdefault') ?? own,
    );
    if (!remote) return undefined;
    const target =
      (own === remote && /^(upstream|tracking)$/.test(setting('push.default') ?? '') && merge) || branch.ref;
    const { name } = classifyRef(target);
    const there = `${remote}/${name}`;
    const theirs = await repo.resolve(`refs/remotes/${there}`);
    const needsForce =
      theirs !== undefined && (await commitsIn(repo, '-1', theirs, `^${branch.id}`)).length > 0;
    if (
      needsForce &&
      (await commitsIn(repo, '-1', branch.id, `^${theirs}`)).length === 0 &&
      !(await hasHad(repo, branch, theirs))
    )
      throw new Failure(`${branch.name} is only behind ${there}, so there is nothing to push; pull it`);
    const setsUpstream = !merge || (own === remote && merge !== target);
    const details = [
      'Undo cannot take a push back.',
      ...(setsUpstream ? [`${there} becomes its upstream.`] : []),
      ...(await forecastPush(repo, branch.id, remote, name)).map(({ text }) => text),
    ];
    if (!(await ui.confirm(`${needsForce ? 'Force-push' : 'Push'} ${branch.name} to ${there}?`, details)))
      return undefined;
    await requireUnmoved(repo, branch);
    // The lease names the commit that the question was about, so a fetch in between cannot widen it.
    const options = [
      ...(needsForce ? [`--force-with-lease=${target}:${theirs}`] : []),
      ...(setsUpstream ? ['--set-upstream'] : []),
    ];
    await gitInTerminal(repo, ui, ['push', ...options, '--', remote, `${branch.ref}:${target}`]).catch(
      (error) => {
        throw new Failure(`The push of ${branch.name} failed: ${messageOf(error)}`, { cause: error });
      },
    );
    const upstream = setsUpstream ? ', which is now its upstream' : '';
    if (theirs !== branch.id)
      return `${needsForce ? 'Force-pushed' : 'Pushed'} ${branch.name} to ${there}${upstream}`;
    return `${branch.name} is up to date in ${there}${upstream}`;
  },
};

/** Whether the branch has been at a commit, and was then taken back on purpose. */
const hasHad = async (repo: Repo, { ref }: Ref, id: string): Promise<boolean> =>
  (await commitsIn(repo, '--walk-reflogs', ref)).includes(id);

/** `git rebase` with no argument finds the fork point, as `git pull --rebase` does. */
function integrating(style: string, upstream: string): string[] {
  if (/^(false|no|off|0|)$/i.test(style)) return ['pull', '--no-edit', '.', upstream];
  return ['rebase', ...(/^m/.test(style) ? ['--rebase-merges'] : /^i/.test(style) ? ['--interactive'] : [])];
}

const pull: Action<Ref> = {
  ...OF_BRANCH,
  name: 'pull',
  label: 'Pull',
  async run([branch], ui, repo) {
    const [setting, upstream] = await Promise.all([settingsNow(repo), upstreamOf(repo, branch)]);
    const remote = setting(`branch.${branch.name}.remote`);
    if (!remote || !upstream) throw new Failure(`${branch.name} has no upstream; set-upstream gives it one`);
    if (branch.checkedOut && !branch.current)
      throw new Failure(`${branch.name} is checked out in another worktree; pull it there`);
    const from = classifyRef(upstream).name;
    const refs = ['refs/tags/', branch.ref, ...destinationsOf(await repo.config(), remote)];
    const verbs = ['fetch', 'pull', 'rebase', 'merge'];
    return perform(repo, ui, {
      summary: `the pull of ${branch.name}`,
      async reach() {
        await requireUnmoved(repo, branch);
        if (!branch.current) return { refs, gitFiles: [await ownGitFile(repo, 'FETCH_HEAD')], verbs };
        return reachOfMovement(repo, {
          paths: async () => [],
          refs,
          gitFiles: ['FETCH_HEAD'],
          rewrites: true,
          verbs,
        });
      },
      // In two steps, because the files that are at stake are known only after the fetch.
      async run(git) {
        await git.inTerminal(['fetch', '--', remote]);
        const id = await repo.resolve(upstream);
        if (!id)
          throw new Failure(`${from} has gone from its remote; push the branch, or give it another upstream`);
        if ((await commitsIn(repo, '-1', id, `^${branch.id}`)).length === 0) return;
        if (!branch.current) return git.inTerminal(['fetch', '--no-tags', '.', `${upstream}:${branch.ref}`]);
        const style = setting(`branch.${branch.name}.rebase`) ?? setting('pull.rebase') ?? '';
        await git.foresee(await pathsToRebase(repo, branch.id, id));
        return git.inTerminal(integrating(style, upstream), await withEditors(repo));
      },
      idle: `${branch.name} is up to date with ${from}`,
      async done(difference) {
        const id = await repo.resolve(upstream);
        const count = id ? (await commitsIn(repo, id, `^${branch.id}`)).length : 0;
        if (difference.cell('refs', branch.ref))
          return `Pulled ${counted(count, 'commit')} from ${from} into ${branch.name}`;
        return `Fetched from ${remote}${id && count === 0 ? `; ${branch.name} is up to date with ${from}` : ''}`;
      },
    });
  },
};

const setUpstream: Action<Ref> = {
  ...OF_BRANCH,
  name: 'set-upstream',
  label: 'Set its upstream',
  async run([branch], ui, repo) {
    const namesake = await repo.text([
      'for-each-ref',
      '--count=1',
      '--format=%(refname:lstrip=2)',
      `refs/remotes/*/${branch.name}`,
    ]);
    const name = (await ui.ask(`Upstream of ${branch.name}`, namesake || branch.upstream))?.trim();
    if (!name) return undefined;
    return perform(repo, ui, {
      summary: `the setting of ${branch.name}'s upstream`,
      reach: () => ({ refs: [branch.ref] }),
      run: (git) => git.repo.change(['branch', `--set-upstream-to=${name}`, '--', branch.name]),
      idle: `the upstream of ${branch.name} is as it was`,
      done: async () =>
        `The upstream of ${branch.name} is now ${classifyRef(await upstreamOf(repo, branch)).name}`,
    });
  },
};

export const UPSTREAM_ACTIONS = [push, pull, setUpstream].map((action) => onlyFor(isLocal, action));
