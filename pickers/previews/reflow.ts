// A message is usually broken at 72 columns. Breaking those lines again in a narrower pane would leave every other one short.
import { textWidth } from '../../src/text/width';

/** A line that is shorter than this was ended on purpose. */
const FULL_LINE = 55;
const ITEM = /^\s*([-*+•]|\d+[.)]|\[\d+\]:?)\s+/;
/** Trailers, quotations, tables and code keep their lines. */
const STANDS_ALONE = /^[\w-]+-(by|to|id): |^(Fixes|Closes|Link|Cc): |^\s*[>|$#]|\S {3,}\S|\t/i;

const indentOf = (line: string): number => line.length - line.trimStart().length;

/** Whether `line` goes on with the sentence of `last`, in the paragraph or the item that `first` began. */
function continues(first: string, last: string, line: string): boolean {
  const indent = ITEM.exec(first)?.[0].length ?? 0;
  if (line.trim() === '' || ITEM.test(line) || STANDS_ALONE.test(line) || STANDS_ALONE.test(last))
    return false;
  return textWidth(last) >= FULL_LINE && indentOf(line) === indent && (indent > 0 || indentOf(first) === 0);
}

/** Joins the lines of each paragraph that has one too long for the width, so that it can be broken anew. */
export function unwrapped(message: string, width: number): string {
  const paragraphs: string[][] = [];
  for (const line of message.split(/\r?\n/)) {
    const open = paragraphs.at(-1);
    if (open && continues(open[0], open[open.length - 1], line)) open.push(line);
    else paragraphs.push([line]);
  }
  const joined = ([first, ...rest]: string[]): string =>
    [first, ...rest.map((line) => line.trim())].join(' ');
  return paragraphs
    .map((lines) => (lines.some((line) => textWidth(line) > width) ? joined(lines) : lines.join('\n')))
    .join('\n');
}
