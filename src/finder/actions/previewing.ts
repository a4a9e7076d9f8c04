import { SIDE_BY_SIDE_COLUMNS } from '../../text/width';
import type { Finder } from '../finder';
import { canExpand, expand } from '../placeholders';
import type { Preview } from '../preview/preview';
import { type PreviewWindow, parsePreviewWindow } from '../preview/window';
import type { DiffChoices } from '../source';
import type { Action, Actions } from './action';
import { nextChoice } from './changing';

const scrolling = (help: string, keys: string[], lines: (height: number) => number): Action => ({
  help,
  keys,
  run: ({ preview }) =>
    preview.scroll((scroll, text, pane) => scroll.to(scroll.offset + lines(pane.height), text, pane)),
});

/** Each `change-preview-window` starts from the window as it was before any action changed it. */
const bases = new WeakMap<Finder, PreviewWindow>();

function baseOf(finder: Finder): PreviewWindow {
  const base = bases.get(finder) ?? { ...finder.options.previewWindow };
  bases.set(finder, base);
  return base;
}

/** Changes the window on show, be that the main one or its alternative. */
function change(finder: Finder, settings: Partial<PreviewWindow>): void {
  const { options, preview } = finder;
  baseOf(finder);
  // The next step of the binding must find the window gone, although no frame has been drawn since.
  if (settings.hidden) preview.pane = undefined;
  const window = options.previewWindow;
  const alternative = window.alternative && {
    ...window.alternative,
    window: { ...window.alternative.window, ...settings },
  };
  options.previewWindow = { ...window, ...settings, alternative };
}

/** Whether a preview is on the screen, or will be in the next frame because an earlier step has opened it. */
function isOpen({ preview, list, options: { previewWindow } }: Finder): boolean {
  const window = preview.window ?? (previewWindow.alternative ? undefined : previewWindow);
  return window !== undefined && !window.hidden && window.size.amount > 0 && preview.existsFor(list);
}

function rotate(finder: Finder, choices: string): void {
  const { options } = finder;
  const base = baseOf(finder);
  const chosen = nextChoice(finder, choices);
  // A user who asks for a particular window wants to see it, so it is no longer hidden.
  options.previewWindow = parsePreviewWindow(chosen, chosen ? { ...base, hidden: false } : base);
}

/** Wrapping that a key has set outlasts a change of the window. */
function toggleWrap(finder: Finder, atWords: boolean): void {
  const { previewWindow } = finder.options;
  const now = finder.preview.window ?? previewWindow;
  if (now.hidden) return;
  const wrap = atWords ? !(now.wrap && now.wrapsWords) : !now.wrap;
  const settings = { wrap, wrapsWords: wrap && atWords };
  change(finder, settings);
  Object.assign(baseOf(finder), settings);
}

function cycle({ options, preview }: Finder): void {
  const side = preview.window?.side;
  const next: Partial<PreviewWindow> =
    side === undefined
      ? { side: 'right', hidden: false }
      : side === 'right' || side === 'left'
        ? { side: 'down' }
        : { hidden: true };
  options.previewWindow = { ...options.previewWindow, ...next, alternative: undefined };
}

const jumping = (mark: 'file' | 'hunk', step: 1 | -1, key: string): Action => ({
  help: `Go to the ${step > 0 ? 'next' : 'previous'} ${mark} in the preview`,
  pickerKeys: [key],
  run(finder) {
    const reason = 'it has no diff, or its pager draws headers in a style that gitpick does not know';
    const sayWhyNot = (): void => {
      finder.status = { text: `No ${mark} was found in the preview: ${reason}`, tone: 'warning' };
      finder.host.redraw();
    };
    finder.preview.scroll((scroll, text, pane) => scroll.toMark(mark, step, text, pane, sayWhyNot));
  },
});

const choosing = (
  help: string,
  key: string,
  choose: (preview: Preview) => [Partial<DiffChoices>, string],
): Action => ({
  help,
  pickerKeys: [key],
  run(finder) {
    const [choice, text] = choose(finder.preview);
    finder.preview.chooseDiff(choice);
    finder.status = { text, tone: 'good' };
  },
});

const withContext = (context: number): [Partial<DiffChoices>, string] => [
  { context },
  context > 0 ? `Diffs have ${context} more lines of context` : 'Diffs have their usual context',
];

