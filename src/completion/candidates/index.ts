// A git command is completed from the pickers' rows, narrowed to what is valid at the cursor.

import type { GitSource, PickerDefinition } from '../../../pickers/define';
import { mixSources } from '../../../pickers/mixed';
import { reflog } from '../../../pickers/reflog';
import { refs } from '../../../pickers/refs';
import { remotes } from '../../../pickers/remotes';
import { stashes } from '../../../pickers/stashes';
import { submodules } from '../../../pickers/submodules';
import { worktrees } from '../../../pickers/worktrees';
import type { Ref } from '../../git/refs';
import type { Repo } from '../../git/repo';
import type { Worktree } from '../../git/worktrees';
import { REFS, REVISIONS } from '../grammar/common-lists';
import { COMMIT_LISTS, type CommitListName, commitCandidates, LEADS, type LeadListName } from './commits';
import { FILE_LISTS, type FileListName, fileCandidates } from './files';
import { namesAndCommits, startsAName } from './mixture';
import { narrowed } from './narrowed';
import { REF_LISTS, type RefListName, refCandidates } from './refs';
import { specialRevisions } from './specials';
import { filesOfRevision, pathsInTree } from './trees';
import type { Wanted } from './wanted';
import { WORD_LISTS, wordSource } from './words';

const whole = (picker: PickerDefinition, repo: Repo): GitSource =>
  picker.open(repo, { flags: new Map(), operands: [] });

const linked = (repo: Repo, state: string, fits: (worktree: Worktree) => boolean): GitSource => ({
  ...narrowed(whole(worktrees, repo) as GitSource<Worktree>, (worktree) => !worktree.main && fits(worktree)),
  whenEmpty: `no ${state} worktrees`,
});

/** These lists are never mixed with others. */
const LONE_LISTS = {
  remotes(repo: Repo): GitSource {
    const source = whole(remotes, repo);
    // Only the name is searched, because nearly any letters are found in a URL.
    return { ...source, searchText: (remote) => ({ name: source.value(remote) }) };
  },
  fullRefs: (repo: Repo): GitSource<Ref> => ({
    ...(refs.open(repo, { flags: new Map([['--all', true]]), operands: [] }) as GitSource<Ref>),
    value: ({ ref }) => ref,
    searchText: ({ ref }) => ({ name: ref }),
  }),
  submodules: (repo: Repo) => whole(submodules, repo),
  stashes: (repo: Repo) => whole(stashes, repo),
  reflog: (repo: Repo) => whole(reflog, repo),
  linkedWorktrees: (repo: Repo) => linked(repo, 'linked', () => true),
  lockedWorktrees: (repo: Repo) => linked(repo, 'locked', ({ locked }) => locked !== undefined),
  unlockedWorktrees: (repo: Repo) => linked(repo, 'unlocked', ({ locked }) => locked === undefined),
};

type ListName =
  | RefListName
  | FileListName
  | CommitListName
  | LeadListName
  | keyof typeof WORD_LISTS
  | keyof typeof LONE_LISTS
  | 'filesOfRevision'
  | 'pathsInTree';

const isIn = <Lists extends object>(lists: Lists, offer: string): offer is string & keyof Lists =>
  offer in lists;

/** Neighbours of one kind are one list, so that they line up and can be marked together. */
function runsOf(offers: readonly ListName[]): ListName[][] {
  const runs: ListName[][] = [];
  for (const offer of offers) {
    const run = runs.at(-1);
    if (run && isIn(FILE_LISTS, run[0]) === isIn(FILE_LISTS, offer)) run.push(offer);
    else runs.push([offer]);
  }
  return runs;
}

/** `typed` is the part of the word that a pick replaces. There are no candidates in a tree that does not exist. */
export async function candidates(
  repo: Repo,
  wanted: Wanted<ListName>,
  typed: string,
): Promise<GitSource | undefined> {
  const { subject = '', taken } = wanted;
  const lead = wanted.offers.find((offer) => isIn(LEADS, offer));
  const words = wanted.offers.find((offer) => isIn(WORD_LISTS, offer));
  const offers = wanted.offers.filter((offer) => offer !== lead && offer !== words);
  if (words) {
    const all = wordSource(repo, WORD_LISTS[words](repo, wanted), typed);
    const source = narrowed(all, (row) => !taken.has(all.value(row)));
    const objects = offers.length > 0 && (await candidates(repo, { ...wanted, offers }, typed));
    return objects ? mixSources(objects.title, [{ source: objects }, { source }]) : source;
  }
  const [first] = offers;
  if (first === 'pathsInTree') return pathsInTree(repo, subject);
  if (first === 'filesOfRevision') {
    // In `git checkout a b`, `a` may as well be a file.
    return (
      (await filesOfRevision(repo, subject, taken)) ??
      fileCandidates(repo, { ...wanted, offers: ['restorable'] }, false)
    );
  }
  if (isIn(LONE_LISTS, first)) {
    const source = LONE_LISTS[first](repo) as GitSource;
    return narrowed(source, (row) => !taken.has(source.value(row)));
  }
  const hasRefs = offers.some((offer) => isIn(REF_LISTS, offer));
  const hasFiles = offers.some((offer) => isIn(FILE_LISTS, offer));
  const named = runsOf(offers.filter((offer) => !isIn(COMMIT_LISTS, offer))).map((run) => {
    const files = run.filter((offer) => isIn(FILE_LISTS, offer));
    if (files.length > 0) return fileCandidates(repo, { ...wanted, offers: files }, hasRefs);
    return refCandidates(repo, { ...wanted, offers: run.filter((offer) => isIn(REF_LISTS, offer)) }, offers);
  });
  const commits = offers.filter((offer) => isIn(COMMIT_LISTS, offer));
  if (commits.length === 0) return named[0];
  const specials = specialRevisions(repo, taken);
  if (named.length === 0) {
    // Where a commit is the likely word, names are offered once one has been begun.
    const refs = refCandidates(repo, { ...wanted, offers: REFS as RefListName[] }, REVISIONS);
    if (!(await startsAName(typed, [refs, specials])))
      return commitCandidates(repo, { ...wanted, offers: commits }, false, lead);
    named.push(refs);
  }
  const history = commitCandidates(repo, { ...wanted, offers: commits }, true, lead);
  return namesAndCommits(
    hasFiles ? 'revisions and files' : 'revisions',
    { named, specials, history, isLed: Boolean(lead) },
    typed,
  );
}
