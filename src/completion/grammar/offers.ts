// Several commands take these sets of lists.
import type { Offers } from './types';

/** Nothing is offered for free text. */
export const TEXT: Offers = [];
export const REFS: Offers = ['branches', 'remoteBranches', 'tags'];
export const OTHER_REFS: Offers = ['otherBranches', 'remoteBranches', 'tags'];
export const REVISIONS: Offers = [...REFS, 'commits'];
export const TRACKED: Offers = ['changedInIndex', 'tracked'];
export const EVER_TRACKED: Offers = ['tracked', 'directories', 'deleted'];

export const RECENT_FIRST: Offers = ['recentCommits', ...REVISIONS];
export const ON_DISK: Offers = ['untracked', 'present', 'ignored'];

/** This mixes revisions and paths. Changed files are the likeliest, and a list that tends to be long goes late. */
export const revisionsOr = (files: Offers): Offers =>
  files.includes('tracked') ? [...REFS, ...files, 'commits'] : [...files, ...REVISIONS];
