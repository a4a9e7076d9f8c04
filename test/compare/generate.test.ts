import { expect, test } from 'vitest';
import { GITPICK } from '../support/gitpick';
import { describeCase, parseCase } from './case';
import { generate, VOCABULARY } from './generate';
import { gitpickAsFzf, versionOfPeer } from './programs';

const caseOf = (seed: number) => generate(seed, VOCABULARY, () => true);
const cases = Array.from({ length: 6000 }, (_, seed) => caseOf(seed));

test('generated cases use every option, action and event of the tables', () => {
  const words = new Set(cases.flatMap(({ options }) => options.join(' ').match(/[\w/-]+/g)));
  expect(
    Object.values(VOCABULARY)
      .flat()
      .filter((name) => !words.has(name) && !words.has(name.replace('--', '--no-'))),
  ).toEqual([]);
});

test('a seed repeats its case, and a printed case can be read again', () => {
  for (const [seed, given] of cases.slice(0, 200).entries())
    expect(describeCase(parseCase(describeCase(caseOf(seed))))).toBe(describeCase(given));
});

test('gitpick is refused as the fzf to compare with, under either name', () => {
  for (const program of [gitpickAsFzf(), GITPICK]) expect(() => versionOfPeer(program)).toThrow('is gitpick');
});
