// Some revisions are neither branches, tags nor hashes: HEAD and its kin, stashes, and where HEAD has been.
import { type GitSource, type RowKind, sourceOf } from '../../../pickers/define';
import { previewObject } from '../../../pickers/previews/commit';
import { searched } from '../../../pickers/rows/columns';
import { resolveAll } from '../../git/objects';
import { listRemoteHeads } from '../../git/ref-names';
import { listReflog, listStashes } from '../../git/reflog';
import type { Repo } from '../../git/repo';

export interface Special {
  kind: string;
  name: string;
  id: string;
  meaning: string;
}

const HEADS = {
  HEAD: 'the current commit',
  ORIG_HEAD: 'where HEAD was before the last reset, merge or rebase',
  FETCH_HEAD: 'what was last fetched',
  MERGE_HEAD: 'the commit that is being merged',
  CHERRY_PICK_HEAD: 'the commit that is being cherry-picked',
  REVERT_HEAD: 'the commit that is being reverted',
  REBASE_HEAD: 'the commit at which the rebase stopped',
};

async function heads(repo: Repo): Promise<Special[]> {
  const [ids, remote] = await Promise.all([resolveAll(repo, Object.keys(HEADS)), listRemoteHeads(repo)]);
  const own = Object.entries(HEADS).map(([name, meaning], i) => ({ name, meaning, id: ids[i] }));
  return [...own, ...remote.map(({ name, id, target }) => ({ name, id, meaning: target }))].flatMap(
    ({ id, ...facts }) => (id ? { kind: 'ref', id, ...facts } : []),
  );
}

/** Only the name of such a revision is searched, and not what it means. */
export const specialRows: RowKind<Special> = {
  kind: ({ kind }) => kind,
  key: ({ name }) => name,
  value: ({ name }) => name,
  search: ({ name }) => ({ name }),
  record: ({ name, id }) => ({ name, id }),
  columns: ({ name, meaning }) => [searched(name, 'head'), { pieces: [{ text: meaning, tone: 'faint' }] }],
  preview: ({ id }, repo, pane) => previewObject(id, repo, pane),
  actions: [],
};

export const specialRevisions = (repo: Repo, taken: ReadonlySet<string>): GitSource<Special> =>
  sourceOf(repo, specialRows, {
    title: 'revisions',
    async *list(signal) {
      const fresh = (rows: Special[]): Special[] => rows.filter(({ name }) => !taken.has(name));
      yield fresh(await heads(repo));
      for (const [kind, entries] of Object.entries({
        stash: listStashes(repo, signal),
        reflog: listReflog(repo, signal),
      }))
        for await (const batch of entries)
          yield fresh(batch.map(({ name, id, message }) => ({ kind, name, id, meaning: message })));
    },
  });
