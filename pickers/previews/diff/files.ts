// A patch as lines to read: a header for each file and each hunk, and the changes under them.

import type { PreviewLine } from '../../../src/finder/source';
import { attributeReader } from '../../../src/git/attributes';
import { truthIn } from '../../../src/git/config-values';
import { type FileDiff, parsePatch } from '../../../src/git/patch-parser';
import type { Patcher, PatchRequest } from '../../../src/git/patches';
import type { Repo } from '../../../src/git/repo';
import { NEWLINE, textRecords } from '../../../src/system/records';
import { collect, inBatches } from '../../../src/system/streams';
import { drawable, spansWidth, tailOf } from '../../../src/text/spans';
import { PLAIN, type Span } from '../../../src/text/style';
import { SIDE_BY_SIDE_COLUMNS } from '../../../src/text/width';
import type { Preview } from '../../define';
import { lineOf, paragraph } from '../paint';
import { hunkLines } from './hunk';
import { hunkColors } from './hunk-colors';
import { type Look, MOVED_SLOTS, type Slot } from './look';
import { type FileMarking, MARKING_ATTRIBUTES, markingOf } from './marking';
import { FAINT } from './text';

const MAX_MOVED_LINES = 100_000;
const NOT_RELATIVE = 'diff.relative is not applied: paths are from the top, and no directory is left out.';
const KINDS: Record<string, string> = {
  '100755': 'executable',
  '120000': 'symbolic link',
  '160000': 'submodule',
};

/** The spans, and a rule to the edge of the pane. */
export const ruled = (spans: Span[], width: number, rule = '─'): Span[] => [
  ...spans,
  { text: ` ${rule.repeat(Math.max(0, width - spansWidth(drawable(spans, 4)) - 1))}`, style: FAINT },
];

function fileHeader(file: FileDiff, { slots, pane }: Look): Span[] {
  const { path, from, change, oldMode, newMode, isBinary, hunks, isDraft } = file;
  const counts = { ' ': 0, '+': 0, '-': 0, '\\': 0 };
  for (const { lines } of isDraft ? [] : hunks) for (const { sign } of lines) counts[sign]++;
  const facts = [
    change !== 'changed' && change,
    oldMode && newMode ? `mode ${oldMode.slice(3)} → ${newMode.slice(3)}` : KINDS[oldMode ?? newMode ?? ''],
    isBinary && 'binary',
    hunks.length === 0 && !isBinary && (change === 'new' || change === 'deleted') && 'empty',
  ].filter(Boolean);
  const tail = [
    { text: facts.length > 0 ? ` (${facts.join(', ')})` : '', style: slots.commit },
    { text: counts['+'] > 0 ? ` +${counts['+']}` : '', style: slots.new },
    { text: counts['-'] > 0 ? ` -${counts['-']}` : '', style: slots.old },
    { text: isDraft ? ' …' : '', style: FAINT },
  ];
  const name = drawable([{ text: from === undefined ? path : `${from} → ${path}`, style: slots.meta }]);
  const room = Math.max(pane.width >> 1, pane.width - spansWidth(tail));
  const shown =
    spansWidth(name) > room ? [{ text: '…', style: slots.meta }, ...tailOf(name, room - 1)] : name;
  return ruled([...shown, ...tail], pane.width, '━');
}

async function* fileLines(
  file: FileDiff,
  look: Look,
  moved: Map<number, Slot>,
  marking: FileMarking,
): AsyncGenerator<PreviewLine[]> {
  const { pane, slots } = look;
  const digits = Math.max(3, `${file.lastNumber}`.length);
  const colorsOf = await hunkColors(file, look);
  const isWanted = pane.diff.sideBySide ?? (look.sideBySide && pane.width >= SIDE_BY_SIDE_COLUMNS);
  const hasTwoSides = file.change !== 'new' && file.change !== 'deleted';
  let lines = [lineOf(fileHeader(file, look), 'file')];
  if (marking.refusal) lines.push(...paragraph(marking.refusal, FAINT, pane.width));
  for (const hunk of file.hunks) {
    const start = hunk.newStart || hunk.oldStart;
    const title = [
      { text: `@@ ${start}`, style: slots.frag },
      { text: hunk.context && ` ${hunk.context.trim()}`, style: slots.frag },
    ];
    if (hasTwoSides) lines.push(lineOf(ruled(title, pane.width), 'hunk'));
    lines = lines.concat(
      hunkLines(hunk, { look, colors: colorsOf(hunk), digits, moved, marking }, isWanted && hasTwoSides),
    );
    yield* inBatches(lines.splice(0));
  }
  yield file.isCut
    ? [lineOf([{ text: 'The rest of this diff is too large to show.', style: FAINT }])]
    : lines;
}

