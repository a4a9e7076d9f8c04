import type { Column, Piece, RowView } from '../../src/finder/source';
import { isMerged, knownTrunk } from '../../src/git/merged';
import { namesOf, type Ref, revisionOf } from '../../src/git/refs';
import type { Repo } from '../../src/git/repo';
import { browse } from '../actions/browse';
import { merge, rebase } from '../actions/combining';
import { deleteOnRemote, deleteRef } from '../actions/delete-refs';
import { entering, SHOW_COMMITS } from '../actions/navigate';
import { newWorktree } from '../actions/new-worktree';
import { push } from '../actions/push';
import * as act from '../actions/refs';
import { UPSTREAM_ACTIONS } from '../actions/upstream';
import type { RowKind } from '../define';
import { previewObject } from '../previews/commit';
import { previewLog } from '../previews/log';
import { previewSettings } from '../previews/settings';
import { commitsOfRefs, reviewRefs } from '../review/branch';
import { rangeDiff } from '../review/range-diff';
import { previewBranch } from '../review/summary';
import { ageColumn, column, isoDate, searched, trailing } from './columns';
import { REF_TONES } from './decorations';

const showCommits = entering(SHOW_COMMITS, commitsOfRefs);
const browseRef = browse<Ref>((ref) => ({ ref }));

/** By ref and commit, so that the label does not blink when the list is loaded again. */
const mergedRefs = new Map<string, boolean>();

function isKnownMerged(ref: Ref, repo: Repo, { later }: RowView): boolean {
  const key = `${ref.ref} ${ref.id}`;
  if (ref.type.endsWith('branch'))
    later(ref, async (signal) => {
      if (!(await previewSettings(repo)).merged) return;
      mergedRefs.set(key, await isMerged(repo, await knownTrunk(repo), ref, signal));
    });
  return mergedRefs.get(key) ?? false;
}

function trackColumn({ track }: Ref, merged: boolean): Column {
  const pieces: Piece[] = [];
  if (track?.gone) pieces.push({ text: 'gone', tone: 'bad' });
  if (track?.ahead) pieces.push({ text: `↑${track.ahead}`, tone: 'good' });
  if (track?.behind) pieces.push({ text: `↓${track.behind}`, tone: 'warning' });
  if (merged) pieces.push({ text: pieces.length > 0 ? ' merged' : 'merged', tone: 'faint' });
  return { pieces, align: 'left' };
}

/** Any ref, printed by the shortest name that means it alone. */
export const refRows: RowKind<Ref> = {
  kind: (ref) => ref.type,
  key: (ref) => ref.ref,
  value: revisionOf,
  refNames: namesOf,
  search: (ref) => ({ name: ref.short, rest: ref.subject }),
  record: ({ type, name, ref, id, time, subject, objectType, current, checkedOut, upstream, track }) => ({
    name,
    ref,
    id,
    subject,
    date: isoDate(time),
    ...(type === 'tag' && { annotated: objectType === 'tag' }),
    ...(type === 'branch' && {
      current,
      checkedOut,
      upstream: upstream || null,
      ahead: 0,
      behind: 0,
      gone: false,
      ...track,
    }),
  }),
  columns: (ref, repo, view) => refColumns(ref, ref.short, isKnownMerged(ref, repo, view)),
  preview(ref, repo, pane) {
    if (ref.objectType !== 'commit' && ref.objectType !== 'tag') return previewObject(ref.id, repo, pane);
    return ref.type.endsWith('branch')
      ? previewBranch(ref, repo, pane)
      : previewLog({ revisions: [ref.id] }, repo, pane);
  },
  actions: [
    act.switchTo,
    reviewRefs,
    showCommits,
    deleteRef,
    browseRef,
    act.acceptWithoutRemote,
    rangeDiff,
    act.rename,
    merge,
    rebase,
    newWorktree,
    deleteOnRemote,
    ...UPSTREAM_ACTIONS,
  ],
  insideName: () => 'commits',
  inside: commitsOfRefs,
};

const refColumns = (ref: Ref, name: string, merged: boolean): Column[] => [
  column(ref.current ? '*' : ref.checkedOut ? '+' : '', 'head'),
  searched(name, ref.current ? 'head' : REF_TONES[ref.type]),
  ageColumn(ref.time),
  trackColumn(ref, merged),
  trailing(ref.subject),
];

/** Commands that take a branch want `v1`, even where a tag has that name too. */
const branchName = (ref: Ref): string => (ref.type === 'branch' ? ref.name : revisionOf(ref));

export const branchRows: RowKind<Ref> = {
  ...refRows,
  value: branchName,
  search: (branch) => ({ name: branchName(branch), rest: branch.subject }),
  columns: (branch, repo, view) => refColumns(branch, branchName(branch), isKnownMerged(branch, repo, view)),
};

export const tagRows: RowKind<Ref> = {
  ...refRows,
  preview: (tag, repo, pane) => previewObject(tag.id, repo, pane),
  actions: [act.checkOutTag, showCommits, deleteRef, browseRef, reviewRefs, push, deleteOnRemote],
};
