// The commits of a rewritten branch, each with what became of it.
import type { Piece, PreviewPane } from '../../src/finder/source';
import type { CommitPair, Fate, PairedCommit } from '../../src/git/range-diff';
import type { Ref } from '../../src/git/refs';
import type { Repo } from '../../src/git/repo';
import { sinceRewrite } from '../../src/git/review/rewritten';
import type { Tone } from '../../src/text/tones';
import { adapted } from '../actions/action';
import { COMMIT_ACTIONS } from '../actions/commits';
import { entering } from '../actions/navigate';
import { listed, onlyOne } from '../actions/steps';
import { commitFiles } from '../commit-files';
import { type Preview, type RowKind, sourceOf } from '../define';
import { previewObject } from '../previews/commit';
import { heading, paintLine } from '../previews/paint';
import { hashColumn, searched, trailing } from '../rows/columns';
import { commitList } from '../rows/commit';

const TONES: Record<Fate, Tone> = { same: 'faint', changed: 'warning', new: 'good', dropped: 'bad' };
const SIGN_TONES: Record<string, Tone> = { '+': 'good', '-': 'bad', '@': 'date' };

/** A row stands for the commit as it is now, or as it was if it has been dropped. */
const commitOf = ({ before, after }: CommitPair): PairedCommit => (after ?? before) as PairedCommit;

/** The first sign says which version of the patch has the line, and the second is the patch's own. */
function piecesOf(line: string): Piece[] {
  if (line[0] === '@') return [{ text: line, tone: 'date' }];
  const tone = line[0] === '+' || line[0] === '-' ? (SIGN_TONES[line[1]] ?? 'plain') : 'faint';
  return [
    { text: line.slice(0, 1), tone: SIGN_TONES[line[0]] },
    { text: line.slice(1).replaceAll('\t', '    '), tone },
  ];
}

async function* previewPair(pair: CommitPair, repo: Repo, pane: PreviewPane): Preview {
  const { fate, before, after, diff } = pair;
  const verdict = {
    same:
      before?.id === after?.id ? 'The rewrite left this commit alone' : `The same patch as ${before?.hash}`,
    changed: `Changed from ${before?.hash} (-) to ${after?.hash} (+)`,
    new: 'New since the rewrite',
    dropped: 'Dropped by the rewrite',
  };
  yield `${heading(verdict[fate], pane)}\n`;
  if (fate === 'changed') yield diff.map((line) => paintLine(piecesOf(line), pane)).join('');
  else yield* previewObject(commitOf(pair).id, repo, pane);
}

const pairRows: RowKind<CommitPair> = {
  kind: () => 'range-diff',
  key: (pair) => commitOf(pair).id,
  value: (pair) => commitOf(pair).hash,
  search: (pair) => ({ id: commitOf(pair).id, name: pair.subject, rest: pair.fate }),
  record: (pair) => ({
    ...commitOf(pair),
    status: pair.fate,
    before: pair.before?.id ?? null,
    after: pair.after?.id ?? null,
    subject: pair.subject,
  }),
  columns: (pair) => [
    hashColumn(commitOf(pair).hash),
    searched(pair.fate, TONES[pair.fate]),
    trailing(pair.subject),
  ],
  preview: previewPair,
  actions: COMMIT_ACTIONS.map((action) => adapted(action, commitOf)),
  insideName: () => 'files',
  inside(pairs, repo) {
    const commits = pairs.map(commitOf);
    return commitFiles(
      repo,
      listed(commits.map(({ hash }) => hash)),
      async () => commits.map(({ id }) => id),
      commitList,
    );
  },
};

export const rangeDiff = entering<Ref>(
  {
    name: 'range-diff',
    label: 'Compare it with what it was before its last rewrite',
    group: 'look',
    key: 'alt-v',
    unavailable: (refs) =>
      onlyOne(refs) ?? (refs[0].type.endsWith('branch') ? undefined : 'it is not a branch'),
  },
  async ([branch], repo) => {
    const pairs = await sinceRewrite(repo, branch);
    return sourceOf(repo, pairRows, {
      title: `range-diff ${branch.name}`,
      order: 'history',
      whenEmpty: 'neither version has a commit of its own',
      async *list() {
        yield pairs;
      },
    });
  },
);
