// The finder as a tree of blessed elements: what each pane draws, and what a key or a click on it means.
import type { Finder } from '../finder/finder';
import type { Input } from '../finder/keys/input';
import { Highlighter } from '../finder/list/highlighter';
import type { List } from '../finder/list/list';
import type { PreviewText } from '../finder/preview/text';
import { DEFAULT_PREVIEW_WINDOW, type PreviewWindow, parsePreviewWindow } from '../finder/preview/window';
import { Pane, RootScreen } from './blessed';
import { barColumns, drawBorder, drawLabel, insetsOf, labelOf } from './borders';
import type { Canvas } from './canvas';
import { type Box, Frame } from './frame';
import { ansiLines, headerLines, linesFromInput } from './header';
import type { Needs } from './height';
import type { InputPane } from './input-pane';
import type { MouseEvent, TtyEvent } from './keys';
import { type Layout, layOut, outerBorder, type Panes } from './layout';
import { ListPane } from './list-pane';
import { gutterWidth } from './list-rows';
import type { ViewOptions } from './options';
import { fittedWindow, withCurrentRow } from './picker-look';
import { drawPreviewPane, previewRows } from './preview-pane';
import { arrange, type Contents, fixedRows } from './sections';
import { makeTheme, type Theme } from './theme';
import { terminalBackground } from './tty';

const DOUBLE_CLICK_MS = 500;
const FULL_WINDOW = parsePreviewWindow('down,99%,border-top', DEFAULT_PREVIEW_WINDOW);

