// The faults and the older habits of fzf 0.73 that gitpick does not copy. docs/fzf.md lists each of them.
// A case that would meet one is given options under which it does not show, and everything else is still compared.
import { stripAnsi } from '../../src/text/ansi';
import type { Case } from './case';

/** Each takes the options, and gives those to run with. */
const ALLOWANCES: ((options: string[], text: string) => string[])[] = [
  // fzf 0.74.1 changed which borders take the place of the separator.
  function settleSeparator(options, text) {
    if (
      !/(list|input|header|lines)-border|style=full|next/.test(text) ||
      /separator(?!.*--style)/s.test(text)
    )
      return options;
    const isLeftOut = /input-border|style=(full|minimal)/.test(text);
    return [
      ...options,
      isLeftOut ? '--no-separator' : `--separator=${text.includes('--no-unicode') ? '-' : '─'}`,
    ];
  },
  // Without colours, fzf 0.73 does not underline matches, and paints the footer black.
  function repairNoColor(options) {
    const repaired = ['--no-color', '--color=hl:underline,selected-hl:underline,footer:-1'];
    return options.flatMap((word) => {
      const [isColorless, rest] = /^--(?:no-color|color=bw,?)(.*)/.exec(word) ?? [];
      return isColorless ? [...repaired, ...(rest ? [`--color=${rest}`] : [])] : word;
    });
  },
  // In a preview, fzf counts the escape sequences of a coloured wrap sign as columns.
  function plainWrapSign(options, text) {
    return /preview.*wrap(?!-sign)/s.test(text)
      ? options.map((word) => (word.includes('wrap-sign') ? stripAnsi(word) : word))
      : options;
  },
  // After an action has changed the pointer, fzf draws no gutter, and keeps the header laid out for the old width.
  function plainPointer(options, text) {
    return /(change|transform)-pointer/.test(text)
      ? [...options.filter((word) => !word.startsWith('--pointer')), '--gutter= ', '--gutter-raw= ']
      : options;
  },
];

export const withAllowances = (given: Case): Case => ({
  ...given,
  options: ALLOWANCES.reduce((options, allow) => allow(options, options.join(' ')), given.options),
});
