// A hunk's lines, one above the other or side by side. A line is styled only when it is drawn.

import type { PreviewLine } from '../../../src/finder/source';
import type { DiffHunk, DiffLine } from '../../../src/git/patch-parser';
import { headOf, spansWidth } from '../../../src/text/spans';
import { PLAIN, type Span } from '../../../src/text/style';
import type { HunkColors } from './hunk-colors';
import type { Look, Slot } from './look';
import type { FileMarking } from './marking';
import { FAINT, marked, occurrences } from './text';
import { changedWords, joined, partnerOf, type Range } from './words';

export interface HunkStyle {
  look: Look;
  colors: HunkColors;
  marking: FileMarking;
  /** How many digits the file's line numbers have. */
  digits: number;
  /** Where git says that a line has moved, by its place in the patch. */
  moved: Map<number, Slot>;
}

/** Removed lines, and the added ones that follow them. */
type Run = Record<'-' | '+', string[]>;

interface Placed {
  line: DiffLine;
  run: Run;
  inRun: number;
}

function place(lines: readonly DiffLine[]): Placed[] {
  let run: Run = { '-': [], '+': [] };
  return lines.map((line) => {
    const { sign, text } = line;
    if (sign === ' ' ? run['-'].length + run['+'].length > 0 : sign === '-' && run['+'].length > 0)
      run = { '-': [], '+': [] };
    return { line, run, inRun: sign === '-' || sign === '+' ? run[sign].push(text) - 1 : 0 };
  });
}

function changesIn({ line, run, inRun }: Placed, { words }: Look, { word }: FileMarking): Range[] {
  const { sign, text } = line;
  if (sign !== '-' && sign !== '+') return [];
  const others = run[sign === '-' ? '+' : '-'];
  const partner = partnerOf(inRun, run[sign], others);
  if (partner === undefined) return [];
  // With the words switched off, a change that could not be seen otherwise is still marked.
  if (!words && text.replace(/\s/g, '') !== others[partner].replace(/\s/g, '')) return [];
  return sign === '-'
    ? changedWords(text, others[partner], word)[0]
    : changedWords(others[partner], text, word)[1];
}

export function hunkLines(
  { lines, oldStart, newStart }: DiffHunk,
  { look, colors, digits, moved, marking }: HunkStyle,
  isSplit: boolean,
): PreviewLine[] {
  const { width, search } = look.pane;

  function cell(placed: Placed, numbers: readonly ('old' | 'new')[], columns: number): Span[] {
    const { line } = placed;
    const { sign, text } = line;
    const margin = look.lineNumbers
      ? numbers.map((side) => `${`${line[side] ?? ''}`.padStart(digits)} `).join('')
      : '';
    if (sign === '\\') return [{ text: `${margin}\\${text}`, style: FAINT }];
    const slot = moved.get(line.at);
    const own = sign === ' ' ? { mark: FAINT, line: PLAIN, word: PLAIN } : look[sign];
    const side = slot ? { mark: look.slots[slot], line: look.slots[slot], word: PLAIN } : own;
    // With no tint behind it, red text is all that tells a removed line.
    const isOneColor = slot || (sign === '-' && side.line.bg === undefined);
    const colored = isOneColor
      ? [{ text, style: PLAIN }]
      : line.new === undefined
        ? colors.old((line.old as number) - oldStart)
        : colors.new(line.new - newStart);
    const marks = {
      changed: slot ? [] : joined([...changesIn(placed, look, marking), ...marking.errorsIn(line)]),
      word: side.word,
      found: occurrences(text, search),
      foundStyle: look.found,
    };
    return [
      { text: margin + sign, style: side.mark },
      ...marked(colored, { ...marks, base: side.line, room: columns - margin.length - 1 }),
    ];
  }

  const tintOf = (placed: Placed | undefined): PreviewLine['fill'] => {
    const sign = placed?.line.sign;
    const bg =
      (sign === '-' || sign === '+') && !moved.has(placed?.line.at ?? -1) ? look[sign].line.bg : undefined;
    return bg === undefined ? undefined : { bg };
  };
  const markOf = (...cells: (Placed | undefined)[]): PreviewLine['mark'] =>
    cells.some((one) => one && one.line.sign !== ' ' && search?.some((text) => one.line.text.includes(text)))
      ? 'match'
      : undefined;

  const placed = place(lines);
  if (!isSplit)
    return placed.map((one) => ({
      mark: markOf(one),
      fill: tintOf(one),
      spans: () => cell(one, ['old', 'new'], width),
    }));

  const half = (width - 1) >> 1;
  function column(one: Placed | undefined, side: 'old' | 'new'): Span[] {
    const spans = one ? headOf(cell(one, [side], half), half) : [];
    return [...spans, { text: ' '.repeat(half - spansWidth(spans)), style: tintOf(one) ?? PLAIN }];
  }
  return pairUp(placed).map(([left, right]) => ({
    mark: markOf(left, right),
    spans: () => [...column(left, 'old'), { text: '│', style: FAINT }, ...column(right, 'new')],
  }));
}

/** Unchanged lines stand on both sides, and between them each side has its own changes. */
function pairUp(placed: readonly Placed[]): [Placed | undefined, Placed | undefined][] {
  const [left, right]: (Placed | undefined)[][] = [[], []];
  let sign: string = ' ';
  for (const one of placed) {
    if (one.line.sign !== '\\') sign = one.line.sign;
    if (sign === ' ') left.length = right.length = Math.max(left.length, right.length);
    if (sign !== '+') left.push(one);
    if (sign !== '-') right.push(one);
  }
  return Array.from({ length: Math.max(left.length, right.length) }, (_, i) => [left[i], right[i]]);
}
