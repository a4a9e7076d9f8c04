// {}, {+}, {2..}, {q}, {n} and {f} in a user's command. Each becomes quoted words, never code.
import { writeFileSync } from 'node:fs';
import { parseFieldRange, selectFields, splitFields, withoutLastDelimiter } from '../match/query/fields';
import { temporaryPath } from '../system/temporary';
import { quoteForUserShell } from '../system/user-shell';
import { encode } from '../text/bytes';
import type { List } from './list';

const PLACEHOLDER = /(\\?)\{(?:q|([+sf]*)(n|[\d,.-]*))\}/g;

export interface Needs {
  row: boolean;
  marks: boolean;
  query: boolean;
}

export function needsOf(template: string): Needs {
  const flags: (string | undefined)[] = [...template.matchAll(PLACEHOLDER)]
    .filter((found) => !found[1])
    .map((found) => found[2]);
  return {
    row: flags.some((flag) => flag !== undefined),
    marks: flags.some((flag) => flag?.includes('+')),
    query: flags.includes(undefined),
  };
}

/** Whether the placeholders have something to stand for. */
export function canExpand(template: string, list: List): boolean {
  const needs = needsOf(template);
  return list.count > 0 || needs.query || !needs.row || (needs.marks && list.marks.size > 0);
}

function fieldsOf(text: string, fields: string, delimiter: string | undefined): string | undefined {
  const ranges = fields.split(',').map(parseFieldRange);
  if (!ranges.every((range) => range !== undefined)) return undefined;
  const selected = selectFields(splitFields(text, delimiter), ranges);
  return delimiter === undefined ? selected : withoutLastDelimiter(selected, delimiter);
}

export function expand(
  template: string,
  list: List,
  delimiter: string | undefined,
  quote: (text: string) => string = quoteForUserShell,
): string {
  return template.replace(PLACEHOLDER, (whole, escaped: string, flags?: string, fields = '') => {
    if (escaped) return whole.slice(1);
    if (flags === undefined) return quote(list.editor.text);
    const rows = flags.includes('+') ? list.chosen : [list.current];
    const words = (rows.length > 0 ? rows : [undefined]).map((row) => {
      if (fields === 'n') return row === undefined ? '' : String(list.listing.number(row));
      const text = row === undefined ? '' : list.listing.text(row);
      if (fields === '') return text;
      const selected = fieldsOf(text, fields, delimiter);
      return flags.includes('s') ? selected : selected?.trim();
    });
    if (!words.every((word) => word !== undefined)) return whole;
    if (!flags.includes('f'))
      return words.map((word) => (fields === 'n' && word ? word : quote(word))).join(' ');
    const path = temporaryPath('rows');
    writeFileSync(path, encode(`${words.join('\n')}\n`));
    return /^[\w/.-]+$/.test(path) ? path : quote(path);
  });
}
