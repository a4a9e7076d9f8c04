// Reads git's patch text, as it streams, into files, hunks and lines.
import { decode } from '../text/bytes';

export interface DiffLine {
  /** `\` is git's remark that the line above has no newline. */
  sign: ' ' | '+' | '-' | '\\';
  text: string;
  /** The line's numbers in the old file and the new one, where it is in them. */
  old?: number;
  new?: number;
  /** Its place in git's output, from 0. */
  at: number;
}

export interface DiffHunk {
  oldStart: number;
  newStart: number;
  /** What git takes for the enclosing function. */
  context: string;
  lines: DiffLine[];
}

export interface FileDiff {
  path: string;
  /** The path before a rename or a copy. */
  from?: string;
  change: 'new' | 'deleted' | 'renamed' | 'copied' | 'changed';
  /** The abbreviated id of the older file's blob. */
  oldId?: string;
  oldMode?: string;
  newMode?: string;
  isBinary?: boolean;
  hunks: DiffHunk[];
  /** The highest line number in the hunks that git has announced so far. */
  lastNumber: number;
  /** Only the start of a very large diff is read. */
  isCut?: boolean;
  /** These are only the first lines of a long diff. The same file comes again when it has been read. */
  isDraft?: boolean;
}

const MAX_FILE_CHARACTERS = 16 << 20;
/** A shorter diff is read to its end in about the time that it takes to draw its start twice. */
const LONG_DIFF_LINES = 4000;
const ESCAPES: Record<string, string> = { a: '\x07', b: '\b', f: '\f', n: '\n', r: '\r', t: '\t', v: '\v' };

/** Git quotes an odd name as C would. */
export function unquoted(name: string): string {
  if (!name.startsWith('"')) return name;
  return name
    .slice(1, -1)
    .replace(/((?:\\[0-7]{3})+)|\\(.)/g, (_, octal: string | undefined, letter: string) =>
      octal
        ? decode(
            Buffer.from(
              octal
                .split('\\')
                .slice(1)
                .map((digits) => Number.parseInt(digits, 8)),
            ),
          )
        : (ESCAPES[letter] ?? letter),
    );
}

/** The line names the file twice, unless it was renamed, in which case later lines say so. */
function pathIn(line: string): string {
  const names = line.slice('diff --git '.length);
  return unquoted(names.slice((names.length + 1) / 2)).slice('b/'.length);
}

function readHeader(file: FileDiff, line: string): void {
  const [, what, value] =
    /^(old mode|new mode|new file mode|deleted file mode|(?:rename|copy) (?:from|to)) (.*)/s.exec(line) ?? [];
  if (what === 'old mode') file.oldMode = value;
  else if (what === 'new mode') file.newMode = value;
  else if (what === 'new file mode') Object.assign(file, { change: 'new', newMode: value });
  else if (what === 'deleted file mode') Object.assign(file, { change: 'deleted', oldMode: value });
  else if (what?.endsWith('from'))
    Object.assign(file, { change: what[0] === 'r' ? 'renamed' : 'copied', from: unquoted(value) });
  else if (what) file.path = unquoted(value);
  else if (line.startsWith('index ')) file.oldId = /^index ([\da-f]+)\.\./.exec(line)?.[1];
  else if (line.startsWith('Binary files ')) file.isBinary = true;
}

const HEADER = /^(index |--- |\+\+\+ |(old|new|deleted) |(dis)?similarity |rename |copy |Binary files )/;

function draftOf(file: FileDiff, lineCount: number): FileDiff {
  const hunks: DiffHunk[] = [];
  let left = lineCount;
  for (const hunk of file.hunks) {
    if (left <= 0) break;
    hunks.push({ ...hunk, lines: hunk.lines.slice(0, left) });
    left -= hunk.lines.length;
  }
  return { ...file, hunks, isDraft: true };
}

/**
 * The patch must have the prefixes `a/` and `b/`. Lines outside any file, such as a submodule's log, stay text.
 * With `draftLines`, a file whose diff proves long is first given as a draft of that many lines.
 */
export async function* parsePatch(
  batches: AsyncIterable<readonly string[]>,
  draftLines = Infinity,
): AsyncGenerator<FileDiff | string> {
  let file: FileDiff | undefined;
  let drafted: FileDiff | undefined;
  let at = -1;
  let count = 0;
  let size = 0;
  const next = { old: 0, new: 0 };
  const left = { old: 0, new: 0 };
  for await (const lines of batches) {
    for (const line of lines) {
      at++;
      const hunk = file?.hunks.at(-1);
      if (file && hunk && (left.old > 0 || left.new > 0 || line[0] === '\\')) {
        // `diff.suppressBlankEmpty` leaves out the sign of an empty line.
        const sign = (line[0] ?? ' ') as DiffLine['sign'];
        const [inOld, inNew] = [sign === ' ' || sign === '-', sign === ' ' || sign === '+'];
        hunk.lines.push({
          sign,
          text: line.slice(1),
          at,
          old: inOld ? next.old++ : undefined,
          new: inNew ? next.new++ : undefined,
        });
        left.old -= Number(inOld);
        left.new -= Number(inNew);
        size += line.length;
        if (size > MAX_FILE_CHARACTERS) return yield { ...file, isCut: true };
        const isLong = ++count + Math.max(left.old, left.new) >= LONG_DIFF_LINES;
        if (isLong && count >= draftLines && drafted !== file) {
          drafted = file;
          yield draftOf(file, draftLines);
        }
        continue;
      }
      const range = file && /^@@ -(\d+)(?:,(\d+))? \+(\d+)(?:,(\d+))? @@ ?(.*)/s.exec(line);
      if (file && range) {
        Object.assign(next, { old: Number(range[1]), new: Number(range[3]) });
        Object.assign(left, { old: Number(range[2] ?? 1), new: Number(range[4] ?? 1) });
        file.lastNumber = Math.max(next.old + left.old, next.new + left.new) - 1;
        file.hunks.push({ oldStart: next.old, newStart: next.new, context: range[5], lines: [] });
      } else if (file && !hunk && HEADER.test(line)) readHeader(file, line);
      else {
        if (file) yield file;
        size = count = 0;
        file = line.startsWith('diff --git ')
          ? { path: pathIn(line), change: 'changed', hunks: [], lastNumber: 0 }
          : undefined;
        if (!file) yield line;
      }
    }
  }
  if (file) yield file;
}
