import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { newRepo } from '../../fixtures/repo';
import { scratchDirectory } from '../../fixtures/sandbox';
import { parseLine } from '../../src/shell/command-line';
import { appendAfterWord, leadInLength, replaceWord } from '../../src/shell/insert';
import { quote } from '../../src/shell/quote';
import { tokenize } from '../../src/shell/tokenize';
import { decode, encode } from '../../src/text/bytes';
import { SHELLS, startShell } from './session';

const SYNTAX = [
  ...' \t\n\r\x1b\'"\\$`!#~*?[]{}()<>|&;=%^-,:.@/',
  "''",
  '$(',
  "$'",
  '..',
  '--',
  '2>',
  '\\x4',
  'a',
  'b',
];
const UNUSUAL = ['é', '日', '😀', '\u0301', '\u00a0', '\u3000', '\u202e', '\uf601', '\ufdd0', '\u0085'];
const syntax = fc.constantFrom(...SYNTAX);
const piece = fc.oneof(
  { arbitrary: fc.constantFrom(...SYNTAX, ...UNUSUAL).map(encode), weight: 3 },
  fc.integer({ min: 1, max: 255 }).map((byte) => Buffer.of(byte)),
);
const value = fc.array(piece, { minLength: 1, maxLength: 8 }).map((pieces) => decode(Buffer.concat(pieces)));
const line = fc.string({ unit: syntax, maxLength: 16 });

const OPTIONS = {
  bash: 'shopt -s extglob failglob; set -u',
  zsh: 'setopt rc_quotes extended_glob brace_ccl magic_equal_subst no_unset',
  fish: '',
};

/** The arguments that the shell makes of this text. */
function readBy(shell, text: string, LC_ALL = process.env.LANG) {
  const script = join(scratchDirectory(), 'script');
  writeFileSync(script, encode(`${OPTIONS[shell]}\nprintf '%s\\0' ${text}`));
  return decode(execFileSync(shell, [script], { env: { ...process.env, LC_ALL } }))
    .split('\0')
    .slice(0, -1);
}

describe.each(SHELLS)('%s', (shell) => {
  test.each([process.env.LANG, 'C'])(
    'a value comes back as one identical argument in the %s locale',
    (LC_ALL) => {
      const leadIn = fc.constantFrom(
        ['', ''],
        ['--o=', '--o='],
        ['"a b:', 'a b:'],
        ["'v1':", 'v1:'],
        ['a\\ b..', 'a b..'],
      );
      fc.assert(
        fc.property(fc.array(fc.tuple(leadIn, value), { minLength: 100, maxLength: 100 }), (cases) => {
          const words = cases.map(([[typed], value]) => {
            const at = parseLine(shell, `x ${typed}`);
            return replaceWord(at, [{ value }], leadInLength(at)).left.slice(2);
          });
          expect(readBy(shell, words.join(''), LC_ALL)).toEqual(
            cases.map(([[, kept], value]) => kept + value),
          );
        }),
        { numRuns: 10, endOnFailure: true },
      );
    },
  );

  test('files with any bytes in their names go from the picker to the command unchanged', async () => {
    const generated = fc.sample(value, 40).map((name, index) => `${name.replaceAll('/', '')}${index}`);
    const names = [...new Set([...generated, '!!', "it's\n!x", 'end\n', '=ls', '~', '%self', '-n'])];
    const repo = newRepo();
    for (const name of names) repo.write(name, '');
    const session = await startShell(shell, { cwd: repo.path, before: OPTIONS[shell], rows: 50 });
    await session.pick(
      'args <ctrl-g>f',
      `${names.length}/${names.length}`,
      `${'<tab>'.repeat(names.length)}<enter>`,
    );
    session.type('<enter>');
    expect((await session.received()).sort()).toEqual(names.map((name) => name.replace(/^-/, './-')).sort());
  });

  test('the tokenizer reads back what was quoted, and what the shell makes of any closed word', () => {
    fc.assert(
      fc.property(fc.array(value), (values) => {
        const [{ words }] = tokenize(shell, values.map((value) => quote(shell, value)).join(' '));
        expect(words.map((word) => word.value)).toEqual(values);
      }),
    );
    const unit = fc.constantFrom("'", '"', '\\', '\\\\', 'a', 'n', ' ', '\\\n');
    const texts = fc.sample(fc.string({ unit, maxLength: 10 }), 600).map((text) => `x${text}y`);
    const closed = texts.filter((text) => {
      const commands = tokenize(shell, text);
      return commands.length === 1 && !commands[0].words.at(-1).openQuote && !text.includes("''");
    });
    const values = closed.flatMap((text) => tokenize(shell, text)[0].words.map((word) => word.value));
    expect(values).toEqual(readBy(shell, closed.join(' ')));
  });

  test('any line, cut anywhere, has a word around the cursor, and an insertion changes nothing else', () => {
    fc.assert(
      fc.property(line, line, (left, right) => {
        const at = parseLine(shell, left, right);
        const { start, end, raw, value, origins } = at.word;
        expect(start <= left.length && left.length <= end).toBe(true);
        expect(raw).toBe((left + right).slice(start, end));
        expect(origins).toHaveLength(value.length);
        const picks = [{ value: 'a b' }];
        for (const edited of [replaceWord(at, picks, leadInLength(at)), appendAfterWord(at, picks)]) {
          expect(edited.left.slice(0, start)).toBe(left.slice(0, start));
          expect(edited.right).toBe((left + right).slice(end));
          expect(edited.left).toContain('a b');
        }
      }),
      { numRuns: 3000 },
    );
  });

  test('deep nesting and a very long word are read to the end', () => {
    expect(parseLine(shell, `${'$("'.repeat(20_000)}x`).word.value).toMatch(/x$/);
    const long = parseLine(shell, `a ${'{.'.repeat(50_000)}`);
    expect([long.word.value.length, leadInLength(long)]).toEqual([100_000, 0]);
  });
});
