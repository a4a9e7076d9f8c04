// Deletes branches, tags and other refs: here, where undo brings them back, and on a remote, where it cannot.
import type { ActionUi } from '../../src/finder/source';
import { deleteRefs } from '../../src/git/delete';
import { deletionArgs, originOf, parseDeletions, type RemoteRef } from '../../src/git/delete-remote';
import { findTrunk } from '../../src/git/merged';
import { requireUnmoved } from '../../src/git/operations';

import { classifyRef, type Ref } from '../../src/git/refs';
import { pushUrlsOf, remoteNames } from '../../src/git/remotes';
import type { Repo } from '../../src/git/repo';
import { askingAbout } from '../../src/git/several';
import { Failure, messageOf } from '../../src/system/failure';
import { type Forecast, forecastDeletion } from '../previews/forecast';
import { type Action, onlyFor } from './action';
import { perform } from './perform';
import { listed, saying } from './steps';
import { gitInTerminal } from './terminal';

const withType = ({ type, name }: Pick<Ref, 'type' | 'name'>): string => `${type} ${name}`;
const onRemote = ({ remote, ref }: RemoteRef): string => `${withType(classifyRef(ref))} on ${remote}`;
const remotesOf = (refs: readonly RemoteRef[]): string[] => [...new Set(refs.map(({ remote }) => remote))];

async function whereTheyGo(refs: readonly RemoteRef[], repo: Repo): Promise<string[]> {
  const lines = refs.length > 0 ? ['Undo cannot take back a deletion on a remote.'] : [];
  for (const remote of remotesOf(refs))
    lines.push(`${remote} is ${(await pushUrlsOf(repo, remote)).join(' and ')}`);
  return lines;
}

/** The message has each ref's last object, from which it can be pushed again. */
async function deleteThere(
  refs: readonly RemoteRef[],
  ui: ActionUi,
  repo: Repo,
): Promise<string | undefined> {
  const gone: string[] = [];
  for (const remote of remotesOf(refs)) {
    const own = refs.filter((ref) => ref.remote === remote);
    let output = '';
    const print = (text: string): void => {
      output += text;
      ui.print(text);
    };
    const fault = await gitInTerminal(repo, { ...ui, print }, deletionArgs(remote, own)).then(
      () => undefined,
      messageOf,
    );
    const { deleted, refused } = parseDeletions(output);
    for (const one of own.filter(({ ref }) => deleted.has(ref))) {
      gone.push(`${onRemote(one)} (was ${one.id.slice(0, 12)})`);
      ui.print(`${onRemote(one)} was ${one.id}\n`);
    }
    const kept = own.filter(({ ref }) => refused.has(ref) || !deleted.has(ref));
    if (kept.length === 0) continue;
    const reason = refused.get(kept[0].ref) ?? fault ?? 'git did not say why';
    const why =
      reason === 'stale info' ? `${remote} has moved it, or does not have it; fetch and look again` : reason;
    const said = [saying('Deleted', gone), `Did not delete ${listed(kept.map(onRemote))}: ${why}`];
    throw new Failure(said.filter(Boolean).join('. '));
  }
  return saying('Deleted', gone);
}

const deleteHere = (refs: readonly Ref[], ui: ActionUi, repo: Repo): Promise<string> =>
  perform(repo, ui, {
    summary: listed(refs.map(withType)),
    removes: true,
    async footprint() {
      for (const ref of refs) await requireUnmoved(repo, ref);
      return { refs: refs.map(({ ref }) => ref), atRisk: refs.map(({ id }) => id) };
    },
    run: (git) => deleteRefs(git.repo, refs),
    done: (difference) =>
      saying('Deleted', refs.filter(({ ref }) => difference.cell('refs', ref)).map(withType)),
  });

function whyKept({ ref, name, current, checkedOut }: Ref): string | undefined {
  if (ref === 'refs/stash') return 'stashes are dropped in their own picker';
  if (current) return `${name} is the current branch`;
  return checkedOut ? `${name} is checked out in another worktree` : undefined;
}

