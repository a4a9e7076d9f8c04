// The hunks of changed files, and the lines of those hunks.
import {
  type HunkLine,
  linesOf,
  type Part,
  partInIndex,
  shownPart,
  splitPart,
  wholeHunk,
} from '../src/git/hunk-parts';
import { lineInIndex, listHunks } from '../src/git/hunks';
import type { Repo } from '../src/git/repo';
import type { WorkFile } from '../src/git/status';
import { encode } from '../src/text/bytes';
import { type Action, adapted } from './actions/action';
import { browse } from './actions/browse';
import { edit } from './actions/edit';
import { partActions } from './actions/hunks';
import { listed } from './actions/steps';
import { type GitSource, type Preview, type RowKind, sourceOf } from './define';
import { previewPatch } from './previews/patch';
import { column, lineColumn } from './rows/columns';

const changesOf = ({ hunk, places }: Part): HunkLine[] => places.map((place) => linesOf(hunk)[place]);
const textsOf = (part: Part, sign: string): string[] =>
  changesOf(part).flatMap((line) => (line.sign === sign ? line.text.trim() : []));
const firstChange = (part: Part): string =>
  [...textsOf(part, '+'), ...textsOf(part, '-')].find(Boolean) ?? '';
const lineOf = ({ hunk, places }: Part): number => linesOf(hunk)[places[0]].line;
const signedText = (part: Part): string =>
  changesOf(part)
    .map(({ sign, text }) => sign + text)
    .join('');
const describe = (part: Part): string => `${part.hunk.file.path}:${lineOf(part)}  ${firstChange(part)}`;

/** Without the side and the line, so that the cursor stays on a part that is staged. */
const keys = new WeakMap<Part, string>();

/** In the file's order. */
export function withKeys(unordered: Part[]): Part[] {
  const parts = unordered.toSorted((a, b) => partInIndex(a) - partInIndex(b));
  const seen = new Map<string, number>();
  for (const part of parts) {
    const text = signedText(part);
    keys.set(part, `${part.hunk.file.path}\0${seen.get(text) ?? 0}\0${text}`);
    seen.set(text, (seen.get(text) ?? 0) + 1);
  }
  return parts;
}

const elsewhere: Action<Part>[] = [
  adapted(edit, (part) => ({ path: part.hunk.file.path, line: lineOf(part) })),
  browse(({ hunk: { file, oldStart } }) => ({ path: file.from ?? file.path, line: oldStart })),
];

export const hunkRows: RowKind<Part> = {
  kind: () => 'hunk',
  key: (part) => keys.get(part) as string,
  value: ({ hunk }, repo) => repo.fromHere(hunk.file.path),
  isPath: true,
  search: (part) => ({ name: firstChange(part), rest: signedText(part).replaceAll('\n', ' ') }),
  record: (part) => ({ path: part.hunk.file.path, line: lineOf(part), staged: part.hunk.staged }),
  columns: (part, repo) => [
    column(part.hunk.staged ? 'staged' : 'unstaged', part.hunk.staged ? 'good' : 'bad'),
    column(`${repo.fromHere(part.hunk.file.path)}:${lineOf(part)}`, 'faint'),
    column(`+${textsOf(part, '+').length}`, 'good'),
    column(`-${textsOf(part, '-').length}`, 'bad'),
    lineColumn(firstChange(part)),
  ],
  preview(part, repo, pane) {
    async function* patch(): AsyncGenerator<Buffer> {
      yield encode(shownPart(part));
    }
    return previewPatch('show', patch, repo, pane);
  },
  actions: [...partActions('hunk', describe), ...elsewhere],
  insideName: () => 'lines',
  inside: linesIn,
};

const lineRows: RowKind<Part> = {
  ...hunkRows,
  columns(part, repo, view) {
    const [{ sign, text }] = changesOf(part);
    const tone = sign === '+' ? 'good' : 'bad';
    return [...hunkRows.columns(part, repo, view).slice(0, 2), column(sign, tone), lineColumn(text, tone)];
  },
  preview: (part, repo, pane) =>
    hunkRows.preview?.(wholeHunk(part.hunk), repo, { ...pane, search: [firstChange(part)] }) as Preview,
  previewLine: () => 'match',
  actions: [...partActions('line', describe), ...elsewhere],
  inside: undefined,
};

const eachLine = ({ hunk, places }: Part): Part[] => places.map((place) => ({ hunk, places: [place] }));

/** Staging some of the lines makes other hunks of them, so they are known by their text and their neighbourhood. */
function linesIn(parts: readonly Part[], repo: Repo): GitSource<Part> {
  const areas = parts.map((part) => ({ hunk: part.hunk, texts: new Set(eachLine(part).map(signedText)) }));
  const belongs = (line: Part): boolean =>
    areas.some(
      ({ hunk, texts }) =>
        hunk.file === line.hunk.file &&
        texts.has(signedText(line)) &&
        Math.abs(lineInIndex(hunk) - lineInIndex(line.hunk)) <= linesOf(hunk).length,
    );
  return sourceOf(repo, lineRows, {
    title: 'lines',
    order: 'history',
    whenEmpty: 'no changed lines are left here',
    async *list(signal) {
      for (const file of new Set(parts.map(({ hunk }) => hunk.file)))
        yield withKeys(
          (await listHunks(repo, file, signal)).map(wholeHunk).flatMap(eachLine).filter(belongs),
        );
    },
  });
}

export const SPLIT = {
  name: 'split',
  label: 'Split the hunks of its file at every unchanged line',
  group: 'change',
  key: 'alt-x',
  hint: 'split',
} as const;

/** The hunks of the files in `cut` are shown split. */
export function hunksOf(
  files: readonly WorkFile[],
  repo: Repo,
  cut: readonly WorkFile[] = [],
): GitSource<Part> {
  const split: Action<Part> = {
    ...SPLIT,
    unavailable: (parts) =>
      parts.some((part) => splitPart(part).length > 1)
        ? undefined
        : 'no unchanged line parts it; the right arrow lists its lines',
    async run(parts, ui) {
      ui.replace(hunksOf(files, repo, [...cut, ...parts.map(({ hunk }) => hunk.file)]));
      return undefined;
    },
  };
  return sourceOf(
    repo,
    { ...hunkRows, actions: hunkRows.actions.toSpliced(2, 0, split) },
    {
      title: listed(files.map(({ path }) => repo.fromHere(path))),
      order: 'history',
      whenEmpty: 'no changed lines of text',
      async *list(signal) {
        for (const file of files) {
          const parts = (await listHunks(repo, file, signal)).map(wholeHunk);
          yield withKeys(cut.includes(file) ? parts.flatMap(splitPart) : parts);
        }
      },
    },
  );
}
