import { lengthThatFits } from '../text/spans';
import { Pane } from './blessed';
import type { Box } from './frame';
import type { MouseEvent } from './keys';

/** These are the columns of the caret and of the text's start, which may be scrolled out of view. */
export interface InputColumns {
  caret: number;
  start: number;
}

/** An input pane is a line that is typed into, for the query or for the answer to a question. */
export class InputPane extends Pane {
  columns: InputColumns = { caret: 0, start: 0 };

  constructor(parent: Pane, draw: (box: Box) => InputColumns) {
    super(parent, (box) => Object.assign(this, { columns: draw(box) }));
  }

  /** Gives how many characters of the text stand before the mouse. */
  offsetAt({ x }: MouseEvent, text: string): number {
    return [...text.slice(0, lengthThatFits(text, Math.max(0, x - this.columns.start)))].length;
  }
}
