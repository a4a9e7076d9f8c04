import fc from 'fast-check';
import { RE2JS } from 're2js';
import { expect, test } from 'vitest';
import { lineAfter } from '../../../src/completion/rules/match';
import { needsOf, sieveFor } from '../../../src/completion/rules/need';
import { parseRules } from '../../../src/completion/rules/parse';
import { firstMatch } from '../../../src/completion/rules/pattern';

async function rulesOf(...rules) {
  const json = JSON.stringify(rules.map((rule) => ({ cmdGroups: [{ stmt: 'ls' }], ...rule })));
  return (await parseRules('_.json', json)).rules;
}

const fits = async (regexpLeft, left) => !!firstMatch(await rulesOf({ regexpLeft }), { left, right: '' });

test("Go's syntax is read as Go reads it", async () => {
  expect(await fits('\\Ago [[:alpha:]]+ \\Q*.\\E\\pL\\z', 'go run *.é')).toBe(true);
  expect(await fits('(?i)^MAKE $', 'make ')).toBe(true);
  expect(await fits('^MAKE $', 'make ')).toBe(false);
});

test('a pattern that would make a backtracking matcher hang is answered', async () => {
  expect(await fits('^(a+)+$', `${'a'.repeat(5000)}b`)).toBe(false);
});

test('the first rule that fits on both sides wins, with the groups of both', async () => {
  const rules = await rulesOf(
    { name: 'end', regexpLeft: '^go ', regexpRight: '^$' },
    { name: 'middle', regexpLeft: '^go (?P<verb>\\w+)(?P<flag> -v)?', regexpRight: '(?P<rest>\\S+)' },
    { name: 'any', regexpLeft: '' },
  );
  const match = firstMatch(rules, { left: 'go run', right: ' x' });
  expect([match.rule.name, Object.fromEntries(match.captures)]).toEqual([
    'middle',
    { verb: 'run', flag: '', rest: 'x' },
  ]);
});

test("a cached rule captures what re2js's matcher does, and its literals never rule out a match", () => {
  const leaf = fc.constantFrom(
    ...'abSkσΣ .^$😀',
    '',
    '[ab]',
    '[^a]',
    '\\b',
    '\\B',
    '\\pL',
    '\\W',
    '\\z',
    '(?s:.)',
    '(?m:^)',
    '(?m:$)',
    '(?i:k)',
    'a(?s)*',
    'ab?',
    'b{0}',
    '\\x61',
    '[](|]',
    'a|b',
    '\\Qa|\\E',
  );
  const { pattern } = fc.letrec((tie) => ({
    pattern: fc.oneof(
      { maxDepth: 4 },
      leaf,
      fc.array(tie('pattern'), { minLength: 2, maxLength: 3 }).map((parts) => parts.join('')),
      fc.tuple(tie('pattern'), tie('pattern')).map(([a, b]) => `(?P<>${a}|${b})`),
      fc
        .tuple(tie('pattern'), fc.constantFrom('*', '+', '?', '*?', '+?', '??', '{2}', '{0,2}'))
        .map(([a, b]) => `(?P<>${a})${b}`),
    ),
  }));
  const text = fc.string({ unit: fc.constantFrom(...'aabbABsSſkK\u212aσςΣß \n😀'), maxLength: 8 });
  return fc.assert(
    fc.asyncProperty(
      fc.constantFrom('', '', '(?i)'),
      pattern,
      fc.array(text, { minLength: 5 }),
      async (flags, body, lines) => {
        const source = `${flags}(?P<>${body})`.replace(/<>/g, (_, at) => `<g${at}>`);
        const rules = JSON.parse(JSON.stringify(await rulesOf({ regexpLeft: source })));
        for (const left of lines) {
          const line = { left, right: '' };
          const matcher = RE2JS.compile(source).matcher(left);
          const groups = matcher.find() ? Object.entries(matcher.getNamedGroups()) : undefined;
          const match = sieveFor(line)(needsOf(rules[0])) ? firstMatch(rules, line) : undefined;
          expect(match?.captures).toEqual(
            groups && new Map(groups.map(([name, text]) => [name, text ?? ''])),
          );
        }
      },
    ),
    { numRuns: 500 },
  );
});

test('a rule is ruled out by its literals, before any pattern is compiled', async () => {
  const [rule] = await rulesOf({ regexpLeft: '(?i)^(?P<body>Tool7( +--\\w+)*) +(run|go)' });
  const mayFit = (left) => sieveFor({ left, right: '' })(needsOf(rule));
  expect(['tool7 x', 'tool8 run'].map(mayFit)).toEqual([true, false]);
});

test('what is filled into a buffer is not read again', async () => {
  const rules = await rulesOf({ regexpLeft: '(?P<all>.*)', bufferLeft: '<all>|[]|<b>', bufferRight: '[];' });
  const line = { left: '[] <all> $&', right: 'r' };
  expect(lineAfter(firstMatch(rules, line), line, 'X')).toEqual({
    left: '[] <all> $&|[] <all> $&|<b>X',
    right: 'r;',
  });
});
