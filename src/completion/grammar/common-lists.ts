// Several commands take these sets of lists.
import type { ListNames } from './types';

/** Nothing is offered for free text. */
export const TEXT: ListNames = [];
export const REFS: ListNames = ['branches', 'remoteBranches', 'tags'];
export const OTHER_REFS: ListNames = ['otherBranches', 'remoteBranches', 'tags'];
export const REVISIONS: ListNames = [...REFS, 'commits'];
export const TRACKED: ListNames = ['changedInIndex', 'tracked'];
export const EVER_TRACKED: ListNames = ['tracked', 'directories', 'deleted'];

export const RECENT_FIRST: ListNames = ['recentCommits', ...REVISIONS];
export const ON_DISK: ListNames = ['untracked', 'present', 'ignored'];

/** This mixes revisions and paths. Changed files are the likeliest, and a list that tends to be long goes late. */
export const revisionsOr = (files: ListNames): ListNames =>
  files.includes('tracked') ? [...REFS, ...files, 'commits'] : [...files, ...REVISIONS];
