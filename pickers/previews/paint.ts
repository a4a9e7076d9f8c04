// Previews are asked of git without colour and painted here. So every escape sequence in them is
// gitpick's own, and one in a subject or a file is shown instead of obeyed.
import type { Piece, PreviewLine, PreviewPane } from '../../src/finder/source';
import { printable } from '../../src/text/printable';
import { brokenAtBlanks, drawable } from '../../src/text/spans';
import { type Span, type Style, sgr } from '../../src/text/style';
import { toneStyle } from '../../src/text/tones';

const MAX_ROWS_OF_LINE = 100;
const ESCAPE = 0x1b;
const SHOWN_ESCAPE = Buffer.from('␛').toString('latin1');

export function paintLine(pieces: readonly Piece[], { color }: Pick<PreviewPane, 'color'>): string {
  const paint = ({ text, tone = 'plain' }: Piece): string =>
    color && tone !== 'plain' ? `${sgr(toneStyle(tone))}${printable(text)}\x1b[m` : printable(text);
  return `${pieces.map(paint).join('')}\n`;
}

export const heading = (text: string, pane: PreviewPane): string => paintLine([{ text, tone: 'head' }], pane);
export const note = (text: string, pane: PreviewPane): string => paintLine([{ text, tone: 'faint' }], pane);

export const hasEscapes = (bytes: Uint8Array): boolean => bytes.includes(ESCAPE);

export async function* showingEscapes(output: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  for await (const chunk of output) {
    yield hasEscapes(chunk)
      ? Buffer.from(chunk.toString('latin1').replaceAll('\x1b', SHOWN_ESCAPE), 'latin1')
      : chunk;
  }
}

export const lineOf = (spans: Span[], mark?: PreviewLine['mark']): PreviewLine => ({
  mark,
  spans: () => drawable(spans, 4),
});

/** Breaks prose at blanks, since the pane would cut it. */
export function paragraph(text: string, style: Style, width: number): PreviewLine[] {
  const lines = text.split('\n').map((line) => line.replace(/\r$/, '').replaceAll('\t', '    '));
  return lines.flatMap((line) =>
    brokenAtBlanks(line, width, MAX_ROWS_OF_LINE).map((row) => lineOf([{ text: row, style }])),
  );
}
