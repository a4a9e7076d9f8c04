import { lengthThatFits } from '../text/spans';
import { Pane } from './blessed';
import type { Box } from './frame';
import type { MouseEvent } from './keys';

/** The column of the caret, and that at which the text starts, or would if it were in view. */
export interface InputColumns {
  caret: number;
  start: number;
}

/** A line that is typed into: the query's, or that of a question. */
export class InputPane extends Pane {
  columns: InputColumns = { caret: 0, start: 0 };

  constructor(parent: Pane, draw: (box: Box) => InputColumns) {
    super(parent, (box) => Object.assign(this, { columns: draw(box) }));
  }

  /** How many characters of the text stand before the mouse. */
  offsetAt({ x }: MouseEvent, text: string): number {
    return [...text.slice(0, lengthThatFits(text, Math.max(0, x - this.columns.start)))].length;
  }
}
