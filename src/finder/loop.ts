// Applies keys and events to a finder, one at a time.
import { messageOf } from '../system/failure';
import { ACTIONS } from './actions/table';
import { Bindings } from './bindings';
import { Finder, type Host, type Outcome } from './finder';
import type { Input } from './input';
import { typedBy } from './keymap';
import type { List } from './list';
import type { FinderOptions } from './options';
import { bindingFor, perform } from './perform';
import { handlePointer } from './pointer';

export const newFinder = (list: List, options: FinderOptions, host: Host): Finder =>
  new Finder(list, options, host, new Bindings(ACTIONS, options));

async function press(finder: Finder, key: string): Promise<void> {
  if (finder.options.expect.has(key)) return perform(finder, [{ name: 'accept' }]);
  const steps = await bindingFor(finder, key);
  if (steps) await perform(finder, steps);
  else finder.editor.insert(typedBy(key) ?? '');
}

async function handle(finder: Finder, input: Input): Promise<void> {
  const { list } = finder;
  const query = list.editor.text;
  finder.input = input;
  if (input.kind !== 'event') finder.status = undefined;
  try {
    if (input.kind === 'key') await press(finder, input.key);
    else if (input.kind === 'event') await perform(finder, (await bindingFor(finder, input.event)) ?? []);
    else if (input.kind === 'paste') finder.editor.insert(input.text);
    else await handlePointer(finder, input);
  } catch (error) {
    finder.status = { text: messageOf(error), tone: 'bad' };
  }
  if (list.editor.text !== query) finder.emit('change');
}

export async function runFinder(finder: Finder): Promise<Outcome> {
  while (!finder.outcome) {
    await handle(finder, await finder.inputs.next());
    // A burst of keys starts one search, not one each.
    if (finder.inputs.isEmpty && !finder.outcome) finder.list.refresh();
    finder.changed();
  }
  for (const list of finder.lists) list.close();
  finder.preview.stop();
  finder.rowFacts.stop();
  return finder.outcome;
}
