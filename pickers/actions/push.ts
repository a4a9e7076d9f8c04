// Pushing branches and tags. It is the one action that undo cannot take back, so it always asks.

import type { ActionUi } from '../../src/finder/source';
import { truthIn, valueIn } from '../../src/git/config-values';
import { newRef, requireUnmoved } from '../../src/git/operations';
import { needsForce } from '../../src/git/push/force';
import { type Pushed, parsePush, parseRemoteRefs } from '../../src/git/push/report';
import {
  onlyMatching,
  type PushTarget,
  pushRemoteOf,
  pushTargetsOf,
  trackingRefOf,
} from '../../src/git/push/target';
import { countCommits, unsentBelow } from '../../src/git/ranges';
import { classifyRef, type Ref } from '../../src/git/refs';
import { maskCredentials, pushUrlsOf, remoteNames } from '../../src/git/remotes';
import type { Config, Repo } from '../../src/git/repo';
import { Failure, messageOf } from '../../src/system/failure';
import { forecastSending } from '../previews/forecast';
import { type Action, onlyFor } from './action';
import { counted, listed } from './steps';
import { gitInTerminal } from './terminal';

interface Push extends PushTarget {
  ref: Ref;
  remote: string;
  /** The destination as the user knows it, such as `origin/topic`. */
  there: string;
  /** A push that needs force may replace this commit, and no other. */
  lease?: string;
  forecast: string[];
}

const canBePushed = ({ type }: Ref): boolean => type === 'branch' || type === 'tag';

async function askForRemote(config: Config, ui: ActionUi): Promise<string | undefined> {
  const names = remoteNames(config);
  const name = (await ui.ask('Push to the remote', names[0]))?.trim();
  if (name && !names.includes(name)) throw new Failure(`there is no remote '${name}'`);
  return name;
}

/** Where `push.default=simple` has git ask for the name of the branch, gitpick asks for it too. */
async function askForBranch(
  repo: Repo,
  ui: ActionUi,
  ref: Ref,
  target: PushTarget,
): Promise<PushTarget | undefined> {
  if (!target.otherUpstream) return target;
  const name = (
    await ui.ask(`Push to (it tracks ${classifyRef(target.otherUpstream).name})`, ref.name)
  )?.trim();
  if (!name) return undefined;
  const destination = await newRef(repo, 'branch', name);
  return { ...target, destination, setsUpstream: target.setsUpstream && destination === target.destination };
}

function nameThere(config: Config, remote: string, ref: Ref, destination: string): string {
  const { type, name } = classifyRef(destination);
  const shown = maskCredentials(remote);
  if (ref.type === 'tag' && destination === ref.ref) return shown;
  if (type !== 'branch') return `${destination} in ${shown}`;
  return remoteNames(config).includes(remote) ? `${remote}/${name}` : `${name} in ${shown}`;
}

async function planPush(
  repo: Repo,
  ui: ActionUi,
  config: Config,
  ref: Ref,
  remote: string,
  target: PushTarget,
): Promise<Push> {
  const { destination } = target;
  const there = nameThere(config, remote, ref, destination);
  const push = { ...target, ref, remote, there, forecast: [] };
  if (ref.type === 'tag') {
    const unsent = await countCommits(repo, unsentBelow(ref.id));
    return unsent > 0
      ? { ...push, forecast: [`It sends ${counted(unsent, 'commit')} that no remote branch has.`] }
      : push;
  }
  // A URL has no remote-tracking branches, so the repository itself is asked.
  const tracking = trackingRefOf(config, remote, destination);
  const theirs = tracking
    ? await repo.resolve(tracking)
    : parseRemoteRefs(await gitInTerminal(repo, ui, ['ls-remote', '--', remote, destination])).get(
        destination,
      );
  const matching = !theirs && onlyMatching(config, remote, ref.ref);
  if (matching) throw new Failure(`${matching}, and there is no ${there} to match`);
  if (!theirs && !tracking) return { ...push, forecast: ['That ref is new there.'] };
  const lease = theirs && (await needsForce(repo, ref, theirs, there)) ? theirs : undefined;
  const forecast = await forecastSending(repo, ref.id, { remote, there, theirs, isFresh: !tracking });
  return { ...push, lease, forecast: forecast.map(({ text }) => text) };
}

/** These settings make git send more than the refs that it is given. */
function sideEffects(config: Config): string[] {
  const [recursion, fallback] = ['push.recursesubmodules', 'submodule.recurse'];
  const recurses = config.has(recursion)
    ? valueIn(config, recursion) === 'on-demand'
    : truthIn(config, fallback);
  const cause = config.has(recursion) ? 'push.recurseSubmodules' : fallback;
  return [
    ...(truthIn(config, 'push.followtags')
      ? ['As push.followTags is set, annotated tags on these commits go too.']
      : []),
    ...(recurses ? [`As ${cause} is set, new commits of submodules go to their remotes too.`] : []),
  ];
}

