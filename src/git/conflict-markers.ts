// Tells git's conflict markers from lines of a file that only look like them.
import { USUAL_MARKER_SIZE } from './attributes';

/** The places of its marker lines, from 0. Only some conflict styles show the base. */
export interface Conflict {
  start: number;
  base?: number;
  middle: number;
  end: number;
}

export type ConflictSide = 'ours' | 'theirs';

/** The whole file as each side has it. A side that lacks the file has an empty one. */
export type SideTexts = Record<ConflictSide, string>;

export interface Marker {
  at: number;
  sign: string;
  size: number;
}

/** The lines that one side has in a conflict. */
export const sideOf = (
  lines: readonly string[],
  { start, base, middle, end }: Conflict,
  side: ConflictSide,
): string[] => (side === 'ours' ? lines.slice(start + 1, base ?? middle) : lines.slice(middle + 1, end));

/** The work tree may have other line ends than git keeps. */
const comparable = (text: string): string => `\n${text}\n`.replaceAll('\r\n', '\n');

/** Gives a test of whether lines follow each other in a side's file. */
function searchIn(text: string): (lines: readonly string[]) => boolean {
  const whole = comparable(text);
  return (lines) => lines.length === 0 || whole.includes(comparable(lines.join('\n')));
}

/**
 * The lines that are shaped like markers of a size that git may have written. Git adds one to the size for some
 * conflicts of renames, and the merge itself may have brought the attribute that sets it.
 */
export function markerShapes(lines: readonly string[], size: number): Marker[] {
  const sizes = [size, size + 1, USUAL_MARKER_SIZE];
  return lines.flatMap((line, at) => {
    const [, marker, sign] = /^(([<|>])\2*)(?: |\r?$)/.exec(line) ?? /^((=)+)\r?$/.exec(line) ?? [];
    return sign && sizes.includes(marker.length) ? { at, sign, size: marker.length } : [];
  });
}

export const isEdge = ({ sign }: Marker): boolean => sign === '<' || sign === '>';

/** The places of each start that is followed by an end, and of that end. */
const pairsOf = (markers: readonly Marker[]): number[][] =>
  markers
    .filter(isEdge)
    .flatMap(({ at, sign }, i, edges) =>
      sign === '<' && edges[i + 1]?.sign === '>' ? [[at, edges[i + 1].at]] : [],
    );

/** Leaves out what a side has committed: whole quoted conflicts, and single starts and ends. */
export function realMarkers(lines: readonly string[], shapes: readonly Marker[], sides: SideTexts): Marker[] {
  const searches = [sides.ours, sides.theirs].map(searchIn);
  const isCommitted = (from: number, to: number): boolean =>
    searches.some((has) => has(lines.slice(from, to + 1)));
  const quoted = pairsOf(shapes).filter(([from, to]) => isCommitted(from, to));
  const rest = shapes.filter(({ at }) => !quoted.some(([from, to]) => from <= at && at <= to));
  // A committed line may read just like git's own marker, so only one without a partner is judged by itself.
  const paired = new Set(pairsOf(rest).flat());
  return rest.filter(
    (marker) => !isEdge(marker) || paired.has(marker.at) || !isCommitted(marker.at, marker.at),
  );
}

/** A heading may be underlined with just as many `=`. Then the reading counts that gives each side its own lines. */
export function findConflicts(
  lines: readonly string[],
  markers: readonly Marker[],
  sides: SideTexts,
): Conflict[] {
  const has = { ours: searchIn(sides.ours), theirs: searchIn(sides.theirs) };
  const fit = (conflict: Conflict): number =>
    (['ours', 'theirs'] as const).filter((side) => has[side](sideOf(lines, conflict, side))).length;
  const conflicts: Conflict[] = [];
  let open: Marker[] = [];
  for (const marker of markers) {
    if (open.length === 0) open = marker.sign === '<' ? [marker] : [];
    // The markers of a conflict between merge bases are longer, and are only text here.
    else if (marker.size !== open[0].size) continue;
    else if (marker.sign !== '>') open.push(marker);
    else {
      const bar = open.find(({ sign }) => sign === '|')?.at ?? Infinity;
      const readings = open
        .filter(({ sign }) => sign === '=')
        .map(({ at }) => ({
          start: open[0].at,
          base: bar < at ? bar : undefined,
          middle: at,
          end: marker.at,
        }));
      if (readings.length === 0) continue;
      conflicts.push(readings.length > 1 ? readings.toSorted((a, b) => fit(b) - fit(a))[0] : readings[0]);
      open = [];
    }
  }
  return conflicts;
}
