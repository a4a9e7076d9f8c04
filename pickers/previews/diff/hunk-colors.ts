// The syntax colours of a file's hunks. A hunk may begin inside a comment or a string, so the text between them counts.
import { GitFailure } from '../../../src/git/failure';
import type { DiffHunk, FileDiff } from '../../../src/git/patch-parser';
import type { Repo } from '../../../src/git/repo';
import { readBlob } from '../../../src/git/trees';
import { NEWLINE, textRecords } from '../../../src/system/records';
import type { Look } from './look';
import { type Colorist, NO_SYNTAX, type Syntax } from './syntax';

export type HunkColors = Record<'old' | 'new', Colorist>;

/** Hunks further down a file than this are coloured as if nothing were open above them. */
const MAX_LINES_ABOVE = 50_000;

const sideOf = ({ lines }: DiffHunk, side: 'old' | 'new'): string[] =>
  lines.filter((line) => line[side] !== undefined).map(({ text }) => text);

const withoutBlanks = (text = ''): string => text.replace(/\s/g, '');

/** The older file, down to its last hunk. There are no lines if git lacks it, or compared a converted text. */
async function olderLines({ oldId, hunks }: FileDiff, repo: Repo, signal: AbortSignal): Promise<string[]> {
  const last = hunks.findLast(({ oldStart }) => oldStart <= MAX_LINES_ABOVE);
  if (!oldId || !last || last.oldStart <= 1) return [];
  const lines: string[] = [];
  try {
    for await (const batch of textRecords(readBlob(repo, oldId, signal), NEWLINE)) {
      for (const line of batch) lines.push(line);
      if (lines.length >= last.oldStart) break;
    }
  } catch (error) {
    if (!(error instanceof GitFailure)) throw error;
  }
  const [first] = sideOf(last, 'old');
  return first === undefined || withoutBlanks(first) === withoutBlanks(lines[last.oldStart - 1]) ? lines : [];
}

/** The function that this gives must be called with each hunk in turn. */
function inTurn(syntax: Syntax, older: readonly string[]): (hunk: DiffHunk) => HunkColors {
  const openers = { old: '', new: '' };
  let next = 0;
  return (hunk) => {
    const count = sideOf(hunk, 'old').length;
    // A hunk with no old lines names the line above it.
    const start = hunk.oldStart - Number(count > 0);
    const between = older.slice(next, start);
    const isKnown = start <= older.length;
    next = start + count;
    const colors = (side: 'old' | 'new'): Colorist => {
      const lines = sideOf(hunk, side);
      const opener = (isKnown && syntax.openAfter?.(between, openers[side])) || '';
      if (next <= older.length) openers[side] = syntax.openAfter?.(lines, opener) ?? '';
      return syntax(lines, opener);
    };
    return { old: colors('old'), new: colors('new') };
  };
}

export async function hunkColors(file: FileDiff, look: Look): Promise<(hunk: DiffHunk) => HunkColors> {
  const first = file.hunks[0]?.lines[0];
  const named = await look.syntaxOf(file.path, (first?.new ?? first?.old) === 1 ? first?.text : '');
  // Only its first line tells the language of a script whose name has no ending.
  const mayBeScript = named === NO_SYNTAX && look.syntax && !/\.[^/]*$/.test(file.path);
  const older = named.openAfter || mayBeScript ? await olderLines(file, look.repo, look.pane.signal) : [];
  return inTurn(mayBeScript ? await look.syntaxOf(file.path, older[0]) : named, older);
}
