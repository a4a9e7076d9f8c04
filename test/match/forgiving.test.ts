import fc from 'fast-check';
import { expect, test } from 'vitest';
import { List } from '../../src/finder/list/list';
import type { Source } from '../../src/finder/source';
import { Corpus } from '../../src/match/corpus';
import { searchForgivingly } from '../../src/match/forgiving';
import { DEFAULT_MATCH_OPTIONS } from '../../src/match/query/options';
import { pickerDefaults } from '../../src/options/defaults';

/** A row is a name, and after a colon its subject. A `+` in front puts it in a likely group. */
async function find(rows: string[], query: string, { allowsNear = true, ...options } = {}) {
  const corpus = new Corpus();
  const names = rows.map((row) => {
    const [name, rest] = row.replace(/^\+/, '').split(': ');
    corpus.appendRecord({ name, rest }, row.startsWith('+') ? -1 : 0);
    return name;
  });
  const all = { ...DEFAULT_MATCH_OPTIONS, order: 'name' as const, ...options };
  const { ranking, nearQuery } = await searchForgivingly(corpus, query, all, { allowsNear });
  const found = Array.from({ length: ranking.count }, (_, rank) => names[ranking.rowAt(rank)]);
  return nearQuery ? { near: found } : found;
}

const BRANCHES = [
  'main: Collect the rates',
  'coral: Paint it',
  'feature/login: Add a form',
  'reef: Grow the coral',
  'docs: Let go of an index',
];

test.each([
  ['cora', ['coral', 'reef']],
  ['cllct', ['main']],
  ['lgoin', { near: ['feature/login'] }],
  ['logun', { near: ['feature/login'] }],
  ['loggin', { near: ['feature/login'] }],
  ['form lgoin', { near: ['feature/login'] }],
  ['colelct', { near: ['main'] }],
  ['lgoin !feature', ['docs']],
  ['lxgxn', []],
  ['rxf', []],
  ["'lgoin", []],
  ['^maim', []],
])('%j finds %j', async (query, found) => expect(await find(BRANCHES, query)).toEqual(found));

test('there are no near matches while rows may yet come, for exact terms, or for a hash', async () => {
  expect(await find(BRANCHES, 'logun', { allowsNear: false })).toEqual([]);
  expect(await find(BRANCHES, 'logun', { exact: true })).toEqual([]);
  expect(await find(['1a2b3c'], '1a2b4c')).toEqual([]);
});

test('a likely row wins a tie with a shorter one, but not against a better match', async () => {
  const rows = ['origin/main', '+origin/my/own/branch/in'];
  expect(await find(rows, 'origin/')).toEqual(['origin/my/own/branch/in', 'origin/main']);
  expect(await find(rows, 'main')).toEqual(['origin/main', 'origin/my/own/branch/in']);
});

test('any one slip in a name of four letters or more still finds it', async () => {
  const names = fc.stringMatching(/^[g-yé]{4,19}$/);
  await fc.assert(
    fc.asyncProperty(names, fc.nat(), async (name, place) => {
      const at = place % (name.length - 1);
      const [before, after] = [name.slice(0, at), name.slice(at)];
      for (const slip of [after[1] + after[0] + after.slice(2), `z${after.slice(1)}`, `z${after}`]) {
        const found = await find([name, 'abc'], before + slip);
        expect('near' in found ? found.near : found).toEqual([name]);
      }
    }),
  );
});

test('a long list says that nothing matches before it looks for near matches', async () => {
  const rows = [...Array.from({ length: 50_000 }, (_, i) => `topic/${i}`), 'feature/login'];
  const source = {
    order: 'name',
    key: String,
    searchText: (name) => ({ name }),
    async *list() {
      yield { rows };
    },
  } as Source<string>;
  const list = List.of(source, { ...pickerDefaults(), forgiving: true });
  await list.until();
  list.editor.set('lgoin');
  list.refresh();
  await list.until(() => list.answer?.query === 'lgoin');
  expect([list.count, list.isFinished]).toEqual([0, false]);
  await list.until();
  expect(list.matches()).toEqual(['feature/login']);
});
