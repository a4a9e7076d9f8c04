// These functions make a looser or a stricter query of a query. The result is in the same syntax, so the matcher
// runs it as fast as any other, and remembers it while the user types on.

/** A shorter term is one slip away from too many rows. */
const MIN_LETTERS = 4;
/** The variants of a longer term would be more than the vector code holds. */
const MAX_LETTERS = 20;

/** Whether a word is a fuzzy term with none of the syntax's marks. */
const isPlain = (word: string): boolean => /^(?!['^!]|\|$)[^\\\t]*[^\\\t$]$/.test(word);

const withPlainTerms = (query: string, change: (term: string) => string): string =>
  query.replace(/(?:\\ |[^ ])+/g, (word) => (isPlain(word) ? change(word) : word));

/** In this query, each fuzzy term must stand in a row as it was typed. */
export const asTyped = (query: string): string =>
  withPlainTerms(query, (term) => (term.endsWith("'") ? term : `'${term}`));

/** A hash with a slip in it is another commit's hash, so it is not mended. */
const isHash = (term: string): boolean => /^[\da-f]+$/i.test(term) && /\d/.test(term);

/**
 * A fuzzy term matches across a wrong or an extra letter once that letter is left out. A row is scored by the first
 * variant that it matches, so those that keep every letter come first.
 */
function variantsOf(term: string): string[] {
  const letters = [...term];
  if (letters.length < MIN_LETTERS || letters.length > MAX_LETTERS || isHash(term)) return [term];
  const swapped = letters.slice(1).map((letter, at) => letters.toSpliced(at, 2, letter, letters[at]));
  const shortened = letters.map((_, at) => letters.toSpliced(at, 1));
  return [...new Set([letters, ...swapped, ...shortened].map((variant) => variant.join('')))].filter(isPlain);
}

/** In this query, each fuzzy term may have one letter swapped with the next, wrong or extra. */
export const withSlips = (query: string): string =>
  withPlainTerms(query, (term) => variantsOf(term).join(' | '));
