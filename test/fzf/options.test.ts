import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { FZF } from '../support/fzf';
import { behavesAsFzf } from './compare';
import { OPTION_CASES } from './option-cases';

const cases = Object.values(OPTION_CASES).flat();

test("every option in fzf's help is compared, but for the two that differ on purpose", () => {
  const help = execFileSync(FZF, ['--help'], { encoding: 'utf8' });
  const named = [...help.matchAll(/^ {4}(?:[-+]\w, )?(--[\w-]+)/gm)].map(([, name]) => name);
  const used = new Set(cases.flatMap(({ script }) => script.match(/--[\w-]+/g) ?? []));
  expect(named.filter((name) => !used.has(name))).toEqual(['--listen', '--version']);
});

behavesAsFzf(cases);
