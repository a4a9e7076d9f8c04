// Words in a query, such as `author:ada`, that the listing answers in place of the matcher.
import type { Source } from '../../src/finder/source';

export type FilterWord<Name extends string = string> = [name: Name, value: string];

/** Takes the words with these names out of a query. One that has no value yet narrows nothing. */
export const takingOut =
  (names: readonly string[]): NonNullable<Source['splitQuery']> =>
  (query) => {
    const pattern = new RegExp(`(?<=^|[^\\\\] |^ )(${names.join('|')}):((?:\\\\ |[^ ])*) *`, 'g');
    const words = [...query.matchAll(pattern)].filter(([, , value]) => value);
    const filters = words.map(([, name, value]) => [name, value.replaceAll('\\ ', ' ')]);
    return { listing: filters.length > 0 ? JSON.stringify(filters) : '', fuzzy: query.replace(pattern, '') };
  };

export const filterWordsIn = <Name extends string>(listing: string): FilterWord<Name>[] =>
  listing ? JSON.parse(listing) : [];