const themeFor = ({ colors, bold }: ViewOptions): Theme =>
  makeTheme(withCurrentRow(colors, terminalBackground), bold);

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
    const background = new Pane(this.root, () =>
      canvas.frame.fill((outerBorder(options) === 'none' ? area : border).box, theme.bg),
    );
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
    this.onMouse(list.rows, 'list', (event) => this.clickOnRows(event));
    for (const [name, pane] of Object.entries(list.texts)) {
      const kind = name === 'footer' ? name : 'header';
      this.onMouse(pane, 'list', (event) => {
        const others =
          kind === 'header'
            ? [list.texts.header, list.texts.headerLines].filter(({ atop }) => atop < pane.atop)
            : [];
        const above = others.flatMap(({ lines }) => lines);
        finder.clicked = pane.clickedAt(event, kind === 'header' ? 'HEADER' : 'FOOTER', above);
        finder.emit(`click-${kind}`);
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
    if (event.kind === 'mouse') {
      this.canvas.finder.activity.action = 'mouse';
      this.root.sendMouse(event);
    } else this.root.sendKey(event);
  }

  /** Gives what the finder's height is worked out from, whatever message it shows just now. */
  get firstNeeds(): Omit<Needs, 'items'> {
    const { options, finder } = this.canvas;
    const contents = this.usualContents(finder.lists[0]);
    return {
      arrangement: arrange(options, contents),
      headerRows: contents.header,
      hasPreview: finder.preview.existsFor(finder.lists[0]),
    };
  }

  private usualContents(list: List): Contents {
    const { options } = this.canvas;
    const hasHints = list.behaviour.look === 'picker';
    const count = (text: string): number => ansiLines(text, {}).length;
    const header = options.header === undefined ? Number(hasHints) : count(options.header);
    return {
      header: options.headerHidden ? 0 : header,
      headerLines: hasHints || options.headerHidden ? 0 : options.headerLines,
      footer: count(options.footer),
      hasInput: this.hasInput,
    };
  }

  private get hasInput(): boolean {
    return !this.canvas.options.inputless || this.canvas.finder.dialog !== undefined;
  }

  private arrange(): void {
    const { canvas, panes, root } = this;
    const { finder } = canvas;
    const { list, preview, dialog } = finder;
    const [query, { nth }] = [list.answer?.near?.query ?? list.answer?.query ?? '', canvas.options];
    if (query !== canvas.highlighter.query || nth !== canvas.highlighter.nth)
      canvas.highlighter = new Highlighter(query, canvas.options);
    canvas.frame = new Frame(root.width, root.height, canvas.options);
    if (this.background !== terminalBackground) canvas.theme = themeFor(canvas.options);
    this.background = terminalBackground;
    const isMenu = finder.menus.has(list);
    const hasPreview = preview.existsFor(list) && !dialog?.isWide && !isMenu;
    const previewWindow = preview.isFull ? FULL_WINDOW : fittedWindow(list, canvas.options, root);
    const layout = layOut(
      panes,
      { ...canvas.options, previewWindow },
      arrange(canvas.options, this.usualContents(list)),
      hasPreview,
    );
    const { window } = layout;
    this.window = window;
    finder.area = panes.area.box;
    this.arrangeList(layout);
    const box = panes.preview.hidden ? { x: 0, y: 0, width: 0, height: 0 } : panes.previewText.box;
    const rowsOf = (text: PreviewText, line: number): number =>
      window?.wrap
        ? previewRows(canvas.options, window, text.line(line).spans, box.width, box.height).length
        : 1;
    // The preview keeps its place behind the menu, whose actions may move it.
    if (!isMenu) preview.follow(list, window && { ...box, window, rowsOf, background: terminalBackground });
  }

  private arrangeList({ window, nextHeight }: Layout): void {
    const { canvas, panes } = this;
    const { options, theme } = canvas;
    const { list, area, preview } = panes;
    const [, right, , left] = insetsOf(options.listBorder);
    const width = Math.max(1, list.width - left - Math.max(barColumns(canvas), right) - gutterWidth(options));
    const footer = ansiLines(options.footer, theme.footer);
    const next = window && nextHeight > 0 ? { window, height: nextHeight } : undefined;
    const contents: Contents = {
      header: 0,
      headerLines: 0,
      footer: footer.length,
      hasInput: this.hasInput,
      next,
    };
    const own = headerLines(canvas, width, list.height - fixedRows(arrange(options, contents)), list.width);
    const arrangement = arrange(options, {
      ...contents,
      header: own.length,
      headerLines: this.usualContents(canvas.finder.list).headerLines,
    });
    const isInList = arrangement.sections.some(({ name, joins }) => name === 'header' && joins === 'plainly');
    const fromInput = linesFromInput(canvas, width, isInList && options.layout === 'default');
    const areApart = arrangement.sections.some(({ name }) => name === 'headerLines');
    // The first line of the input is the farthest from the list.
    const isUpwards = options.layout === 'default';
    const lines = isUpwards ? fromInput.reverse() : fromInput;
    list.texts.headerLines.lines = areApart ? lines : [];
    list.texts.header.lines = areApart ? own : isUpwards ? [...lines, ...own] : [...own, ...lines];
    list.texts.footer.lines = footer;
    list.arrange(arrangement);
    if (!next) return;
    const { y, height } = list.previewFrame.box;
    preview.position = { left: 0, right: preview.position.right, top: y - area.atop, height };
  }

  private drawBorder(box: Box): void {
    const { frame, options, theme } = this.canvas;
    drawBorder(frame, box, outerBorder(options), theme.border, options.unicode);
    drawLabel(frame, box, outerBorder(options), labelOf(this.canvas, 'border'));
  }

  private onMouse(
    pane: Pane,
    area: 'list' | 'preview',
    click?: (event: MouseEvent) => Input | undefined,
  ): void {
    pane.on('mouse', (event: MouseEvent) => {
      const { button, modified } = event;
      const wheel = { kind: 'wheel', area, up: button === 'wheel-up', marking: modified } as const;
      // In a git picker the wheel works wherever it is turned. In fzf it must be over the list or the preview's text.
      const { previewText, list } = this.panes;
      const isOver = area === 'preview' ? previewText.contains(event) : list.isOverList(event);
      const isHeeded = isOver || this.canvas.finder.list.behaviour.look === 'picker';
      const input = button.startsWith('wheel') ? isHeeded && wheel : click?.(event);
      if (input) this.canvas.finder.receive(input);
    });
  }

  private clickOnRows({ x, y, button, modified }: MouseEvent): Input | undefined {
    const { rows, targets } = this.panes.list;
    const [rank = Infinity, offset] = [targets.ranks.get(y), targets.offsets.get(y)];
    if (x === rows.box.x + rows.box.width - 1)
      return offset === undefined ? undefined : { kind: 'scroll', offset };
    if (button === 'right' || modified)
      return { kind: 'click', rank, key: `${modified ? 'shift-' : ''}${button}-click` };
    const isDouble = this.lastClick.rank === rank && Date.now() - this.lastClick.at < DOUBLE_CLICK_MS;
    this.lastClick = { rank: isDouble ? -1 : rank, at: Date.now() };
    return { kind: 'click', rank, key: isDouble ? 'double-click' : 'left-click' };
  }
}
