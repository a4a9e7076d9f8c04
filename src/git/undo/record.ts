// The stored format, as docs/internals.md describes it. Records of every released version must stay readable.
import { isSoundVersion1, staysInside, type Version1 } from './version-1/record';

export const VERSION = 3;

const ID = '[0-9a-f]{40,64}';
const ON_DISK = /^(file [0-7]+ [0-9a-f]{40}|directory [0-7]+|link .+|other)$/s;
const ENTRY = `[0-7]{6} ${ID}`;

/** The parts of a repository's state, each with the form of its values. */
const VALUES = {
  refs: new RegExp(`^(${ID}|ref: refs/[^ \n]+)$`),
  config: /^/,
  stashes: new RegExp(`^(${ID} [^\n]*\n)+$`),
  index: new RegExp(`^${ENTRY} [0-3](,${ENTRY} [0-3])*(;[a-z-]+)*$`),
  committed: new RegExp(`^${ENTRY}$`),
  files: ON_DISK,
  gitFiles: ON_DISK,
  worktrees: new RegExp(`^(${ID})? [0-9a-f]* [^ \n]*$`),
};

export type Part = keyof typeof VALUES;
export const PARTS = Object.keys(VALUES) as Part[];

/** One thing that an action may change, such as a ref or a file. It has no value where it does not exist. */
export interface Cell {
  part: Part;
  name: string;
  before?: string;
  after?: string;
}

/** What an action may change. */
export interface Scope {
  /** In full, or such as `HEAD`. One that ends in a slash stands for all below it. */
  refs?: readonly string[];
  stashes?: boolean;
  /** Paths from the top. A directory stands for all that it holds. */
  index?: readonly string[];
  files?: readonly string[];
  /** Repositories among the files are looked into. Otherwise one is only if its `.git` is among them too. */
  entersRepositories?: boolean;
  /** From the common git directory. */
  gitFiles?: readonly string[];
  worktrees?: readonly string[];
}

/** What a record says of the change that it holds. */
export interface Description {
  /** Such as `the merge of topic`. Where `removes` is set it is what went, such as `branch topic`. */
  summary: string;
  removes?: boolean;
  /** The line of a command that the user typed, with its credentials masked. */
  command?: string;
  /** A branch's two names. `git branch --move` carries its reflog and settings along. */
  renamed?: { before: string; after: string };
}

/** What it takes to finish a record. */
export interface Running {
  pid: number;
  scope: Scope;
  verbs: readonly string[];
  movesFrom?: string;
  edited?: readonly string[];
  /** Milliseconds since 1970. */
  startedAt?: number;
}

/** Version 3 keeps more beside `record.json` than version 2, and reads like it. */
export interface ActionRecord extends Description {
  version: 2 | 3;
  /** The worktree's git directory from the common one (empty for the main worktree), and its top. */
  gitDir: string;
  root?: string;
  cells: Cell[];
  /** Present until the action has ended. Until then no cell has its `after`. */
  running?: Running;
}

export type UndoRecord = Version1 | ActionRecord;

/** The work tree may hold other repositories, with a `.git` of their own. */
const isInWorkTree = (path: string): boolean => staysInside(path.replace(/\/\.git(?=\/|$)/g, ''));

function isSoundName({ part, name }: Cell): boolean {
  if (part === 'refs') return /^([A-Z_]+|refs\/[^ \n]+)$/.test(name);
  if (part === 'config') return name.startsWith('branch.');
  if (part === 'files' || part === 'committed') return isInWorkTree(name);
  return part === 'worktrees' ? name.startsWith('/') : staysInside(name);
}

const isSound = (cell: Cell): boolean =>
  PARTS.includes(cell.part) &&
  isSoundName(cell) &&
  [cell.before, cell.after].every(
    (value) => value === undefined || (typeof value === 'string' && VALUES[cell.part].test(value)),
  );

function isSoundScope({ index = [], files = [], gitFiles = [] }: Scope): boolean {
  return [...index, ...gitFiles].every(staysInside) && files.every(isInWorkTree);
}

/** Gives the record, or what is wrong with it. */
export function parseRecord(text: string): UndoRecord | string {
  try {
    const record: UndoRecord = JSON.parse(text);
    if (record.version > VERSION) return 'was written by a newer gitpick';
    if (typeof record.summary !== 'string') return 'is damaged';
    if (record.version === 1 && isSoundVersion1(record)) return record;
    if (
      (record.version === 2 || record.version === 3) &&
      typeof record.gitDir === 'string' &&
      record.cells.every(isSound)
    )
      if (!record.running || isSoundScope(record.running.scope)) return record;
  } catch {
    // Damaged, as is a record of the wrong shape.
  }
  return 'is damaged';
}
