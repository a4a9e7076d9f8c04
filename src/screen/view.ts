// The finder as a tree of blessed elements: what each pane draws, and what a key or a click on it means.
import type { Finder } from '../finder/finder';
import type { Input } from '../finder/keys/input';
import { Highlighter } from '../finder/list/highlighter';
import { DEFAULT_PREVIEW_WINDOW, type PreviewWindow, parsePreviewWindow } from '../finder/preview/window';
import { Pane, RootScreen } from './blessed';
import { drawBorder, drawLabel, insetsOf } from './borders';
import type { Canvas } from './canvas';
import { type Box, Frame } from './frame';
import { ansiLines, headerLines, linesFromInput } from './header';
import type { InputPane } from './input-pane';
import type { MouseEvent, TtyEvent } from './keys';
import { type Layout, layOut, outerBorder, type Panes } from './layout';
import { ListPane } from './list-pane';
import { gutterWidth } from './list-rows';
import type { ViewOptions } from './options';
import { fittedWindow, withCurrentRow } from './picker-look';
import { drawPreviewPane } from './preview-pane';
import { arrange, type Contents, fixedRows } from './sections';
import { makeTheme, type Theme } from './theme';
import { terminalBackground } from './tty';

const DOUBLE_CLICK_MS = 500;
const FULL_WINDOW = parsePreviewWindow('down,99%,border-top', DEFAULT_PREVIEW_WINDOW);

const themeFor = ({ colors }: ViewOptions): Theme => makeTheme(withCurrentRow(colors, terminalBackground));

export class View {
  private background = terminalBackground;
  private readonly root = new RootScreen();
  private readonly canvas: Canvas;
  private readonly panes: Panes & { list: ListPane };
  private window: PreviewWindow | undefined;
  private lastClick = { rank: -1, at: 0 };

  constructor(finder: Finder, options: ViewOptions) {
    const theme = themeFor(options);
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
    this.onMouse(list.rows, 'list', (event) => this.clickOn(list.ranks.get(event.y) ?? Infinity, event));
    for (const [name, pane] of Object.entries(list.texts)) {
      const kind = name === 'footer' ? name : 'header';
      this.onMouse(pane, 'list', (event) => {
        const others =
          kind === 'header'
            ? [list.texts.header, list.texts.headerLines].filter(({ atop }) => atop < pane.atop)
            : [];
        const above = others.reduce((sum, { lines }) => sum + lines.length, 0);
        finder.emit(`click-${kind}`, pane.clickedAt(event, kind === 'header' ? 'HEADER' : 'FOOTER', above));
        return undefined;
      });
    }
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
    const isHidden = !this.hasInput;
    return Object.assign(this.canvas.frame, {
      caret: isHidden ? { x: 0, y: 0, isHidden } : { x: columns.caret, y: box.y },
    });
  }

  /** A mouse event's row is counted from the top of the finder. */
  receive(event: TtyEvent): void {
    if (event.kind === 'mouse') this.root.sendMouse(event);
    else this.root.sendKey(event);
  }

  /** The rows that all but the list's items take, whatever the finder has to say just now. */
  get fixedRows(): number {
    const { options, finder } = this.canvas;
    const hasHints = finder.lists[0].behaviour.look === 'picker';
    const count = (text: string): number => ansiLines(text, 0, {}).length;
    const header = options.header === undefined ? Number(hasHints) : count(options.header);
    const headerLines = hasHints ? 0 : options.headerLines;
    return fixedRows(
      arrange(options, { header, headerLines, footer: count(options.footer), hasInput: !options.inputless }),
    );
  }

  private get hasInput(): boolean {
    return !this.canvas.options.inputless || this.canvas.finder.dialog !== undefined;
  }

