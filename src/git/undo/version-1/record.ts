// The first stored format, as docs/internals.md describes it. Nothing writes it any more.
import type { Entry } from '../../entries';

export interface SavedRef {
  ref: string;
  id: string;
  /** A branch's settings, such as its upstream, as keys and values. */
  config: [string, string][];
}

export interface SavedStash {
  id: string;
  message: string;
}

export interface SavedWorktree {
  path: string;
  id: string;
  /** Empty where HEAD was detached. */
  branch: string;
}

export type DiskState =
  { type: 'file'; mode: number; copy: string } | { type: 'symlink'; target: string } | null;

export interface SavedFile {
  path: string;
  /** What the discard left in the index and on the disk: HEAD's entry, or none. */
  head: Entry[];
  index: Entry[];
  intentToAdd: boolean;
  disk: DiskState;
}

export interface FilesContent {
  kind: 'files';
  /** The worktree's git directory from the common one (empty for the main worktree), and its top. */
  gitDir: string;
  root: string;
  items: SavedFile[];
}

export type Content =
  | { kind: 'refs'; items: SavedRef[] }
  | { kind: 'stashes'; items: SavedStash[] }
  | { kind: 'worktrees'; items: SavedWorktree[] }
  | FilesContent;

export type Version1 = Content & {
  version: 1;
  /** What went, such as `branch topic`. */
  summary: string;
};

/** One change that puts something back. Planning them changes nothing. */
export type Step = () => Promise<void>;

const isId = (id: string): boolean => /^[0-9a-f]{40,64}$/.test(id);
export const staysInside = (path: string): boolean =>
  path.split('/').every((part) => !/^(\.{0,2}|\.git)$/i.test(part));

export function isSoundVersion1(record: Version1): boolean {
  switch (record.kind) {
    case 'refs':
      return record.items.every(
        ({ ref, id, config }) =>
          ref.startsWith('refs/') && isId(id) && config.every(([key]) => key.startsWith('branch.')),
      );
    case 'stashes':
      return record.items.every(({ id, message }) => isId(id) && typeof message === 'string');
    case 'worktrees':
      return record.items.every(({ path, id }) => path.startsWith('/') && isId(id));
    case 'files':
      return record.items.every(
        ({ path, head, index, disk }) =>
          staysInside(path) &&
          [...head, ...index].every(({ id }) => isId(id)) &&
          (disk?.type !== 'file' || staysInside(disk.copy)),
      );
  }
}
