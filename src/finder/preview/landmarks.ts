// Finds the files and hunks in a preview, for the keys that jump to them.
import { stripAnsi } from '../../text/ansi';
import type { PreviewLine } from '../source';

type Lines = readonly (string | PreviewLine)[];

const plain = (line: Lines[number] | undefined): string =>
  typeof line === 'string' ? stripAnsi(line).trimEnd() : '';
const isRule = (text: string): boolean => /^[─━]{8,}$/.test(text);

/** A patch that is only text has git's own headers, or those that delta and diff-so-fancy draw by default. */
function markInText(lines: Lines, at: number): PreviewLine['mark'] {
  const text = plain(lines[at]);
  if (text.startsWith('diff --') || (text && !isRule(text) && isRule(plain(lines[at + 1])))) return 'file';
  return /^(@@|@ .* @|[─━]+[┐┓]$)/.test(text) ? 'hunk' : undefined;
}

const markAt = (lines: Lines, at: number): PreviewLine['mark'] => {
  const line = lines[at];
  return typeof line === 'object' ? line.mark : markInText(lines, at);
};

/** A file's header is also the place of its first hunk. */
export function isLandmark(lines: Lines, at: number, wanted: PreviewLine['mark']): boolean {
  const mark = markAt(lines, at);
  if (wanted !== 'hunk') return mark === wanted;
  return mark === 'file' || (mark === 'hunk' && (lines[at - 1] as PreviewLine)?.mark !== 'file');
}
