import { fetchedAmong, listPulls, type Pull, remoteOfPulls } from '../../src/git/pulls';
import { classifyRef } from '../../src/git/refs';
import type { Repo } from '../../src/git/repo';
import { Failure, messageOf } from '../../src/system/failure';
import { inBatches } from '../../src/system/streams';
import { BOLD, PLAIN } from '../../src/text/style';
import { definePicker, type GitSource, type RowKind, sourceOf } from '../define';
import { note, paragraph } from '../previews/paint';
import { previewBranch } from '../review/summary';
import { ageColumn, column, isoDate, searched, trailing } from '../rows/columns';
import { nameOf, reviewPull, switchToPull } from './actions';
import type { OpenPull } from './gh';

/** Without gh, the title and the author are those of its last commit, if that has been fetched. */
type PullRow = Pull & Partial<OpenPull>;

const baseOf = ({ target }: Pull): string | null =>
  target?.startsWith('refs/') ? classifyRef(target).name : null;

const pullRows: RowKind<PullRow> = {
  kind: () => 'pull',
  key: ({ ref }) => ref,
  value: ({ number }) => `${number}`,
  search: (pull) => ({
    name: `${nameOf(pull)} ${pull.title ?? ''}`,
    rest: `${pull.author ?? ''} ${pull.branch ?? ''}`,
  }),
  record: (pull) => ({
    number: pull.number,
    remote: pull.remote,
    ref: pull.ref,
    id: pull.id,
    title: pull.title ?? null,
    author: pull.author ?? null,
    date: isoDate(pull.time ?? 0),
    branch: pull.branch ?? null,
    base: baseOf(pull),
    draft: pull.draft ?? null,
    url: pull.url ?? null,
  }),
  columns: (pull) => [
    searched(nameOf(pull), 'hash'),
    ageColumn(pull.time ?? 0),
    column(pull.draft ? 'draft' : '', 'faint'),
    pull.title === undefined ? column(pull.id.slice(0, 7), 'faint') : trailing(pull.title),
    trailing(pull.author ?? '', 'author'),
  ],
  async *preview(pull, repo, pane) {
    const { id, title = '', author, branch, body } = pull;
    if (branch) {
      yield paragraph(title, pane.color ? { attributes: BOLD } : PLAIN, pane.width);
      yield `${note(`${author}: ${branch} into ${baseOf(pull)}`, pane)}\n`;
      if (body) yield paragraph(`${body.trimEnd()}\n`, PLAIN, pane.width);
    }
    if ((await fetchedAmong(repo, [id], pane.signal)).has(id))
      yield* previewBranch({ name: nameOf(pull), id }, repo, pane);
    else yield note('Its commits have not been fetched.', pane);
  },
  actions: [switchToPull, reviewPull],
};

function pullList(repo: Repo, wanted: string | undefined): GitSource<PullRow> {
  let trouble: string | undefined;
  /** The list is loaded again after an action, and that must not wait for the network again. */
  let answer: PullRow[] | undefined;

  async function* ask(signal: AbortSignal): AsyncGenerator<PullRow[]> {
    const [remote, { openPulls, siteForGh }] = await Promise.all([
      remoteOfPulls(repo, wanted),
      import('./gh'),
    ]);
    Object.assign(source, { title: `pulls ${remote}`, whileWaiting: `Asking ${remote} over the network…` });
    const site = await siteForGh(repo, remote, signal);
    const open = site && openPulls(site, remote, signal);
    const first = await open?.next().catch((error) => {
      signal.throwIfAborted();
      trouble = `gh failed, so closed ones are listed too: ${messageOf(error)}`;
    });
    if (!open || !first) return yield await listPulls(repo, remote, signal);
    yield first.value;
    yield* open;
  }

  const source = sourceOf(repo, pullRows, {
    title: 'pulls',
    order: 'history',
    whenEmpty: 'no pull requests',
    whileWaiting: 'Asking over the network…',
    notice: async () => trouble,
    async *list(signal) {
      let all: PullRow[] = [];
      for await (const pulls of answer ? [answer] : ask(signal)) {
        const untitled = pulls.filter(({ branch }) => branch === undefined);
        const commits = await fetchedAmong(
          repo,
          untitled.map(({ id }) => id),
          signal,
        );
        for (const pull of untitled) {
          const { subject, author, time } = commits.get(pull.id) ?? {};
          Object.assign(pull, { title: subject, author, time });
        }
        all = all.concat(pulls);
        yield* inBatches(pulls);
      }
      answer = all;
    },
  });
  return source;
}

export const pulls = definePicker({
  name: 'pulls',
  chord: 'p',
  summary: "A remote's pull requests, asked for over the network",
  operands: '[REMOTE]',
  examples: [
    ['gitpick pulls', 'Review a pull request, or switch to it'],
    ['gh pr view "$(gitpick pulls origin --no-multi)"', 'Read its discussion'],
  ],
  actions: pullRows.actions,
  open(repo, { operands }) {
    const [remote, ...more] = operands.filter((word) => word !== '--');
    if (more.length > 0) throw new Failure('pulls takes one remote');
    return pullList(repo, remote);
  },
});
