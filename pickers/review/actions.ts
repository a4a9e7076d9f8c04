// What can be done to a file under review.
import { endsOf } from '../../src/git/review/files';
import { Failure } from '../../src/system/failure';
import { type Action, adapted } from '../actions/action';
import { browse } from '../actions/browse';
import { showInPager } from '../actions/commits';
import { edit } from '../actions/edit';
import { fileHistory, type OpenCommits } from '../actions/history';
import { perform } from '../actions/perform';
import { listed } from '../actions/steps';
import { type ReviewFile, stampOf, UNTRACKED } from './file';

const areRead = (files: readonly ReviewFile[]): boolean => files.every(({ isRead }) => isRead);

const markRead: Action<ReviewFile> = {
  name: 'mark-read',
  label: 'Mark as read, or as unread',
  labelNow: async (files) => (areRead(files) ? 'Mark as unread' : 'Mark as read'),
  group: 'change',
  key: 'alt-r',
  hint: 'read',
  reloads: true,
  unavailable: (files) =>
    files.every(({ path }) => path.endsWith('/')) ? 'it is a repository of its own' : undefined,
  async run(chosen, ui, repo) {
    const { marksFileOf, setRead } = await import('../../src/git/review/marks');
    const files = chosen.filter(({ path }) => !path.endsWith('/'));
    const [{ reading }] = files;
    const isRead = !areRead(files);
    const paths = files.map(({ path }) => path);
    const marking = `${listed(paths)} as ${isRead ? 'read' : 'unread'}`;
    const others = reading.files.filter(({ path }) => !paths.includes(path));
    const unread = others.filter((file) => !file.isRead);
    const count = others.length - unread.length + (isRead ? files.length : 0);
    const message = await perform(repo, ui, {
      summary: `the marking of ${marking}`,
      footprint() {
        const edited = files.find((file) => stampOf(reading.root, file) !== file.stamp);
        if (edited) throw new Failure(`${edited.path} has changed since it was listed; read it again`);
        return { gitFiles: paths.map(marksFileOf) };
      },
      run: () => setRead(reading.repo, files, isRead),
      idle: 'the marks were so already',
      done: () => `Marked ${marking}; ${count} of ${reading.files.length} read`,
    });
    const place = reading.files.indexOf(files[files.length - 1]);
    const next = reading.files.slice(place + 1).find((file) => !file.isRead && !paths.includes(file.path));
    if (isRead && unread.length > 0) ui.focus((next ?? unread[0]).path);
    return message;
  },
};

const editInWorktree: Action<ReviewFile> = {
  ...edit,
  unavailable: ([{ reading }]) =>
    reading.tip ? 'this is a review of commits, and not of the work tree' : undefined,
  run: (files, ui) => edit.run(files, ui, files[0].reading.repo),
};

const showWhole: Action<ReviewFile> = {
  ...(showInPager as Action<unknown>),
  async run([{ reading }], ui) {
    await (await import('../actions/pager')).page('diff', endsOf(reading), ui, reading.repo);
    return undefined;
  },
};

const committed = ({ path, reading }: ReviewFile): { path: string; commit?: string } => ({
  path,
  commit: reading.commit,
});

export const reviewActions = (openCommits: OpenCommits): Action<ReviewFile>[] => [
  markRead,
  editInWorktree,
  showWhole,
  adapted(fileHistory(openCommits), committed),
  browse((file) => {
    if (file.status === UNTRACKED) return `${file.path} is untracked`;
    return file.status === 'D' ? { path: file.path, commit: file.reading.base } : committed(file);
  }),
];
