// The shape of the table in commands.ts.

/** A list of candidates; ../candidates has one for each name. */
export type Offer = RevisionOffer | PathOffer | WordOffer | OtherOffer;

const REVISION_OFFERS = [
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
type RevisionOffer = (typeof REVISION_OFFERS)[number];

export const isRevision = (offer: Offer): boolean => (REVISION_OFFERS as readonly Offer[]).includes(offer);

type PathOffer =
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

const WORD_OFFERS = [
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
type WordOffer = (typeof WORD_OFFERS)[number];

/** A word of git's own, or a person, and not one of the repository's objects. */
export const isWord = (offer: Offer): offer is WordOffer => (WORD_OFFERS as readonly Offer[]).includes(offer);

type OtherOffer =
  'fullRefs' | 'remotes' | 'stashes' | 'reflog' | 'linkedWorktrees' | 'lockedWorktrees' | 'unlockedWorktrees';

/** Several lists shown as one, in this order. Empty where the word is free text. */
export type Offers = readonly Offer[];

/** One way to call a command, as a line of its synopsis. */
export interface Form {
  /** Applies where any of these options is on the line; the first form that applies is used. */
  when?: string;
  /** One of these must be there as well. */
  and?: string;
  /** For the first argument, the second, and so on. */
  args?: readonly Offers[];
  /** For every further argument. */
  rest?: Offers;
  /** After `--`, with no argument before it and with one. Without this, `--` only ends the options. */
  paths?: readonly [alone: Offers, afterRevision?: Offers];
  /** What an argument may be made of: `a..b` and `^a`; `rev:path`; or `+src:dst`, and what `dst` is. */
  ranges?: true;
  treePaths?: true;
  destination?: Offers;
  /** The names are looked up on the remote. */
  onRemote?: true;
  /** A remote branch goes by its plain name, and not as a revision. */
  plainNames?: true;
}

export interface GitCommand {
  /**
   * The options that take a value, with spaces between those that take the same. One that ends in `=`
   * takes its value in the same word only.
   */
  values?: Record<string, Offers>;
  forms?: readonly Form[];
  /** Its paths are names of files, and not patterns. */
  plainPaths?: true;
  /** It takes a tag of a file or a tree too. */
  anyObject?: true;
  subcommands?: Record<string, GitCommand>;
  /** The subcommand that git runs when the first word is none. No other can follow then. */
  implies?: string;
  /** Without the name of the subcommand, its paths must stand after `--`. */
  needsDashes?: true;
}
