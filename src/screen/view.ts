// The finder as a tree of blessed elements: what each pane draws, and what a key or a click on it means.
import type { Finder } from '../finder/finder';
import { Highlighter } from '../finder/highlighter';
import type { Input } from '../finder/input';
import { DEFAULT_PREVIEW_WINDOW, type PreviewWindow, parsePreviewWindow } from '../finder/preview-window';
import { Pane, RootScreen } from './blessed';
import { drawBorder, drawLabel } from './borders';
import type { Canvas } from './canvas';
import { type Box, Frame } from './frame';
import type { MouseEvent, TtyEvent } from './keys';
import { layOut, type Panes } from './layout';
import { type InputPane, ListPane } from './list-pane';
import type { ViewOptions } from './options';
import { drawPreviewPane } from './preview-pane';
import { makeTheme } from './theme';
import { terminalBackground } from './tty';

const DOUBLE_CLICK_MS = 500;
const FULL_WINDOW = parsePreviewWindow('down,99%,border-top', DEFAULT_PREVIEW_WINDOW);

export class View {
  private readonly root = new RootScreen();
  private readonly canvas: Canvas;
  private readonly panes: Panes & { list: ListPane };
  private window: PreviewWindow | undefined;
  private lastClick = { rank: -1, at: 0 };

  constructor(finder: Finder, options: ViewOptions) {
    const theme = makeTheme(options.colors);
    const canvas = {
      finder,
      options,
      theme,
      frame: new Frame(0, 0, options),
      highlighter: new Highlighter('', options),
    };
    const background = new Pane(this.root, () => canvas.frame.fill(border.box, theme.bg));
    const area = new Pane(background);
    const list = new ListPane(area, canvas);
    const preview = new Pane(area, (outer) => {
      if (this.window) drawPreviewPane(canvas, { outer, text: previewText.box, window: this.window });
    });
    const previewText: Pane = new Pane(preview);
    const border: Pane = new Pane(background, (box) => this.drawBorder(box));
    this.canvas = canvas;
    this.panes = { background, area, list, preview, previewText, border };
    this.root.on('prerender', () => this.arrange());

    this.onMouse(background, 'list');
    this.onMouse(preview, 'preview');
    this.onMouse(list.rows, 'list', (event) => this.clickOn(list.rankAt(event), event));
    for (const pane of [list.prompt, list.question]) {
      this.onMouse(pane, 'list', (event) => ({
        kind: 'place-caret',
        offset: pane.offsetAt(event, finder.editor.text),
      }));
      pane.on('keypress', (input: Input) => finder.receive(input));
    }
    list.prompt.focus();
  }

  render(width: number, height: number): Frame {
    this.root.renderAt(width, height);
    const { columns, box } = this.root.focused as InputPane;
    return Object.assign(this.canvas.frame, { caret: { x: columns.caret, y: box.y } });
  }

  /** A mouse event's row is counted from the top of the finder. */
  receive(event: TtyEvent): void {
    if (event.kind === 'mouse') this.root.sendMouse(event);
    else this.root.sendKey(event);
  }

  private arrange(): void {
    const { canvas, panes, root } = this;
    const { list, preview, dialog } = canvas.finder;
    const query = list.answer?.query ?? '';
    if (query !== canvas.highlighter.query) canvas.highlighter = new Highlighter(query, canvas.options);
    canvas.frame = new Frame(root.width, root.height, canvas.options);
    const options = preview.isFull ? { ...canvas.options, previewWindow: FULL_WINDOW } : canvas.options;
    const window = layOut(panes, options, preview.existsFor(list) && !dialog?.isWide);
    const { width, height } = panes.preview.hidden ? { width: 0, height: 0 } : panes.previewText.box;
    preview.update(list, window && { width, height, window, background: terminalBackground });
    this.window = window;
    panes.list.arrange();
  }

  private drawBorder(box: Box): void {
    const { frame, options, theme } = this.canvas;
    drawBorder(frame, box, options.border, theme.border, options.unicode);
    drawLabel(frame, box, options.border, {
      text: options.borderLabel,
      position: options.borderLabelPosition,
      style: theme.label,
    });
  }

  private onMouse(pane: Pane, area: 'list' | 'preview', click?: (event: MouseEvent) => Input): void {
    pane.on('mouse', (event: MouseEvent) => {
      const { button, modified } = event;
      const wheel = { kind: 'wheel', area, up: button === 'wheel-up', marking: modified } as const;
      const input = button.startsWith('wheel') ? wheel : click?.(event);
      if (input) this.canvas.finder.receive(input);
    });
  }

  private clickOn(rank: number, { button, modified }: MouseEvent): Input {
    if (button === 'right' || modified) return { kind: 'click', rank, key: 'right-click' };
    const isDouble = this.lastClick.rank === rank && Date.now() - this.lastClick.at < DOUBLE_CLICK_MS;
    this.lastClick = { rank: isDouble ? -1 : rank, at: Date.now() };
    return { kind: 'click', rank, key: isDouble ? 'double-click' : 'left-click' };
  }
}
