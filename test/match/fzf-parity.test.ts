import { spawnSync } from 'node:child_process';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { encode } from '../../src/text/bytes';
import { FZF } from '../support/fzf';
import { LINES, optionChanges, queriesFor, ranked, sampleLines } from './samples';

const RUNS = 100;

const FLAGS = {
  extended: (on) => (on ? '-x' : '+x'),
  exact: (on) => (on ? '-e' : '+e'),
  letterCase: (mode) => (mode === 'ignore' ? '-i' : '+i'),
  foldAccents: () => '--literal',
  algorithm: (name) => `--algo=${name}`,
  scheme: (name) => `--scheme=${name}`,
  nth: (ranges) => `--nth=${ranges}`,
  delimiter: (text) => `--delimiter=${text}`,
  sort: (on) => (on ? '--sort' : '--no-sort'),
  tac: () => '--tac',
  tiebreak: (criteria) => `--tiebreak=${criteria.join(',') || 'index'}`,
};

function fzf(lines, query, changes) {
  const flags = Object.entries(changes).map(([name, value]) => FLAGS[name](value));
  const input = encode(`${lines.join('\n')}\n`);
  const result = spawnSync(FZF, [...flags, `--filter=${query}`], { input, maxBuffer: 1 << 28 });
  if (result.error) throw result.error;
  // fzf crashes on some input, such as a blank line under --tiebreak=end.
  fc.pre(!result.stderr.includes('panic: '));
  expect(result.stderr.toString()).toBe('');
  return result.stdout.toString().split('\n').slice(0, -1);
}

async function expectSameAsFzf(lines, query, given = {}) {
  const changes = { ...given };
  // fzf's --scheme=history sets the tiebreak, and its --filter sorts whenever it has --tac.
  if (changes.scheme === 'history') changes.tiebreak = [];
  if (changes.tac) delete changes.sort;
  const ours = await ranked(lines, query, changes);
  // fzf prints U+FFFD for a byte that is not UTF-8.
  expect(ours.map((line) => line.toWellFormed())).toEqual(fzf(lines, query, changes));
}

for (const kind of Object.keys(LINES)) {
  const lines = sampleLines(kind, 400);

  test(`${kind} rank as in fzf`, async () => {
    const property = fc.asyncProperty(queriesFor(lines), (query) => expectSameAsFzf(lines, query));
    await fc.assert(property, { numRuns: RUNS, endOnFailure: true });
  });

  test(`${kind} rank as in fzf under any options`, async () => {
    const property = fc.asyncProperty(queriesFor(lines), optionChanges, (query, changes) =>
      expectSameAsFzf(lines, query, changes),
    );
    await fc.assert(property, { numRuns: 2 * RUNS, endOnFailure: true });
  });
}

test('long lines rank as in fzf, on both sides of its switch to greedy matching', async () => {
  const short = [...sampleLines('subjects', 12), ...sampleLines('non-ASCII text', 12)];
  const lines = short.map((line, i) => {
    const gap = '.'.repeat([17_000, 25_590, 34_130, 51_200, 70_000, 140_000][i % 6]);
    return [line, gap, short[(i + 1) % short.length], short[(i + 5) % short.length]].join(' ');
  });
  const property = fc.asyncProperty(queriesFor(short), optionChanges, (query, { delimiter: _, ...changes }) =>
    expectSameAsFzf(lines, query, changes),
  );
  await fc.assert(property, { numRuns: 25, endOnFailure: true });
});

test('every character is folded and classed as in fzf', async () => {
  // fzf's tables are those of Unicode 13; later versions reclassed U+0295 and filled gaps from U+061D on.
  const ranges = [
    [0x21, 0x294],
    [0x296, 0x60f],
    [0x1d00, 0x20bf],
    [0x2100, 0x218b],
    [0x3000, 0x30ff],
  ];
  const lines = ranges.flatMap(([first, last]) =>
    Array.from({ length: last - first + 1 }, (_, i) => `-${String.fromCodePoint(first + i)}Q`),
  );
  for (const query of [...'abcdefghijklmnopqrstuvwxyzAEIOUZéσжⅷ', "'ⅷ", "'ǆ", 'ǆ'])
    await expectSameAsFzf(lines, query);
});
