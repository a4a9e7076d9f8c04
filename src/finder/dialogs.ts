// Questions that an action awaits. They read their keys from the finder's own queue.
import { EDITING } from './actions/editing';
import type { Dialog, Finder } from './finder';
import type { Input } from './keys/input';
import { typedBy } from './keys/keymap';
import { Editor } from './list/editor';

type Typed = Extract<Input, { kind: 'key' | 'paste' }>;

function scrollBy(input: Input, { pageSize }: Dialog): number | undefined {
  if (input.kind === 'wheel') return input.up ? -1 : 1;
  const steps = { up: -1, down: 1, pgup: -pageSize, pgdn: pageSize, home: -Infinity, end: Infinity };
  return input.kind === 'key' && Object.hasOwn(steps, input.key)
    ? steps[input.key as keyof typeof steps]
    : undefined;
}

/** The next key or paste that does not scroll the details. Events that fall in between are put back for afterwards. */
export async function nextTyped(finder: Finder): Promise<Typed> {
  const events: Input[] = [];
  for (;;) {
    finder.host.redraw();
    const input = finder.outcome ? ({ kind: 'key', key: 'esc' } as const) : await finder.inputs.next();
    const { dialog } = finder;
    const rows = dialog?.details.length ? scrollBy(input, dialog) : undefined;
    if (dialog && rows) dialog.offset = Math.max(0, dialog.offset + rows);
    if (input.kind === 'event') events.push(input);
    if (rows || (input.kind !== 'key' && input.kind !== 'paste')) continue;
    for (const event of events) finder.inputs.add(event);
    return input;
  }
}

async function showing<T>(
  finder: Finder,
  dialog: Omit<Dialog, 'offset' | 'pageSize'>,
  read: () => Promise<T>,
): Promise<T> {
  finder.dialog = { ...dialog, offset: 0, pageSize: 1 };
  const answer = await read();
  finder.dialog = undefined;
  finder.host.redraw();
  return answer;
}

/** A `y` that comes as the start of a word, which was meant for the query, agrees to nothing. */
export const confirm = (finder: Finder, question: string, details: readonly string[]): Promise<boolean> =>
  showing(finder, { question, keys: ' [y/N] ', details }, async () => {
    const input = await nextTyped(finder);
    if (input.kind !== 'key' || !typedBy(input.key)) return false;
    return (
      finder.inputs.dropKeys((key) => typedBy(key) !== undefined) === 0 && input.key.toLowerCase() === 'y'
    );
  });

/** Text to read and scroll through, until any other key. */
export const showText = (finder: Finder, title: string, text: string): Promise<unknown> =>
  showing(
    finder,
    { question: title, keys: ' [arrows scroll, ESC closes] ', details: text.split('\n'), isWide: true },
    () => nextTyped(finder),
  );

export function ask(finder: Finder, question: string, initial = ''): Promise<string | undefined> {
  const editor = new Editor(initial);
  return showing(
    finder,
    { question: `${question.replace(/[:\s]+$/, '')}: `, details: [], editor },
    async () => {
      for (;;) {
        const input = await nextTyped(finder);
        if (input.kind === 'paste') editor.insert(input.text);
        else if (input.key === 'enter') return editor.text;
        else if (['esc', 'ctrl-c', 'ctrl-g'].includes(input.key)) return undefined;
        else {
          const edit = Object.values(EDITING).find(({ keys }) => keys?.includes(input.key));
          if (edit) edit.run(finder, '');
          else editor.insert(typedBy(input.key) ?? '');
        }
      }
    },
  );
}
