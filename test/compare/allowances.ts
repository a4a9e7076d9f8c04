// The faults and the older habits of fzf 0.73 that gitpick does not copy. docs/fzf.md lists each of them.
// A case that would meet one is given options under which it does not show, and everything else is still compared.
// Two allowances need no options. A command for `transform-nth` or `transform-with-nth` prints only one choice, and
// fzf may draw its screen again before it is judged, because some changes of layout leave stale cells behind.
// None is made for the few matches whose letters fzf marks differently from one run to the next.
//
// These things are not compared:
// - Actions and events that the given fzf does not know. For 0.73 those are `wait`, `result-final` and gitpick's own.
// - `every(N)`, the two `FZF_IDLE_TIME` variables, and cases that send fzf into an endless loop of events.
// - `FZF_CLICK_FOOTER_NTH`, which only gitpick sets.
// - The variables in a case that can start a jump, since the key that asks for them would end it.
// - Options that fzf refuses, and those of `OPTIONS_LEFT_OUT` in samples.ts.
// - Two `bg-transform` commands in one binding that set the same thing.
// - A race between the input and an event. A case that binds an event has `--sync`, or gets its input after it has opened.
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
