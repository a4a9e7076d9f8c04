// The characters that mark rows and part the sections: the user's, or else the usual ones.
import type { ViewOptions } from './options';

/** Each sign has a form in Unicode, and then one for --no-unicode. */
const USUAL = {
  pointer: ['▌', '>'],
  marker: ['┃', '>'],
  multiLineMarker: ['╻┃╹', ".|'"],
  gutter: ['▌', ' '],
  rawGutter: ['▖', ' '],
  gapLine: ['┈', '-'],
  separator: ['─', '-'],
  scrollbar: ['│', '|'],
  wrapSign: ['↳ ', '> '],
  ellipsis: ['··', '..'],
};

export const signOf = (options: ViewOptions, name: keyof typeof USUAL): string =>
  options[name] ?? USUAL[name][Number(!options.unicode)];

export function scrollbarOf(options: ViewOptions, part: 'list' | 'preview'): string {
  const [first = '', second = first] = signOf(options, 'scrollbar');
  return part === 'list' ? first : second;
}
