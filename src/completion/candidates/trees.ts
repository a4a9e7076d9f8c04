// These lists hold files as a revision or the index has them.
import { posix } from 'node:path';
import { type GitSource, type RowKind, sourceOf } from '../../../pickers/define';
import { previewBlob } from '../../../pickers/previews/content';
import { trailing } from '../../../pickers/rows/columns';
import type { Repo } from '../../git/repo';
import { listTracked } from '../../git/status';
import { listTree } from '../../git/trees';
import { pathForGit } from './files';

interface TreeFile {
  path: string;
  value: string;
}

interface Tree {
  title: string;
  /** This is a tree's id, or a stage of the index such as `:0`. */
  id: string;
  isPath: boolean;
  /** This gives the text to insert for a file, or undefined to leave the file out. */
  valueFor(path: string): string | undefined;
}

function treeSource(repo: Repo, { title, id, isPath, valueFor }: Tree): GitSource {
  const rows: RowKind<TreeFile> = {
    kind: () => 'file',
    key: ({ path }) => path,
    value: ({ value }) => value,
    isPath,
    search: ({ value }) => ({ name: value }),
    record: ({ path }) => ({ path }),
    columns: ({ value }) => [trailing(value)],
    preview: ({ path }, _repo, pane) => previewBlob(`${id}:${path}`, repo, pane),
    actions: [],
  };
  return sourceOf(repo, rows, {
    title,
    async *list(signal) {
      for await (const paths of id.startsWith(':') ? listTracked(repo, signal) : listTree(repo, id, signal)) {
        yield paths.map((path) => ({ path, value: valueFor(path) ?? '' })).filter(({ value }) => value);
      }
    },
  });
}

/** This lists a revision's files as arguments to follow it. It gives undefined if `revision` names no tree. */
export async function filesOfRevision(
  repo: Repo,
  revision: string,
  taken: ReadonlySet<string>,
): Promise<GitSource | undefined> {
  const [id, shown] = await Promise.all([repo.resolve(`${revision}^{tree}`), pathForGit(repo)]);
  const valueFor = (path: string): string | undefined => (taken.has(shown(path)) ? undefined : shown(path));
  return id === undefined
    ? undefined
    : treeSource(repo, { title: `files of ${revision}`, id, isPath: true, valueFor });
}

/** This lists the paths that can follow `v1:`, `v1:../` or, for the index, `:` and `:2:`. */
export async function pathsInTree(repo: Repo, leadIn: string): Promise<GitSource | undefined> {
  const colon = leadIn.lastIndexOf(':');
  const [revision, directory] = [leadIn.slice(0, colon), leadIn.slice(colon + 1)];
  const [id, { prefix = '' }] = await Promise.all([
    /^(:\d)?$/.test(revision) ? revision || ':0' : repo.resolve(`${revision}^{tree}`),
    repo.locate(),
  ]);
  const base = directory && posix.join('/', prefix, directory).slice(1);
  const valueFor = (path: string): string | undefined =>
    path.startsWith(base) ? path.slice(base.length) : undefined;
  return id === undefined ? undefined : treeSource(repo, { title: leadIn, id, isPath: false, valueFor });
}
