// Each conflict of a file, with both sides under the names of their branches.
import type { PreviewPane } from '../../src/finder/source';
import type { Conflict, ConflictSide } from '../../src/git/conflict-markers';
import type { Repo } from '../../src/git/repo';
import { sidesOfConflict } from '../../src/git/under-way';
import { BOLD, type Span } from '../../src/text/style';
import type { Preview } from '../define';
import { codeLine } from './content';
import { ruled } from './diff/files';
import { lookOf } from './diff/look';
import { FAINT } from './diff/text';
import { lineOf } from './paint';

const CONTEXT = 3;

export const sideRule = (side: ConflictSide, name: string, { width }: PreviewPane): Span[] =>
  ruled([{ text: `${side}: ${name}`, style: { fg: side === 'ours' ? 2 : 4, attributes: BOLD } }], width);

export async function* previewConflicts(
  path: string,
  lines: string[],
  conflicts: readonly Conflict[],
  repo: Repo,
  pane: PreviewPane,
): Preview {
  const [look, { ours, theirs }] = await Promise.all([lookOf(repo, pane), sidesOfConflict(repo)]);
  const marked = new Set(conflicts.flatMap(({ start, base, middle, end }) => [start, base, middle, end]));
  const colors = (await look.syntaxOf(path, lines[0]))(lines.map((line, at) => (marked.has(at) ? '' : line)));
  const context = CONTEXT + pane.diff.context;
  let shown = 0;
  for (const [i, { start, base, middle, end }] of conflicts.entries()) {
    const markers = new Map([
      [start, lineOf(sideRule('ours', ours, pane), 'hunk')],
      [base, lineOf(ruled([{ text: 'before either changed it', style: FAINT }], pane.width))],
      [middle, lineOf(sideRule('theirs', theirs, pane))],
      [end, lineOf(ruled([{ text: 'end of the conflict', style: FAINT }], pane.width))],
    ]);
    const from = Math.max(shown, start - context);
    if (from > shown && i > 0) yield '\n';
    shown = Math.min(
      end + 1 + context,
      conflicts[i + 1]?.start ?? lines.length - Number(lines.at(-1) === ''),
    );
    yield Array.from(
      { length: shown - from },
      (_, at) => markers.get(from + at) ?? codeLine(lines, from + at, colors, look),
    );
  }
}
