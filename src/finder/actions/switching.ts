// Actions that switch a part of the finder on and off.
import type { Finder } from '../finder';
import type { FinderOptions } from '../options';
import type { Action, Actions } from './action';

type Flag = {
  [Key in keyof FinderOptions]: FinderOptions[Key] extends boolean ? Key : never;
}[keyof FinderOptions];

/** Without `to`, the flag is turned round. */
const setting = (help: string, flag: Flag, to?: boolean): Action => ({
  help,
  run: ({ options }) => Object.assign(options, { [flag]: to ?? !options[flag] }),
});

const wrapping = (help: string, wrap: 'char' | 'word', keys?: string[]): Action => ({
  help,
  keys,
  run: ({ options }) =>
    Object.assign(options, {
      wrap: options.wrap === wrap || (options.wrap && wrap === 'char') ? undefined : wrap,
    }),
});

function setSearch(finder: Finder, enabled: boolean): void {
  const { list, options } = finder;
  if (enabled) finder.announceResultAgain();
  // Among lines, a query that an earlier step of the binding has set is not searched for any more.
  const isSearched = list.behaviour.searchesBetweenSteps || finder.input.kind === 'event';
  if (!options.disabled) list.frozenQuery = isSearched ? list.editor.text : (list.answer?.query ?? '');
  options.disabled = !enabled;
}

const tracking = (help: string, on?: boolean): Action => ({
  help,
  needs: 'rows',
  run({ list, options }) {
    const isOn = on ?? !list.isTracking;
    list.tracked = isOn ? list.currentKey : undefined;
    // As in fzf, with no row to track this tracks whichever is current from now on.
    if (isOn && list.count === 0) options.track = true;
  },
});

const binding = (help: string, on?: boolean): Action => ({
  help,
  argument: 'keys',
  run({ unbound }, keys) {
    for (const key of keys.split('\0')) {
      if (on ?? unbound.has(key)) unbound.delete(key);
      else unbound.add(key);
    }
  },
});

export const SWITCHING: Actions = {
  'enable-search': { help: 'Let the query filter', run: (finder) => setSearch(finder, true) },
  'disable-search': {
    help: 'Stop the query from filtering',
    needs: 'rows',
    run: (finder) => setSearch(finder, false),
  },
  'toggle-search': {
    help: 'Switch filtering',
    needs: 'rows',
    run: (finder) => setSearch(finder, finder.options.disabled),
  },
  'enable-raw': setting('List the rows that do not match too', 'raw', true),
  'disable-raw': setting('List only the matches', 'raw', false),
  'toggle-raw': setting('Switch between those two', 'raw'),
  'show-input': setting('Show the prompt', 'inputless', false),
  'hide-input': setting('Hide the prompt, so that nothing can be typed', 'inputless', true),
  'toggle-input': setting('Show or hide the prompt', 'inputless'),
  'show-header': setting('Show the header', 'headerHidden', false),
  'hide-header': setting('Hide the header', 'headerHidden', true),
  'toggle-header': setting('Show or hide the header', 'headerHidden'),
  'toggle-hscroll': setting('Scroll long rows to their matches, or do not', 'hscroll'),
  'toggle-multi-line': setting('Show an item of several lines on several rows, or on one', 'multiLine'),
  'toggle-wrap': wrapping('Wrap or cut long rows', 'char'),
  'toggle-wrap-word': wrapping('Wrap long rows between words, or cut them', 'word', ['ctrl-/', 'alt-/']),
  'toggle-track': setting('Keep the cursor on its row when the query changes, or do not', 'track'),
  'track-current': tracking('Keep the cursor on this row until it is moved', true),
  track: tracking('The same as track-current', true),
  'untrack-current': tracking('Stop that', false),
  'toggle-track-current': tracking('Switch between those two'),
  unbind: binding('Switch bindings off', false),
  rebind: binding('Switch bindings on again', true),
  'toggle-bind': binding('Switch bindings off or on'),
};
