// A kind of row says how one git object looks and what can be done to it. A picker adds a listing.
import type {
  Batch,
  Column,
  PreviewChunk,
  PreviewLine,
  PreviewPane,
  RowAction,
  RowView,
  SearchText,
  Source,
} from '../src/finder/source';
import type { Repo } from '../src/git/repo';
import { operationUnderWay } from '../src/git/under-way';
import type { RefNames } from '../src/text/ref-names';
import type { Action } from './actions/action';
import { EVERYWHERE } from './actions/everywhere';
import { runAction } from './actions/unusual';

export type Preview = AsyncIterable<PreviewChunk>;

export interface RowKind<Row> {
  /** What a list of several kinds calls this row, and the `kind` of its JSON record. */
  kind(row: Row): string;
  key(row: Row): string;
  value(row: Row, repo: Repo): string;
  hasValue?(row: Row): boolean;
  isPath?: boolean;
  refNames?(row: Row): RefNames | undefined;
  search(row: Row, repo: Repo): SearchText;
  record(row: Row, repo: Repo): object;
  /** Finds what `record` needs, where `columns` leaves that for later. */
  findFacts?(rows: readonly Row[], repo: Repo): Promise<void>;
  columns(row: Row, repo: Repo, view: RowView): readonly Column[];
  preview?(row: Row, repo: Repo, pane: PreviewPane): Preview;
  isPreviewCostly?: boolean;
  previewLine?(row: Row): number | 'match';
  actions: readonly Action<Row>[];
  inside?(rows: readonly Row[], repo: Repo): Source | undefined;
  insideName?(row: Row): string | undefined;
}

export interface Listing<Row>
  extends Pick<
    Source,
    'title' | 'splitQuery' | 'filterWords' | 'whenEmpty' | 'whileWaiting' | 'opensAt' | 'notice'
  > {
  /** By name unless given. */
  order?: Source['order'];
  list(signal: AbortSignal, listing: string): AsyncIterable<readonly Row[] | Batch<Row>>;
  /** Actions on the list itself, offered after those of its rows. One with the name of a row's action stands in for that while there is no row. */
  actions?: readonly Action<Row>[];
}

export interface GitSource<Row = unknown> extends Source<Row> {
  kind(row: Row): string;
}

export interface PickerFlag {
  name: string;
  value?: string;
  help: string;
}

export interface PickerArguments {
  flags: Map<string, string | true>;
  /** With `--` kept. */
  operands: string[];
  /** A person will choose, so the list may leave out noise and put likely rows first. A script's list stays as it is. */
  isForPerson?: boolean;
}

export interface PickerDefinition {
  name: string;
  /** The key after the prefix: one character, or empty if it has none. */
  chord: string;
  summary: string;
  /** Whether a user's picker of the same name takes its place. That holds for every name that is not reserved. */
  yieldsToUserPicker?: boolean;
  /** It is left out of the menu, which has no operands to give. */
  needsOperands?: boolean;
  /** Usage text; a picker without it takes no operands. */
  operands?: string;
  flags: readonly PickerFlag[];
  examples: readonly (readonly [line: string, meaning: string])[];
  /** Every action that it can offer, for the help and the settings. */
  actions: readonly Pick<RowAction, 'name' | 'label' | 'key' | 'hint'>[];
  /** The same, for those that only the lists inside its rows have. */
  innerActions?: PickerDefinition['actions'];
  /** Does no I/O. */
  open(repo: Repo, args: PickerArguments): GitSource;
}

const withoutTones = (column: Column): Column => ({
  ...column,
  pieces: column.pieces.map(({ text }) => ({ text })),
});

const withoutStyles = ({ mark, spans }: PreviewLine): PreviewLine => ({
  mark,
  spans: () => spans().map(({ text }) => ({ text, style: {} })),
});

async function* unstyled(preview: Preview): Preview {
  for await (const chunk of preview) {
    if (typeof chunk === 'string' || chunk instanceof Uint8Array) yield chunk;
    else yield 'draft' in chunk ? { draft: chunk.draft.map(withoutStyles) } : chunk.map(withoutStyles);
  }
}

