import { listBranches, listRemoteBranches } from '../src/git/branches';
import { listOtherRefs, listTags, type Ref } from '../src/git/refs';
import type { Repo } from '../src/git/repo';
import { isToolRef } from '../src/git/tool-refs';
import { started } from '../src/system/streams';
import { TOGGLE_ALL, toggleAll } from './actions/navigate';
import { newWorktreeFromQuery } from './actions/new-worktree';
import { createFromQuery } from './actions/refs';
import { definePicker, type GitSource, sourceOf } from './define';
import { refRows } from './rows/ref';
import { withFilterWords } from './rows/ref-filters';

/** A listing is the JSON of the filter words, or this if the query names the folder of a tool's refs. */
const WITH_TOOL_REFS = 'with tool refs';

function refList(repo: Repo, all: boolean, hidesToolRefs: boolean): GitSource<Ref> {
  const listing = (hides: boolean): ReturnType<typeof withFilterWords> =>
    withFilterWords(repo, async function* (signal) {
      const local = started(listBranches(repo, signal));
      const remote = all ? started(listRemoteBranches(repo, signal)) : [];
      const others = listOtherRefs(repo, signal, (ref) => !hides || !isToolRef(ref));
      for (const part of [local, remote, started(listTags(repo, signal)), started(others)]) yield* part;
    });
  const usual = listing(hidesToolRefs);
  return sourceOf<Ref>(repo, refRows, {
    title: all ? 'all refs' : 'refs',
    whenEmpty: 'no refs yet',
    splitQuery(query) {
      const parts = usual.splitQuery?.(query) ?? { listing: '', fuzzy: query };
      const asksForTools =
        hidesToolRefs && parts.listing === '' && isToolRef(`refs/${query.replace(/^['^]/, '')}`);
      return asksForTools ? { ...parts, listing: WITH_TOOL_REFS } : parts;
    },
    list: (signal, asked) =>
      asked === WITH_TOOL_REFS ? listing(false).list(signal, '') : usual.list(signal, asked),
    actions: [toggleAll(() => refList(repo, !all, hidesToolRefs)), createFromQuery, newWorktreeFromQuery],
  });
}

export const refs = definePicker({
  name: 'refs',
  chord: 'e',
  summary: 'Branches, tags and other refs',
  flags: [{ name: '--all', help: 'List remote branches too' }],
  examples: [['git log $(gitpick refs --all)', 'Show the history of any refs']],
  actions: [...refRows.actions, TOGGLE_ALL, createFromQuery],
  open: (repo, { flags, isForPerson = false }) => refList(repo, flags.has('--all'), isForPerson),
});
