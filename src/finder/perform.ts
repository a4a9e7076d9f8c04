// Finds what a key or an event is bound to, and runs it.
import { ACTIONS } from './actions/table';
import type { Finder } from './finder';
import { type Step, typedBy } from './keymap';
import { runRowAction } from './row-actions';

/** The user's --bind comes first, then the row's actions, then the finder's own. */
export async function bindingFor(finder: Finder, key: string): Promise<readonly Step[] | undefined> {
  const { options, list, bindings } = finder;
  if (finder.unbound.has(key)) return undefined;
  const bound = options.bindings.get(key);
  if (bound || finder.input.kind === 'event') return bound;
  const inPicker = list.listing.isPicker;
  if (typedBy(key) && ![...options.actionKeys.values()].includes(key)) return undefined;
  const steps = bindings.stepsFor(key, inPicker);
  // A row's actions are known only once the row is, so a key that has no other use waits for it.
  if (inPicker && !steps) await finder.readiness.for('rows');
  const actions = list.source.actions(list.current).filter((action) => bindings.keyOf(action) === key);
  const all = [...actions.map(({ name }) => ({ name })), ...(steps ?? [])];
  // A key that the user has given to an action comes before any that has it by default.
  const step = all.find(({ name }) => options.actionKeys.has(name)) ?? all[0];
  return step && [step];
}

export async function perform(finder: Finder, steps: readonly Step[]): Promise<void> {
  for (const { name, argument = '' } of steps) {
    const action = Object.hasOwn(ACTIONS, name) ? ACTIONS[name] : undefined;
    const needs = !action || (action.needs === 'pick' && finder.options.json) ? 'facts' : action.needs;
    if (finder.outcome || (needs && !(await finder.readiness.for(needs)))) return;
    await (action ? action.run(finder, argument) : runRowAction(finder, name));
    await perform(finder, finder.followUps.splice(0));
  }
}
