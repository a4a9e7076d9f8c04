import { chmodSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { newRepo } from '../../fixtures/repo';
import { LANGUAGES } from '../../pickers/previews/diff/languages';
import { syntaxFor } from '../../pickers/previews/diff/syntax';
import { cloneOf, exported, list, withoutColor } from './driver';

const numbered = (count) => Array.from({ length: count }, (_, i) => `line number ${i + 1} of the file\n`);

/** The preview of one file's unstaged change. */
async function changed(path, before, after, { config = {}, ...pane } = {}) {
  const repo = newRepo();
  repo.commit('one', { [path]: before });
  repo.write(path, after);
  for (const [key, value] of Object.entries(config)) repo.git('config', key, value);
  return (await list(repo, 'files')).preview(path, pane);
}

const CODE = [
  'a.c',
  'int main(void)\n{\n\n\n\n\treturn one + 1;\n}\n',
  'int main(void)\n{\n\n\n\n\treturn two + 1;\n}\n',
];

test('a diff has one header line, the function of each hunk, and both line numbers', async () => {
  const lines = (await changed(...CODE)).split('\n');
  expect(lines[1]).toMatch(/^a\.c \+1 -1 ━+$/);
  expect(lines[2]).toMatch(/^@@ 3 int main\(void\) ─+$/);
  expect(lines.slice(6, 9)).toEqual([
    '  6     -    return one + 1;',
    '      6 +    return two + 1;',
    '  7   7  }',
  ]);
});

test.each([
  ['24-bit colour on a dark background', { COLORTERM: 'truecolor' }, 'dark', /48;2;31;100;52mtwo/],
  ['24-bit colour on a light background', { COLORTERM: 'truecolor' }, 'light', /48;2;166;232;176mtwo/],
  ['256 colours', { COLORTERM: '', TERM: 'xterm-256color' }, 'dark', /48;5;28mtwo/],
  ['16 colours', { COLORTERM: '', TERM: 'xterm' }, 'dark', /[[;]7;[\d;]*mtwo/],
  ['an unknown background', { COLORTERM: 'truecolor' }, undefined, /[[;]7;[\d;]*mtwo/],
])('the changed word stands out, and a keyword is coloured, with %s', async (_, env, background, word) => {
  exported(env);
  const preview = await changed(...CODE, { color: true, background });
  expect(preview).toMatch(word);
  expect(preview).toMatch(/[[;]35[\d;]*mreturn/);
});

test.each([
  ['syntax', /[[;]35[\d;]*mreturn/],
  ['words', /mtwo\x1b/],
  ['lineNumbers', / 7 {3}7 /],
  ['sideBySide', /│/],
])('gitpick.preview.%s switches its part off', async (part, pattern) => {
  const pane = { color: true, width: part === 'sideBySide' ? 160 : 80 };
  expect(await changed(...CODE, pane)).toMatch(pattern);
  expect(await changed(...CODE, { ...pane, config: { [`gitpick.preview.${part}`]: 'off' } })).not.toMatch(
    pattern,
  );
});

const filler = (count) => 'words of prose\n'.repeat(count);

test.each([
  ['a.py', `def f():\n    """Start\n${filler(9)}    """\n`, '    return '],
  ['a.py', `# a ''' in a comment\n'''\n${filler(150)}'''\n`, 'return '],
  ['a.js', `const glob = '/*';\nconst text = \`\n${filler(9)}\`;\n`, 'return '],
  ['a.c', `/*\n${filler(9)}it's "here */\n`, 'return '],
  ['script', `#!/bin/sh\necho "\n${filler(9)}"\n`, 'if '],
])(
  'in %s, a line below a long string or comment is coloured as code, and one inside it is not',
  async (path, above, code) => {
    const keyword = new RegExp(`[[;]35[\\d;]*m${code.trim()}`);
    expect(await changed(path, `${above}${code}1\n`, `${above}${code}2\n`, { color: true })).toMatch(keyword);
    const inside = (number) => above.replace(/prose\n(?!words)/, `\n${code}${number}\n`);
    expect(await changed(path, inside(1), inside(2), { color: true })).not.toMatch(keyword);
    expect(await changed(path, `${above}${code}1\n`, `${above}${code}1\n`, { color: true })).toMatch(keyword);
  },
);

test('a bad preview setting is named', async () => {
  await expect(changed(...CODE, { config: { 'gitpick.preview.theme': 'blue' } })).rejects.toThrow(
    'gitpick.preview.theme must be dark, light or auto, not "blue"',
  );
});

test('the sides stand next to each other from 160 columns, or when the key says so', async () => {
  const both = /-.*return one.*│.*\+.*return two/;
  expect(await changed(...CODE, { width: 159 })).not.toMatch(both);
  expect(await changed(...CODE, { width: 160 })).toMatch(both);
  expect(await changed(...CODE, { width: 80, diff: { sideBySide: true } })).toMatch(both);
  expect(await changed(...CODE, { width: 160, diff: { sideBySide: false } })).not.toMatch(both);
});

test.each([
  ['a trailing space', 'a b\n', 'a b \n', /\+a b·\n/],
  ['a tab for spaces', '    a\n', '\ta\n', /-····a\n.*\+→ {3}a\n/],
  ['a Windows line end', 'a\n', 'a\r\n', /\+a␍\n/],
  ['a space of no width', 'ab\n', 'a\u200bb\n', /\+a<200B>b\n/],
  ['the last newline', 'a\n', 'a', /\+a\n.*\\ No newline/],
  [
    'a word far to the right',
    `${'x '.repeat(900)}old\n`,
    `${'x '.repeat(900)}new\n`,
    /-….{0,40}old\n.*\+….{0,40}new\n/,
  ],
])('a change of only %s can be seen without colour', async (_, before, after, pattern) => {
  expect(await changed('a', before, after)).toMatch(pattern);
});

test('the header tells of a rename and a mode', async () => {
  const repo = newRepo();
  repo.commit('one', { old: numbered(9).join('') });
  repo.git('mv', 'old', 'new');
  chmodSync(join(repo.path, 'new'), 0o755);
  repo.git('add', 'new');
  expect(await (await list(repo, 'files')).preview('new')).toMatch(/^old → new \(renamed, mode 644 → 755\)/m);
});

test("the user's diff settings apply, and the keys add context and ignore white space", async () => {
  const before = numbered(20).join('');
  const after = before.replace('number 10 of', 'number 10  of');
  const count = async (options) =>
    (await changed('a', before, after, options)).match(/[ +-] ?line number.*file$/gm)?.length;
  const config = { 'diff.context': '1', 'diff.noprefix': 'true', 'diff.mnemonicPrefix': 'true' };
  expect(await count()).toBe(8);
  expect(await count({ config })).toBe(4);
  expect(await count({ config, diff: { context: 3 } })).toBe(10);
  expect(await changed('a', before, after, { diff: { ignoresSpace: true } })).toContain(
    'Only white space differs',
  );
  expect(await changed('a', before, after, { config: { 'diff.external': 'echo outside' } })).toContain(
    'outside a',
  );
});

test('moved lines have their own colour only when diff.colorMoved asks', async () => {
  const lines = numbered(12);
  const moved = [...lines.slice(3), ...lines.slice(0, 3)];
  const preview = (config) => changed('a', lines.join(''), moved.join(''), { color: true, config });
  expect(await preview({ 'diff.colorMoved': 'zebra' })).toMatch(
    /35mline number 1 of[\s\S]*36mline number 1 of/,
  );
  expect(await preview({})).not.toMatch(/3[56]mline number 1 of/);
});

test('a commit starts with its subject, author, date and files; then body, notes, signature and patch', async () => {
  const repo = newRepo();
  repo.commit('one', { a: 'old\n' });
  repo.commit('the subject\n\nThe body.\ndiff --git a/x b/x', { a: 'new\n' });
  repo.git('notes', 'add', '-m', 'Reviewed.');
  repo.git('config', 'log.showSignature', 'true');
  expect(await (await list(repo, 'hashes')).preview(0)).toMatch(
    /^the subject\n\w+ .+ \d{4}-\d\d-\d\d .*\n a \| 2 \+-\n.*\n\nThe body.\ndiff --git a\/x b\/x\n\nNotes:\nReviewed.\n\nNot signed\n\na \+1 -1 /,
  );
});

test("a file's history previews that file's change alone, under its old name too", async () => {
  const repo = newRepo();
  repo.commit('one', { old: numbered(9).join(''), other: 'unrelated\n' });
  repo.git('mv', 'old', 'new');
  repo.commit('two', { other: 'unrelated again\n' });
  const files = await list(repo, 'files');
  await files.act('history', ['new']);
  const history = await files.outcome.load();
  expect(await history.preview(0)).toContain('old → new');
  expect(await history.preview(1)).toContain('+line number 9');
  expect((await history.preview(0)) + (await history.preview(1))).not.toContain('unrelated');
});

test('a blobless clone shows the message and the names without fetching, and the full diff fetches', async () => {
  const origin = newRepo();
  origin.commit('first subject', { a: 'only on the server\n' });
  origin.commit('second', { a: 'new\n' });
  origin.git('config', 'uploadpack.allowFilter', 'true');
  const clone = cloneOf(origin, '--filter=blob:none');
  const missing = () => clone.git('rev-list', '--objects', '--missing=print', 'HEAD').includes('?');
  const hashes = await list(clone, 'hashes');
  expect(await hashes.preview(1)).toMatch(/^first subject\n.*\n A a\n\nThese files have not been fetched/);
  expect(missing()).toBe(true);
  exported({ GIT_PAGER: 'cat' });
  await hashes.act('diff', [1]);
  expect(missing()).toBe(false);
});

test('a grep row and a diff: filter mark the text that was searched for', async () => {
  const repo = newRepo();
  repo.commit('one', { 'a.py': 'def f():\n    return needle\n' });
  const found = /[[;]7;[\d;]*mneedle/;
  const grep = await (await list(repo, 'grep needle')).preview(0, { color: true });
  expect(grep).toMatch(found);
  expect(withoutColor(grep)).toContain('>   2     return needle');
  expect(await (await list(repo, 'hashes', 'diff:needle')).preview(0, { color: true })).toMatch(found);
});

test('at least 40 languages load, and each gives back the text that it was given', async () => {
  const lines = ['a <b> & "c" \'d\' 1', '', '\t# /* e'];
  expect(Object.keys(LANGUAGES).length).toBeGreaterThanOrEqual(40);
  for (const [name, [endings]] of Object.entries(LANGUAGES)) {
    const colors = (await syntaxFor(`file.${endings.split(' ')[0]}`))(lines);
    const text = lines.map((_, i) => colors(i).reduce((all, span) => all + span.text, ''));
    expect(text, name).toEqual(lines);
  }
});
