// Applies keys and events to a finder, one at a time.
import { messageOf } from '../system/failure';
import { ACTIONS } from './actions/table';
import { Finder, type Host, type Outcome } from './finder';
import { Bindings } from './keys/bindings';
import type { Input } from './keys/input';
import { periodOf, typedBy } from './keys/keymap';
import { bindingFor, perform } from './keys/perform';
import { handlePointer } from './keys/pointer';
import type { List } from './list/list';
import type { FinderOptions } from './options';
import { variablesOf } from './variables';

export const newFinder = (list: List, options: FinderOptions, host: Host): Finder =>
  new Finder(list, options, host, new Bindings(ACTIONS, options), variablesOf);

async function press(finder: Finder, key: string): Promise<void> {
  const { options, activity } = finder;
  const steps = options.expect.has(key) ? [{ name: 'accept' }] : await bindingFor(finder, key);
  if (steps) return void (await perform(finder, steps, [key]));
  if (!options.inputless) finder.editor.insert(typedBy(key) ?? '');
  activity.action = 'char';
}

async function handle(finder: Finder, input: Input): Promise<void> {
  const { list, activity, options } = finder;
  const [query, marks] = [list.editor.text, list.marks.revision];
  finder.input = input;
  if (input.kind !== 'event') {
    finder.status = undefined;
    Object.assign(activity, { at: Date.now(), key: 'key' in input ? input.key : '' });
  }
  try {
    if (input.kind === 'key') await press(finder, input.key);
    else if (input.kind === 'event')
      await perform(finder, input.steps ?? (await bindingFor(finder, input.event)) ?? [], [input.event]);
    else if (input.kind !== 'paste') await handlePointer(finder, input);
    else if (!options.inputless) finder.editor.insert(input.text);
  } catch (error) {
    finder.status = { text: messageOf(error), tone: 'bad' };
  }
  if (list.editor.text !== query) finder.emit('change');
  if (list.marks.revision !== marks) finder.emit('multi');
}

async function handleNext(finder: Finder): Promise<void> {
  await handle(finder, await finder.inputs.next());
  // A burst of keys starts one search, not one each.
  if (finder.inputs.isEmpty && !finder.outcome) finder.list.refresh();
  finder.changed();
}

/** Runs the events that wait before the first frame, and those that they lead to. */
export async function runEvents(finder: Finder): Promise<void> {
  while (!finder.outcome && finder.inputs.hasEvent()) await handleNext(finder);
}

const SHORTEST_PERIOD_MS = 10;

export async function runFinder(finder: Finder): Promise<Outcome> {
  const timers = [...finder.options.bindings.keys()]
    .filter(periodOf)
    .map((event) =>
      setInterval(
        () => finder.inputs.hasEvent(event) || finder.emit(event),
        Math.max(SHORTEST_PERIOD_MS, 1000 * (periodOf(event) as number)),
      ),
    );
  while (!finder.outcome) await handleNext(finder);
  timers.forEach(clearInterval);
  for (const list of finder.lists) list.close();
  finder.preview.stop();
  finder.rowFacts.stop();
  finder.background.cancel();
  return finder.outcome;
}
