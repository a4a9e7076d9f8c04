import type { Piece, PreviewPane } from '../../src/finder/source';
import { type CommitFacts, type CommitQuery, listCommits } from '../../src/git/commits';
import type { Repo } from '../../src/git/repo';
import { shortStatus } from '../../src/git/worktrees';
import type { Preview } from '../define';
import { age } from '../rows/columns';
import { decorations } from '../rows/decorations';
import { colorLanes, Lanes } from '../rows/lanes';
import { heading, note, paintLine } from './paint';

const COLUMNS_FOR_EACH_LANE = 16;

const piecesOf = ({ hash, time, refs, subject }: CommitFacts, graph: string): Piece[] => [
  { text: `${hash} `, tone: 'hash' },
  { text: `${age(time).padStart(4)} `, tone: 'date' },
  ...colorLanes(`${graph} `),
  ...decorations(refs),
  { text: refs.length > 0 ? ` ${subject}` : subject },
];

export async function* previewLog(query: CommitQuery, repo: Repo, pane: PreviewPane): Preview {
  const lanes = new Lanes(Math.max(2, Math.floor(pane.width / COLUMNS_FOR_EACH_LANE)));
  let width = 0;
  for await (const commits of listCommits(repo, { paths: [], ...query }, pane.signal)) {
    while (commits.length > 0) {
      const page = commits.splice(0, pane.height + 1).map((commit) => commit.read());
      const graph = page.map((commit) => lanes.next(commit));
      width = Math.max(width, ...graph.map((row) => row.length));
      yield page.map((commit, i) => paintLine(piecesOf(commit, graph[i].padEnd(width)), pane)).join('');
    }
  }
}

export async function* previewStatus(title: string, repo: Repo, pane: PreviewPane): Preview {
  const lines = await shortStatus(repo, [], pane.signal);
  yield heading(title, pane);
  if (lines.length === 0) yield note('clean', pane);
  for (const line of lines) {
    const letters: Piece[] = [
      { text: line[0], tone: line[0] === '?' ? 'bad' : 'good' },
      { text: line[1], tone: 'bad' },
    ];
    yield paintLine([...letters, { text: line.slice(2) }], pane);
  }
}
