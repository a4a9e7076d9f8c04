// `CASES=1000000 SEED=7` runs more. `ONLY=parsers make bench` measures how the time grows.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { PARSERS, repetitions, textOf } from './parsers';

const numRuns = Number(process.env.CASES ?? 1000);

describe.each(Object.entries(PARSERS))('%s', (_name, { pieces, read }) => {
  test('no input crashes the parser', { timeout: 60 * numRuns }, async () => {
    const property = fc.asyncProperty(textOf(pieces, 24), async (text) => void (await read(text)));
    const { failed, counterexample, errorInstance } = await fc.check(property, { numRuns });
    expect({ failed, counterexample, errorInstance }).toEqual({
      failed: false,
      counterexample: null,
      errorInstance: null,
    });
  });

  test('a long repetition is read to its end', async () => {
    for (const text of repetitions(pieces, 8))
      await expect((async () => void (await read(text(100_000))))()).resolves.toBeUndefined();
  });
});
