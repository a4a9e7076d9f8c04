// What the commands that the finder starts are told of its state, under fzf's names.

import type { Command } from '../system/command';
import { showFieldRanges } from '../text/fields';
import type { Finder } from './finder';
import { LABELLED } from './options';

/** A longer row is left out of the environment, because no command could start if that grew too large. */
const MAX_ITEM_BYTES = 64 * 1024;

const PUBLIC_KEY_NAMES: Record<string, string> = {
  bspace: 'backspace',
  del: 'delete',
  btab: 'shift-tab',
  pgup: 'page-up',
  pgdn: 'page-down',
};

const PUBLIC_ACTION_NAMES: Record<string, string> = {
  pos: 'position',
  track: 'track-current',
  'clear-multi': 'clear-selection',
  'down-selected': 'next-selected',
  'up-selected': 'prev-selected',
};

function lastAction({ activity: { action }, options }: Finder): string {
  const [, way] = /^toggle-(in|out)$/.exec(action) ?? [];
  if (way) return (way === 'in') === (options.layout === 'default') ? 'toggle-down' : 'toggle-up';
  return PUBLIC_ACTION_NAMES[action] ?? action.replace('/', '-').replace('subword', 'sub-word');
}

function currentItem({ list }: Finder): string | undefined {
  const text = list.current === undefined ? undefined : list.listing.text(list.current);
  return text !== undefined && !text.includes('\0') && Buffer.byteLength(text) <= MAX_ITEM_BYTES
    ? text
    : undefined;
}

export function variablesOf(finder: Finder): NonNullable<Command['env']> {
  const { list, options, activity, area, preview } = finder;
  const idle = Date.now() - activity.at;
  const pane = preview.pane?.width ? preview.pane : undefined;
  const values = {
    LINES: area.height,
    COLUMNS: area.width,
    DIRECTION: options.layout === 'default' ? 'up' : 'down',
    TOTAL_COUNT: list.total,
    MATCH_COUNT: list.matchCount,
    SELECT_COUNT: list.marks.size,
    POS: Math.min(list.count, list.cursor + 1),
    CURRENT_ITEM: currentItem(finder),
    WRAP: options.wrap,
    QUERY: list.editor.text.replaceAll('\0', ''),
    INPUT_STATE: options.inputless ? 'hidden' : options.disabled ? 'disabled' : 'enabled',
    NTH: showFieldRanges(options.nth) || undefined,
    WITH_NTH: options.withNth,
    PROMPT: options.prompt ?? '',
    GHOST: options.ghost,
    POINTER: options.pointer ?? (options.unicode ? '▌' : '>'),
    ...Object.fromEntries(
      LABELLED.filter((part) => part !== 'footer').map((part) => [
        `${part.toUpperCase()}_LABEL`,
        options[`${part}Label`],
      ]),
    ),
    ACTION: lastAction(finder),
    KEY: activity.key.replace(/[a-z]{3,}$/, (word) =>
      Object.hasOwn(PUBLIC_KEY_NAMES, word) ? PUBLIC_KEY_NAMES[word] : word,
    ),
    IDLE_TIME: Math.floor(idle / 1000),
    IDLE_TIME_MS: idle,
    PREVIEW_TOP: pane?.y,
    PREVIEW_LEFT: pane?.x,
    PREVIEW_LINES: pane?.height,
    PREVIEW_COLUMNS: pane?.width,
    RAW: options.raw ? Number(list.isMatch(list.cursor)) : undefined,
    CLICK_HEADER_LINE: 0,
    CLICK_HEADER_COLUMN: 0,
    CLICK_FOOTER_LINE: 0,
    CLICK_FOOTER_COLUMN: 0,
    ...finder.listening,
    ...finder.clicked,
  };
  const named = Object.entries(values).map(([name, value]) => [`FZF_${name}`, value?.toString()]);
  return { ...options.variables, ...Object.fromEntries(named) };
}
