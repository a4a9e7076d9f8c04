// JSON is read as people write it: with comments, trailing commas and repeated keys (the last one counts).
// jsonc-parser reads each rule by itself, so that a broken one costs no other.
import { createScanner, type ParseErrorCode, printParseErrorCode, visit } from 'jsonc-parser';
import { type Entry, Fault, lineFinder, MAX_DEPTH, type Tree } from './tree';

/** This is thrown to stop the parser, which would read on to the end of the file. */
const WHOLE = Symbol('the rule is whole');

/** This blanks out `#` comments and odd spaces, and puts words such as TRUE in lower case. Offsets stay as they are. */
const relaxed = (text: string): string =>
  text.replace(
    /"(?:[^"\\\n]|\\.)*"?|\/\/.*|\/\*[\s\S]*?(?:\*\/|$)|(#.*|[^\S \t\r\n])|\b(true|false|null)\b/gi,
    (whole, blank, word) => (blank ? ' '.repeat(whole.length) : word ? whole.toLowerCase() : whole),
  );

function causeOf(code: ParseErrorCode, found: string, closer: string): string | undefined {
  const expected = (wanted: string): string =>
    `expected ${wanted} but found ${/^\S{1,20}/.exec(found)?.[0] ?? 'the end of the file'}`;
  const name = printParseErrorCode(code);
  // A control character in text is taken as it stands.
  if (name === 'InvalidCharacter') return undefined;
  if (name === 'UnexpectedEndOfString') return 'this text has no closing "';
  if (name === 'PropertyNameExpected') return expected('a key in straight double quotes');
  if (name === 'ColonExpected') return expected(':');
  if (/^(Comma|Close\w+)Expected$/.test(name)) return expected(`, or ${closer}`);
  const badEscape = /^(?:[^\\]|\\(?:u[\da-fA-F]{4}|["\\/bfnrt]))*(\\\S?)/.exec(found)?.[1];
  if (/Escape|Unicode/.test(name)) return `${badEscape} is not a JSON escape; write \\${badEscape}`;
  return expected('a value (text goes in straight double quotes)');
}

/** This gives the value that starts at this offset, and the offset after it. It throws a Fault at the first fault. */
function readValue(text: string, start: number, lineAt: (offset: number) => number): [Tree, number] {
  const rest = text.slice(start);
  const open: Tree[] = [];
  let key = '';
  let result: [Tree, number] | undefined;
  const add = (value: Tree['value'], offset: number): Tree => {
    const tree = { line: lineAt(start + offset), value };
    const parent = open.at(-1)?.value;
    if (open.length > MAX_DEPTH) throw new Fault(tree.line, `nested more than ${MAX_DEPTH} levels deep`);
    if (parent instanceof Map) parent.set(key, tree);
    else if (Array.isArray(parent)) parent.push(tree);
    return tree;
  };
  const end = (tree: Tree, offset: number): void => {
    if (open.length > 0) return;
    result = [tree, start + offset];
    throw WHOLE;
  };
  const close = (offset: number): void => end(open.pop() as Tree, offset + 1);
  try {
    visit(
      rest,
      {
        onObjectBegin: (offset) => void open.push(add(new Map(), offset)),
        onArrayBegin: (offset) => void open.push(add([], offset)),
        onObjectEnd: close,
        onArrayEnd: close,
        onObjectProperty(name) {
          key = name;
        },
        onLiteralValue(value, offset, length) {
          const written =
            value === null || typeof value === 'string' ? value : rest.slice(offset, offset + length);
          end(add(written, offset), offset + length);
        },
        onError(code, offset, length) {
          const found = rest.slice(offset, offset + length);
          const closer = Array.isArray(open.at(-1)?.value) ? ']' : '}';
          const cause = causeOf(code, found, closer);
          if (cause) throw new Fault(lineAt(start + offset), cause);
        },
      },
      { allowTrailingComma: true },
    );
  } catch (error) {
    if (error !== WHOLE) throw error;
  }
  return result as [Tree, number];
}

/** The rule after a broken one starts at the next `{` that begins a line and is indented as the broken one is. */
function nextRule(text: string, start: number): number | undefined {
  const column = start - text.lastIndexOf('\n', start) - 1;
  const braces = /^[ \t]*\/\*[\s\S]*?(?:\*\/|$(?![\s\S]))|^([ \t]*(?:\}?,[ \t]*)?)\{/gm;
  braces.lastIndex = start + 1;
  for (let found = braces.exec(text); found; found = braces.exec(text)) {
    const isDeeper = text[start] === '{' && found[1]?.replace(/\S.*/, '').length > column;
    if (found[1] !== undefined && !isDeeper) return braces.lastIndex - 1;
  }
  return undefined;
}

/** The brackets and commas between rules carry no meaning, so a missing one loses no rule. */
export function* readJson(written: string): Generator<Entry> {
  const text = relaxed(written);
  const lineAt = lineFinder(text);
  const scanner = createScanner(text, true);
  let open = 0;
  for (scanner.scan(); scanner.getTokenOffset() < text.length; scanner.scan()) {
    const start = scanner.getTokenOffset();
    if ('[],'.includes(text[start])) {
      open += Number(text[start] === '[') - Number(text[start] === ']');
      continue;
    }
    try {
      const [tree, end] = readValue(text, start, lineAt);
      scanner.setPosition(end);
      yield tree;
    } catch (error) {
      if (!(error instanceof Fault)) throw error;
      yield error;
      const next = nextRule(text, start);
      if (next === undefined) return;
      scanner.setPosition(next);
    }
  }
  if (open > 0) yield new Fault(lineAt(text.trimEnd().length), 'the list of rules has no closing ]');
}
