import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseFieldRange, selectFields, splitFields, withoutLastDelimiter } from '../../src/text/fields';

test.each([
  ['  a b\t c ', undefined, ['a ', 'b\t ', 'c ']],
  ['a\nb c', undefined, ['a\n', 'b ', 'c']],
  ['a::b:', ':', ['a:', ':', 'b:', '']],
  ['a\tb', '\\t', ['a\t', 'b']],
  ['a, b;c', '[,;] *', ['a, ', 'b;', 'c']],
  ['a1b', '[[:digit:]]', ['a1', 'b']],
  ['a-b]c', '\\-|]', ['a-', 'b]', 'c']],
  ['a\u00a0b c', '\\s', ['a\u00a0b ', 'c']],
  ['1é2Ж3', '\\pL', ['1é', '2Ж', '3']],
  ['aXb\x01c', '(?i)x|\\x01', ['aX', 'b\x01', 'c']],
  ['f(x', '(', ['f(', 'x']],
])('%j splits at %j', (text, delimiter, fields) => {
  expect(splitFields(text, delimiter)).toEqual(fields);
});

test('no delimiter loses text', () => {
  const delimiter = fc.string({ unit: fc.constantFrom(...'ab:[]^$.*+?(){}|\\-1xp') });
  const property = fc.property(
    fc.string({ unit: fc.constantFrom(...'ab: [é🎉') }),
    delimiter,
    (text, pattern) => {
      expect(splitFields(text, pattern).join('')).toBe(text);
    },
  );
  fc.assert(property, { numRuns: 2000 });
});

test('ranges count from either end and may reach past it', () => {
  const select = (ranges) => selectFields([...'abcd'], ranges.split(',').map(parseFieldRange));
  const selections = ['2', '-1', '2..3', '3..', '..-3', '..', '4,1', '9', '-9', '-9..9', '3..2'].map(select);
  expect(selections).toEqual(['b', 'd', 'bc', 'cd', 'ab', 'abcd', 'da', '', '', 'abcd', '']);
});

test.each(['', '0', '0..', '1..0', 'a', '1...2', '1..2..3', '1.5'])('%j is no range', (expression) => {
  expect(parseFieldRange(expression)).toBeUndefined();
});

test('only a delimiter at the very end is dropped', () => {
  expect(withoutLastDelimiter('a b  ', undefined)).toBe('a b');
  expect(withoutLastDelimiter('a::', ':')).toBe('a:');
  expect(withoutLastDelimiter('a, b, ', ', *')).toBe('a, b');
  expect(withoutLastDelimiter('a, b', ', *')).toBe('a, b');
});
