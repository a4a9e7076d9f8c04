// Finds what a key or an event is bound to, and runs it.
import { CALLED_OFF } from '../actions/action';
import { runRowAction } from '../actions/of-rows';
import { ACTIONS } from '../actions/table';
import type { Finder } from '../finder';
import { type Step, typedBy } from './keymap';

/** The user's --bind comes first, then the row's actions, then the finder's own. */
export async function bindingFor(
  finder: Finder,
  key: string,
  mayBeKey = finder.input.kind !== 'event',
): Promise<readonly Step[] | undefined> {
  const { options, list, bindings } = finder;
  if (finder.unbound.has(key)) return undefined;
  const bound = options.bindings.get(key);
  if (bound || !mayBeKey) return bound;
  const inPicker = list.behaviour.keys === 'picker';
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

/** `triggered` are the keys whose bindings are running already, so that none triggers itself for ever. */
export async function perform(
  finder: Finder,
  steps: readonly Step[],
  triggered: readonly string[] = [],
): Promise<boolean> {
  for (const { name, argument = '', trigger } of steps) {
    if (trigger !== undefined) {
      const bound = triggered.includes(trigger) ? [] : await bindingFor(finder, trigger, true);
      if (!(await perform(finder, bound ?? [], [...triggered, trigger]))) return false;
      continue;
    }
    const action = Object.hasOwn(ACTIONS, name) ? ACTIONS[name] : undefined;
    const needs = !action || (action.needs === 'pick' && finder.options.json) ? 'facts' : action.needs;
    if (finder.outcome || (needs && !(await finder.readiness.for(needs)))) return false;
    const { editor } = finder.list;
    const hidden = finder.options.inputless && editor.text;
    const result = await (action ? action.run(finder, argument) : runRowAction(finder, name));
    // A query that is not on the screen cannot be changed.
    if (hidden !== false && editor.text !== hidden) editor.set(hidden);
    if (result === CALLED_OFF || !(await perform(finder, finder.followUps.splice(0), triggered)))
      return false;
    if (!/^((bg-)?transform|perform|trigger)/.test(name)) finder.activity.action = name;
  }
  return true;
}
