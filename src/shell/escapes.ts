// The C-like backslash escapes of $'…' in bash and zsh, of unquoted text in fish, and of "…" in Nushell.
import { decode } from '../text/bytes';

const NAMED: Record<string, string> = {
  a: '\x07',
  b: '\b',
  e: '\x1b',
  f: '\f',
  n: '\n',
  r: '\r',
  t: '\t',
  v: '\v',
};
const BYTES = /(?:\\(?:[xX][\da-fA-F]{1,2}|[0-7]{1,3}))+/y;
const CODE_POINT = /\\(?:u([\da-fA-F]{1,4})|U([\da-fA-F]{1,8})|u\{([\da-fA-F]{1,6})\})/y;

function matchAt(pattern: RegExp, line: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(line);
}

const byteOf = (digits: string): number =>
  /^x/i.test(digits) ? Number.parseInt(digits.slice(1), 16) : Number.parseInt(digits, 8);

/** Reads the escape whose backslash is at `at`, if it is one that stands for other text. */
export function readEscape(line: string, at: number): { text: string; length: number } | undefined {
  const named = NAMED[line[at + 1]];
  if (named) return { text: named, length: 2 };
  // Taken as a run, because one character may be written as several bytes.
  const bytes = matchAt(BYTES, line, at)?.[0];
  if (bytes)
    return { text: decode(Uint8Array.from(bytes.split('\\').slice(1), byteOf)), length: bytes.length };
  const point = matchAt(CODE_POINT, line, at);
  if (!point) return undefined;
  const code = Number.parseInt(point[1] ?? point[2] ?? point[3], 16);
  return code > 0x10ffff ? undefined : { text: String.fromCodePoint(code), length: point[0].length };
}
