import { expect, onTestFinished, test, vi } from 'vitest';
import { newRepo } from '../../fixtures/repo';
import type { GitSource } from '../../pickers/define';
import { files } from '../../pickers/files';
import { hashes } from '../../pickers/hashes';
import { likelyFirst } from '../../pickers/likely-first';
import { refs } from '../../pickers/refs';
import { listRows } from '../../src/session/choose';
import { frameWasDrawn } from '../../src/system/first-frame';
import { nextTurn } from '../../src/system/streams';
import { gitpick } from '../support/gitpick';
import { repoAt } from './driver';

const repo = newRepo();
repo.commit(
  'start',
  Object.fromEntries(['.editorconfig', 'bobs', 'edited', 'mine', 'new', 'old'].map((name) => [name, ''])),
);
repo.commit('on the trunk', { mine: 'changed' });
repo.write('bobs');
repo.git('commit', '-qam', 'by another', '--author=Bob <bob@example.com>');
repo.git('switch', '-qc', 'topic');
repo.commit('earlier', { old: 'changed', edited: 'changed' });
repo.commit('later', { new: 'changed' });
repo.write('edited', 'again');
repo.write('untracked');
repo.git('update-ref', 'refs/jj/keep/1', repo.git('commit-tree', '-m', 'a snapshot', 'HEAD^{tree}'));
repo.git('update-ref', 'refs/pull/7/head', 'HEAD');

async function shown(picker, query = '', flags = []) {
  const source = picker.open(repoAt(repo), { flags: new Map(flags), operands: [], isForPerson: true });
  return (await listRows(source, query)).map(source.value);
}
const printed = (...args: string[]) => gitpick([...args, '--filter', ''], { cwd: repo.path }).values;

test("after the changed files come this branch's, then those of the user's commits, but not for a script", async () => {
  expect(await shown(files)).toEqual(['edited', 'untracked', 'new', 'old', 'mine', '.editorconfig', 'bobs']);
  expect(printed('files')).toEqual(['edited', 'untracked', '.editorconfig', 'bobs', 'mine', 'new', 'old']);
});

test("another tool's refs are shown only once their folder is typed, and a script gets them all", async () => {
  expect(await shown(refs)).toEqual(['topic', 'main', 'pull/7/head']);
  expect(await shown(refs, 'jj/')).toEqual(['jj/keep/1']);
  expect(printed('refs')).toContain('jj/keep/1');
  const snapshot = repo.git('rev-parse', '--short', 'jj/keep/1');
  const commits = await shown(hashes, '', [['--all', true]]);
  expect(printed('hashes', '--all')).toEqual([snapshot, ...commits]);
});

/** These rows are on a screen from the start, and time passes only as the test says. */
function namesFrom(list: GitSource<string>['list']) {
  vi.useFakeTimers({ toFake: ['setTimeout'] });
  onTestFinished(() => void vi.useRealTimers());
  frameWasDrawn();
  return { order: 'name', key: String, searchText: (name) => ({ name }), list } as GitSource<string>;
}

/** Of four rows, `c` proves likely when the question is answered, and the likelier `d` arrives only after that. */
function orderAfter(waitMs: number) {
  let likely: string[] = [];
  let resume: () => void;
  const source = namesFrom(async function* () {
    const answered = new Promise<void>((resolve) => {
      resume = resolve;
    });
    yield { rows: ['a', 'b', 'c'] };
    await answered;
    yield { rows: ['d'] };
  });
  async function ask() {
    await vi.advanceTimersByTimeAsync(waitMs);
    likely = ['d', 'c'];
    resume();
  }
  const rank = (row: string) => (likely.includes(row) ? likely.indexOf(row) : undefined);
  return listRows(likelyFirst(source, { ask, rank }), '');
}

test('a row that soon proves likely goes on top, and one that does so late leaves the first row in place', async () => {
  expect(await orderAfter(50)).toEqual(['d', 'c', 'a', 'b']);
  expect(await orderAfter(500)).toEqual(['a', 'd', 'c', 'b']);
});

test('a row that has been alone on the screen for a while stays first', async () => {
  const source = namesFrom(async function* () {
    yield { rows: ['seen'] };
    await nextTurn();
    await vi.advanceTimersByTimeAsync(500);
    yield { rows: ['other', 'likely'] };
  });
  const rank = (row: string) => (row === 'likely' ? 0 : undefined);
  expect(await listRows(likelyFirst(source, { async ask() {}, rank }), '')).toEqual([
    'seen',
    'likely',
    'other',
  ]);
});
