// Starts, joins and paces streams of rows.

export const nextTurn = (): Promise<void> => new Promise((resolve) => setImmediate(resolve));

export const pause = (milliseconds: number): Promise<undefined> =>
  new Promise((resolve) => setTimeout(() => resolve(undefined), milliseconds));

const ROWS_IN_BATCH = 500;

/** Hands over a finished list a little at a time. */
export async function* inBatches<Row>(rows: readonly Row[]): AsyncGenerator<Row[]> {
  for (let start = 0; start < rows.length; start += ROWS_IN_BATCH) {
    if (start > 0) await nextTurn();
    yield rows.slice(start, start + ROWS_IN_BATCH);
  }
}

export async function collect<Row>(batches: AsyncIterable<readonly Row[]>): Promise<Row[]> {
  const rows: Row[] = [];
  for await (const batch of batches) for (const row of batch) rows.push(row);
  return rows;
}

/** A generator does nothing until it is read. This starts it now, so that several gits run at once. */
export function started<Item>(items: AsyncIterable<Item>): AsyncIterable<Item> {
  const iterator = items[Symbol.asyncIterator]();
  const first = iterator.next();
  first.catch(() => {}); // Reported when it is read.
  return (async function* (): AsyncGenerator<Item> {
    try {
      for (let next = await first; !next.done; next = await iterator.next()) yield next.value;
    } finally {
      await iterator.return?.();
    }
  })();
}

/** Items as they arrive from any of the streams. A failure waits until the others have ended. */
export async function* merged<Item>(streams: readonly AsyncIterable<Item>[]): AsyncGenerator<Item> {
  const iterators = streams.map((stream) => stream[Symbol.asyncIterator]());
  // Racing the pending reads instead would keep every item alive until the slowest stream speaks.
  const ready: [AsyncIterator<Item>, IteratorResult<Item>][] = [];
  const failures: unknown[] = [];
  let wake = (): void => {};
  const read = async (iterator: AsyncIterator<Item>): Promise<void> => {
    const next = await iterator
      .next()
      .catch((error): IteratorResult<Item> => ({ done: true, value: failures.push(error) }));
    ready.push([iterator, next]);
    wake();
  };
  iterators.forEach(read);
  try {
    for (let open = iterators.length; open > 0; ) {
      if (ready.length === 0)
        await new Promise<void>((resolve) => {
          wake = resolve;
        });
      for (const [iterator, next] of ready.splice(0)) {
        if (next.done) open--;
        else {
          yield next.value;
          read(iterator);
        }
      }
    }
  } finally {
    for (const iterator of iterators) iterator.return?.().catch(() => {});
  }
  if (failures.length > 0) throw failures[0];
}
