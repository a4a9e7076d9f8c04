// What the mouse does, once the screen has said what it points at.
import type { Finder } from '../finder';
import type { Input } from './input';
import { bindingFor, perform } from './perform';

export async function handlePointer(finder: Finder, input: Input): Promise<void> {
  const { list } = finder;
  if (input.kind === 'place-caret') finder.editor.moveTo(input.offset);
  if (input.kind === 'scroll') {
    list.moveTo(input.offset + list.cursor - list.offset);
    list.offset = input.offset;
  }
  if (input.kind === 'click' && input.rank < list.count) {
    list.moveTo(input.rank);
    await perform(finder, (await bindingFor(finder, input.key)) ?? []);
  }
  if (input.kind === 'wheel' && (input.area === 'preview' || list.count > 0)) {
    const prefix = input.area === 'preview' ? 'preview-' : input.marking ? 'shift-' : '';
    finder.activity.key = `${prefix}scroll-${input.up ? 'up' : 'down'}`;
    await perform(finder, (await bindingFor(finder, finder.activity.key)) ?? []);
  }
}
