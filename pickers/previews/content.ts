// A file's content, from the disk or from git.
import { accessSync, constants, createReadStream, lstatSync, readdirSync, readlinkSync } from 'node:fs';
import type { PreviewLine, PreviewPane } from '../../src/finder/source';
import { attributesOf, SNIFFED_BYTES } from '../../src/git/attributes';
import { statOf } from '../../src/git/entries';
import { parsePatch } from '../../src/git/patch-parser';
import { showAsNew } from '../../src/git/patches';
import type { Repo } from '../../src/git/repo';
import { readBlob, readConverted } from '../../src/git/trees';
import { endingInNewline, NEWLINE, textRecords } from '../../src/system/records';
import { decode, encode } from '../../src/text/bytes';
import { BOLD, PLAIN, REVERSE } from '../../src/text/style';
import type { Preview } from '../define';
import { inPane, outputOf, shellCommand } from '../programs';
import { type Look, lookOf } from './diff/look';
import type { Colorist } from './diff/syntax';
import { FAINT, marked, occurrences } from './diff/text';
import { orElse } from './filter';
import { hasEscapes, heading, note, paintLine, showingEscapes } from './paint';

/** FZF_GIT_CAT reads the file itself, so it gets only those that were searched for escape sequences. */
const MAX_CAT_BYTES = 8 << 20;

function findBat(): string | undefined {
  const directories = (process.env.PATH ?? '').split(':').filter((directory) => directory.startsWith('/'));
  const candidates = ['bat', 'batcat'].flatMap((name) =>
    directories.map((directory) => `${directory}/${name}`),
  );
  return candidates.find((file) => {
    try {
      accessSync(file, constants.X_OK);
      return true;
    } catch {
      return false;
    }
  });
}

async function startHas(file: Buffer, length: number, found: (bytes: Buffer) => boolean): Promise<boolean> {
  for await (const chunk of createReadStream(file, { end: length - 1 })) if (found(chunk)) return true;
  return false;
}

/** One line of a file under its number. `wanted` is the number of a line to point out. */
export function codeLine(
  lines: readonly string[],
  index: number,
  colors: Colorist,
  look: Look,
  wanted?: number,
): PreviewLine {
  const { search, width } = look.pane;
  return {
    spans() {
      const isWanted = index + 1 === wanted;
      const number = `${isWanted ? '>' : ' '}${`${index + 1}`.padStart(4)}`;
      const margin =
        look.lineNumbers || wanted
          ? [
              { text: number, style: isWanted ? { attributes: BOLD | REVERSE } : FAINT },
              { text: ' ', style: PLAIN },
            ]
          : [];
      const found = occurrences(lines[index], search);
      return [
        ...margin,
        ...marked(colors(index), {
          base: PLAIN,
          found,
          foundStyle: look.found,
          room: width - number.length - 1,
        }),
      ];
    },
  };
}

/** Text with line numbers and syntax colours. `path` tells its language. */
export async function* previewCode(
  text: AsyncIterable<Buffer>,
  path: string,
  look: Look,
  wanted?: number,
): Preview {
  const lines: string[] = [];
  let colors: Colorist | undefined;
  for await (const batch of textRecords(endingInNewline(text), NEWLINE)) {
    const start = lines.length;
    for (const line of batch) lines.push(line);
    colors ??= (await look.syntaxOf(path, lines[0]))(lines);
    yield batch.map((_, i) => codeLine(lines, start + i, colors as Colorist, look, wanted));
  }
}

async function* previewText(path: string, size: number, look: Look, line?: number): Preview {
  const { pane } = look;
  const file = encode(path);
  async function* text(): AsyncGenerator<Buffer> {
    yield* createReadStream(file, { signal: pane.signal });
  }
  const own = (): Preview => previewCode(text(), path, look, line);
  const { FZF_GIT_CAT: cat, BAT_STYLE, BAT_THEME } = process.env;
  if (line) return yield* own();
  if (cat) {
    if (size > MAX_CAT_BYTES || (await startHas(file, size, hasEscapes))) return yield* own();
    return yield* orElse(
      outputOf(inPane(shellCommand(`${cat} "$1"`, path), pane), cat, { signal: pane.signal }),
      own,
      pane,
    );
  }
  const bat = pane.color && (BAT_STYLE || BAT_THEME) && findBat();
  if (!bat) return yield* own();
  const name = path
    .slice(path.lastIndexOf('/') + 1)
    .replace(/[\0-\x1f]/g, '?')
    .toWellFormed();
  const args = [
    ...['--color=always', '--paging=never', '--wrap=never', `--terminal-width=${pane.width}`],
    ...[`--file-name=${name}`, `--style=${BAT_STYLE || 'numbers'}`],
  ];
  const input = showingEscapes(text());
  yield* orElse(
    outputOf(inPane({ file: bat, args }, pane), 'bat', { signal: pane.signal, input }),
    own,
    pane,
  );
}

