// This file moves a list's likely rows to its top. No row waits for that: rows are ranked by what is known as they
// come, and again when git has answered some questions that are asked after the first frame.
import type { Batch } from '../src/finder/source';
import { afterFrame, firstFrame } from '../src/system/first-frame';
import { merged } from '../src/system/streams';
import type { GitSource } from './define';

/** Nobody acts on a row this soon after it appears. Later than this, no row may take the place of the first. */
const SETTLE_MS = 150;

/**
 * A likely row has a rank from 0, which is the likeliest. The whole part of a rank is its group, and the fraction
 * orders the rows that come together. An unlikely row goes after the others of its own group.
 */
export type Likelihood = number | 'unlikely' | undefined;

/** This gives the rank of the row at a place in a group of likely rows. */
export const rankOf = (group: number, place: number): number => group + place / (place + 1);

export interface Ranker<Row> {
  /** This is shown each batch of rows before they are ranked, since rows say much about the repository. */
  learn?(rows: readonly Row[]): Promise<void>;
  /** This asks git for what the rows do not say. */
  ask(signal: AbortSignal): Promise<unknown>;
  rank(row: Row): Likelihood;
}

/**
 * Each part of the list starts at one of these groups. The matcher lets rows below 0 win ties. Rows that prove likely
 * too late for the top go just under the row that was first until then.
 */
const GROUPS = { likely: -20, seenFirst: 0, likelyButLate: 1, others: 21 };

interface Placed<Row> {
  row: Row;
  /** The row has this group in the source's own list. */
  own: number;
  /** The whole part of this number is its group in ours. */
  place: number;
}

function inGroups<Row>(placed: readonly Placed<Row>[]): Batch<Row>[] {
  const groups = new Map<number, Row[]>();
  for (const { row, place } of placed.toSorted((a, b) => a.place - b.place))
    if (!groups.get(Math.floor(place))?.push(row)) groups.set(Math.floor(place), [row]);
  return [...groups].map(([group, rows]) => ({ rows, group }));
}

const moving = <Row>(placed: readonly Placed<Row>[]): Batch<Row>[] =>
  inGroups(placed).map((batch) => ({ ...batch, replaces: batch.rows, provisional: true }));

/** This class keeps the order of one listing. */
class Order<Row> {
  /** These rows have been given, and may yet be moved. It is undefined once they have been. */
  movable: Placed<Row>[] | undefined = [];
  /** The user may have seen the first row, and be about to pick it. */
  private isLate = false;
  private first: Placed<Row> | undefined;

  constructor(
    private readonly ranker: Ranker<Row>,
    private readonly keyOf: (row: Row) => string,
  ) {}

  /** This is called when the first row is on the screen. */
  becomeLateSoon(): void {
    setTimeout(() => {
      this.isLate = true;
    }, SETTLE_MS).unref();
  }

  add({ rows, group: own = 0, replaces, provisional }: Batch<Row>): Batch<Row>[] {
    const gone = new Set(replaces?.map(this.keyOf));
    if (gone.size > 0) this.movable = this.movable?.filter(({ row }) => !gone.has(this.keyOf(row)));
    if (this.first && gone.has(this.keyOf(this.first.row))) this.first = undefined;
    // A late row goes above the first only if the source itself puts it there.
    const isLate = this.isLate && own >= (this.first?.own ?? Infinity);
    const placed = rows.map((row) => this.placed(row, own, isLate));
    const kept = isLate ? this.keepingFirstAbove(placed) : [];
    for (const one of placed) {
      this.movable?.push(one);
      this.noteIfFirst(one);
    }
    const [head = { rows: [] }, ...others] = inGroups(placed);
    const isOpen = provisional || this.movable !== undefined;
    return [...kept, { ...head, replaces }, ...others].map((batch) => ({ ...batch, provisional: isOpen }));
  }

  /** This ranks the rows for the last time. The batch at the end says that they will stay. */
  settle(): Batch<Row>[] {
    const { isLate, first, movable = [] } = this;
    const moved: Placed<Row>[] = [];
    if (!isLate) this.first = undefined;
    for (const before of movable) {
      const stays = isLate && before === first;
      const after = stays ? before : this.placed(before.row, before.own, isLate);
      if (after.place !== before.place) moved.push(after);
      if (!isLate) this.noteIfFirst(after);
    }
    this.movable = undefined;
    return [...(isLate ? this.keepingFirstAbove(moved) : []), ...moving(moved), { rows: [] }];
  }

  private placed(row: Row, own: number, isLate: boolean): Placed<Row> {
    const rank = this.ranker.rank(row);
    if (typeof rank !== 'number')
      return { row, own, place: GROUPS.others + 2 * own + Number(rank === 'unlikely') };
    const top = isLate ? (this.first?.place ?? -Infinity) : -Infinity;
    return { row, own, place: top < 0 ? Math.max(top, GROUPS.likely + rank) : GROUPS.likelyButLate + rank };
  }

  private noteIfFirst(one: Placed<Row>): void {
    if (one.place < (this.first?.place ?? Infinity)) this.first = one;
  }

  private keepingFirstAbove(others: readonly Placed<Row>[]): Batch<Row>[] {
    const { first } = this;
    if (!first || others.every(({ place }) => place >= first.place)) return [];
    first.place = GROUPS.seenFirst;
    return moving([first]);
  }
}

export function likelyFirst<Row>(source: GitSource<Row>, ranker: Ranker<Row>): GitSource<Row> {
  let hasAsked = false;

  async function* list(listing: string, signal: AbortSignal): AsyncGenerator<Batch<Row>> {
    const order = new Order(ranker, source.key);
    // A list that is loaded again goes by the answers that it has.
    if (hasAsked) order.settle();
    let begin = (_hasSeveral: boolean): void => {};
    const begun = new Promise<boolean>((resolve) => {
      begin = resolve;
    });

    async function* batches(): AsyncGenerator<Batch<Row>> {
      try {
        yield* source.list(listing, signal);
      } finally {
        begin(false);
      }
    }

    async function* answers(): AsyncGenerator<'answered'> {
      if (!(await begun)) return;
      await afterFrame();
      // An order is only a help, so a question that fails is no fault of the list.
      if (!hasAsked && !signal.aborted) await ranker.ask(signal).catch(() => {});
      yield 'answered';
    }

    let count = 0;
    let isAnswered = false;
    let isProvisional = false;
    for await (const next of merged<Batch<Row> | 'answered'>([batches(), answers()])) {
      if (next === 'answered') isAnswered = true;
      else {
        isProvisional = next.provisional ?? false;
        await ranker.learn?.(next.rows);
        yield* order.add(next);
        if (count === 0 && next.rows.length > 0) firstFrame.then(() => order.becomeLateSoon());
        count += next.rows.length;
        // A lone row has no order, and may be picked with no screen.
        if (count > 1) begin(true);
      }
      if (!order.movable || !isAnswered || isProvisional) continue;
      hasAsked = true;
      yield* order.settle();
    }
  }

  return { ...source, list };
}
