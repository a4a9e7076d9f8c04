// Readers for the small values that options take.
import { parseSize } from '../finder/preview/window';
import type { Tiebreak } from '../match/query/options';
import type { LabelPosition } from '../screen/options';
import { Failure } from '../system/failure';
import { type FieldRange, isFieldChoice, parseFieldRange } from '../text/fields';
import { textWidth } from '../text/width';
import type { Options } from './defaults';

export function fail(message: string): never {
  throw new Failure(message);
}

export function integer(text: string, least = 0): number {
  if (!/^[+-]?\d+$/.test(text)) fail(`'${text}' is not a whole number`);
  return Number(text) >= least ? Number(text) : fail(`${text} is less than ${least}`);
}

export const oneOf = <const T extends string>(text: string, choices: readonly T[]): T =>
  choices.find((choice) => choice === text) ?? fail(`'${text}' is not one of ${choices.join(', ')}`);

export const fieldRanges = (text: string): FieldRange[] =>
  text.split(',').map((part) => parseFieldRange(part) ?? fail(`'${part}' is not a field index expression`));

export function tiebreaks(text: string): Tiebreak[] {
  const names = text
    .toLowerCase()
    .split(',')
    .map((name) => oneOf(name, ['length', 'chunk', 'pathname', 'begin', 'end', 'index']));
  if (new Set(names).size < names.length) fail('a criterion is repeated');
  if (names.slice(0, -1).includes('index')) fail('index must come last');
  const criteria = names.filter((name) => name !== 'index');
  return criteria.length <= 3 ? criteria : fail('at most three criteria can come before index');
}

export function height(text: string): Options['height'] {
  const size = parseSize(text.replace(/^~?-?/, ''));
  const [adaptive, negative] = [text.startsWith('~'), text.includes('-')];
  const isWhole = size.amount === 0 || (size.percent && size.amount === 100 && !negative);
  return isWhole && !adaptive ? undefined : { ...size, adaptive, negative };
}

export const fieldChoice = (text: string): string =>
  isFieldChoice(text)
    ? text
    : fail(`'${text}' is neither a field index expression nor a template with one in braces`);

/** Such as `10s` or `500ms`, in milliseconds. */
export function duration(text: string): number {
  const [, amount, unit] = /^(\d*\.?\d+)(ms|s|m)$/.exec(text) ?? fail(`'${text}' is not a time such as 10s`);
  return Number(amount) * ({ ms: 1, s: 1000, m: 60_000 }[unit] as number);
}

export function edges(text: string): Options['margin'] {
  const sizes = text.split(',').map((part) => parseSize(part, 49));
  const [top, right = top, bottom = top, left = right] = sizes;
  return sizes.length <= 4 ? [top, right, bottom, left] : fail('at most four sizes can be given');
}

export function labelPosition(text: string): LabelPosition {
  const words = text.toLowerCase().split(/[,:]/);
  const column = words.find((word) => !/^(top|bottom|center|)$/.test(word));
  return { column: column === undefined ? 0 : integer(column, -Infinity), bottom: words.includes('bottom') };
}

export function info(text: string): Partial<Options> {
  const [, style, prefix] = /^(inline(?:-right)?):(.*)/s.exec(text) ?? [text, text];
  const infoPrefix = prefix?.replaceAll('\n', ' ') ?? (style === 'inline' ? ' < ' : '');
  return { info: oneOf(style, ['default', 'inline', 'hidden', 'right', 'inline-right']), infoPrefix };
}

export const sign = (text: string): string =>
  textWidth(text) <= 2 ? text : fail('it must be at most 2 columns wide');

export function walkKinds(text: string): Partial<Options['walk']> {
  const kinds = text.split(',').map((kind) => oneOf(kind, ['file', 'dir', 'follow', 'hidden']));
  const [file, dir, follow, hidden] = (['file', 'dir', 'follow', 'hidden'] as const).map((kind) =>
    kinds.includes(kind),
  );
  return file || dir ? { file, dir, follow, hidden } : fail('file or dir is needed');
}
