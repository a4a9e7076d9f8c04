// A commit or a tag, with what matters first: subject, author, date and files. Then the body, notes and patch.
import type { PreviewLine, PreviewPane } from '../../src/finder/source';
import { truthIn } from '../../src/git/config-values';
import { needsFetch } from '../../src/git/failure';
import { parsePatch } from '../../src/git/patch-parser';
import { type Patcher, type PatchRequest, showNames, showObjects } from '../../src/git/patches';
import type { Repo } from '../../src/git/repo';
import { endingInNewline, NEWLINE, textRecords } from '../../src/system/records';
import { BOLD, PLAIN, type Style } from '../../src/text/style';
import { type Tone, toneStyle } from '../../src/text/tones';
import type { Preview } from '../define';
import { draftLines, movedLines, patchLines, requestFor, textLine } from './diff/files';
import { type Look, lookOf } from './diff/look';
import { FAINT } from './diff/text';
import { lineOf, paragraph } from './paint';
import { throughFilter } from './patch';
import { unwrapped } from './reflow';

/** What is asked of a commit. */
const FIELDS = ['%h', '%aN', '%ad', '%p', '%s', '%b', '%N'];
const SIGNATURE = ['%G?', '%GS'];
/** The line between two fields. No message holds a NUL. */
const DIVIDER = '\0gitpick';
const FILES_LISTED = 12;
/** Text that comes before a commit is a tag's. Past this it must be a file's. */
const MAX_TAG_LINES = 2000;

const VERDICTS: Record<string, [string, Tone]> = {
  G: ['Good signature', 'good'],
  U: ['Good signature, of unknown validity,', 'warning'],
  X: ['Expired signature', 'warning'],
  Y: ['Signature with an expired key', 'warning'],
  R: ['Signature with a revoked key', 'bad'],
  B: ['BAD signature', 'bad'],
  E: ['The signature cannot be checked', 'warning'],
  N: ['Not signed', 'faint'],
};

function tagLines(lines: readonly string[], { pane, slots }: Look): PreviewLine[] {
  const text = lines
    .join('\n')
    .replace(/-----BEGIN [A-Z ]+-----[\s\S]*?-----END [A-Z ]+-----\n?/, '(signed)\n');
  const [title, ...rest] = text.split('\n');
  return lines.length > 0
    ? [
        lineOf([{ text: title, style: slots.commit }]),
        ...paragraph(unwrapped(rest.join('\n'), pane.width), PLAIN, pane.width),
      ]
    : [];
}

function messageLines(
  fields: readonly string[],
  stat: readonly PreviewLine[],
  { pane, slots }: Look,
): PreviewLine[] {
  const [hash, author, date, parents, subject, body, notes, verdict, signer] = fields.map((field) =>
    field.trimEnd(),
  );
  const section = (text: string, style: Style): PreviewLine[] =>
    text ? [lineOf([]), ...paragraph(text, style, pane.width)] : [];
  const [judgement, tone] = VERDICTS[verdict] ?? [''];
  return [
    ...paragraph(subject, { attributes: BOLD }, pane.width),
    lineOf([
      { text: `${hash} `, style: slots.commit },
      { text: `${author} `, style: PLAIN },
      { text: date, style: toneStyle('date') },
      { text: parents.includes(' ') ? ` merge of ${parents}` : '', style: FAINT },
    ]),
    ...stat,
    ...section(unwrapped(body, pane.width), PLAIN),
    ...section(notes && `Notes:\n${notes}`, toneStyle('warning')),
    ...section(`${judgement}${signer ? ` from ${signer}` : ''}`, toneStyle(tone)),
  ];
}

async function* readable(show: Patcher, repo: Repo, look: Look): Preview {
  const config = await repo.config();
  const isChecked = truthIn(config, 'log.showsignature');
  const isUnmapped = truthIn(config, 'log.mailmap') === false;
  const fields = [...(isUnmapped ? FIELDS.with(1, '%an') : FIELDS), ...(isChecked ? SIGNATURE : [])];
  const format = `--format=${fields.map((field) => `%x00gitpick%n${field}%n`).join('')}%x00gitpick`;
  const date = (await repo.setting('log.date')) ? [] : ['--date=format:%Y-%m-%d %H:%M'];
  const asked = await requestFor(repo, look);
  const options = [...(asked.options ?? []), format, ...date, `--stat=${look.pane.width},0,${FILES_LISTED}`];
  const request: PatchRequest = { ...asked, options };
  const parts: string[][] = [[]];
  const stat: PreviewLine[] = [];
  let isShown = false;
  function* message(): Generator<PreviewLine[]> {
    if (isShown) return;
    isShown = true;
    yield tagLines(parts[0], look);
    if (parts.length > fields.length)
      yield messageLines(
        parts.slice(1).map((lines) => lines.join('\n')),
        stat,
        look,
      );
  }

  /** A message may quote a patch, so its lines are taken out, and leave blank ones that keep the count. */
  async function* outsideMessage(): AsyncGenerator<string[]> {
    for await (const lines of textRecords(endingInNewline(show(request)), NEWLINE)) {
      yield lines.map((line) => {
        if (parts.length > fields.length + 1) return line;
        if (line === DIVIDER) parts.push([]);
        else parts[parts.length - 1].push(line);
        return '';
      });
      if (parts[0].length > MAX_TAG_LINES) return;
    }
  }

  const moved = await movedLines(repo, show, request);
  const items = parsePatch(outsideMessage(), draftLines(look));
  for (let next = await items.next(); !next.done; next = await items.next()) {
    const { value } = next;
    if (typeof value === 'string' && !value.startsWith('Submodule ')) {
      if (value.trim() && value !== '---') stat.push(textLine(value, look));
      continue;
    }
    yield* message();
    yield [lineOf([])];
    yield* patchLines(startingWith(value, items), look, moved);
  }
  yield* message();
}

async function* startingWith<Item>(first: Item, rest: AsyncIterable<Item>): AsyncGenerator<Item> {
  yield first;
  yield* rest;
}

/** A partial clone has a commit and its trees, but not always its files. */
async function* withoutFiles(id: string, repo: Repo, look: Look): Preview {
  const { fields, changes } = await showNames(repo, id, FIELDS.slice(0, -1), look.pane.signal);
  const files = changes.map((change) => textLine(` ${change}`, look));
  yield messageLines([...fields, ''], files, look);
  yield [
    lineOf([]),
    ...paragraph(
      'These files have not been fetched. CTRL-D fetches them and shows the diff.',
      FAINT,
      look.pane.width,
    ),
  ];
}

/** `limits` may narrow the patch to some paths. */
export async function* previewObject(
  id: string,
  repo: Repo,
  pane: PreviewPane,
  limits: PatchRequest = {},
): Preview {
  const look = await lookOf(repo, pane);
  const show: Patcher = (request) => showObjects(repo, [id], { ...limits, ...request });
  const plain: Patcher = (request) => show({ ...request, statWidth: pane.width });
  try {
    yield* throughFilter('show', plain, repo, look, () => readable(show, repo, look));
  } catch (error) {
    if (!needsFetch(error)) throw error;
    yield* withoutFiles(id, repo, look);
  }
}