/** Whether an operation was under way when a list last asked for its notice. */
const isBusy = new WeakMap<Repo, boolean>();

function offeredIn<Row>(repo: Repo, action: Action<Row>): RowAction<Row> {
  const { labelNow } = action;
  return {
    ...action,
    get hint() {
      return action.group !== 'operation' || isBusy.get(repo) ? action.hint : undefined;
    },
    labelNow: labelNow && ((rows) => labelNow(rows, repo)),
    run: (rows, ui) => runAction(action, rows, ui, repo),
  };
}

export function sourceOf<Row>(repo: Repo, kind: RowKind<Row>, listing: Listing<Row>): GitSource<Row> {
  const { preview, inside } = kind;
  const { FZF_GIT_COLOR, FZF_GIT_PREVIEW_COLOR } = process.env;
  const previewColor = (FZF_GIT_PREVIEW_COLOR || FZF_GIT_COLOR) !== 'never';
  const offered = [...kind.actions, ...(listing.actions ?? []), ...(EVERYWHERE as Action<Row>[])].map(
    (action) => offeredIn(repo, action),
  );
  const forRows = offered.filter((action) => action === offered.find(({ name }) => name === action.name));
  const forNoRow = [...new Map(offered.map((action) => [action.name, action])).values()];
  return {
    title: listing.title,
    order: listing.order ?? 'name',
    splitQuery: listing.splitQuery,
    filterWords: listing.filterWords,
    whenEmpty: listing.whenEmpty,
    whileWaiting: listing.whileWaiting,
    opensAt: listing.opensAt,
    async notice() {
      const operation = await operationUnderWay(repo);
      isBusy.set(repo, operation !== undefined);
      return operation?.title ?? listing.notice?.();
    },
    hasValue: kind.hasValue,
    async *list(query, signal) {
      for await (const batch of listing.list(signal, query)) yield 'rows' in batch ? batch : { rows: batch };
    },
    kind: kind.kind,
    key: kind.key,
    value: (row) => kind.value(row, repo),
    isPath: () => kind.isPath ?? false,
    refNames: kind.refNames,
    searchText: (row) => kind.search(row, repo),
    record: (row) => ({ kind: kind.kind(row), ...kind.record(row, repo) }),
    findFacts: async (rows) => kind.findFacts?.(rows, repo),
    columns(row, view) {
      const columns = kind.columns(row, repo, view);
      return FZF_GIT_COLOR === 'never' ? columns.map(withoutTones) : columns;
    },
    preview:
      preview &&
      ((row, pane) =>
        previewColor ? preview(row, repo, pane) : unstyled(preview(row, repo, { ...pane, color: false }))),
    isPreviewCostly: kind.isPreviewCostly,
    previewLine: kind.previewLine,
    actions: (row) => (row === undefined ? forNoRow : forRows),
    inside: inside && ((rows) => inside(rows, repo)),
    insideName: kind.insideName,
  };
}

interface Declaration<Row> extends Omit<PickerDefinition, 'flags' | 'open'> {
  flags?: readonly PickerFlag[];
  open(repo: Repo, args: PickerArguments): GitSource<Row>;
}

/** These names were taken in the first release. Any other may have been a user's before it was ours. */
const RESERVED_NAMES = 'files branches tags hashes remotes stashes reflog worktrees refs all grep'.split(' ');

export const definePicker = <Row>(declaration: Declaration<Row>): PickerDefinition => ({
  flags: [],
  yieldsToUserPicker: !RESERVED_NAMES.includes(declaration.name),
  ...declaration,
  actions: [
    ...declaration.actions.filter((action) => !EVERYWHERE.some((own) => own === action)),
    ...EVERYWHERE,
  ],
});

/** The operands before `--`, and those after it if there is one. */
export function splitAtDashes(operands: readonly string[]): [string[], string[] | undefined] {
  const dashes = operands.indexOf('--');
  return dashes < 0 ? [[...operands], undefined] : [operands.slice(0, dashes), operands.slice(dashes + 1)];
}
