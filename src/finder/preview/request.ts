// Works out what the preview of a row is made from: a user's command, or the row's own source.
import type { Command } from '../../system/command';
import { start } from '../../system/process';
import type { List } from '../list/list';
import type { FinderOptions } from '../options';
import { canExpand, expand, needsOf } from '../placeholders';
import type { DiffChoices, PreviewPane } from '../source';
import type { PreviewProducer, PreviewText } from './text';
import type { PreviewWindow } from './window';

export interface Pane {
  x: number;
  y: number;
  width: number;
  height: number;
  window: PreviewWindow;
  /** Gives the rows of the window that a line takes, up to all of them. */
  rowsOf(text: PreviewText, line: number): number;
  background?: PreviewPane['background'];
}

export interface Request {
  /** Two requests with the same key give the same text. */
  key: string;
  kind: 'row' | 'command';
  produce: PreviewProducer;
  /** The preview opens at this line, counted from 0, or at its first match. */
  opensAt: number | 'match';
}

export function rowRequest(
  { source }: List,
  row: unknown,
  { width, height, background }: Pane,
  { diff, color }: { diff: DiffChoices; color: boolean },
): Request | undefined {
  const { preview } = source;
  if (row === undefined || !preview || source.hasValue?.(row) === false) return undefined;
  const line = source.previewLine?.(row) ?? 1;
  return {
    key: JSON.stringify([source.key(row), width, background, diff]),
    kind: 'row',
    produce: (signal) => preview.call(source, row, { width, height, signal, background, diff, color }),
    opensAt: line === 'match' ? line : Math.max(0, line - 1 - Math.floor(height / 3)),
  };
}

export function outputOf(
  script: string,
  { width, height }: Pane,
  { shell }: FinderOptions,
  variables: Command['env'],
  signal: AbortSignal,
): AsyncIterable<Uint8Array> {
  const env = { ...variables, LINES: `${height}`, COLUMNS: `${width}` };
  return start(shell.mergingCommand(script, env), { signal }).stdout;
}

export function commandRequest(
  template: string,
  list: List,
  pane: Pane,
  options: FinderOptions,
  variables: () => Command['env'],
): Request | undefined {
  const needs = needsOf(template);
  if (!canExpand(template, list)) return undefined;
  const { answer } = list;
  return {
    key: JSON.stringify([
      [template, list.currentKey, pane.window.scroll],
      // fzf does not run a command again for a window of another size.
      list.behaviour.look === 'picker' && [pane.width, pane.height],
      needs.query && list.editor.text,
      list.marks.revision,
      needs.matches && [answer?.query, answer?.sort, answer?.nth, list.matchCount],
    ]),
    kind: 'command',
    produce: (signal) => outputOf(expand(template, list, options), pane, options, variables(), signal),
    opensAt: scrolledTo(list, pane, options),
  };
}

/** Gives the line at which a command's preview opens. */
export const scrolledTo = (list: List, pane: Pane, options: FinderOptions): number =>
  firstLine(expand(pane.window.scroll, list, options, wholeNumber), pane);

const wholeNumber = (text: string): string => (!text.includes('/') && text.replace(/\D/g, '')) || '0';

/** Works out a scroll expression such as `+12+3/2`: a sum of lines, less a fraction of the window. */
function firstLine(expression: string, { height, window }: Pane): number {
  const [terms, denominator] = expression.split(/-?\//);
  const sum = (terms.match(/[+-]\d+/g) ?? []).reduce((total, term) => total + Number(term), 0);
  const share = denominator ? Math.floor(Math.max(0, height - window.headerLines) / Number(denominator)) : 0;
  return Math.max(0, sum - 1 - share);
}

/** The first line that the preview shows, as far as that is known before it is read. */
export const openingLine = ({ opensAt }: Request): number => (opensAt === 'match' ? 0 : opensAt);
