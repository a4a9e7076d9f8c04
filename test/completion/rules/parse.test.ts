import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { scratchDirectory } from '../../../fixtures/sandbox';
import { loadRuleFile } from '../../../src/completion/rules/load';
import { parseRules } from '../../../src/completion/rules/parse';
import { PROJECT } from '../../support/gitpick';

const JSON_RULES = readFileSync(join(PROJECT, 'fixtures/rules/json/pmy_rules.json'), 'utf8');
const YAML_RULES = readFileSync(join(PROJECT, 'fixtures/rules/yaml/_.yml'), 'utf8');
const SAMPLES = [
  ['_.json', JSON_RULES],
  ['_.yml', YAML_RULES],
];

async function load(name, content) {
  const directory = scratchDirectory();
  writeFileSync(join(directory, name), content);
  const { rules, problems } = await loadRuleFile(join(directory, name));
  return {
    rules: rules.map(({ file, line, ...rule }) => rule),
    names: rules.map((rule) => rule.name),
    problems: problems.map((problem) => problem.replace(`${directory}/`, '')),
  };
}

const utf32 = (text) => Buffer.from(Uint32Array.from([...text], (mark) => mark.codePointAt(0)).buffer);

test('JSON and YAML say the same', async () => {
  const json = await load('_.json', JSON_RULES);
  expect(json.names).toEqual(['deploy targets', 'ticket', 'tool options']);
  expect(json.rules[0].groups[1]).toEqual({
    tag: 'stage',
    stmt: "printf '%s\\n' 'a:canary' 'b:nightly'",
    after: 'cut -d: -f2',
  });
  expect(await load('_.yml', YAML_RULES)).toEqual(json);
});

