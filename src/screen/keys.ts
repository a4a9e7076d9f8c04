// Turns a terminal's bytes into keys, however the bytes are split between reads.
import { decode, sequenceLength } from '../text/bytes';

export interface MouseEvent {
  kind: 'mouse';
  button: 'left' | 'right' | 'wheel-up' | 'wheel-down';
  x: number;
  y: number;
  modified: boolean;
}

export type TtyEvent = { raw: string } & (
  | { kind: 'key'; key: string }
  | { kind: 'paste'; text: string }
  | { kind: 'cursor'; x: number; y: number }
  | { kind: 'background'; isDark: boolean }
  | MouseEvent
);

const PASTE_START = '\x1b[200~';
const PASTE_END = '\x1b[201~';
const MAX_PASTE_BYTES = 64 * 1024;

const CONTROLS: Record<number, string> = {
  0: 'ctrl-space',
  9: 'tab',
  13: 'enter',
  27: 'esc',
  28: 'ctrl-\\',
  29: 'ctrl-]',
  30: 'ctrl-^',
  31: 'ctrl-/',
  32: 'space',
  127: 'bspace',
};

const pairs = (text: string): Map<string, string> =>
  new Map(text.split(' ').map((pair) => pair.split('=') as [string, string]));
const BY_LETTER = pairs('A=up B=down C=right D=left H=home F=end Z=btab P=f1 Q=f2 R=f3 S=f4');
const BY_NUMBER = pairs(
  '1=home 2=insert 3=del 4=end 5=pgup 6=pgdn 7=home 8=end 11=f1 12=f2 13=f3 14=f4 15=f5 17=f6 18=f7 19=f8 20=f9 21=f10 23=f11 24=f12',
);