async function remoteBranchesAmong(refs: readonly Ref[], repo: Repo): Promise<RemoteRef[]> {
  const branches = refs.filter(({ type }) => type === 'remote-branch');
  if (branches.length === 0) return [];
  const [trunk, config] = await Promise.all([findTrunk(repo), repo.currentConfig()]);
  const found = branches.map((branch) => originOf(config, branch));
  const kept = found.find(({ ref }) => ref === `refs/heads/${trunk?.name}`);
  if (kept) throw new Failure(`${onRemote(kept)} is the trunk; nothing was deleted`);
  return found;
}

async function whatIsLost(refs: readonly Ref[], repo: Repo): Promise<string[]> {
  const leaving = refs.map(({ ref }) => ref);
  const details: string[] = [];
  const forecastOf = async (ref: Ref): Promise<Forecast> =>
    ref.type.endsWith('branch') ? forecastDeletion(repo, ref, leaving) : [];
  for await (const [ref, forecast] of askingAbout(refs, forecastOf))
    details.push(`${ref.name}  ${ref.subject}`, ...forecast.map(({ text }) => `  ${text}`));
  if (refs.some(({ type }) => type === 'tag') && remoteNames(await repo.config()).length > 0)
    details.push('A remote keeps its own copy of a tag. To delete that too, first choose delete-on-remote.');
  return details;
}

export const deleteRef: Action<Ref> = {
  name: 'delete',
  label: 'Delete',
  group: 'ref',
  key: 'ctrl-x',
  hint: 'delete',
  reloads: true,
  unavailable: (refs) => refs.map(whyKept).find(Boolean),
  async run(refs, ui, repo) {
    const there = await remoteBranchesAmong(refs, repo);
    const here = refs.filter(({ type }) => type !== 'remote-branch');
    const question = `Delete ${listed([...there.map(onRemote), ...here.map(withType)])}?`;
    const details = [...(await whereTheyGo(there, repo)), ...(await whatIsLost(refs, repo))];
    if (!(await ui.confirm(question, details))) return undefined;
    if (there.length === 0) return deleteHere(here, ui, repo);
    for (const ref of refs) await requireUnmoved(repo, ref);
    // The remote goes first, because an undo record leaves out the commits that a remote branch still holds.
    const said = await deleteThere(there, ui, repo);
    if (here.length === 0) return said;
    const local = await deleteHere(here, ui, repo).catch((error) => {
      throw new Failure(`${said}. ${messageOf(error)}`, { cause: error });
    });
    return `${said}. ${local}`;
  },
};

const isTag = ({ type }: Ref): boolean => type === 'tag';

/** Git keeps no note of a remote's tags, so the tag here stands for the one there, and is the lease. */
export const deleteOnRemote: Action<Ref> = onlyFor(isTag, {
  name: 'delete-on-remote',
  label: 'Delete the tag on a remote',
  group: 'remote',
  unavailable: (refs) => (refs.every(isTag) ? undefined : 'it is not a tag'),
  async run(tags, ui, repo) {
    const remotes = remoteNames(await repo.config());
    if (remotes.length === 0) throw new Failure('there is no remote');
    const usual = remotes.includes('origin') ? 'origin' : remotes[0];
    const remote = remotes.length === 1 ? usual : (await ui.ask('Delete on the remote', usual))?.trim();
    if (!remote) return undefined;
    if (!remotes.includes(remote)) throw new Failure(`there is no remote '${remote}'`);
    const there = tags.map(({ ref, id }) => ({ remote, ref, id }));
    const details = [
      ...(await whereTheyGo(there, repo)),
      'A tag is deleted only if it is the same there as here. Yours stays.',
      ...tags.map(({ name, subject }) => `${name}  ${subject}`),
    ];
    return (await ui.confirm(`Delete ${listed(there.map(onRemote))}?`, details))
      ? deleteThere(there, ui, repo)
      : undefined;
  },
});
