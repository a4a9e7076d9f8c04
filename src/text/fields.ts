// Fields of a line, as --delimiter, --nth, --with-nth and placeholders see them.

/** Fields counted from 1, or from the end when negative; 0 leaves that side open. */
export interface FieldRange {
  first: number;
  last: number;
}

const POSIX_CLASSES: Record<string, string> = {
  alnum: '0-9A-Za-z',
  alpha: 'A-Za-z',
  ascii: '\\0-\\x7f',
  blank: '\\t ',
  cntrl: '\\0-\\x1f\\x7f',
  digit: '0-9',
  graph: '!-~',
  lower: 'a-z',
  print: ' -~',
  punct: '!-\\/:-@\\[-`{-~',
  space: '\\t-\\r ',
  upper: 'A-Z',
  word: '\\w',
  xdigit: '0-9A-Fa-f',
};

/** Rewrites one escape of Go's syntax for JavaScript's Unicode mode, which allows fewer. */
function translateEscape(sequence: string, inClass: boolean): string {
  const [, letter] = sequence;
  const argument = sequence.slice(2).replace(/[{}]/g, '');
  if (letter === 'x') return `\\u{${argument}}`;
  if (letter === 'p' || letter === 'P')
    return `\\${letter}{${argument.length > 2 ? 'Script=' : ''}${argument}}`;
  if (letter === 's') return inClass ? '\\t\\n\\f\\r ' : '[\\t\\n\\f\\r ]';
  if (letter === 'A' || letter === 'z') return letter === 'A' ? '^' : '$';
  if (/[0-7]/.test(letter)) return `\\u{${Number.parseInt(sequence.slice(1), 8).toString(16)}}`;
  return /[a-z\d]/i.test(letter) ? sequence : `\\u{${letter.charCodeAt(0).toString(16)}}`;
}

function translateClass(body: string): string {
  return body.replace(/\[:(\w+):\]|\\(?:[xpP]\{\w+\}|x\w\w|[pP]\w|0[0-7]{0,2}|.)|\]/gs, (token, name) => {
    if (name) return POSIX_CLASSES[name] ?? '\\ ';
    return token === ']' ? '\\]' : translateEscape(token, true);
  });
}

/** fzf takes a regular expression in Go's syntax, and plain text where it is none. */
function compile(delimiter: string): RegExp | string {
  const text = delimiter.replaceAll('\\t', '\t');
  if (!/[\\.+*?()|[\]{}^$]/.test(text)) return text;
  const flags = /^\(\?([is]+)\)/.exec(text);
  const tokens =
    /\[(\^?\]?(?:\[:\w+:\]|\\.|[^\]])*)\]|\\(?:[xpP]\{\w+\}|x\w\w|[pP]\w|0[0-7]{0,2}|.)|\{\d+,?\d*\}|\(\?P<|[\]{}.]/gs;
  const source = text.slice(flags?.[0].length).replace(tokens, (token, body) => {
    if (body !== undefined) return `[${translateClass(body)}]`;
    if (token[0] === '\\') return translateEscape(token, false);
    if (token === '.') return flags?.[1].includes('s') ? '[^]' : '[^\\n]';
    if (token === '(?P<') return '(?<';
    return token.length === 1 ? `\\${token}` : token;
  });
  try {
    return new RegExp(source, flags?.[1].includes('i') ? 'giu' : 'gu');
  } catch {
    return text;
  }
}

const compiled = new Map<string, RegExp | string>();

export function separatorFor(delimiter: string): RegExp | string {
  const separator = compiled.get(delimiter) ?? compile(delimiter);
  compiled.set(delimiter, separator);
  return separator;
}

/** Each field keeps the delimiter that ends it. Without a delimiter, leading blanks belong to no field. */
export function splitFields(text: string, delimiter: string | undefined): string[] {
  if (delimiter === undefined) return text.match(/[^\t\n ]+[\t\n ]*/g) ?? [];
  const separator = separatorFor(delimiter);
  if (separator === '') return [...text];
  if (typeof separator === 'string') {
    return text.split(separator).map((field, i, all) => (i + 1 < all.length ? field + separator : field));
  }
  const fields: string[] = [];
  let start = 0;
  for (const match of text.matchAll(separator)) {
    // Go finds no empty match right after another match.
    if (match[0] === '' && match.index === start && fields.length > 0) continue;
    fields.push(text.slice(start, match.index + match[0].length));
    start = match.index + match[0].length;
  }
  if (start < text.length) fields.push(text.slice(start));
  return fields;
}

/** The range as indexes for `slice`. */
export function fieldBounds({ first, last }: FieldRange, count: number): [start: number, end: number] {
  const start = first < 0 ? count + first : first - 1;
  const end = last > 0 ? last : last < 0 ? count + last + 1 : count;
  return [Math.max(start, 0), Math.max(end, 0)];
}

export function selectFields(fields: readonly string[], ranges: readonly FieldRange[]): string {
  return ranges.map((range) => fields.slice(...fieldBounds(range, fields.length)).join('')).join('');
}

/** Reads `2`, `-1`, `2..4`, `2..`, `..-2` or `..`. */
export function parseFieldRange(expression: string): FieldRange | undefined {
  const parts = expression.split('..');
  const valid = parts.every((part) => /^[+-]?0*[1-9]\d*$/.test(part) || (part === '' && parts.length === 2));
  if (!valid || parts.length > 2) return undefined;
  return { first: Number(parts[0]), last: Number(parts[parts.length - 1]) };
}

/** Drops the delimiter at the text's end, if it has one; without a delimiter, the blanks there. */
export function withoutLastDelimiter(text: string, delimiter: string | undefined): string {
  if (delimiter === undefined) return text.trimEnd();
  const separator = separatorFor(delimiter);
  if (typeof separator === 'string') {
    return text.endsWith(separator) ? text.slice(0, text.length - separator.length) : text;
  }
  const last = [...text.matchAll(separator)].at(-1);
  return last && last.index + last[0].length === text.length ? text.slice(0, last.index) : text;
}

/** Reads `1,3..`. */
export function parseFieldRanges(text: string): FieldRange[] | undefined {
  const ranges = text.split(',').map(parseFieldRange);
  return ranges.every((range) => range !== undefined) ? ranges : undefined;
}

export const showFieldRanges = (ranges: readonly FieldRange[]): string =>
  ranges
    .map(({ first, last }) => (first === last && first !== 0 ? `${first}` : `${first || ''}..${last || ''}`))
    .join(',');

const IN_TEMPLATE = /\{(n|[\d,.-]+)\}/g;

/** Field expressions such as `2..`, or a template such as `{2}: {1}`. */
export const isFieldChoice = (text: string): boolean =>
  parseFieldRanges(text) !== undefined || text.search(IN_TEMPLATE) >= 0;

/** Gives the function that makes such a choice from a line, given its number. `dress` may change the fields first. */
export function fieldChooser(
  choice: string,
  delimiter: string | undefined,
): (text: string, number: number, dress?: (fields: string[]) => string[]) => string {
  const plain = parseFieldRanges(choice);
  return (text, number, dress) => {
    const bare = splitFields(text, delimiter);
    const fields = dress?.(bare) ?? bare;
    if (plain) return selectFields(fields, plain);
    return choice.replace(IN_TEMPLATE, (whole, inner) => {
      const ranges = parseFieldRanges(inner);
      return ranges
        ? withoutLastDelimiter(selectFields(fields, ranges), delimiter)
        : inner === 'n'
          ? `${number}`
          : whole;
    });
  };
}
