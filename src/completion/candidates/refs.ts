// These lists hold branches and tags, each under the name that the command on the line takes.

import { type GitSource, type RowKind, sourceOf } from '../../../pickers/define';
import { searched } from '../../../pickers/rows/columns';
import { REF_TONES } from '../../../pickers/rows/decorations';
import { refRows, tagRows } from '../../../pickers/rows/ref';
import { listBranches, listRemoteBranches, withCounts } from '../../git/branches';
import { listPlainNames } from '../../git/ref-names';
import { listTagNames, listTags, namesOf, type Ref } from '../../git/refs';
import { splitRemoteBranch } from '../../git/remotes';
import type { Repo } from '../../git/repo';
import { afterFrame } from '../../system/first-frame';
import { collect, inBatches } from '../../system/streams';
import type { ListNames } from '../grammar/types';
import { nameAt } from '../spelling';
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

const branchesThat = (fit: (ref: Ref) => boolean): RefList =>
  async function* (repo, signal) {
    for await (const refs of listBranches(repo, signal)) yield refs.filter(fit);
  };

export const REF_LISTS = {
  branches: (repo, signal) => listBranches(repo, signal),
  otherBranches: branchesThat((ref) => !ref.current),
  freeBranches: branchesThat((ref) => !ref.checkedOut),
  branchesHere: branchesThat((ref) => ref.current || !ref.checkedOut),
  remoteBranches: (repo, signal) => listRemoteBranches(repo, signal),
  /** Git makes a local branch from a remote branch's name if just one remote has that name, or the default one does. */
  async *remoteOnlyBranches(repo, signal) {
    const [remote, names, preferred] = await Promise.all([
      withoutRemote(repo, signal),
      listPlainNames(repo, signal),
      repo.setting('checkout.defaultremote'),
    ]);
    const counts = new Map<string, number>();
    for (const { offered } of remote) counts.set(offered, (counts.get(offered) ?? 0) + 1);
    const guessed = remote.filter((ref) => counts.get(ref.offered) === 1 || ref.remote === preferred);
    // If a tag or any other ref has the name, git takes that ref and makes no branch.
    const inUse = new Set(names);
    yield* inBatches(guessed.filter(({ offered }) => !inUse.has(offered)));
  },
  async *branchesOfRemote(repo, signal, name) {
    yield* inBatches((await withoutRemote(repo, signal)).filter(({ remote }) => remote === name));
  },
  tags: (repo, signal) => listTags(repo, signal),
} satisfies Record<string, RefList>;

export type RefListName = keyof typeof REF_LISTS;

/** Only the name is searched, so that `fea` is one candidate whatever the subjects say. */
const offeredRows: RowKind<Offered> = {
  ...refRows,
  key: ({ ref, offered }) => `${ref} ${offered}`,
  value: ({ offered }) => offered,
  // The offered name has been spelled for its place on the line already.
  refNames: (ref) => ({ ...namesOf(ref), name: ref.offered, revision: ref.offered }),
  search: ({ offered }) => ({ name: offered }),
  columns(ref, repo, view) {
    const columns = refRows.columns(ref, repo, view).with(1, searched(ref.offered, REF_TONES[ref.type]));
    return columns.with(-1, { pieces: columns[columns.length - 1].pieces });
  },
  async *preview(ref, repo, pane) {
    yield* (ref.type === 'tag' ? tagRows : refRows).preview?.(ref, repo, pane) ?? [];
  },
};

/** A name needs `heads/` or `tags/` in front if the remote seems to have both a branch and a tag of that name. */
async function spellerOnRemote(
  repo: Repo,
  remote: string | undefined,
  signal: AbortSignal,
): Promise<(ref: Offered) => string> {
  const [{ tags }, branches] = await Promise.all([listTagNames(repo, signal), withoutRemote(repo, signal)]);
  const tagged = new Set(tags);
  const both = new Set(
    branches.flatMap((ref) =>
      ref.remote === remote && tagged.has(`refs/tags/${ref.offered}`) ? ref.offered : [],
    ),
  );
  return ({ type, offered }) =>
    both.has(offered) ? `${type === 'tag' ? 'tags' : 'heads'}/${offered}` : offered;
}

/** `everything` names all the lists that fit at the cursor, which decide how a ref is spelled. */
export function refCandidates(
  repo: Repo,
  { offers, subject, taken, plainNames, onRemote, anyObject }: Wanted<RefListName>,
  everything: ListNames,
): GitSource {
  const isMixed = everything.includes('tags') && everything.length > 1;
  const nameOf = (ref: Ref): string => nameAt({ offers: everything, plainNames }, namesOf(ref));
  const isUnfit = (ref: Offered): boolean =>
    taken.has(ref.offered) || !(anyObject || /^(commit|tag)$/.test(ref.targetType));
  const onlyTags = offers.every((offer) => offer === 'tags');
  const title = onlyTags ? 'tags' : isMixed ? 'refs' : 'branches';
  async function* listOffered(signal: AbortSignal): AsyncGenerator<Offered[]> {
    const respell = onRemote && (await spellerOnRemote(repo, subject, signal));
    for (const offer of offers) {
      if (offer !== offers[0]) await afterFrame();
      const list: RefList = REF_LISTS[offer];
      for await (const refs of list(repo, signal, subject)) {
        const rows = refs.map((ref) => ({ ...ref, offered: ref.offered ?? nameOf(ref) }));
        if (respell) for (const row of rows) row.offered = respell(row);
        // A remote can have a branch called `--orphan`, which the command would take for an option.
        yield rows.filter((row) => !isUnfit(row) && !row.offered.startsWith('-'));
      }
    }
  }
  return sourceOf<Offered>(
    repo,
    { ...offeredRows, actions: onlyTags ? tagRows.actions : refRows.actions },
    {
      title,
      whenEmpty: `no ${/^(other|free)Branches$/.test(offers[0]) ? 'other ' : ''}${title}${offers[0] === 'branchesOfRemote' ? ` fetched from ${subject}` : ''}`,
      list: (signal) => withCounts(repo, listOffered(signal), signal),
    },
  );
}
