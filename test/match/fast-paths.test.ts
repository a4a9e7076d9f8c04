// The kernel, the reuse of earlier searches, the workers and lazy sorting, each held to the plain algorithm.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { rowText } from '../../src/match/block';
import { Corpus } from '../../src/match/corpus';
import { compilePattern } from '../../src/match/query/pattern';
import { kernelFor } from '../../src/match/score/main-kernel';
import { rowKey } from '../../src/match/score/row-key';
import { scan } from '../../src/match/score/scan';
import { search } from '../../src/match/search';
import { scannersFor, WORKERS_MIN_BYTES } from '../../src/match/threads/warm-up';
import { Scanner } from '../../src/match/threads/workers';
import { decode, encode } from '../../src/text/bytes';
import { corpusOf, LINES, optionChanges, optionsWith, queriesFor, rowsOf, sampleLines } from './samples';

const kernel = kernelFor(Number.POSITIVE_INFINITY);
const mixed = Object.keys(LINES).flatMap((kind) => sampleLines(kind, 150));
const ids = fc.sample(fc.stringMatching(/^(add|face|cafe|a)?[0-9a-f]{12}$/), mixed.length);
const records = mixed.map((name, i) => ({
  name: name.slice(0, i % 3 ? undefined : 4).toWellFormed(),
  rest: i % 5 ? mixed[(i * 7) % mixed.length] : undefined,
  id: i % 4 ? ids[i] : undefined,
  group: Math.floor(i / 40) % 3,
}));
const anyOptions = fc
  .tuple(optionChanges, fc.constantFrom('score', 'score', 'name', 'history'))
  .map(([changes, order]) => optionsWith({ ...changes, order }));
const recordQueries = fc.oneof(
  { weight: 4, arbitrary: queriesFor(mixed) },
  fc.constantFrom(...records).map(({ name }) => name),
  fc
    .tuple(
      fc.constantFrom(...ids),
      fc.integer({ min: 1, max: 9 }),
      fc.constantFrom('', ' e', ' | fix', ' !a'),
    )
    .map(([id, length, more]) => id.slice(0, length) + more),
);

/** Every row judged by itself, then sorted by comparison. */
function plainOrder(corpus, query, options, from = 0) {
  const pattern = compilePattern(query, options, corpus.hasRecords);
  const direction = options.tac ? -1 : 1;
  const matches = corpus.blocks.flatMap((block) =>
    Array.from({ length: block.count }, (_, index) => {
      const row = block.first + index;
      const key = row < from ? undefined : rowKey(pattern, rowText(block, index));
      return key ? [[...key, direction * block.group, direction * row]] : [];
    }).flat(),
  );
  matches.sort((a, b) => a.map((digit, i) => digit - b[i]).find(Boolean));
  return matches.map((key) => Math.abs(key.at(-1)));
}

function kernelAgrees(rows, queries, numRuns) {
  const { blocks, hasRecords } = corpusOf(rows);
  const property = fc.property(queries, anyOptions, (query, options) => {
    const pattern = compilePattern(query, options, hasRecords);
    const listed = ({ rows, keys }) => `${rows} ${keys}`;
    for (const block of blocks) {
      const task = { block, count: block.count };
      expect(listed(kernel.scan(task, pattern))).toBe(listed(scan(task, pattern, undefined)));
    }
  });
  fc.assert(property, { numRuns, endOnFailure: true });
}

test('the kernel gives lines the keys of the plain algorithm', () => {
  kernelAgrees(mixed, queriesFor(mixed), 1000);
});

test('the kernel gives records the keys of the plain algorithm', () => {
  kernelAgrees(records, recordQueries, 1000);
});

test('the kernel agrees on text of few letters, where every cell is a match or a tie', () => {
  const text = (maxLength) => fc.string({ unit: fc.constantFrom(...'aaabbAB1 /-é'), maxLength, size: 'max' });
  kernelAgrees(fc.sample(text(150), 60), text(7), 1000);
});

test('the kernel agrees on long lines, on both sides of the switch to greedy matching', () => {
  const fillers = [50, 57, 113, 700, 17_000, 26_000, 40_000, 70_000];
  const long = fillers.flatMap((length, i) => [
    mixed[i] + '.'.repeat(length) + mixed[i + 150],
    `${mixed[i + 300]}${' '.repeat(length)}${mixed[i]} `,
    mixed.slice(0, 300).join(' ').repeat(9).slice(i, length),
  ]);
  kernelAgrees(long, queriesFor(mixed), 40);
});

