// The commit graph, one row a commit. Each lane waits for the parent that a commit above has named.
import type { Piece } from '../../src/finder/source';
import type { Tone } from '../../src/text/tones';

export interface Node {
  id: string;
  parents: readonly string[];
}

const MAX_LANES = 6;
const TONES: readonly Tone[] = ['lane0', 'lane1', 'lane2', 'lane3', 'lane4', 'lane5'];

/** Each as it looks left of the commit, right of it, and where the line goes on past it. */
const ENDS = '╰╯┴';
const STARTS = '╭╮┬';
const JOINS = '├┤┼';

export class Lanes {
  private readonly awaited: (string | undefined)[] = [];
  /** With skewed clocks a parent can come first, and a lane opened for it would never close. */
  private readonly drawn = new Set<string>();

  constructor(private readonly maxLanes = MAX_LANES) {}

  /** Draws the next commit: a glyph for each lane, with a blank or a line between them. */
  next({ id, parents }: Node): string {
    const { awaited } = this;
    this.drawn.add(id);
    const turns = new Map<number, string>();
    const free = (except: number): number => {
      const lane = awaited.findIndex((parent, lane) => !parent && lane !== except && !turns.has(lane));
      return lane < 0 ? awaited.length : lane;
    };
    const own = awaited.includes(id) ? awaited.indexOf(id) : free(-1);
    for (let lane = awaited.indexOf(id, own + 1); lane >= 0; lane = awaited.indexOf(id, lane + 1)) {
      turns.set(lane, ENDS);
      awaited[lane] = undefined;
    }
    const [first, ...others] = new Set(parents.filter((parent) => !this.drawn.has(parent)));
    awaited[own] = first;
    for (const parent of others) {
      const lane = awaited.includes(parent) ? awaited.indexOf(parent) : free(own);
      turns.set(lane, awaited[lane] ? JOINS : STARTS);
      awaited[lane] = parent;
    }
    const row = this.draw(own, turns, parents.length > 1 ? '○' : '●');
    while (awaited.length > 0 && !awaited.at(-1)) awaited.pop();
    return row;
  }

  private draw(own: number, turns: Map<number, string>, dot: string): string {
    const left = Math.min(own, ...turns.keys());
    const right = Math.max(own, ...turns.keys());
    let row = '';
    for (let lane = 0; lane < this.awaited.length; lane++) {
      if (lane > 0) row += lane > left && lane <= right ? '─' : ' ';
      if (lane === this.maxLanes) return row + (own >= lane ? dot : '…');
      const turn = turns.get(lane)?.[lane === left ? 0 : lane === right ? 1 : 2];
      const passing = this.awaited[lane] ? '│' : lane > left && lane < right ? '─' : ' ';
      row += lane === own ? dot : (turn ?? passing);
    }
    return row;
  }
}

/** Cuts a drawn row to about this many columns. The lanes beyond share the last. */
export function narrowed(row: string, columns: number): string {
  const kept = Math.max(2, (columns - 1) & ~1);
  return row.length > kept + 1 ? row.slice(0, kept) + (/[●○]/.exec(row.slice(kept))?.[0] ?? '…') : row;
}

/** A lane has one colour, and a line across takes that of the lane that it leads to. */
export function colorLanes(row: string): Piece[] {
  const dot = row.search(/[●○]/);
  return [...row].map((text, at) => {
    const step = at < dot ? -1 : 1;
    let end = at;
    if (text === '─') while (row[end] === '─' || row[end] === '│') end += step;
    return { text, tone: TONES[(end >> 1) % TONES.length] };
  });
}

/** How many rows are drawn to reach one that is asked for, and how many lead up to a row beyond that. */
const REACH = 600;
const LEAD_IN = 200;

interface Stretch {
  start: number;
  rows: string[];
  lanes: Lanes;
}

const stretchFrom = (start: number): Stretch => ({ start, rows: [], lanes: new Lanes() });

/**
 * Draws only as far as rows are shown. After a long jump it starts afresh a little above, so that
 * no key waits for a million rows; a lane from further up then appears at its next commit.
 */
export class Graph {
  private readonly top = stretchFrom(0);
  private far = this.top;

  constructor(private readonly nodeAt: (index: number) => Node) {}

  row(index: number): string {
    const reaches = ({ start, rows }: Stretch): boolean =>
      index >= start && index < start + rows.length + REACH;
    if (!reaches(this.top) && !reaches(this.far)) this.far = stretchFrom(index - LEAD_IN);
    const { start, rows, lanes } = reaches(this.top) ? this.top : this.far;
    while (start + rows.length <= index) rows.push(lanes.next(this.nodeAt(start + rows.length)));
    return rows[index - start];
  }
}