export const PREVIEWING: Actions = {
  'next-hunk': jumping('hunk', 1, 'alt-j'),
  'previous-hunk': jumping('hunk', -1, 'alt-k'),
  'next-file': jumping('file', 1, 'alt-J'),
  'previous-file': jumping('file', -1, 'alt-K'),
  'more-context': choosing('Show more lines around each change', 'alt-=', ({ diff }) =>
    withContext(diff.context * 2 + 5),
  ),
  'less-context': choosing('Show fewer lines around each change', 'alt--', ({ diff }) =>
    withContext(Math.max(0, (diff.context - 5) / 2)),
  ),
  'toggle-white-space': choosing('Ignore white space in diffs, or show it again', 'alt-W', ({ diff }) => [
    { ignoresSpace: !diff.ignoresSpace },
    `Changes of white space are ${diff.ignoresSpace ? 'shown' : 'ignored'}`,
  ]),
  'toggle-side-by-side': choosing('Show diffs side by side, or in one column', 'alt-|', ({ diff, pane }) => {
    const sideBySide = !(diff.sideBySide ?? (pane?.width ?? 0) >= SIDE_BY_SIDE_COLUMNS);
    return [{ sideBySide }, `Diffs are ${sideBySide ? 'side by side' : 'in one column'}`];
  }),
  'toggle-full-preview': {
    help: 'Give the preview the whole screen, or take it back',
    pickerKeys: ['alt-/'],
    run: ({ preview }) => preview.toggleFull(),
  },
  'preview-up': scrolling('Scroll the preview up', ['shift-up', 'preview-scroll-up'], () => -1),
  'preview-down': scrolling('Scroll the preview down', ['shift-down', 'preview-scroll-down'], () => 1),
  'preview-page-up': {
    ...scrolling('Scroll the preview a page up', [], (height) => -height),
    pickerKeys: ['alt-up', 'shift-pgup'],
  },
  'preview-page-down': {
    ...scrolling('Scroll the preview a page down', [], (height) => height),
    pickerKeys: ['alt-down', 'shift-pgdn'],
  },
  'preview-half-page-up': scrolling('Scroll the preview half a page up', [], (height) => -(height >> 1)),
  'preview-half-page-down': scrolling('Scroll the preview half a page down', [], (height) => height >> 1),
  'preview-top': {
    help: "Go to the preview's start",
    run: ({ preview }) => preview.scroll((scroll, text, pane) => scroll.to(0, text, pane)),
  },
  'preview-bottom': {
    help: "Go to the preview's end",
    run: ({ preview }) => preview.scroll((scroll, text, pane) => scroll.toEnd(text, pane)),
  },
  'cycle-preview': { help: 'Move the preview: right, below, hidden', pickerKeys: ['ctrl-/'], run: cycle },
  'toggle-preview': {
    help: 'Show or hide the preview',
    run: (finder) => change(finder, { hidden: finder.preview.window !== undefined }),
  },
  'show-preview': { help: 'Show the preview', run: (finder) => change(finder, { hidden: false }) },
  'hide-preview': {
    help: 'Hide the preview',
    run: (finder) => finder.preview.existsFor(finder.list) && change(finder, { hidden: true }),
  },
  close: {
    help: 'Hide the preview, or cancel if it is hidden',
    run: (finder) => (isOpen(finder) ? change(finder, { hidden: true }) : finder.finish({ kind: 'aborted' })),
  },
  'toggle-preview-wrap': {
    help: 'Wrap or cut long lines in the preview',
    run: (finder) => toggleWrap(finder, false),
  },
  'toggle-preview-wrap-word': { help: 'The same, between words', run: (finder) => toggleWrap(finder, true) },
  'refresh-preview': {
    help: 'Make the preview again',
    run({ list, options, preview }) {
      if (!options.preview && !list.source.preview) return;
      preview.oneOff = undefined;
      preview.invalidate();
    },
  },
  preview: {
    help: 'Preview the current row with a command, once',
    argument: 'command',
    needs: 'rows',
    run(finder, command) {
      const { list, options, preview } = finder;
      preview.oneOff = { script: canExpand(command, list) ? expand(command, list, options) : 'true' };
      preview.invalidate();
      change(finder, { hidden: false });
    },
  },
  'change-preview': {
    help: 'Set the preview command',
    argument: 'command',
    run({ options, preview }, command) {
      if (options.preview !== command) preview.oneOff = undefined;
      options.preview = command;
    },
  },
  'change-preview-window': {
    help: 'Set the preview window, going through settings separated by |',
    argument: 'text',
    run: rotate,
  },
};
