// Generated lines, queries and options for the matcher's property tests.
import fc from 'fast-check';
import { Corpus } from '../../src/match/corpus';
import { DEFAULT_MATCH_OPTIONS } from '../../src/match/query/options';
import { search } from '../../src/match/search';
import { encode } from '../../src/text/bytes';
import { parseFieldRange } from '../../src/text/fields';

const WORDS = `fix add remove the a of in to test tests merge branch main refs remote commit index diff
  read-cache t1400 v2 2048 README Makefile fooBar parseHTTPHeader snake_case x86_64 __init__ aaa abab
  don't (draft) [PATCH] #12 a|b $HOME ^ ! cafe face`.split(/\s+/);
const WIDE_WORDS = `café CAFÉ Éric naïve Ångström straße Łukasz łódź İstanbul ışık Nguyễn Ấn ø Привет мир
  ΣΟΦΟΣ σοφός 日本語 テスト 한글 ǅ Ⅷ ⅷ ² ٣ 🎉 𝒜b e\u0301 — « \udcff \udce9t\udce9 \ufffd`.split(/\s+/);

const joined = (words, glue) =>
  fc
    .array(fc.tuple(fc.constantFrom(...words), fc.constantFrom(...glue)), { maxLength: 9, size: 'max' })
    .map((pairs) => pairs.flat().slice(0, -1).join(''));
const padded = (line) =>
  fc
    .tuple(fc.constantFrom('', '', '', ' ', '\t '), line, fc.constantFrom('', '', '', '  ', '\r', ':'))
    .map((parts) => parts.join(''));

export const LINES = {
  paths: joined(WORDS, ['/', '/', '/', '-', '_', '.', '']),
  subjects: padded(joined(WORDS, [' ', ' ', ' ', ': ', ', ', '  ', '\t', ';', ''])),
  'non-ASCII text': padded(
    joined([...WIDE_WORDS, ...WORDS.slice(0, 12)], [' ', '/', '', '\u00a0', '\u3000', ':']),
  ),
};

export const sampleLines = (kind, count) => fc.sample(LINES[kind], count);

/** Queries cut from the lines, so that most of them match something. */
export function queriesFor(lines) {
  const text = fc
    .tuple(
      fc.constantFrom(...lines),
      fc.nat(),
      fc.array(fc.constantFrom(1, 1, 1, 1, 2, 3, 6), { minLength: 1, maxLength: 6 }),
      fc.constantFrom('typed', 'lower', 'lower', 'plain'),
    )
    .map(([line, start, steps, style]) => {
      const characters = [...line.toWellFormed()];
      let at = (start % (characters.length || 1)) - 1;
      const picked = steps.map((step) => {
        at += step;
        return characters[at] ?? '';
      });
      const cut = picked.join('').replaceAll(' ', '\\ ');
      if (style === 'typed') return cut;
      return style === 'lower'
        ? cut.toLowerCase()
        : cut.toLowerCase().normalize('NFD').replace(/\p{M}/gu, '');
    });
  const edge = fc.constantFrom(...lines).map((line) => line.toWellFormed().trim().replaceAll(' ', '\\ '));
  const term = fc.oneof(
    { weight: 6, arbitrary: text },
    {
      weight: 3,
      arbitrary: fc.tuple(fc.constantFrom("'", "'", '!', "!'", '^', '!^'), text).map((p) => p.join('')),
    },
    edge.map((line) => `^${[...line].slice(0, 2).join('')}`),
    edge.map((line) => `${[...line].slice(-2).join('')}$`),
    edge.map((line) => `^${[...line].slice(0, 80).join('')}$`),
    fc.constantFrom('|', '$', '^', '!', "'", '^$', '!a$', "'a$", '\\'),
  );
  return fc
    .array(fc.tuple(term, fc.constantFrom(' ', ' ', ' ', ' | ', '  ')), { minLength: 1, maxLength: 3 })
    .chain((terms) => fc.constantFrom(terms[0][0], terms.flat().slice(0, -1).join('')));
}

const sometimes = (...values) =>
  fc.oneof({ weight: 2, arbitrary: fc.constant(undefined) }, fc.constantFrom(...values));

/** Options that differ from the defaults. */
export const optionChanges = fc
  .record({
    extended: sometimes(false, true),
    exact: sometimes(true, false),
    letterCase: sometimes('ignore', 'respect'),
    foldAccents: sometimes(false),
    algorithm: sometimes('v1'),
    scheme: sometimes('path', 'history'),
    nth: sometimes('1', '2', '-1', '2..', '..2', '..', '1..', '2..-2', '-2..', '3,1', '2..,..', '-9..2'),
    delimiter: sometimes('/', ':', ': ', '[/:]', ' +', '\\t', '\\s', '[[:punct:]]', 'e|i', '(', 'x*'),
    sort: sometimes(false, true),
    tac: sometimes(true),
    tiebreak: fc.option(fc.shuffledSubarray(['length', 'chunk', 'begin', 'end'], { maxLength: 3 }), {
      nil: undefined,
      freq: 2,
    }),
  })
  .map((changes) => Object.fromEntries(Object.entries(changes).filter(([, value]) => value !== undefined)));

export const optionsWith = ({ nth, ...changes } = {}) => ({
  ...DEFAULT_MATCH_OPTIONS,
  ...changes,
  nth: nth ? nth.split(',').map(parseFieldRange) : [],
});

export function corpusOf(rows) {
  const corpus = new Corpus();
  if (rows.every((row) => typeof row === 'string')) corpus.feed(encode(`${rows.join('\n')}\n`), 10);
  else for (const row of rows) corpus.appendRecord(row, row.group);
  return corpus;
}

export const rowsOf = (ranking) => Array.from({ length: ranking.count }, (_, rank) => ranking.rowAt(rank));

/** The rows that match, best first. */
export async function ranked(rows, query, changes = {}) {
  return rowsOf(await search(corpusOf(rows), query, optionsWith(changes))).map((row) => rows[row]);
}