test('the kernel agrees on arbitrary bytes', () => {
  const byte = fc.constantFrom(...Buffer.from('ab é€🎉'), 0, 0xc0, 0xe0, 0xed, 0xa0, 0xf4, 0x90, 0xff);
  const rows = fc.sample(fc.array(byte, { maxLength: 12 }), 1500).map((bytes) => decode(Buffer.from(bytes)));
  kernelAgrees(rows, fc.string({ unit: fc.constantFrom(..."abe é€🎉\ufffd'$"), maxLength: 4 }), 100);
});

test('a query too large for the kernel is still answered', async () => {
  const varied = String.fromCodePoint(...Array.from({ length: 80 }, (_, i) => 0x4e00 + i));
  const corpus = corpusOf([...mixed, varied, 'ab'.repeat(1000)]);
  expect(rowsOf(await search(corpus, varied, optionsWith()))).toEqual([mixed.length]);
  expect(rowsOf(await search(corpus, 'ab'.repeat(600), optionsWith()))).toEqual([mixed.length + 1]);
});

test('typing, deleting and arriving rows give what a fresh search would', async () => {
  const steps = fc.array(fc.constantFrom('type', 'type', 'type', 'delete', 'rows', 'abort'), {
    minLength: 12,
    maxLength: 20,
  });
  const property = fc.asyncProperty(
    recordQueries,
    anyOptions,
    steps,
    fc.boolean(),
    fc.nat(30),
    async (full, options, steps, asRecords, from) => {
      const corpus = new Corpus();
      const addRows = () => {
        for (let i = 0; i < 70; i++) {
          const next = (corpus.length * 11) % mixed.length;
          if (asRecords) corpus.appendRecord(records[next], corpus.length % 90 < 30 ? 1 : 0);
          else corpus.append(mixed[next]);
        }
      };
      addRows();
      let typed = 0;
      for (const step of steps) {
        if (step === 'rows') addRows();
        else typed = Math.max(0, typed + (step === 'delete' ? -1 : 1));
        const query = full.slice(0, typed);
        const abort = new AbortController();
        const searching = search(corpus, query, options, { from, signal: abort.signal });
        if (step === 'abort') {
          abort.abort();
          await searching.catch(() => {});
        } else expect(rowsOf(await searching).join()).toBe(plainOrder(corpus, query, options, from).join());
      }
    },
  );
  await fc.assert(property, { numRuns: 120, endOnFailure: true });
});

test('a row has the same rank however it is asked for', async () => {
  const corpus = corpusOf([...records, ...records]);
  const property = fc.asyncProperty(
    fc.constantFrom('', 'e', 'a', '!x', 'in'),
    anyOptions,
    fc.nat(99),
    async (query, options, from) => {
      const expected = plainOrder(corpus, query, options, from);
      const ranking = await search(corpus, query, options, { from });
      const rows = Array.from({ length: corpus.length + 1 }, (_, i) => (i * 97 + from) % (corpus.length + 1));
      expect(rows.map((row) => ranking.rankOf(row))).toEqual(rows.map((row) => expected.indexOf(row)));
    },
  );
  await fc.assert(property, { numRuns: 40, endOnFailure: true });
});

test('a worker finds what the main thread finds', async () => {
  const scanner = new Scanner(kernel.module);
  const tasks = corpusOf(records).blocks.map((block) => ({ block, count: block.count }));
  const property = fc.asyncProperty(recordQueries, anyOptions, async (query, options) => {
    const answers = await new Promise((deliver) =>
      scanner.send({ source: [query, options, true], tasks }, deliver),
    );
    const pattern = compilePattern(query, options, true);
    expect(answers).toEqual(tasks.map((task) => scan(task, pattern, undefined)));
  });
  await fc.assert(property, { numRuns: 40, endOnFailure: true });
});

test('a list that is shared out among threads ranks as the plain algorithm does', async () => {
  const corpus = new Corpus();
  const chunk = encode(`${mixed.map((line, i) => line + ' .'.repeat(i % 60)).join('\n')}\n`);
  while (corpus.size < WORKERS_MIN_BYTES) corpus.feed(chunk, 10);
  corpus.append(`${'long '.repeat(50_000)}remote fix`);
  const [worker] = await scannersFor(corpus, optionsWith());
  // Until a new worker has answered, the main thread would do all of the work itself.
  await new Promise((ready) => worker.send({ source: ['x', optionsWith(), false], tasks: [] }, ready));
  const send = worker.send.bind(worker);
  let fromWorker = 0;
  worker.send = (batch, deliver) =>
    send(batch, (matches) => {
      fromWorker += matches.length;
      deliver(matches);
    });
  for (const query of ['re', 'remo', 'remo fix', 'cafe !a$']) {
    const ranking = await search(corpus, query, optionsWith());
    expect(rowsOf(ranking).join()).toBe(plainOrder(corpus, query, optionsWith()).join());
  }
  expect(fromWorker).toBeGreaterThan(0);
});
