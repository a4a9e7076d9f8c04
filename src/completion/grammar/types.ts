// These types describe the table in commands.ts.

/** The folder ../candidates has a list for each of these names. */
export type ListName = RevisionListName | PathListName | WordListName | OtherListName;

const REVISION_LIST_NAMES = [
  'branches',
  'otherBranches',
  'freeBranches',
  'branchesHere',
  'remoteBranches',
  'remoteOnlyBranches',
  'branchesOfRemote',
  'tags',
  'commits',
  'commitsOfHead',
  'commitsNotOnHead',
  'recentCommits',
  'fixupTargets',
] as const;
type RevisionListName = (typeof REVISION_LIST_NAMES)[number];

export const isRevision = (offer: ListName): boolean =>
  (REVISION_LIST_NAMES as readonly ListName[]).includes(offer);

type PathListName =
  | 'changed'
  | 'staged'
  | 'resettable'
  | 'restorableInIndex'
  | 'unstaged'
  | 'restorable'
  | 'stashable'
  | 'conflicted'
  | 'withOurs'
  | 'withTheirs'
  | 'untracked'
  | 'cleanable'
  | 'changedInIndex'
  | 'present'
  | 'deleted'
  | 'filesOfDiff'
  | 'ignored'
  | 'tracked'
  | 'directories'
  | 'filesOfRevision'
  | 'submodules'
  | 'pathsInTree';

const WORD_LIST_NAMES = [
  'commands',
  'secondWords',
  'options',
  'leadingOptions',
  'settings',
  'setSettings',
  'assignments',
  'authorPatterns',
  'committerPatterns',
  'authors',
] as const;
type WordListName = (typeof WORD_LIST_NAMES)[number];

/** Whether a list holds git's own words or people, and not the repository's objects. */
export const isWord = (offer: ListName): offer is WordListName =>
  (WORD_LIST_NAMES as readonly ListName[]).includes(offer);

type OtherListName =
  'fullRefs' | 'remotes' | 'stashes' | 'reflog' | 'linkedWorktrees' | 'lockedWorktrees' | 'unlockedWorktrees';

/** Several lists are shown as one, in this order. There are none where the word is free text. */
export type ListNames = readonly ListName[];

/** A form is one way to call a command, like a line of its synopsis. */
export interface Form {
  /** The form applies where any of these options is on the line. The first form that applies is used. */
  when?: string;
  /** One of these options must be on the line as well. */
  and?: string;
  /** These lists are for the first argument, the second, and so on. */
  args?: readonly ListNames[];
  /** These lists are for every further argument. */
  rest?: ListNames;
  /** These lists are for the words after `--`. In a form that has none, `--` only ends the options. */
  paths?: readonly [alone: ListNames, afterRevision?: ListNames];
  /** An argument may be `a..b` or `^a`. */
  ranges?: true;
  /** An argument may be `rev:path`. */
  treePaths?: true;
  /** An argument may be `+src:dst`, and these lists are for `dst`. */
  destination?: ListNames;
  /** Git looks the arguments up on the remote. */
  onRemote?: true;
  /** A remote branch goes by its plain name, and not as a revision. */
  plainNames?: true;
}

export interface GitCommand {
  /**
   * Each key names options that take the same kind of value, with spaces between them. An option that ends in `=`
   * takes its value in the same word only.
   */
  values?: Record<string, ListNames>;
  forms?: readonly Form[];
  /** The command's paths are names of files, and not patterns. */
  plainPaths?: true;
  /** The command takes a tag of a file or a tree too. */
  anyObject?: true;
  subcommands?: Record<string, GitCommand>;
  /** Git runs this subcommand when the first word names none. No other subcommand can follow then. */
  implies?: string;
  /** If the line does not name the implied subcommand, paths must stand after `--`. */
  needsDashes?: true;
}
