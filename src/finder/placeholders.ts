// {}, {+}, {*}, {2..}, {q}, {n} and {f} in a user's command. Each becomes quoted words, unless {r} asks for none.
import { writeFileSync } from 'node:fs';
import { temporaryPath } from '../system/temporary';
import { encode } from '../text/bytes';
import { parseFieldRanges, selectFields, splitFields, withoutLastDelimiter } from '../text/fields';
import type { List } from './list/list';
import type { FinderOptions } from './options';

const PLACEHOLDER = /(\\?)\{(?:q(?::(s?)([\d,.-]+))?|([+*sfr]*)(n|[\d,.-]*)(f?))\}/g;

export interface Needs {
  row: boolean;
  marks: boolean;
  matches: boolean;
  query: boolean;
}

export function needsOf(template: string): Needs {
  const flags: (string | undefined)[] = [...template.matchAll(PLACEHOLDER)]
    .filter((found) => !found[1])
    .map((found) => found[4]);
  return {
    row: flags.some((flag) => flag !== undefined && !flag.includes('*')),
    marks: flags.some((flag) => flag?.includes('+')),
    matches: flags.some((flag) => flag?.includes('*')),
    query: flags.includes(undefined),
  };
}

/** Whether the placeholders have something to stand for. */
export function canExpand(template: string, list: List): boolean {
  const needs = needsOf(template);
  return list.count > 0 || needs.query || !needs.row || (needs.marks && list.marks.size > 0);
}

function fieldsOf(
  text: string,
  fields: string,
  delimiter: string | undefined,
  keepsBlanks: boolean,
): string | undefined {
  const ranges = parseFieldRanges(fields);
  if (!ranges) return undefined;
  const selected = selectFields(splitFields(text, delimiter), ranges);
  const bare = delimiter === undefined ? selected : withoutLastDelimiter(selected, delimiter);
  return keepsBlanks ? bare : bare.trim();
}

function wordsFor(
  list: List,
  flags: string,
  fields: string,
  delimiter: string | undefined,
): (string | undefined)[] {
  const rows = flags.includes('*')
    ? list.matches()
    : flags.includes('+')
      ? list.chosen
      : list.count > 0
        ? [list.current]
        : [];
  return rows.map((row) => {
    if (fields === 'n') return String(list.listing.number(row));
    const text = list.listing.text(row);
    return fields === '' ? text : fieldsOf(text, fields, delimiter, flags.includes('s'));
  });
}

export function expand(
  template: string,
  list: List,
  { delimiter, shell }: FinderOptions,
  quote = (text: string): string => shell.quote(text),
): string {
  return template.replace(PLACEHOLDER, (whole, escaped, spaces, ofQuery, before, fields, after) => {
    if (escaped) return whole.slice(1);
    if (before === undefined) {
      const text = ofQuery
        ? fieldsOf(list.editor.text, ofQuery, undefined, Boolean(spaces))
        : list.editor.text;
      return text === undefined ? whole : quote(text);
    }
    const flags: string = before + after;
    const found = wordsFor(list, flags, fields, delimiter);
    // With no row, fzf gives an empty word to a command that also has {q}, and nothing to any other.
    const words = found.length === 0 && !flags.includes('*') && needsOf(template).query ? [''] : found;
    if (!words.every((word) => word !== undefined)) return whole;
    if (!flags.includes('f'))
      return words
        .map((word) => (flags.includes('r') || (fields === 'n' && word) ? word : quote(word)))
        .join(' ');
    const path = temporaryPath('rows');
    writeFileSync(path, encode(words.map((word) => `${word}\n`).join('')));
    return /^[\w/.-]+$/.test(path) ? path : quote(path);
  });
}