  private arrange(): void {
    const { canvas, panes, root } = this;
    const { finder } = canvas;
    const { list, preview, dialog } = finder;
    const [query, { nth }] = [list.answer?.query ?? '', canvas.options];
    if (query !== canvas.highlighter.query || nth !== canvas.highlighter.nth)
      canvas.highlighter = new Highlighter(query, canvas.options);
    canvas.frame = new Frame(root.width, root.height, canvas.options);
    if (this.background !== terminalBackground) canvas.theme = themeFor(canvas.options);
    this.background = terminalBackground;
    const isMenu = finder.menus.has(list);
    const hasPreview = preview.existsFor(list) && !dialog?.isWide && !isMenu;
    const previewWindow = preview.isFull ? FULL_WINDOW : fittedWindow(list, canvas.options, root);
    const layout = layOut(panes, { ...canvas.options, previewWindow }, hasPreview);
    const { window } = layout;
    this.window = window;
    finder.area = panes.area.box;
    this.arrangeList(layout);
    const box = panes.preview.hidden ? { x: 0, y: 0, width: 0, height: 0 } : panes.previewText.box;
    // The preview keeps its place behind the menu, whose actions may move it.
    if (!isMenu) preview.follow(list, window && { ...box, window, background: terminalBackground });
  }

  private arrangeList({ window, nextRows, spill }: Layout): void {
    const { canvas, panes } = this;
    const { options, theme } = canvas;
    const { list, area, preview } = panes;
    const [, right, , left] = insetsOf(options.listBorder);
    const width = Math.max(1, list.width - left - Math.max(1, right) - gutterWidth(options));
    const footer = ansiLines(options.footer, options.tabstop, theme.footer);
    const next = window && nextRows > 0 ? { window, rows: nextRows } : undefined;
    const contents: Contents = {
      header: 0,
      headerLines: 0,
      footer: footer.length,
      hasInput: this.hasInput,
      next,
    };
    const own = headerLines(canvas, width, list.height - fixedRows(arrange(options, contents)), list.width);
    const fromInput = linesFromInput(canvas, width);
    const arrangement = arrange(options, { ...contents, header: own.length, headerLines: fromInput.length });
    const areApart = arrangement.sections.some(({ name }) => name === 'headerLines');
    // The first line of the input is the farthest from the list.
    const isUpwards = options.layout === 'default';
    const lines = isUpwards ? fromInput.reverse() : fromInput;
    list.texts.headerLines.lines = areApart ? lines : [];
    list.texts.header.lines = areApart ? own : isUpwards ? [...lines, ...own] : [...own, ...lines];
    list.texts.footer.lines = footer;
    list.arrange(arrangement, spill);
    if (!next) return;
    const { y, height } = list.previewPlace.box;
    preview.position = { left: 0, right: preview.position.right, top: y - area.atop, height };
  }

  private drawBorder(box: Box): void {
    const { frame, options, theme } = this.canvas;
    drawBorder(frame, box, outerBorder(options), theme.border, options.unicode);
    drawLabel(frame, box, outerBorder(options), {
      text: options.borderLabel,
      position: options.borderLabelPosition,
      style: theme.label,
    });
  }

  private onMouse(
    pane: Pane,
    area: 'list' | 'preview',
    click?: (event: MouseEvent) => Input | undefined,
  ): void {
    pane.on('mouse', (event: MouseEvent) => {
      const { button, modified } = event;
      const wheel = { kind: 'wheel', area, up: button === 'wheel-up', marking: modified } as const;
      const input = button.startsWith('wheel') ? wheel : click?.(event);
      if (input) this.canvas.finder.receive(input);
    });
  }

  private clickOn(rank: number, { button, modified }: MouseEvent): Input {
    if (button === 'right' || modified)
      return { kind: 'click', rank, key: `${modified ? 'shift-' : ''}${button}-click` };
    const isDouble = this.lastClick.rank === rank && Date.now() - this.lastClick.at < DOUBLE_CLICK_MS;
    this.lastClick = { rank: isDouble ? -1 : rank, at: Date.now() };
    return { kind: 'click', rank, key: isDouble ? 'double-click' : 'left-click' };
  }
}
