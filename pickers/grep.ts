import type { Column } from '../src/finder/source';
import { type GrepMatch, grep as gitGrep, matchedTexts } from '../src/git/grep';
import type { Repo } from '../src/git/repo';
import { Failure } from '../src/system/failure';
import { browse } from './actions/browse';
import { edit } from './actions/edit';
import { fileHistory } from './actions/history';
import { entering } from './actions/navigate';
import { onlyOne } from './actions/steps';
import { BLAME, blameList, lineHistory } from './blame';
import { definePicker, type GitSource, type RowKind, sourceOf, splitAtDashes } from './define';
import { previewContent } from './previews/content';
import { commitList } from './rows/commit';
import { PATH_ROWS } from './rows/path';

/** The matcher does not see what git has answered, so a pattern that is plain text is marked here. */
function textColumn({ text, pattern }: GrepMatch): Column {
  const line = text.trim().replaceAll('\t', ' ');
  const start = line.toLowerCase().indexOf(pattern.toLowerCase());
  if (start < 0) return { pieces: [{ text: line }], highlight: 'text' };
  const end = start + pattern.length;
  return {
    pieces: [
      { text: line.slice(0, start) },
      { text: line.slice(start, end), tone: 'warning' },
      { text: line.slice(end) },
    ],
    highlight: 'text',
  };
}

const blameAt = ([{ path, line }]: readonly GrepMatch[], repo: Repo): GitSource =>
  blameList(repo, { path, line });

const matchRows: RowKind<GrepMatch> = {
  ...PATH_ROWS,
  kind: () => 'line',
  key: ({ path, line }) => `${line} ${path}`,
  search: ({ path, text }, repo) => ({ name: text, rest: repo.fromHere(path) }),
  record: ({ path, line, text }) => ({ path, line, text }),
  columns: (match, repo) => [
    {
      pieces: [
        { text: repo.fromHere(match.path), tone: 'date' },
        { text: `:${match.line}`, tone: 'faint' },
      ],
      highlight: 'text',
    },
    textColumn(match),
  ],
  async *preview(match, repo, pane) {
    const search = await matchedTexts(repo, match, pane.signal);
    yield* previewContent(match.path, repo, { ...pane, search }, match.line);
  },
  previewLine: ({ line }) => line,
  actions: [
    edit,
    entering({ ...BLAME, unavailable: onlyOne }, blameAt),
    fileHistory(commitList),
    lineHistory,
    browse(({ path, line }) => ({ path, line })),
  ],
  insideName: () => 'blame',
  inside: blameAt,
};

export const grep = definePicker({
  name: 'grep',
  chord: '/',
  summary: 'Lines of tracked files, searched as you type',
  operands: '[PATTERN] [-- PATH…]',
  examples: [
    ['gitpick grep -- src', 'Search below src; alt-e edits at the line'],
    ['gitpick grep TODO', 'Pick among the lines that have TODO'],
  ],
  actions: matchRows.actions,
  open(repo, { operands }) {
    const [[fixed, extra], paths = []] = splitAtDashes(operands);
    return sourceOf(repo, matchRows, {
      title: fixed ? `grep ${fixed}` : 'grep',
      order: 'history',
      whenEmpty: fixed ? 'no line matches' : 'type a pattern',
      splitQuery: fixed ? undefined : (query) => ({ listing: query, fuzzy: '' }),
      async *list(signal, typed) {
        if (extra !== undefined)
          throw new Failure(`grep takes one pattern; put -- before a path such as ${extra}`);
        await repo.root();
        if (fixed || typed) yield* gitGrep(repo, fixed || typed, paths, signal);
      },
    });
  },
});
