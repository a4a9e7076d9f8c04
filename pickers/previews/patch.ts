// Chooses how a patch is shown. A pager gets it as git would paint it.
import type { PreviewPane } from '../../src/finder/source';
import { configuredColor, type Patch, type Patcher } from '../../src/git/patches';
import type { Repo } from '../../src/git/repo';
import { NEWLINE, wholeRecords } from '../../src/system/records';
import type { Preview } from '../define';
import { inPane, outputOf, shellCommand } from '../programs';
import { readablePatch, requestFor } from './diff/files';
import { type Look, lookOf } from './diff/look';
import { diffFilter, orElse } from './filter';
import { showingEscapes } from './paint';

/** Git's own, by their names under `color.diff`: filters such as diff-highlight rely on them. */
const DEFAULT_COLORS = {
  commit: '\x1b[33m',
  meta: '\x1b[1m',
  frag: '\x1b[36m',
  old: '\x1b[31m',
  new: '\x1b[32m',
};
type Colors = typeof DEFAULT_COLORS;

const colorsByRepo = new WeakMap<Repo, Promise<Colors>>();

function colorsOf(repo: Repo): Promise<Colors> {
  const read = async ([slot, usual]: [string, string]): Promise<string[]> => [
    slot,
    (await configuredColor(repo, `color.diff.${slot}`)) ?? usual,
  ];
  const colors =
    colorsByRepo.get(repo) ?? Promise.all(Object.entries(DEFAULT_COLORS).map(read)).then(Object.fromEntries);
  colorsByRepo.set(repo, colors);
  return colors;
}

/** Gives a function that colours the lines of one patch, in their order. */
function linePainter(colors: Colors): (line: string) => string {
  const paint = (slot: keyof Colors, text: string): string => text && `${colors[slot]}${text}\x1b[m`;
  let part: 'message' | 'header' | 'hunk' = 'message';
  /** A combined diff has one column of signs for each parent. */
  let signs = 1;
  return (line) => {
    if (/^(commit|tag|Submodule) /.test(line)) {
      part = 'message';
      return paint('commit', line);
    }
    if (/^diff --(git|cc) /.test(line)) part = 'header';
    if (part === 'message') {
      return line.replace(
        /(\| +\d+ )(\+*)(-*)$/,
        (_, count, added, removed) => count + paint('new', added) + paint('old', removed),
      );
    }
    const range = line[0] === '@' && /^(@@+) .*? \1/.exec(line);
    if (range) {
      part = 'hunk';
      signs = range[1].length - 1;
      return paint('frag', range[0]) + line.slice(range[0].length);
    }
    if (part === 'header') return paint('meta', line);
    const sign = line.slice(0, signs);
    return sign.includes('+') ? paint('new', line) : sign.includes('-') ? paint('old', line) : line;
  };
}

export async function* paintPatch(patch: Patch, repo: Repo, color: boolean): AsyncGenerator<Buffer> {
  if (!color) return yield* showingEscapes(patch);
  let paint: ((line: string) => string) | undefined;
  for await (const piece of wholeRecords(showingEscapes(patch), NEWLINE)) {
    paint ??= linePainter(await colorsOf(repo));
    // As latin1, every byte comes back as it was.
    yield Buffer.from(piece.toString('latin1').split(/\r?\n/).map(paint).join('\n'), 'latin1');
  }
}

/** Through the pager of `git show` or `git diff` if that is a filter such as delta, and otherwise as `own` shows it. */
export async function* throughFilter(
  command: 'show' | 'diff',
  patcher: Patcher,
  repo: Repo,
  look: Look,
  own: () => Preview,
): Preview {
  const { pane } = look;
  const { options = [] } = await requestFor(repo, look);
  const request = { options: options.filter((option) => !option.includes('prefix')), signal: pane.signal };
  const painted = (): AsyncGenerator<Buffer> => paintPatch(patcher(request), repo, pane.color);
  const filter = await diffFilter(repo, command, pane);
  const usual = look.diff ? own : painted;
  if (filter) {
    const output = outputOf(inPane(shellCommand(filter), pane), filter, {
      signal: pane.signal,
      input: painted(),
    });
    return yield* orElse(output, usual, pane);
  }
  // Such a program prints something that only it understands.
  const isExternal =
    command === 'diff' && (process.env.GIT_EXTERNAL_DIFF || (await repo.setting('diff.external')));
  yield* isExternal ? patcher({ signal: pane.signal }) : usual();
}

export async function* previewPatch(
  command: 'show' | 'diff',
  patcher: Patcher,
  repo: Repo,
  pane: PreviewPane,
): Preview {
  const look = await lookOf(repo, pane);
  yield* throughFilter(command, patcher, repo, look, () => readablePatch(patcher, repo, look));
}
