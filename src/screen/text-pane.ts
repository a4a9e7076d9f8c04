import { splitFields, withoutLastDelimiter } from '../text/fields';
import { drawable, lengthThatFits, spansText } from '../text/spans';
import type { Span } from '../text/style';
import { Pane } from './blessed';
import { barColumns } from './borders';
import type { Canvas } from './canvas';
import { fit } from './fit';
import type { MouseEvent } from './keys';
import { signOf } from './signs';

/** A line that has been cut already can give its whole text, because a click on it gives a whole word. */
export type FixedLine = readonly Span[] & { whole?(): readonly Span[] };

/** A text pane shows the fixed lines of the header or the footer. */
export class TextPane extends Pane {
  /** The lines are in order from top to bottom. */
  lines: FixedLine[] = [];
  /** Where the lines do not all fit, the last ones are shown in place of the first. */
  keepsEnd = false;

  constructor(
    parent: Pane,
    private readonly canvas: Canvas,
  ) {
    super(parent, ({ x, y, width }) => {
      const room = width - barColumns(canvas);
      const { keepRight, hscroll, tabstop } = canvas.options;
      const focus = keepRight && hscroll && canvas.finder.list.behaviour.look === 'fzf' ? Infinity : 0;
      const ellipsis = signOf(canvas.options, 'ellipsis');
      for (const [i, line] of this.shownLines.entries())
        canvas.frame.put(x, y + i, fit(line, Math.max(1, room), { ellipsis, focus, tabstop }), room);
    });
  }

  private get shownLines(): FixedLine[] {
    const { height } = this.box;
    return this.keepsEnd
      ? this.lines.slice(Math.max(0, this.lines.length - height))
      : this.lines.slice(0, height);
  }

  /** Gives the variables that describe a click. `above` are the lines of the same kind that stand over this pane. */
  clickedAt(
    { x, y }: MouseEvent,
    kind: 'HEADER' | 'FOOTER',
    above: TextPane['lines'],
  ): Record<string, string> {
    const { delimiter, tabstop } = this.canvas.options;
    const textOf = (line: FixedLine = []): string => spansText(drawable(line.whole?.() ?? line, tabstop));
    const text = textOf(this.shownLines[y - this.atop]);
    const offset = lengthThatFits(text, x - this.aleft);
    const fields = splitFields(text, delimiter);
    const startOf = (field: number): number => text.length - fields.slice(field).join('').length;
    const nth = fields.findIndex(
      (field, i) => offset >= startOf(i) && offset < startOf(i) + field.trimEnd().length,
    );
    // The words are counted from the first line on.
    const before = [...above, ...this.shownLines.slice(0, y - this.atop)].flatMap((line) =>
      kind === 'HEADER' ? splitFields(textOf(line), delimiter) : [],
    ).length;
    const word = nth < 0 ? {} : { WORD: withoutLastDelimiter(fields[nth], delimiter), NTH: before + nth + 1 };
    const values = { LINE: above.length + y - this.atop + 1, COLUMN: x - this.aleft + 1, ...word };
    return Object.fromEntries(
      Object.entries(values).map(([name, value]) => [`CLICK_${kind}_${name}`, `${value}`]),
    );
  }
}