/** Side by side, a row of the pane can hold two lines of a diff. */
export const draftLines = ({ pane }: Look): number => 2 * pane.height;

/** What the parser needs, and what the user has asked for by a key. */
export async function requestFor(repo: Repo, { pane }: Look): Promise<PatchRequest> {
  const { context, ignoresSpace } = pane.diff;
  const usual = Number((await repo.setting('diff.context')) ?? 3);
  const options = [
    ...['--src-prefix=a/', '--dst-prefix=b/'],
    ...(context === 0 ? [] : [`--unified=${usual + context}`]),
    ...(ignoresSpace ? ['--ignore-all-space'] : []),
  ];
  return { options, signal: pane.signal };
}

/**
 * Git tells of moved lines only by their colour. So the patch is asked for once more, with a colour of its own for each
 * kind. A line's text comes after its sign, so it cannot pass for one.
 */
export async function movedLines(
  repo: Repo,
  patcher: Patcher,
  request: PatchRequest,
): Promise<Map<number, Slot>> {
  const moved = new Map<number, Slot>();
  if (/^(no|false|off|0)$/i.test((await repo.setting('diff.colormoved')) ?? 'no')) return moved;
  const settings = MOVED_SLOTS.map((slot, i) => `color.diff.${slot}=${100 + i}`);
  let at = 0;
  for await (const lines of textRecords(
    patcher({ ...request, settings, options: [...(request.options ?? []), '--color=always'] }),
    NEWLINE,
  )) {
    for (const line of lines) {
      const slot = MOVED_SLOTS[Number(/^\x1b\[38;5;10(\d)m/.exec(line)?.[1])];
      if (slot) moved.set(at, slot);
      at++;
    }
    if (at > MAX_MOVED_LINES) break;
  }
  return moved;
}

/** A line of git's stat, or any other text between the files. */
export function textLine(text: string, { slots }: Look): PreviewLine {
  const [, name, added, removed] = /^( .*\| +\d+ )(\+*)(-*)$/s.exec(text) ?? [];
  if (name)
    return lineOf([
      { text: name, style: PLAIN },
      { text: added, style: slots.new },
      { text: removed, style: slots.old },
    ]);
  if (/^ \d+ files? changed/.test(text)) return lineOf([{ text, style: FAINT }]);
  const isTitle = /^(commit|Submodule) /.test(text);
  return lineOf(
    [{ text, style: isTitle ? slots.commit : PLAIN }],
    text.startsWith('Submodule') ? 'file' : undefined,
  );
}

export async function* patchLines(
  items: AsyncIterable<FileDiff | string>,
  look: Look,
  moved: Map<number, Slot>,
): Preview {
  let isAfterFile = false;
  let isEmpty = true;
  const { repo, pane } = look;
  const [config, { prefix }] = await Promise.all([repo.config(), repo.locate()]);
  const attributes = await attributeReader(repo, MARKING_ATTRIBUTES, pane.signal);
  try {
    for await (const item of items) {
      if (isAfterFile) yield [lineOf([])];
      isAfterFile = typeof item !== 'string' && !item.isDraft;
      isEmpty = false;
      if (typeof item === 'string') {
        yield [textLine(item, look)];
        continue;
      }
      const lines = fileLines(item, look, moved, await markingOf(item.path, config, attributes));
      if (item.isDraft) yield { draft: await collect(lines) };
      else yield* lines;
    }
  } finally {
    attributes.close();
  }
  if (!isEmpty && prefix && truthIn(config, 'diff.relative'))
    yield paragraph(NOT_RELATIVE, FAINT, pane.width);
  if (isEmpty && look.pane.diff.ignoresSpace)
    yield [lineOf([{ text: 'Only white space differs, and that is being ignored.', style: FAINT }])];
}

export async function* readablePatch(patcher: Patcher, repo: Repo, look: Look): Preview {
  const request = await requestFor(repo, look);
  const moved = await movedLines(repo, patcher, request);
  yield* patchLines(parsePatch(textRecords(patcher(request), NEWLINE), draftLines(look)), look, moved);
}
