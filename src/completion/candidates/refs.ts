// Branches and tags, each under the name that the command on the line takes.

import { type GitSource, type RowKind, sourceOf } from '../../../pickers/define';
import { refRows, tagRows } from '../../../pickers/rows/ref';
import { listBranches, listRemoteBranches } from '../../git/branches';
import { collect, inBatches } from '../../git/records';
import { listRefs, listTags, type Ref, revisionOf } from '../../git/refs';
import { splitRemoteBranch } from '../../git/remotes';
import type { Repo } from '../../git/repo';
import type { Wanted } from './wanted';

interface Offered extends Ref {
  offered: string;
}

type RefList = (
  repo: Repo,
  signal: AbortSignal,
  remote?: string,
) => AsyncIterable<(Ref & Partial<Offered>)[]>;

async function withoutRemote(repo: Repo, signal: AbortSignal): Promise<(Offered & { remote: string })[]> {
  const [refs, config] = await Promise.all([collect(listRemoteBranches(repo, signal)), repo.config()]);
  return refs.map((ref) => {
    const { remote, branch } = splitRemoteBranch(config, ref.name);
    return { ...ref, remote, offered: branch };
  });
}

export const REF_LISTS = {
  branches: (repo, signal) => listBranches(repo, signal),
  async *otherBranches(repo, signal) {
    for await (const refs of listBranches(repo, signal)) yield refs.filter((ref) => !ref.current);
  },
  remoteBranches: (repo, signal) => listRemoteBranches(repo, signal),
  /** Git makes a local branch from such a name only if one remote has it, or the default one does. */
  async *remoteOnlyBranches(repo, signal) {
    const [remote, local, preferred] = await Promise.all([
      withoutRemote(repo, signal),
      collect(listRefs(repo, { patterns: ['refs/heads'] }, signal)),
      repo.setting('checkout.defaultremote'),
    ]);
    const localNames = new Set(local.map(({ name }) => name));
    const counts = new Map<string, number>();
    for (const { offered } of remote) counts.set(offered, (counts.get(offered) ?? 0) + 1);
    const guessed = remote.filter((ref) => counts.get(ref.offered) === 1 || ref.remote === preferred);
    yield* inBatches(guessed.filter(({ offered }) => !localNames.has(offered)));
  },
  async *branchesOfRemote(repo, signal, name) {
    yield* inBatches((await withoutRemote(repo, signal)).filter(({ remote }) => remote === name));
  },
  tags: (repo, signal) => listTags(repo, signal),
} satisfies Record<string, RefList>;

export type RefOffer = keyof typeof REF_LISTS;

/** Only the name is searched, so that `fea` is one candidate whatever the subjects say. */
const offeredRows: RowKind<Offered> = {
  ...refRows,
  key: ({ ref, offered }) => `${ref} ${offered}`,
  value: ({ offered }) => offered,
  search: ({ offered }) => ({ name: offered }),
  columns(ref, repo, view) {
    const columns = refRows.columns({ ...ref, short: ref.offered }, repo, view);
    return columns.with(-1, { pieces: columns[columns.length - 1].pieces });
  },
  async *preview(ref, repo, pane) {
    yield* (ref.type === 'tag' ? tagRows : refRows).preview?.(ref, repo, pane) ?? [];
  },
};

/** `everything` is all that the line can take here, of which these lists may be a part. */
export function refCandidates(
  repo: Repo,
  { offers, subject, taken }: Wanted<RefOffer>,
  everything: readonly string[],
): GitSource {
  const isMixed = everything.includes('tags') && everything.length > 1;
  // `git checkout heads/v1` would detach, and `git tag -d tags/v1` would find nothing.
  const isPlain = (ref: Ref): boolean =>
    !isMixed || (ref.type === 'branch' && everything.includes('remoteOnlyBranches'));
  const nameOf = (ref: Ref): string => (isPlain(ref) ? ref.name : revisionOf(ref));
  const onlyTags = offers.every((offer) => offer === 'tags');
  const title = onlyTags ? 'tags' : isMixed ? 'refs' : 'branches';
  return sourceOf<Offered>(
    repo,
    { ...offeredRows, actions: onlyTags ? tagRows.actions : refRows.actions },
    {
      title,
      whenEmpty: `no ${offers[0] === 'otherBranches' ? 'other ' : ''}${title}${offers[0] === 'branchesOfRemote' ? ` fetched from ${subject}` : ''}`,
      async *list(signal) {
        for (const offer of offers) {
          const list: RefList = REF_LISTS[offer];
          for await (const refs of list(repo, signal, subject)) {
            // In place, because counts of commits ahead and behind are set on these rows later.
            const rows = refs.map((ref) => Object.assign(ref, { offered: ref.offered ?? nameOf(ref) }));
            // A remote can have a branch called `--orphan`, which the command would take for an option.
            yield rows.filter(({ offered }) => !taken.has(offered) && !offered.startsWith('-'));
          }
        }
      },
    },
  );
}
