import type { Column } from '../../src/finder/source';
import {
  isConflicted,
  isStaged,
  isUnstaged,
  isUntracked,
  pathsOf,
  type WorkFile,
} from '../../src/git/status';
import { type Action, adapted } from '../actions/action';
import { browse } from '../actions/browse';
import { COMMITTING_ACTIONS } from '../actions/committing';
import { CONFLICT_ACTIONS, editFile } from '../actions/conflicts';
import { discard, stage, stashThese, unstage } from '../actions/files';
import { fileHistory } from '../actions/history';
import { ignoreFile } from '../actions/ignore';
import { entering } from '../actions/navigate';
import { onlyOne } from '../actions/steps';
import { BLAME, blameList } from '../blame';
import { conflictsOf } from '../conflicts';
import type { RowKind } from '../define';
import { hunksOf } from '../hunks';
import { previewFile } from '../previews/file';
import { column } from './columns';
import { commitList } from './commit';
import { PATH_ROWS, pathColumns } from './path';

function statusColumn(file: WorkFile): Column {
  const { status = '' } = file;
  if (!isStaged(file) && !isUnstaged(file)) return column(status, isConflicted(file) ? 'warning' : 'bad');
  return {
    pieces: [
      { text: status[0], tone: 'good' },
      { text: status[1], tone: 'bad' },
    ],
    align: 'left',
  };
}

const committedPath = (file: WorkFile): { path: string } => ({ path: pathsOf(file)[0] });

const blameFile = entering<WorkFile>(
  {
    ...BLAME,
    unavailable: (files) => onlyOne(files) ?? (isUntracked(files[0]) ? 'it is untracked' : undefined),
  },
  ([{ path }], repo) => blameList(repo, { path }),
);

export const fileRows: RowKind<WorkFile> = {
  ...PATH_ROWS,
  record: (file) => ({
    path: file.path,
    status: file.status ?? null,
    from: file.from ?? null,
    staged: isStaged(file),
    unstaged: isUnstaged(file),
    untracked: isUntracked(file),
    conflicted: isConflicted(file),
  }),
  columns: (file, repo) => [statusColumn(file), ...pathColumns(file, repo)],
  preview: previewFile,
  actions: [
    stage,
    unstage,
    discard,
    ...(COMMITTING_ACTIONS as Action<WorkFile>[]),
    ...CONFLICT_ACTIONS,
    editFile,
    adapted(fileHistory(commitList), committedPath),
    blameFile,
    stashThese,
    ignoreFile,
    browse((file) => (isUntracked(file) ? `${file.path} is untracked` : committedPath(file))),
  ],
  insideName: (file) =>
    isConflicted(file) ? 'conflicts' : isStaged(file) || isUnstaged(file) ? 'hunks' : undefined,
  inside(files, repo) {
    if (files.some(isConflicted)) return conflictsOf(files.filter(isConflicted), repo);
    const changed = files.filter((file) => isStaged(file) || isUnstaged(file));
    return changed.length > 0 ? hunksOf(changed, repo) : undefined;
  },
};