// The pattern tries a mouse report in the old format, then a function key of the Linux console, then any other sequence.
const SEQUENCE = /^\x1b(?:\[M.{3}|\[\[[A-E]|\[(?!M|\[)[0-?]*[ -/]*[@-~]|O\d*[@-~])/s;
const UNFINISHED = /^\x1b(?:\[M.{0,2}|\[\[|\[[0-?]{0,32}[ -/]?|O\d{0,2})?$/s;

// A terminal may answer in an OSC, DCS or APC string. Its first characters tell it from ALT-], ALT-P and ALT-_.
const REPLY_START = /^\x1b(?:\]\d+;|P(?:[>!]\||\d?[$+]r|=\ds)|_G)/;
const REPLY_UNFINISHED = /^\x1b(?:\]\d{0,4}|P[>!=\d$+]{0,2}|_)$/;
const MAX_REPLY_BYTES = 4096;

function parseReply(bytes: string, timedOut: boolean): Parsed {
  const [raw] = /^.[^\x07\x1b]*(?:\x07|\x1b\\|(?=\x1b[^\\]))/s.exec(bytes) ?? [];
  if (!raw) return timedOut || bytes.length > MAX_REPLY_BYTES ? [undefined, bytes.length] : undefined;
  const [, ...parts] = /^\x1b\]11;rgba?:(\w+)\/(\w+)\/(\w+)/.exec(raw) ?? [];
  const [red, green, blue] = parts.map((hex) => Number.parseInt(hex, 16) / (16 ** hex.length - 1));
  const isDark = 0.3 * red + 0.6 * green + 0.1 * blue < 0.5;
  return [parts.length > 0 ? { kind: 'background', isDark, raw: '' } : undefined, raw.length];
}

/** Names the key of `CSI code;modifiers u`, which a terminal sends while a shell has left kitty's keyboard protocol on. */
function fromCodePoint([code, modifiers = 1]: number[]): TtyEvent | undefined {
  // Keys such as Shift alone have codes for private use.
  if (!(code > 0 && code <= 0x10ffff) || (code >= 0xd800 && code <= 0xf8ff)) return undefined;
  const [shift, alt, ctrl] = [1, 2, 4].map((bit) => ((modifiers - 1) & bit) !== 0);
  if (shift && code === 9) return { kind: 'key', key: 'btab', raw: '\x1b[Z' };
  const typed = shift ? String.fromCodePoint(code).toUpperCase() : String.fromCodePoint(code);
  const plain = ctrl && /^[ -~]$/.test(typed) ? String.fromCharCode(typed === '/' ? 31 : code & 31) : typed;
  return parse(Buffer.from((alt ? '\x1b' : '') + plain).toString('latin1'), true)?.[0];
}

function mouse(raw: string, [code, x, y]: number[]): TtyEvent | undefined {
  const button = ({ 0: 'left', 2: 'right', 64: 'wheel-up', 65: 'wheel-down' } as const)[code & ~28];
  return button && { kind: 'mouse', button, x: x - 1, y: y - 1, modified: (code & 28) !== 0, raw };
}

function fromSequence(raw: string): TtyEvent | undefined {
  const final = raw[raw.length - 1];
  const numbers = raw.slice(2, -1).replace('<', '').split(';').map(Number);
  const [first, second] = numbers;
  if (raw[2] === '<') return final === 'M' ? mouse(raw, numbers) : undefined;
  if (raw.startsWith('\x1b[M'))
    return mouse(
      raw,
      [3, 4, 5].map((at) => raw.charCodeAt(at) - 32),
    );
  if (raw.startsWith('\x1b[[')) return { kind: 'key', key: `f${final.charCodeAt(0) - 64}`, raw };
  if (final === 'u' && /^\d/.test(raw[2]))
    return fromCodePoint(
      raw
        .slice(2, -1)
        .split(';')
        .map((part) => Number.parseInt(part, 10)),
    );
  if (final === 'R' && second > 0) return { kind: 'cursor', x: second - 1, y: first - 1, raw };
  const name =
    raw === '\x1bOM' ? 'enter' : final === '~' ? BY_NUMBER.get(String(first)) : BY_LETTER.get(final);
  // Meta counts as Alt.
  const held = (second || 1) - 1;
  const prefix = `${held & 4 ? 'ctrl-' : ''}${held & 10 ? 'alt-' : ''}${held & 1 ? 'shift-' : ''}`;
  return name === undefined ? undefined : { kind: 'key', key: prefix + name, raw };
}

const withAlt = (key: string): string =>
  key.startsWith('ctrl-') ? `ctrl-alt-${key.slice(5)}` : `alt-${key}`;

/** Gives the event at the start of the bytes and its length, or undefined if more bytes must come. */
type Parsed = [event: TtyEvent | undefined, length: number] | undefined;

function parseCharacter(bytes: string, timedOut: boolean): Parsed {
  const code = bytes.charCodeAt(0);
  const length = sequenceLength(code);
  if (length > 1 && !/^.[\x80-\xbf]*$/s.test(bytes.slice(0, length))) return [undefined, 1];
  if (length > bytes.length) return timedOut ? [undefined, bytes.length] : undefined;
  const raw = code < 0x80 ? bytes[0] : decode(Buffer.from(bytes.slice(0, length), 'latin1'));
  const key = CONTROLS[code] ?? (code < 27 ? `ctrl-${String.fromCharCode(code + 96)}` : raw);
  return [raw.isWellFormed() ? { kind: 'key', key, raw } : undefined, length];
}

function parsePaste(bytes: string, timedOut: boolean): Parsed {
  const end = bytes.indexOf(PASTE_END);
  if (end < 0 && !timedOut) return undefined;
  const length = end < 0 ? bytes.length : end + PASTE_END.length;
  const pasted = decode(Buffer.from(bytes.slice(PASTE_START.length, end < 0 ? undefined : end), 'latin1'));
  // A pasted line break must not act as Enter, nor stay in the query.
  const text = pasted
    .split(/[\0-\x1f\x7f]+/)
    .filter(Boolean)
    .join(' ');
  return [{ kind: 'paste', text, raw: PASTE_START + pasted + PASTE_END }, length];
}

function parse(bytes: string, timedOut: boolean, mayBeAlt = true): Parsed {
  if (bytes[0] !== '\x1b') return parseCharacter(bytes, timedOut);
  if (bytes.startsWith(PASTE_START)) return parsePaste(bytes, timedOut);
  if (REPLY_START.test(bytes)) return parseReply(bytes, timedOut);
  if (REPLY_UNFINISHED.test(bytes) && !timedOut) return undefined;
  const sequence = SEQUENCE.exec(bytes)?.[0];
  if (sequence) return [fromSequence(sequence), sequence.length];
  const unfinished = UNFINISHED.test(bytes);
  if (unfinished && !timedOut) return undefined;
  if (unfinished && bytes.length > 2) return [undefined, bytes.length];
  const alone: Parsed = [{ kind: 'key', key: 'esc', raw: '\x1b' }, 1];
  if (bytes.length === 1 || !mayBeAlt) return alone;
  const next = parse(bytes.slice(1), timedOut, false);
  if (!next) return undefined;
  const [event, length] = next;
  if (event?.kind !== 'key' || event.key === 'esc' || event.key === 'ctrl-c') return alone;
  return [{ kind: 'key', key: withAlt(event.key), raw: `\x1b${event.raw}` }, length + 1];
}

export class KeyDecoder {
  /** The bytes that are held back are kept as a string with one character for each. */
  private held = '';

  /** Whether the bytes held are a whole key already, if no more follow. */
  get mayBeEscape(): boolean {
    return /^\x1b{1,2}[[O\]P_]?$/.test(this.held);
  }

  get isHolding(): boolean {
    return this.held !== '';
  }

  /** Calling this with no bytes says that none came in time, so what is held is taken as it stands. */
  read(bytes?: Buffer): TtyEvent[] {
    this.held += bytes?.toString('latin1') ?? '';
    const events: TtyEvent[] = [];
    while (this.held) {
      const parsed = parse(this.held, bytes === undefined);
      if (!parsed) break;
      if (parsed[0]) events.push(parsed[0]);
      this.held = this.held.slice(parsed[1]);
    }
    if (this.held.length > 2 * MAX_PASTE_BYTES) {
      this.held = this.held.slice(0, MAX_PASTE_BYTES) + this.held.slice(-PASTE_END.length);
    }
    return events;
  }
}
