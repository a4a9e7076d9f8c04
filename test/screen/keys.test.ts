import fc from 'fast-check';
import { expect, test } from 'vitest';
import { KeyDecoder } from '../../src/screen/keys';

function decodeAll(...chunks: Buffer[]) {
  const decoder = new KeyDecoder();
  return [...chunks.flatMap((chunk) => decoder.read(chunk)), ...decoder.read()];
}

const keysIn = (text: string) => decodeAll(Buffer.from(text)).map((event) => event.key ?? event.kind);

test('keys are named as fzf names them', () => {
  expect(keysIn('a\r\n\t\x7f\x08\0é😀')).toEqual([
    'a',
    'enter',
    'ctrl-j',
    'tab',
    'bspace',
    'ctrl-h',
    'ctrl-space',
    'é',
    '😀',
  ]);
  expect(keysIn('\x1b[A\x1bOB\x1b[1;5C\x1b\x1b[D\x1b[[A\x1b[11~\x1bé\x1b')).toEqual([
    'up',
    'down',
    'ctrl-right',
    'alt-left',
    'f1',
    'f1',
    'alt-é',
    'esc',
  ]);
});

test('reports that are not keys type nothing', () => {
  expect(keysIn('\x1b[I\x1b[?1;2c\x1b[<35;1;1M\x1b[3;4R\x1b[M !!x')).toEqual(['cursor', 'mouse', 'x']);
});

test('a late OSC or DCS reply types nothing, and tells the background', () => {
  expect(keysIn('a\x1b]11;rgb:ffff/ffff/ffff\x07b\x1bP>|XTerm(390)\x1b\\c\x1b]52;c;eA==\x1b\\')).toEqual([
    'a',
    'background',
    'b',
    'c',
  ]);
});

test("keys in kitty's protocol are read as the keys that they are", () => {
  expect(keysIn('\x1b[98;5u\x1b[27u\x1b[13;3u\x1b[32;5u')).toEqual([
    'ctrl-b',
    'esc',
    'alt-enter',
    'ctrl-space',
  ]);
});

test('any bytes give the same events however they are split, and none is left held', () => {
  const piece = fc.oneof(
    fc.constantFrom(
      '\x1b',
      '[',
      'O',
      'M',
      '<',
      '1',
      ';',
      '~',
      'A',
      '\x1b[200~',
      '\x1b[201~',
      '\xe6\x97',
      '\xa5',
    ),
    fc.nat(255).map((code) => String.fromCharCode(code)),
  );
  fc.assert(
    fc.property(fc.array(piece, { maxLength: 30 }), fc.nat(40), fc.nat(40), (pieces, a, b) => {
      const bytes = Buffer.from(pieces.join(''), 'latin1');
      const [first, second] = [Math.min(a, b), Math.max(a, b)];
      expect(
        decodeAll(bytes.subarray(0, first), bytes.subarray(first, second), bytes.subarray(second)),
      ).toEqual(decodeAll(bytes));
    }),
    { numRuns: 3000 },
  );
});
