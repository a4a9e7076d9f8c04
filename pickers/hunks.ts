// The hunks of changed files, to be staged and unstaged one by one.
import { type Hunk, listHunks, moveHunk } from '../src/git/hunks';
import type { Repo } from '../src/git/repo';
import type { WorkFile } from '../src/git/status';
import { encode } from '../src/text/bytes';
import { browse } from './actions/browse';
import { edit } from './actions/edit';
import { stage, unstage } from './actions/files';
import { perform } from './actions/perform';
import { counted, listed } from './actions/steps';
import { type Action, adapted, type GitSource, type RowKind, sourceOf } from './define';
import { previewPatch } from './previews/patch';
import { column, trailing } from './rows/columns';

const linesOf = ({ body }: Hunk, sign: string): string[] =>
  body.split('\n').filter((line) => line.startsWith(sign));
const firstChange = (hunk: Hunk): string =>
  [...linesOf(hunk, '+'), ...linesOf(hunk, '-')].map((line) => line.slice(1).trim()).find(Boolean) ?? '';
const lineOf = ({ body, newStart }: Hunk): number =>
  Math.max(1, newStart + body.split('\n').findIndex((line) => /^[-+]/.test(line)));

const moving = (like: Action<WorkFile>, staged: boolean, done: string): Action<Hunk> => ({
  ...like,
  unavailable(hunks) {
    // Git shows that as a deletion and an addition, and neither makes sense alone.
    const retyped = hunks.find(({ file }) => file.status?.[staged ? 0 : 1] === 'T');
    if (retyped) return `${retyped.file.path} has changed its type; go back, and ${like.name} the whole file`;
    return hunks.some((hunk) => hunk.staged === staged) ? undefined : `it is ${done.toLowerCase()} already`;
  },
  run(rows, ui, repo) {
    const hunks = rows.filter((hunk) => hunk.staged === staged);
    const paths = [...new Set(hunks.map(({ file }) => file.path))];
    let moved = 0;
    return perform(repo, ui, {
      summary: `the ${staged ? 'unstaging' : 'staging'} of ${counted(hunks.length, 'hunk')} of ${listed(paths)}`,
      reach: () => ({ index: paths }),
      async run(git) {
        for (; moved < hunks.length; moved++) await moveHunk(git.repo, hunks[moved]);
      },
      done: () => `${done} ${counted(moved, 'hunk')}`,
    });
  },
});

const hunkRows: RowKind<Hunk> = {
  kind: () => 'hunk',
  // Without the side and the line, so that the cursor stays on a hunk that is staged.
  key: ({ file, repeat, body }) => `${file.path}\0${repeat}\0${body}`,
  value: ({ file }, repo) => repo.fromHere(file.path),
  isPath: true,
  search: (hunk) => ({
    name: firstChange(hunk),
    rest: [...linesOf(hunk, '+'), ...linesOf(hunk, '-')].join(' '),
  }),
  record: (hunk) => ({ path: hunk.file.path, line: lineOf(hunk), staged: hunk.staged }),
  columns: (hunk, repo) => [
    column(hunk.staged ? 'staged' : 'unstaged', hunk.staged ? 'good' : 'bad'),
    column(`${repo.fromHere(hunk.file.path)}:${lineOf(hunk)}`, 'faint'),
    column(`+${linesOf(hunk, '+').length}`, 'good'),
    column(`-${linesOf(hunk, '-').length}`, 'bad'),
    trailing(firstChange(hunk)),
  ],
  preview({ header, range, body }, repo, pane) {
    async function* patch(): AsyncGenerator<Buffer> {
      yield encode(`${header}${range}\n${body}`);
    }
    return previewPatch('show', patch, repo, pane);
  },
  actions: [
    moving(stage, false, 'Staged'),
    moving(unstage, true, 'Unstaged'),
    adapted(edit, (hunk) => ({ path: hunk.file.path, line: lineOf(hunk) })),
    browse(({ file, oldStart }) => ({ path: file.from ?? file.path, line: oldStart })),
  ],
};

export const hunksOf = (files: readonly WorkFile[], repo: Repo): GitSource<Hunk> =>
  sourceOf(repo, hunkRows, {
    title: listed(files.map(({ path }) => repo.fromHere(path))),
    order: 'history',
    whenEmpty: 'no changed lines of text',
    async *list(signal) {
      for (const file of files) yield await listHunks(repo, file, signal);
    },
  });
