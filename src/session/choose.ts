// The finder for commands that use a choice themselves instead of printing it.
import { defaultListing, LineListing } from '../finder/list/lines';
import { List } from '../finder/list/list';
import { RecordListing } from '../finder/list/records';
import type { Presentation, Source } from '../finder/source';
import type { Repo } from '../git/repo';
import { type Options, pickerDefaults } from '../options/defaults';
import { fzfOptions, withArguments } from '../options/lines';
import { pickerSetup } from '../options/resolve';
import { readSettings } from '../options/settings';
import type { Insertion } from '../shell/insert';
import { present } from './present';
import { Terminals } from './terminals';

export interface Request {
  repo: Repo;
  query?: string;
  /** Options for the finder. */
  args?: readonly string[];
  /** A shell's widget is asking. In a git picker, a query that matches nothing is then dropped. */
  fromShell?: boolean;
  /** Input that the shell has read already. */
  typeahead?: string;
  /** Second keys that the user has bound after the prefix, as the terminal sends them. */
  ownKeys?: readonly string[];
  /** Changes the list that a chord opens. */
  adapt?(source: Source): Source;
  /** The shell's line up to the word that is being picked, which a popup shows. */
  command?: string;
  /** There is a command line, so a chord may ask for its forecast. */
  hasLine?: boolean;
}

export interface Pick extends Insertion {
  row: unknown;
}

/** The finder's outcome, as a command line can use it. `hasActed` tells a shell that its prompt may be out of date. */
export type Choice = { hasActed?: boolean } & (
  | { kind: 'picked'; picks: Pick[]; queryDropped: boolean }
  | { kind: 'directory'; path: string }
  | { kind: 'none' }
  | { kind: 'cancelled' }
  | { kind: 'forecast' }
  | { kind: 'other-key' }
);

/** The typeahead is the input that was read but not used. For `other-key` it starts with that key. */
export type WithTypeahead<T> = T & { typeahead: string };

export const insertionFor = (source: Presentation, row: unknown): Insertion => ({
  value: source.value(row),
  isPath: source.isPath?.(row),
  ref: source.refNames?.(row),
});

export async function choose(list: List, options: Options, terminals: Terminals): Promise<Choice> {
  const { outcome, list: last, queryDropped, hasActed } = await present(list, options, terminals);
  // Standard output is not the user's here, so the command gets the terminal for that too.
  if (outcome.kind === 'become') await (await terminals.open(options.tmux)).run(outcome.command, false);
  if (outcome.kind === 'directory') return outcome;
  if (outcome.kind !== 'accepted') return { kind: 'cancelled', hasActed };
  const picks = outcome.values.map((value, i) => {
    const row = outcome.rows[i];
    if (row === undefined) return { value, row };
    return { ...insertionFor(last.source, row), value, row };
  });
  return picks.length > 0 ? { kind: 'picked', picks, queryDropped, hasActed } : { kind: 'none', hasActed };
}

export async function withTerminals(
  request: Request,
  work: (terminals: Terminals) => Promise<Choice>,
): Promise<WithTypeahead<Choice>> {
  const terminals = new Terminals(request.fromShell, request.typeahead);
  terminals.command = request.command ?? '';
  try {
    const choice = await work(terminals);
    return { ...choice, typeahead: await terminals.close() };
  } catch (error) {
    await terminals.close();
    throw error;
  }
}

export function chooseFrom(source: Source, request: Request): Promise<WithTypeahead<Choice>> {
  const { repo, args, query, fromShell } = request;
  return withTerminals(request, async (terminals) => {
    const listing = RecordListing.for(source, query ?? '');
    const { options } = pickerSetup(await readSettings(repo), { args, fromKey: fromShell });
    return choose(new List(listing, options, query ?? options.query), options, terminals);
  });
}

export function chooseLines(
  input: AsyncIterable<Uint8Array> | undefined,
  request: Request,
): Promise<WithTypeahead<Choice>> {
  const options = withArguments(fzfOptions(), request.args ?? []);
  const listing = input
    ? new LineListing(() => input, options)
    : defaultListing(options, { ...options.walk, omitsRoots: true });
  return withTerminals(request, (terminals) =>
    choose(new List(listing, options, request.query || options.query), options, terminals),
  );
}

/** Every row that matches, best first, with no screen. */
export async function listRows<Row>(source: Source<Row>, query: string): Promise<Row[]> {
  const list = List.of(source, pickerDefaults(), query);
  await list.until();
  if (list.listing.fault) throw list.listing.fault;
  return Array.from({ length: list.count }, (_, rank) => list.rowAt(rank) as Row);
}
