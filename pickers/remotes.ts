import { listRemoteBranches } from '../src/git/branches';
import type { Ref } from '../src/git/refs';
import { listRemotes, type Remote, splitRemoteBranch } from '../src/git/remotes';
import type { Repo } from '../src/git/repo';
import { collect } from '../src/system/streams';
import { browse } from './actions/browse';
import { fetch } from './actions/remotes';
import { listed } from './actions/steps';
import { definePicker, type RowKind, sourceOf } from './define';
import { previewLog } from './previews/log';
import { heading, note, paintLine } from './previews/paint';
import { age, searched, trailing } from './rows/columns';
import { branchRows } from './rows/ref';
import { withFilterWords } from './rows/ref-filters';

const PREVIEWED_BRANCHES = 12;

/** Without those of a remote whose name goes on from this one's, as `origin/old` does from `origin`. */
async function* branchesOf({ name }: Remote, repo: Repo, signal: AbortSignal): AsyncGenerator<Ref[]> {
  const config = await repo.config();
  for await (const refs of listRemoteBranches(repo, signal, name)) {
    yield refs.filter((ref) => splitRemoteBranch(config, ref.name).remote === name);
  }
}

const remoteRows: RowKind<Remote> = {
  kind: () => 'remote',
  key: ({ name }) => name,
  value: ({ name }) => name,
  search: ({ name, url }) => ({ name, rest: url }),
  record: (remote) => remote,
  columns: ({ name, url }) => [searched(name, 'remote'), trailing(url)],
  async *preview(remote, repo, pane) {
    const branches = await collect(branchesOf(remote, repo, pane.signal));
    if (branches.length === 0) return yield note(`No branch has been fetched from ${remote.name}`, pane);
    const newest = branches.slice(0, PREVIEWED_BRANCHES);
    yield heading('Branches', pane);
    for (const { name, time } of newest)
      yield paintLine(
        [
          { text: `${age(time).padStart(4)} `, tone: 'date' },
          { text: name, tone: 'remote' },
        ],
        pane,
      );
    if (branches.length > newest.length) yield note(`     and ${branches.length - newest.length} more`, pane);
    yield `\n${heading('Latest commits', pane)}`;
    yield* previewLog({ revisions: newest.map(({ id }) => id) }, repo, pane);
  },
  actions: [fetch, browse(({ name }) => ({ remote: name }))],
  insideName: () => 'branches',
  inside: (remotes, repo) =>
    sourceOf(repo, branchRows, {
      title: listed(remotes.map(({ name }) => name)),
      whenEmpty: 'no branch has been fetched',
      ...withFilterWords(repo, async function* (signal) {
        for (const remote of remotes) yield* branchesOf(remote, repo, signal);
      }),
    }),
};

export const remotes = definePicker({
  name: 'remotes',
  chord: 'r',
  summary: 'Remotes',
  examples: [['git push "$(gitpick remotes --select-1)"', 'Push, asking where only if there is a choice']],
  actions: remoteRows.actions,
  open: (repo) =>
    sourceOf(repo, remoteRows, {
      title: 'remotes',
      whenEmpty: 'no remotes',
      async *list(signal) {
        yield await listRemotes(repo, signal);
      },
    }),
});