async function agrees(repo: Repo, ui: ActionUi, config: Config, pushes: readonly Push[]): Promise<boolean> {
  const verbOf = (some: readonly Push[]): string => (some.some(({ lease }) => lease) ? 'Force-push' : 'Push');
  const details = ['Undo cannot take a push back.', ...sideEffects(config)];
  for (const push of pushes) {
    const { ref, remote, there, destination, setsUpstream, otherUpstream, forecast } = push;
    const lines = [
      ...(await pushUrlsOf(repo, remote)).map((url) => `To ${destination} in ${url}`),
      ...(otherUpstream ? ['You have named it, as push.default=simple asks.'] : []),
      ...(setsUpstream ? [`${there} becomes its upstream.`] : []),
      ...forecast,
    ];
    details.push(
      ...(pushes.length > 1
        ? [`${verbOf([push])} ${ref.name}:`, ...lines.map((line) => `  ${line}`)]
        : lines),
    );
  }
  const names = listed([...new Set(pushes.map(({ ref }) => ref.name))]);
  const remotes = listed([...new Set(pushes.map(({ remote }) => maskCredentials(remote)))]);
  return ui.confirm(
    `${verbOf(pushes)} ${names} to ${pushes.length > 1 ? remotes : pushes[0].there}?`,
    details,
  );
}

/** These go to one remote, and all or none of them set their upstream. Git's report is given even if it fails. */
async function send(
  repo: Repo,
  ui: ActionUi,
  pushes: readonly Push[],
): Promise<{ report: Pushed[]; fault?: unknown }> {
  const [{ remote, setsUpstream }] = pushes;
  // The lease names the commit that the question was about, so a fetch in between cannot widen it.
  const leases = pushes.flatMap(({ destination, lease }) =>
    lease ? `--force-with-lease=${destination}:${lease}` : [],
  );
  const refspecs = pushes.map(({ ref, destination }) => `${ref.ref}:${destination}`);
  const args = [
    'push',
    '--porcelain',
    ...leases,
    ...(setsUpstream ? ['--set-upstream'] : []),
    '--',
    remote,
    ...refspecs,
  ];
  let output = '';
  function print(text: string): void {
    output += text;
    ui.print(text);
  }
  const fault = await gitInTerminal(repo, { ...ui, print }, args).then(
    () => undefined,
    (error) => error,
  );
  return { report: parsePush(output), fault };
}

function sentence({ ref, there, setsUpstream }: Push, outcomes: readonly string[]): string {
  const upstream = setsUpstream ? ', which is now its upstream' : '';
  if (outcomes.every((outcome) => outcome === 'up-to-date'))
    return `${ref.name} is up to date in ${there}${upstream}`;
  return `${outcomes.includes('forced') ? 'Force-pushed' : 'Pushed'} ${ref.name} to ${there}${upstream}`;
}

async function sendAll(repo: Repo, ui: ActionUi, pushes: readonly Push[]): Promise<string> {
  const batchOf = ({ remote, setsUpstream }: Push): string => `${setsUpstream} ${remote}`;
  const [failed, done]: string[][] = [[], []];
  for (const key of new Set(pushes.map(batchOf))) {
    const batch = pushes.filter((push) => batchOf(push) === key);
    const { report, fault } = await send(repo, ui, batch);
    const isExplained = report.some(({ outcome }) => outcome === 'rejected');
    for (const push of batch) {
      const own = report.filter(({ destination }) => destination === push.destination);
      const outcomes = own.flatMap(({ outcome }) => (outcome === 'rejected' ? [] : outcome));
      const reason =
        own.find(({ outcome }) => outcome === 'rejected')?.reason ??
        (fault && !isExplained && messageOf(fault));
      const partly = outcomes.length > 0 ? ' for some of its URLs' : '';
      if (reason) failed.push(`The push of ${push.ref.name} failed${partly}: ${reason}`);
      else done.push(sentence(push, outcomes));
    }
    for (const { destination, outcome, reason } of report) {
      if (batch.some((push) => push.destination === destination) || !destination.startsWith('refs/tags/'))
        continue;
      const { name } = classifyRef(destination);
      if (outcome === 'rejected') failed.push(`The tag ${name} was refused: ${reason}`);
      else done.push(`The tag ${name} went too`);
    }
  }
  if (failed.length > 0) throw new Failure([...failed, ...done].join('. '));
  return [...new Set(done)].join('. ');
}

export const push: Action<Ref> = onlyFor(canBePushed, {
  name: 'push',
  label: 'Push',
  group: 'remote',
  key: 'alt-p',
  reloads: true,
  unavailable: (refs) => (refs.every(canBePushed) ? undefined : 'it is not a local branch or a tag'),
  async run(refs, ui, repo) {
    const config = await repo.currentConfig();
    const pushes: Push[] = [];
    let asked: string | undefined;
    for (const ref of refs) {
      const configured = pushRemoteOf(config, ref.type === 'branch' ? ref.name : undefined);
      if (!configured) asked ??= await askForRemote(config, ui);
      const remote = configured ?? asked;
      if (!remote) return undefined;
      for (const usual of pushTargetsOf(config, remote, ref.ref)) {
        const target = await askForBranch(repo, ui, ref, usual);
        if (!target) return undefined;
        pushes.push(await planPush(repo, ui, config, ref, remote, target));
      }
    }
    if (!(await agrees(repo, ui, config, pushes))) return undefined;
    for (const ref of refs) await requireUnmoved(repo, ref);
    return sendAll(repo, ui, pushes);
  },
});
