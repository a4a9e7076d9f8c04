// Finds what a key or an event is bound to, and runs it.
import { type Action, CALLED_OFF } from '../actions/action';
import { runRowAction } from '../actions/of-rows';
import { ACTIONS } from '../actions/table';
import type { Finder } from '../finder';
import { type Step, typedBy } from './keymap';
import type { Need } from './readiness';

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

const needsNoRow = ({ list }: Finder, name: string): boolean =>
  list.source.actions(list.current).some((action) => action.name === name && action.needsNoRow);

const actionOf = (name: string): Action | undefined =>
  Object.hasOwn(ACTIONS, name) ? ACTIONS[name] : undefined;

/** An action that is not the finder's own is a row's, and goes by the row's facts. */
function needOf({ options }: Finder, { name }: Step): Need | undefined {
  const action = actionOf(name);
  return !action || (action.needs === 'pick' && options.json) ? 'facts' : action.needs;
}

/** `triggered` are the keys whose bindings are running already, so that none triggers itself for ever. */
export async function perform(
  finder: Finder,
  steps: readonly Step[],
  triggered: readonly string[] = [],
): Promise<void> {
  const { list, input, readiness } = finder;
  // Among lines, all steps act on the list as it was when the key was pressed, so any wait comes before the first.
  const waitsFirst = !list.behaviour.searchesBetweenSteps && (input.kind !== 'event' || input.steps);
  const leadsToMore = ({ name }: Step): boolean => /^(transform|trigger|perform)/.test(name);
  const needs = steps.map((step) => (leadsToMore(step) ? 'rows' : needOf(finder, step)));
  const need = waitsFirst && (['facts', 'pick', 'rows'] as const).find((each) => needs.includes(each));
  if (!need || (await readiness.for(need))) await runSteps(finder, steps, triggered);
}

/** Gives false if the steps were called off. */
async function runSteps(
  finder: Finder,
  steps: readonly Step[],
  triggered: readonly string[],
): Promise<boolean> {
  for (const step of steps) {
    const { name, argument = '', trigger } = step;
    if (trigger !== undefined) {
      const bound = triggered.includes(trigger) ? [] : await bindingFor(finder, trigger, true);
      if (!(await runSteps(finder, bound ?? [], [...triggered, trigger]))) return false;
      continue;
    }
    const { editor, behaviour, isSettled, incoming } = finder.list;
    const action = actionOf(name);
    const need = (behaviour.searchesBetweenSteps || (isSettled && !incoming)) && needOf(finder, step);
    if (finder.outcome || (need && !(await finder.readiness.for(need)))) return false;
    if (need && finder.readiness.isUnseenGuess(need) && !needsNoRow(finder, name)) return false;
    const hidden = finder.options.inputless && editor.text;
    const result = await (action ? action.run(finder, argument) : runRowAction(finder, name));
    // A query that is not on the screen cannot be changed.
    if (hidden !== false && editor.text !== hidden) editor.set(hidden);
    const before = finder.activity.action;
    if (result === CALLED_OFF || !(await runSteps(finder, finder.followUps.splice(0), triggered)))
      return false;
    // FZF_ACTION names no action that runs a command, though it does name those that `transform` prints.
    if (name.startsWith('transform-')) finder.activity.action = before;
    else if (action?.argument !== 'command' && name !== 'perform' && name !== 'refresh-preview')
      finder.activity.action = name;
  }
  return true;
}
