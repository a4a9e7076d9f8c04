// Most rules are ruled out by their literals, and are then not even read from the cache.
import type { SplitLine } from '../../shell/command-line';
import type { Rule } from './rule';

/** Text is folded through upper case, so that `ſ` becomes `s` as it does for `(?i)`. */
const foldCase = (text: string): string => text.toUpperCase().toLowerCase();

const PIECE = new RegExp(
  [
    String.raw`\\(?:[pPx]\{[^}]*\}|[pP].|x..|\d+|.)`,
    String.raw`\[\^?\]?(?:\[:\^?\w+:\]|\\.|[^\]])*\]`,
    String.raw`\((?:\?(?:P?<\w+>|[\w-]*[:)]))?`,
    String.raw`\{[\d,]+\}`,
    '.',
  ].join('|'),
  'gsu',
);

/** This finds pieces of plain text that every match of a valid pattern contains. It may miss some, but never adds one. */
export function literalsOf(source: string): string[] {
  if (source.includes('\\Q')) return [];
  // Flags on their own are no piece: a repeat after them belongs to what came before.
  const pieces = (source.match(PIECE) ?? []).filter((piece) => !/^\(\?[\w-]*\)$/.test(piece));
  const groups = [{ texts: [''], hasChoice: false }];
  pieces.forEach((piece, i) => {
    const isRepeated = /^[*+?{]/.test(pieces[i + 1] ?? '');
    const group = groups[groups.length - 1];
    if (/^[\w =:/-]$/.test(piece) && !isRepeated) group.texts[group.texts.length - 1] += piece;
    else if (piece[0] === '(') groups.push({ texts: [''], hasChoice: false });
    else if (piece === ')') {
      groups.pop();
      groups[groups.length - 1].texts.push(...(group.hasChoice || isRepeated ? [] : group.texts), '');
    } else {
      group.hasChoice ||= piece === '|';
      group.texts.push('');
    }
  });
  return groups[0].hasChoice ? [] : groups[0].texts.filter(Boolean).map(foldCase);
}

export type Needs = [left: string[], right: string[]];

export const needsOf = ({ left, right }: Rule): Needs => [left?.literals ?? [], right?.literals ?? []];

/** This gives a test that is false only for a rule that cannot fit the line. */
export function sieveFor({ left, right }: SplitLine): (needs: Needs) => boolean {
  const sides = [left, right].map(foldCase);
  return (needs) => needs.every((literals, side) => literals.every((text) => sides[side].includes(text)));
}
