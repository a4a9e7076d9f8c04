// Every place where gitpick departs from blessed. Its element tree holds the panes: their geometry, the order in
// which they cover each other, resizing, the focus and what the mouse hits. docs/architecture.md says why painting,
// key decoding and terminal capabilities are gitpick's own.
import { EventEmitter } from 'node:events';
import BlessedBox from 'neo-blessed/lib/widgets/box';
import BlessedScreen from 'neo-blessed/lib/widgets/screen';
import type { Box } from './frame';
import type { MouseEvent, TtyEvent } from './keys';
import type { Edges } from './options';

/** Stands in for blessed's Program, which would read terminfo, run `tmux -V` and take over standard input. */
class Program extends EventEmitter {
  cols = 0;
  rows = 0;
  readonly options = {};
  readonly tput = { unicode: true };
  setupTput(): void {}
  enableMouse(): void {}
}

export class RootScreen extends BlessedScreen {
  constructor() {
    // Otherwise the constructor installs signal handlers that exit with 0.
    BlessedScreen._bound = true;
    super({ program: new Program() });
    this.alloc();
  }

  // The Painter enters and leaves the terminal, and panes draw on a Frame instead of blessed's cells.
  override enter(): void {}
  override leave(): void {}
  override draw(): void {}
  override alloc(): void {
    this.lines = [];
  }

  /** Renders at this size. */
  renderAt(cols: number, rows: number): void {
    if (cols === this.width && rows === this.height) this.render();
    else Object.assign(this.program, { cols, rows }).emit('resize');
  }

  /** Hands a key or a paste to the pane that has the focus. */
  sendKey(event: TtyEvent): void {
    this.program.emit('keypress', event, {});
  }

  /** Hands a click or a turn of the wheel to the uppermost pane there that listens. */
  sendMouse(event: MouseEvent): void {
    this.program.emit('mouse', { ...event, action: event.button });
  }
}

export class Pane extends BlessedBox {
  constructor(
    parent: Pane | RootScreen,
    private readonly paint?: (box: Box) => void,
  ) {
    super({ parent, screen: parent instanceof Pane ? parent.screen : parent });
  }

  get box(): Box {
    return { x: this.aleft, y: this.atop, width: Math.max(0, this.width), height: Math.max(0, this.height) };
  }

  contains({ x, y }: MouseEvent): boolean {
    const { box } = this;
    return x >= box.x && x < box.x + box.width && y >= box.y && y < box.y + box.height;
  }

  /** Keeps these distances from the parent's edges. */
  inset([top, right, bottom, left]: Edges<number> | readonly number[]): void {
    this.position = { top, right, bottom, left };
  }

  override parseContent(): void {}

  override render(): void {
    this.lpos = this._getCoords();
    if (!this.lpos) return;
    this.paint?.(this.box);
    for (const child of this.children) {
      child.index = (this.screen as RootScreen)._ci++;
      child.render();
    }
  }
}
