import type { Batch } from '../src/finder/source';
import type { Repo } from '../src/git/repo';
import { listChanges, listTracked, listUntracked, type WorkFile } from '../src/git/status';
import { afterFrame } from '../src/system/first-frame';
import { merged, started } from '../src/system/streams';
import { definePicker, sourceOf } from './define';
import { filesSinceList } from './files-since';
import { SPLIT } from './hunks';
import { byRecentWork } from './likely-files';
import { likelyFirst } from './likely-first';
import { fileRows } from './rows/file';

export const FILE_GROUPS = { changed: 0, untracked: 1, below: 2, elsewhere: 3 };

/** The old name of a rename that is not staged is still in the index. */
const namesOf = ({ path, from, status }: WorkFile): string[] =>
  from && status?.[1] === 'R' ? [path, from] : [path];

/** The index is read long before git knows what has changed. Changed files then leave their places for the top. */
async function* listFiles(
  repo: Repo,
  onlyChanged: boolean,
  signal: AbortSignal,
): AsyncGenerator<Batch<WorkFile>> {
  const tracked = onlyChanged ? [] : started(listTracked(repo, signal));
  const located = repo.root();
  const status = listChanges(repo, signal);
  // Awaited second, so that a missing work tree is reported in plain words.
  status.catch(() => {});
  await located;
  const { prefix = '' } = await repo.locate();
  let listed: Set<string> | undefined;
  const isNew = ({ path }: WorkFile): boolean => !listed?.has(path);

  async function* changed(): AsyncGenerator<Batch<WorkFile>> {
    const rows = await status;
    yield { rows, group: FILE_GROUPS.changed, replaces: rows.flatMap(namesOf).map((path) => ({ path })) };
  }
  async function* unchanged(): AsyncGenerator<Batch<WorkFile>> {
    for await (const paths of tracked) {
      const files = paths.map((path) => ({ path }));
      yield { rows: files.filter(({ path }) => path.startsWith(prefix)), group: FILE_GROUPS.below };
      if (prefix)
        yield { rows: files.filter(({ path }) => !path.startsWith(prefix)), group: FILE_GROUPS.elsewhere };
    }
  }
  async function* untracked(): AsyncGenerator<Batch<WorkFile>> {
    if (!onlyChanged) await afterFrame();
    for await (const rows of listUntracked(repo, signal)) {
      await status;
      yield { rows, group: FILE_GROUPS.untracked };
    }
  }
  for await (const batch of merged([changed(), unchanged(), untracked()])) {
    if (batch.replaces) listed = new Set(batch.replaces.map(({ path }) => path));
    yield batch.replaces ? batch : { ...batch, rows: batch.rows.filter(isNew), provisional: !listed };
  }
}

export const files = definePicker<WorkFile>({
  name: 'files',
  chord: 'f',
  summary: 'Files, the changed ones first',
  flags: [
    { name: '--changed', help: 'List only changed and untracked files' },
    { name: '--since', value: 'REVISION', help: 'List what has changed since the merge base with REVISION' },
  ],
  examples: [
    ['gitpick files --changed --print0 | xargs -0 git add --', 'Stage some changes'],
    ['gitpick files --since main', 'Review what this branch has changed'],
  ],
  actions: fileRows.actions,
  innerActions: [SPLIT],
  open(repo, { flags, isForPerson }) {
    const since = flags.get('--since');
    if (typeof since === 'string') return filesSinceList(repo, since);
    const onlyChanged = flags.has('--changed');
    const source = sourceOf(repo, fileRows, {
      title: onlyChanged ? 'changed files' : 'files',
      whenEmpty: onlyChanged ? 'no changes' : 'no files',
      list: (signal) => listFiles(repo, onlyChanged, signal),
    });
    return isForPerson && !onlyChanged ? likelyFirst(source, byRecentWork(repo)) : source;
  },
});
