/** More gits than this would compete with the preview's. */
const AT_ONCE = 4;

/** Asks git about a few items at a time, and gives each item with its answer, in their order. */
export async function* askingAbout<Item, Answer>(
  items: readonly Item[],
  ask: (item: Item) => Promise<Answer>,
): AsyncGenerator<[Item, Answer]> {
  const answers: Promise<Answer>[] = [];
  for (const [index, item] of items.entries()) {
    for (const next of items.slice(answers.length, index + AT_ONCE)) {
      answers.push(ask(next));
      answers.at(-1)?.catch(() => {}); // A failure is reported in its turn.
    }
    yield [item, await answers[index]];
  }
}