export async function* previewDirectory(path: Buffer, title: string, pane: PreviewPane): Preview {
  yield heading(title, pane);
  const names = readdirSync(path, 'buffer')
    .map(decode)
    .filter((name) => name !== '.git');
  if (names.length === 0) yield note('empty, or not checked out', pane);
  for (const name of names.sort()) yield paintLine([{ text: name }], pane);
}

/** Whatever is at an absolute path. With `line`, that line is pointed out. */
export async function* previewOnDisk(path: string, repo: Repo, pane: PreviewPane, line?: number): Preview {
  const file = encode(path);
  const stats = lstatSync(file);
  if (stats.isSymbolicLink()) yield heading(`Symbolic link to ${decode(readlinkSync(file, 'buffer'))}`, pane);
  else if (stats.isDirectory())
    yield* previewDirectory(file, path.endsWith('/') ? 'Nested repository' : 'Submodule', pane);
  else if (!stats.isFile()) yield note('Not a regular file', pane);
  else if (stats.size === 0) yield note('Empty file', pane);
  else if (await startHas(file, SNIFFED_BYTES, (bytes) => bytes.includes(0)))
    yield note(`Binary file, ${stats.size} bytes`, pane);
  else yield* previewText(path, stats.size, await lookOf(repo, pane), line);
}

const SAID_BINARY = 'Binary file, as its attributes say';

/** `name` is `<tree>:<path>`, or `:<stage>:<path>` for the index. */
export async function* previewBlob(name: string, repo: Repo, pane: PreviewPane): Preview {
  const path = name.replace(/^:?[^:]*:/, '');
  const attributes = await attributesOf(repo, path, pane.signal);
  if (attributes.isBinary) return yield note(SAID_BINARY, pane);
  let isBinary: boolean | undefined;
  async function* text(): AsyncGenerator<Buffer> {
    for await (const chunk of (attributes.textconv ? readConverted : readBlob)(repo, name, pane.signal)) {
      isBinary ??= attributes.isBinary ?? chunk.includes(0);
      if (isBinary) return;
      yield chunk;
    }
  }
  yield* previewCode(text(), path, await lookOf(repo, pane));
  if (isBinary !== false) yield note(isBinary ? 'Binary file' : 'Empty file', pane);
}

async function* previewAsGitReads(path: string, repo: Repo, pane: PreviewPane): Preview {
  for await (const file of parsePatch(textRecords(showAsNew(repo, path, pane.signal), NEWLINE))) {
    if (typeof file === 'string') continue;
    const lines = file.hunks.flatMap((hunk) => hunk.lines).filter(({ sign }) => sign === '+');
    async function* text(): AsyncGenerator<Buffer> {
      yield encode(lines.map((line) => `${line.text}\n`).join(''));
    }
    if (lines.length === 0) yield note(file.isBinary ? 'Binary file' : 'Empty file', pane);
    else yield* previewCode(text(), path, await lookOf(repo, pane));
  }
}

/** A file of the work tree, by its path from the top. `line` counts the lines on the disk, as `git grep` does. */
export async function* previewContent(path: string, repo: Repo, pane: PreviewPane, line?: number): Preview {
  const absolute = `${await repo.root()}/${path}`;
  const stats = await statOf(absolute);
  if (!stats) {
    yield note('Not in the work tree; as the index has it:', pane);
    return yield* previewBlob(`:0:${path}`, repo, pane);
  }
  if (stats.isFile() && !line) {
    const { isBinary, textconv, encoding } = await attributesOf(repo, path, pane.signal);
    if (isBinary) return yield note(`${SAID_BINARY}, ${stats.size} bytes`, pane);
    if (textconv || encoding || isBinary === false) return yield* previewAsGitReads(path, repo, pane);
  }
  yield* previewOnDisk(absolute, repo, pane, line);
}