describe.each(SAMPLES)('%s as editors save it', (name, text) => {
  test.each([
    ['a byte-order mark', `\ufeff${text}`],
    ['CRLF', text.replaceAll('\n', '\r\n')],
    ['CR', text.replaceAll('\n', '\r')],
    ['UTF-16', Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`, 'utf16le')],
    ['UTF-16 without a mark', Buffer.from(text, 'utf16le')],
    ['big-endian UTF-16', Buffer.from(`\ufeff${text}`, 'utf16le').swap16()],
    ['UTF-32', utf32(`\ufeff${text}`)],
    [
      'a comment in a legacy code page',
      Buffer.concat([Buffer.from('# \xe9t\xe9\n', 'latin1'), Buffer.from(text)]),
    ],
  ])('%s', async (_, saved) => {
    expect(await load(name, saved)).toEqual(await load(name, text));
  });
});

test('comments, trailing commas and a repeated key in JSON change nothing', async () => {
  const written = JSON_RULES.replace('[', '// mine\n[ /* one,\n two */')
    .replace('"name": "ticket",', '"name": "old", "name": "ticket", // "name": "newer",')
    .replaceAll('"[]"\n  }', '"[]",\n  }')
    .replace(/\}\n\]/, '},\n]');
  expect(await load('_.json', written)).toEqual(await load('_.json', JSON_RULES));
});

test('JSON may have # comments, a tab in text and a no-break space', async () => {
  const text =
    '# mine\n[{"name":\u00a0"a\tb # c", "on": TRUE, "regexpLeft": "", "cmdGroups": [{"stmt": "ls"}]}]';
  expect(await load('_.json', text)).toMatchObject({ names: ['a\tb # c'], problems: [] });
});

test('a repeated key, an unquoted [] and several documents in YAML change nothing', async () => {
  const written = YAML_RULES.replace('- name: ticket', '---\n- name: old\n  name: ticket').replaceAll(
    "'[]'",
    '[]',
  );
  expect(await load('_.yml', written)).toEqual(await load('_.yml', YAML_RULES));
});

test('anchors and merge keys share fields, and numbers stay as written', async () => {
  const { rules, problems } = await load(
    '_.yml',
    '- &base {name: 1.10, regexp-left: a, cmd-groups: [{stmt: yes, tag: 007}]}\n- regexp-left: b\n  <<: *base\n',
  );
  expect(problems).toEqual([]);
  expect(rules[1].left.source).toBe('b');
  expect(rules[1]).toMatchObject({
    name: '1.10',
    groups: [{ stmt: 'yes', tag: '007' }],
  });
});

test.each([
  ['_.json', ''],
  ['_.json', '[]'],
  ['_.yml', '# none yet\n'],
])('%s with %j has no rules', async (name, text) => {
  expect(await load(name, text)).toMatchObject({ rules: [], problems: [] });
});

describe('a broken rule is named by file, line and cause, and the others stay', () => {
  test.each([
    ['_.json', '[0-9]+)', '[0-9]+', /^_.json:16: regexpLeft is not a regular expression.*missing closing \)/],
    ['_.json', '"^$"', `"${'a{1000}'.repeat(101)}"`, /^_.json:17: regexpRight is longer than 100000/],
    ['_.json', '"^$"', '"(?=x)"', /^_.json:17: regexpRight is not a regular expression/],
    ['_.json', '\\\\.fix', '\\.fix', /^_.json:16: \\\. is not a JSON escape; write \\\\\.$/],
    ['_.json', '"ticket",', '"ticket"', /^_.json:16: expected , or \}/],
    ['_.json', '"ticket",', '"ticket,', /^_.json:15: this text has no closing "/],
    [
      '_.json',
      '"ticket"',
      '“ticket”',
      /^_.json:15: expected a value \(text goes in straight double quotes\)/,
    ],
    ['_.json', `[{ "stmt": "echo ''" }]`, '[]', /^_.json:18: cmdGroups must be a list/],
    ['_.json', `"stmt": "echo ''"`, '"command": "ls"', /^_.json:18: stmt is missing/],
    ['_.json', '" main"', '{}', /^_.json:20: bufferRight must be text/],
    ['_.json', '" main"', '"\\u0000"', /^_.json:20: bufferRight holds a NUL/],
    ['_.yml', '[0-9]+)', '[0-9]+', /^_.yml:16: regexp-left is not a regular expression/],
    ['_.yml', 'regexp-right: ^$', 'regexp-right: "\\d"', /^_.yml:17: invalid escape.*single quotes/],
    ['_.yml', 'regexp-right: ^$', 'regexp-right: *.txt', /^_.yml:17: the alias \*.txt has no anchor/],
    ['_.yml', '  regexp-right:', '\tregexp-right:', /^_.yml:17: a tab indents this line/],
    ['_.yml', "' main'", "' main", /^_.yml:21: missing closing '/],
    ['_.yml', 'regexp-right: ^$', 'regexp-right: [a', /^_.yml:1[78]: flow sequence/],
    ['_.yml', 'regexp-right: ', 'regexp-right:\u00a0', /^_.yml:17: a no-break space/],
    ['_.yml', "stmt: echo ''", 'stmt: echo a: b', /^_.yml:19: nested mappings/],
    ['_.yml', /regexp-left: \^\(\?P<ticket.*\n.*/g, 'regex-left: x', /^_.yml:15: regexp-left is missing/],
  ])('%s: %s, fault %#', async (name, from, to, problem) => {
    const text = new Map(SAMPLES).get(name).replace(from, () => to);
    expect(await load(name, text)).toMatchObject({
      names: ['deploy targets', 'tool options'],
      problems: [expect.stringMatching(problem)],
    });
  });

  test('text in a legacy code page is not guessed at', async () => {
    expect(await load('_.yml', Buffer.from(YAML_RULES.replace('🌍', ''), 'latin1'))).toMatchObject({
      names: ['ticket', 'tool options'],
      problems: ['_.yml:6: stmt is not valid UTF-8; save the file as UTF-8'],
    });
  });

  test('a stray byte in a description spoils nothing', async () => {
    const [before, after] = YAML_RULES.split('Where').map((part) => Buffer.from(part));
    expect(await load('_.yml', Buffer.concat([before, Buffer.of(0xe9), after]))).toEqual(
      await load('_.yml', YAML_RULES),
    );
  });

  test('a rule that is commented out stays out after a broken one', async () => {
    const rule = (name) => `  {"name": "${name}", "regexpLeft": "", "cmdGroups": [{"stmt": "ls"}]},\n`;
    const text = `[\n  {oops},\n  /*\n${rule('off')}  */\n${rule('on')}]`;
    expect((await load('_.json', text)).names).toEqual(['on']);
  });

  test('a file that was cut short says so', async () => {
    const { names, problems } = await load('_.json', JSON_RULES.replace(/\]\s*$/, ''));
    expect([names.length, problems]).toEqual([3, ['_.json:28: the list of rules has no closing ]']]);
  });
});

describe('limits', () => {
  const doubling = (use) => Array.from({ length: 60 }, (_, n) => `- &a${n + 1} ${use(`*a${n}`)}\n`).join('');

  test.each([
    ['a file over 5 MB', '_.json', JSON_RULES.padEnd(6_000_000), /^_.json: too large; the limit is 5 MB$/],
    [
      'aliases that double',
      '_.yml',
      `${YAML_RULES}- &a0 x\n${doubling((a) => `[${a}, ${a}]`)}`,
      /alias.*without bound/,
    ],
    [
      'merges that double',
      '_.yml',
      `- &a0 {a: b}\n${doubling((a) => `{<<: [${a}, ${a}]}`)}`,
      /alias.*without bound/,
    ],
    ['an alias inside its anchor', '_.yml', '- &a [*a]', /^_.yml:1: the alias \*a expands without bound/],
    ['deep JSON', '_.json', '{"a":'.repeat(100_000), /^_.json:1: nested more than 64/],
    ['deep YAML', '_.yml', '['.repeat(20_000), /^_.yml:1: nested more than 64/],
  ])('%s is refused', async (_, name, text, problem) => {
    expect(await load(name, text)).toMatchObject({ rules: [], problems: [expect.stringMatching(problem)] });
  });

  test('a file of nothing but faults is given up', async () => {
    const { problems } = await load('_.json', '{x}\n'.repeat(50_000));
    expect([problems.length, problems.at(-1)]).toEqual([
      101,
      '_.json:101: too many faults; the rest is not read',
    ]);
  });
});

describe('any text', () => {
  const marks = fc.constantFrom(
    ...'{}[],:"\'\\\n\t#*&!|>-%?<(',
    '/*',
    '//',
    '<<: ',
    '---\n',
    '*a',
    '&a ',
    '\0',
    '',
  );
  const edits = fc.array(fc.tuple(fc.nat(1200), fc.nat(12), fc.oneof(marks, fc.string())), { maxLength: 6 });

  test.each(SAMPLES)('%s, damaged, gives rules and problems with a line of the file', (name, sample) =>
    fc.assert(
      fc.asyncProperty(edits, async (changes) => {
        const text = changes.reduce(
          (text, [at, cut, put]) => text.slice(0, at) + put + text.slice(at + cut),
          sample,
        );
        for (const problem of (await parseRules(name, text)).problems) {
          const line = Number(/^_\.\w+:(\d+): \S/.exec(problem)?.[1]);
          expect(line >= 1 && line <= text.split('\n').length, problem).toBe(true);
        }
      }),
      { numRuns: 400 },
    ),
  );

  test('in JSON is read as JSON.parse reads it', () =>
    fc.assert(
      fc.asyncProperty(fc.string({ unit: 'binary' }), fc.jsonValue({ maxDepth: 4 }), async (text, extra) => {
        fc.pre(!text.includes('\0'));
        const json = JSON.stringify(
          [{ extra, regexpLeft: '', name: text, cmdGroups: [{ stmt: 'x' }] }],
          null,
          1,
        );
        expect(await parseRules('_.json', json)).toMatchObject({ rules: [{ name: text }], problems: [] });
      }),
    ));
});
