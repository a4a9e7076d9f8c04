// Several lists as one. Each row keeps the value, the preview and the actions of its own list.
import type { Batch, Column, RowAction } from '../src/finder/source';
import { merged } from '../src/system/streams';
import { EVERYWHERE } from './actions/everywhere';
import type { GitSource } from './define';

export interface Part {
  source: GitSource;
  /** Where its rows go, given their group in their own list. By default, after those of earlier parts. */
  group?(own: number): number;
}

export interface MixedRow {
  source: GitSource;
  row: unknown;
}

const GROUPS_IN_PART = 8;

const ownRows = (rows: readonly MixedRow[]): unknown[] => rows.map(({ row }) => row);

function mixedAction(action: RowAction, source: GitSource): RowAction<MixedRow> {
  const { labelNow } = action;
  return {
    ...action,
    labelNow: labelNow && ((rows) => labelNow(ownRows(rows.filter((row) => row.source === source)))),
    unavailable: (rows, ui) =>
      rows.every((row) => row.source === source)
        ? action.unavailable?.(ownRows(rows), ui)
        : 'rows of another kind are marked',
    run: (rows, ui) =>
      action.run(ownRows(rows), { ...ui, focus: (key) => ui.focus(`${source.kind(rows[0].row)} ${key}`) }),
  };
}

/** A mark, a name and an age line up from kind to kind. A path has neither of the last two, and takes the whole row. */
function aligned(columns: readonly Column[]): Column[] {
  const nothing: Column = { pieces: [], align: 'left' };
  const mark = columns[0].highlight ? undefined : columns[0];
  const name = columns.find(({ highlight, align }) => highlight && align);
  const age = columns.find(({ align }) => align === 'right');
  const rest = columns
    .filter((column) => ![mark, name, age].includes(column))
    .map((column) => ({ ...column, align: undefined }));
  return [
    mark ?? nothing,
    ...(age ? [name ?? nothing, age] : name ? [{ ...name, align: undefined }] : []),
    ...rest,
  ];
}

async function* listPart(
  { source, group }: Part,
  index: number,
  signal: AbortSignal,
): AsyncGenerator<Batch<MixedRow>> {
  const mixed = (row: unknown): MixedRow => ({ source, row });
  for await (const { rows, replaces, provisional, group: own = 0 } of source.list('', signal)) {
    yield {
      rows: rows.map(mixed),
      replaces: replaces?.map(mixed),
      provisional,
      group: group?.(own) ?? index * GROUPS_IN_PART + own,
    };
  }
}

async function* listParts(parts: readonly Part[], signal: AbortSignal): AsyncGenerator<Batch<MixedRow>> {
  const unsettled = new Set<Part>();
  async function* noted(part: Part, index: number): AsyncGenerator<[Part, Batch<MixedRow>]> {
    for await (const batch of listPart(part, index, signal)) yield [part, batch];
  }
  for await (const [part, batch] of merged(parts.map(noted))) {
    if (batch.provisional) unsettled.add(part);
    else unsettled.delete(part);
    yield { ...batch, provisional: unsettled.size > 0 };
  }
}

export function mixSources(title: string, parts: readonly Part[]): GitSource<MixedRow> {
  return {
    title,
    order: 'name',
    notice: parts[0]?.source.notice,
    list: (_listing, signal) => listParts(parts, signal),
    kind: ({ source, row }) => source.kind(row),
    key: ({ source, row }) => `${source.kind(row)} ${source.key(row)}`,
    value: ({ source, row }) => source.value(row),
    isPath: ({ source, row }) => source.isPath?.(row) ?? false,
    refNames: ({ source, row }) => source.refNames?.(row),
    searchText: ({ source, row }) => source.searchText(row),
    record: ({ source, row }) => source.record(row),
    async findFacts(rows) {
      for (const { source } of parts)
        await source.findFacts?.(ownRows(rows.filter((row) => row.source === source)));
    },
    columns: ({ source, row }, view) => [
      { pieces: [{ text: source.kind(row).replace('-branch', ''), tone: 'faint' }], align: 'left' },
      ...aligned(source.columns(row, { ...view, filtered: true })),
    ],
    async *preview({ source, row }, pane) {
      yield* source.preview?.(row, pane) ?? [];
    },
    // Any other action that needs no row belongs to the part's own list, and would replace this one.
    actions(mixed) {
      const { source } = mixed ?? parts[0] ?? {};
      const offered = source?.actions(mixed?.row) ?? [];
      return offered.flatMap((action): RowAction<MixedRow> | [] => {
        if (EVERYWHERE.some(({ name }) => name === action.name)) return action;
        return mixed && !action.needsNoRow ? mixedAction(action, mixed.source) : [];
      });
    },
    insideName: ({ source, row }) => source.inside && source.insideName?.(row),
    inside: (rows) =>
      rows.every(({ source }) => source === rows[0].source)
        ? rows[0]?.source.inside?.(ownRows(rows))
        : undefined,
  };
}
