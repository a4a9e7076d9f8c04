import { execFileSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { scratchDirectory } from '../../../fixtures/sandbox';
import { scriptOf } from '../../../src/completion/rules/script';

const cwd = scratchDirectory();

function output(shell, template, text) {
  const { code, env } = scriptOf(template, new Map([['x', text]]));
  return execFileSync(shell, ['-c', code], {
    cwd,
    env: { ...process.env, ...env },
    stdio: ['ignore'],
  }).toString();
}

const EVERYWHERE = ['printf %s a<x>b', 'printf %s "a<x>b"', "printf %s 'a<x>b'", `printf %s "a'"'"'\\'<x>b`];
const BOURNE = [
  'printf %s "$(printf %s "a<x>b")"',
  `printf %s "\`printf %s 'a<x>b'\`"`,
  "(printf %s a<x>b) # it's <x>",
  "# don't\nprintf %s a<x>b",
  "cat <<END\nit's <x>b\nEND\nprintf %s '<x>'",
];
const TEMPLATES = {
  sh: [...EVERYWHERE, ...BOURNE],
  bash: [...EVERYWHERE, ...BOURNE, "printf %s $'\\'a<x>b'"],
  zsh: [...EVERYWHERE, ...BOURNE, "printf %s $'\\'a<x>b'"],
  fish: EVERYWHERE,
};

describe.each(Object.entries(TEMPLATES))('in %s', (shell, templates) => {
  test('captured text arrives as typed and never runs, inside quotes or out', () => {
    const pieces = fc.constantFrom(
      ...`;'"\`$*?&|<>(){}[]#!é\n`,
      ';touch ran;',
      '$(touch ran)',
      '`touch ran`',
      '\\n',
    );
    const texts = fc.array(pieces, { minLength: 1, maxLength: 8 }).map((parts) => parts.join(''));
    const template = templates.join('\n');
    const expected = output(shell, template, 'MARK');
    expect(expected.match(/MARK/g).length).toBeGreaterThanOrEqual(templates.length);
    fc.assert(
      fc.property(texts, (text) => {
        expect(output(shell, template, text)).toBe(expected.replaceAll('MARK', () => text));
      }),
      { numRuns: 25 },
    );
    expect(readdirSync(cwd)).toEqual([]);
  });

  test('a leading ~ means home, and no other does', () => {
    const { HOME } = process.env;
    expect(output(shell, `printf '%s|' <x> "<x>" '<x>' a<x>`, '~/a b')).toBe(
      `${`${HOME}/a b|`.repeat(3)}a~/a b|`,
    );
  });
});

test('an empty capture is no word outside quotes, and an empty one inside', () => {
  expect(output('sh', `printf '[%s]' a <x> "<x>"`, '')).toBe('[a][]');
});

test('plain words stay several words outside quotes, as in pmy', () => {
  expect(output('sh', `printf '[%s]' <x> "<x>" a=<x>`, 'log -3')).toBe('[log][-3][log -3][a=log -3]');
});

test('a space that was escaped for the shell is a space', () => {
  expect(output('sh', `printf '[%s]' <x>`, 'my\\ dir/')).toBe('[my dir/]');
});

test('what names no capture stays as it is', () => {
  expect(output('sh', 'echo "<b><x></b>"', 'a b')).toBe('<b>a b</b>\n');
});

test.each([
  'eval echo <x>',
  'sh -c "echo <x>"',
  'echo "echo <x>" | sh',
  'echo $((<x> + 1))',
  '[[ <x> -eq 1 ]]; echo',
])('%s reads its words as code again, and so takes harmless text only', (template) => {
  expect(() => output('bash', template, 'a[$(touch ran)]')).toThrow(/would run the text of <x>/);
  expect(output('bash', template, '1')).toMatch(/^\d?\n$/);
});
