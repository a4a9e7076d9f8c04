import { Failure } from '../system/failure';
import { encode } from '../text/bytes';

export const SHELLS = ['bash', 'zsh', 'fish', 'nu'] as const;
export type Shell = (typeof SHELLS)[number];

export const isShell = (name: string | undefined): name is Shell => SHELLS.includes(name as Shell);

// Plain under every shell option: `=`, `%`, `^` and braces all expand under one or another.
const PLAIN_ASCII = /^[\w@+:,./-]+$/;
const LETTER = /[\p{L}\p{M}\p{N}]/gu;
// What a line editor would obey, hide or mangle: controls, bytes that are not UTF-8, invisible marks,
// and the private ranges in which fish keeps markers of its own.
const UNSEEN =
  /([\0-\x1f\x7f-\xa0\u200b-\u200f\u2028-\u202e\u2060-\u206f\ud800-\uf8ff\ufdd0-\ufdef\ufeff\ufff0-\uffff]+)/u;

const isPlain = (text: string): boolean =>
  PLAIN_ASCII.test(text) || PLAIN_ASCII.test(text.replace(LETTER, 'a'));

function escapeBytes(text: string, marker: string): string {
  const named: Record<number, string> = { 9: '\\t', 10: '\\n' };
  const escapeByte = (byte: number): string => named[byte] ?? marker + byte.toString(16).padStart(2, '0');
  return Array.from(encode(text), escapeByte).join('');
}

function quoteForFish(text: string): string {
  const quotePart = (part: string, index: number): string =>
    index % 2 ? escapeBytes(part, '\\X') : part && `'${part.replace(/['\\]/g, '\\$&')}'`;
  return text.split(UNSEEN).map(quotePart).join('');
}

function quoteForBourne(text: string): string {
  if (!UNSEEN.test(text)) return text.replace(/'|[^']+/g, (part) => (part === "'" ? "\\'" : `'${part}'`));
  // History expansion misreads `\'` inside $'…' and then expands a later `!`, so both go as numbers.
  const quotePart = (part: string, index: number): string =>
    index % 2 ? escapeBytes(part, '\\x') : part.replace(/['!\\]/g, (mark) => escapeBytes(mark, '\\x'));
  return `$'${text.split(UNSEEN).map(quotePart).join('')}'`;
}

function quoteForNu(text: string): string {
  if (!text.isWellFormed())
    throw new Failure('Nushell cannot hold a name that is not UTF-8; pick it in another shell');
  if (!text.includes("'") && !UNSEEN.test(text)) return `'${text}'`;
  const quotePart = (part: string, index: number): string =>
    index % 2
      ? part.replace(/./gs, (unit) => `\\u{${unit.charCodeAt(0).toString(16)}}`)
      : part.replace(/["\\]/g, '\\$&');
  return `"${text.split(UNSEEN).map(quotePart).join('')}"`;
}

/** What Nushell reads as a number, a size, a date, a range or a constant, or expands as it does `...`. */
const NU_VALUE = /^[-+._]*\d|^(true|false|null|[-+]?(inf(inity)?|nan))$|\.\.|,|^[-+@]$/i;
/** Most hashes start with a digit, and these letters keep them from being any such value. */
const NU_HASH = /^(?!0b)(?=.*[acdf])[\da-f]{7,}$/;

/** Quotes text even if it is plain. The result is one line of printable characters. */
export function quoteAlways(shell: Shell, text: string): string {
  if (text === '') return "''";
  return { bash: quoteForBourne, zsh: quoteForBourne, fish: quoteForFish, nu: quoteForNu }[shell](text);
}

/** One word that the shell reads back as exactly this text, whatever options are set. */
export const quote = (shell: Shell, text: string): string =>
  isPlain(text) && (shell !== 'nu' || !NU_VALUE.test(text) || NU_HASH.test(text))
    ? text
    : quoteAlways(shell, text);
