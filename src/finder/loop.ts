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
  const typed = typedBy(key);
  if (steps) await perform(finder, steps, [key]);
  else if (typed) {
    if (!options.inputless) finder.editor.insert(typed);
    activity.action = 'char';
  }
}

async function endJump(finder: Finder, input: Input): Promise<void> {
  const { list, options, jumping, viewport } = finder;
  const row = input.kind === 'key' ? [...options.jumpLabels].indexOf(input.key) : -1;
  const isOnScreen = row >= 0 && row < viewport.height && list.offset + row < list.count;
  finder.jumping = undefined;
  if (isOnScreen) list.moveTo(list.offset + row);
  if (isOnScreen && jumping === 'accept') await perform(finder, [{ name: 'accept' }]);
  else finder.emit(isOnScreen ? 'jump' : 'jump-cancel');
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
    // The result of a command in the background ends a jump too, and is still used.
    if (finder.jumping && input.kind === 'event' && input.event === 'async') await endJump(finder, input);
    if (finder.jumping && input.kind !== 'event') await endJump(finder, input);
    else if (input.kind === 'key') await press(finder, input.key);
    else if (input.kind === 'event')
      await perform(finder, input.steps ?? (await bindingFor(finder, input.event)) ?? [], [input.event]);
    else if (input.kind !== 'paste') await handlePointer(finder, input);
    else if (!options.inputless) finder.editor.insert(input.text);
  } catch (error) {
    finder.status = { text: messageOf(error), tone: 'bad' };
  }
  if (input.kind === 'event' && input.event === 'async') activity.action = input.event;
  finder.announceFocus();
  // What the binding of an event changes does not raise that event again.
  const event = input.kind === 'event' && input.event;
  if (list.editor.text !== query && event !== 'change') finder.emit('change');
  if (list.editor.text !== query && options.disabled) finder.announceResultAgain();
  if (list.marks.revision !== marks && event !== 'multi') finder.emit('multi');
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
