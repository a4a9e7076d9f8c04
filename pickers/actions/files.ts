import { withConflictMarkers } from '../../src/git/conflicts';
import { pathsToReset, resetPaths } from '../../src/git/discard';
import * as git from '../../src/git/operations';
import { planStash, stashFiles } from '../../src/git/stash-files';
import {
  isConflicted,
  isStaged,
  isUnstaged,
  isUntracked,
  pathsOf,
  type WorkFile,
} from '../../src/git/status';
import { requireRoomInIndex, unstageEntries } from '../../src/git/unstage';
import type { Action } from './action';
import type { Difference } from './difference';
import { perform } from './perform';
import { sizeWarning } from './size-warning';
import { listed, saying } from './steps';

const pathOf = ({ path }: WorkFile): string => path;
const namesOf = (files: readonly WorkFile[]): string => listed(files.map(pathOf));
const hasChanges = (file: WorkFile): boolean => file.status !== undefined;
const canStage = (file: WorkFile): boolean => isUnstaged(file) || isUntracked(file) || isConflicted(file);
const isRepository = (file: WorkFile): boolean => Boolean(file.submodule) || file.path.endsWith('/');
const unlessAny =
  (test: (file: WorkFile) => boolean, reason: string): Action<WorkFile>['unavailable'] =>
  (files) =>
    files.some(test) ? undefined : reason;

/** A nested repository is listed with a slash, which its index entry lacks. */
const entriesOf = (file: WorkFile): string[] => pathsOf(file).map((path) => path.replace(/\/$/, ''));
const touched = (files: readonly WorkFile[], difference: Difference): WorkFile[] =>
  files.filter((file) => entriesOf(file).some((path) => difference.touches(path)));

const whyNotStaged = ({ path, submodule }: WorkFile): string =>
  submodule
    ? `the changes in ${path} are inside the submodule, and have to be committed there first`
    : `${path} has been staged, committed or restored since it was listed`;

export const stage: Action<WorkFile> = {
  name: 'stage',
  label: 'Stage',
  group: 'change',
  key: 'alt-s',
  hint: 'stage',
  reloads: true,
  unavailable: unlessAny(canStage, 'there is nothing to stage'),
  async run(rows, ui, repo) {
    const files = rows.filter(canStage);
    const marked = await withConflictMarkers(repo, files.filter(isConflicted).map(pathOf));
    const details = marked.map((path) => `${path}  (still has conflict markers)`);
    if (marked.length > 0 && !(await ui.confirm(`Stage ${listed(marked)} with conflict markers?`, details)))
      return undefined;
    // The old name of a staged rename is nowhere any more, and git would refuse it.
    const tracked = files.flatMap((file) =>
      file.status?.[1] === 'R' ? pathsOf(file) : isUntracked(file) ? [] : file.path,
    );
    return perform(repo, ui, {
      summary: `the staging of ${namesOf(files)}`,
      footprint: () => ({ index: files.flatMap(entriesOf) }),
      run: ({ repo }) => git.stage(repo, tracked, files.filter(isUntracked).map(pathOf)),
      idle: whyNotStaged(files[0]),
      done(difference) {
        const staged = new Set(touched(files, difference));
        const left = files.find((file) => !staged.has(file));
        return staged.size > 0
          ? `Staged ${namesOf([...staged])}${left ? `; ${whyNotStaged(left)}` : ''}`
          : undefined;
      },
    });
  },
};

export const unstage: Action<WorkFile> = {
  name: 'unstage',
  label: 'Unstage',
  group: 'change',
  key: 'alt-u',
  hint: 'unstage',
  reloads: true,
  unavailable: unlessAny(isStaged, 'nothing is staged'),
  run(rows, ui, repo) {
    const files = rows.filter(isStaged);
    const paths = files.flatMap(pathsOf);
    return perform(repo, ui, {
      summary: `the unstaging of ${namesOf(files)}`,
      async footprint() {
        await requireRoomInIndex(repo, paths);
        return { index: paths };
      },
      run: ({ repo }) => unstageEntries(repo, paths),
      idle: `${namesOf(files)} has been unstaged or committed since it was listed`,
      done: (difference) => saying('Unstaged', touched(files, difference).map(pathOf)),
    });
  },
};

function whatGoes(file: WorkFile): string {
  if (isUntracked(file)) return 'untracked: the file is deleted';
  if (isConflicted(file)) return 'the conflict, and any edits to it';
  if (file.status?.includes('R')) return `its changes, and its move from ${file.from}`;
  if (/[AC]/.test(file.status ?? '')) return 'new: the file is deleted';
  return `${[isStaged(file) && 'staged', isUnstaged(file) && 'unstaged'].filter(Boolean).join(' and ')} changes`;
}

function whyNotReset(files: readonly WorkFile[]): string | undefined {
  const nested = files.find(isRepository);
  if (nested) return `${nested.path} is a repository of its own`;
  return files.some(hasChanges) ? undefined : 'there are no changes';
}

const changesTo = (files: readonly WorkFile[]): string =>
  `${files.every(isUntracked) ? 'untracked' : 'changes to'} ${namesOf(files)}`;

export const discard: Action<WorkFile> = {
  name: 'discard',
  label: 'Discard its changes',
  group: 'change',
  key: 'ctrl-x',
  hint: 'discard',
  reloads: true,
  unavailable: whyNotReset,
  async run(rows, ui, repo) {
    const files = rows.filter(hasChanges);
    const details = files.map((file) => `${file.path}  (${whatGoes(file)})`);
    const warning = await sizeWarning(repo, files.map(pathOf));
    if (!(await ui.confirm(`Discard ${changesTo(files)}?`, [...warning, ...details]))) return undefined;
    const paths = await pathsToReset(repo, files);
    return perform(repo, ui, {
      summary: changesTo(files),
      removes: true,
      footprint: () => paths,
      run: ({ repo }) => resetPaths(repo, paths),
      idle: `${namesOf(files)} has no changes any more`,
      done(difference) {
        const gone = touched(files, difference);
        const tracked = new Set(paths.index);
        const isWhole = paths.files.every((path) =>
          tracked.has(path) ? difference.isCheckedOut(path) : !difference.isOnDisk(path),
        );
        return gone.length > 0 && isWhole ? `Discarded ${changesTo(gone)}` : undefined;
      },
    });
  },
};

export const stashThese: Action<WorkFile> = {
  name: 'stash',
  label: 'Stash these',
  group: 'change',
  key: 'alt-z',
  reloads: true,
  unavailable: (files) => (files.some(isConflicted) ? 'a conflict cannot be stashed' : whyNotReset(files)),
  async run(rows, ui, repo) {
    const files = rows.filter(hasChanges);
    const plan = await planStash(repo, files);
    const uncached = files.filter((file) => !isUntracked(file) && plan.untracked.includes(file.path));
    const remark =
      uncached.length > 0 ? `; the removal of ${namesOf(uncached)} from the index stays staged` : '';
    // The very same commit may be on top already, and the stack then stays as it is.
    let isStored = false;
    return perform(repo, ui, {
      summary: `the stashing of ${namesOf(files)}`,
      footprint: () => ({ index: files.flatMap(pathsOf), files: plan.files, stashes: true }),
      async run({ repo }) {
        await git.requireIndexUnlocked(repo);
        await stashFiles(repo, plan);
        isStored = true;
      },
      idle: `${namesOf(files)} has no changes any more`,
      done(difference) {
        const stashed = isStored || difference.newStashes.length > 0 ? touched(files, difference) : [];
        return stashed.length > 0 ? `Stashed ${namesOf(stashed)}${remark}` : undefined;
      },
    });
  },
};
