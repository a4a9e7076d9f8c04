// Sets of candidates that several commands take.
import type { Offers } from './types';

export const TEXT: Offers = [];
export const REFS: Offers = ['branches', 'remoteBranches', 'tags'];
export const OTHER_REFS: Offers = ['otherBranches', 'remoteBranches', 'tags'];
export const REVISIONS: Offers = [...REFS, 'commits'];
export const TRACKED: Offers = ['changedInIndex', 'tracked'];
export const EVER_TRACKED: Offers = ['tracked', 'directories', 'deleted'];

export const RECENT_FIRST: Offers = ['recentCommits', ...REVISIONS];
export const ON_DISK: Offers = ['untracked', 'present', 'ignored'];

/** Revisions and paths mixed. Changed files are the likeliest, and the longer a list tends to be, the later it goes. */
export const revisionsOr = (files: Offers): Offers =>
  files.includes('tracked') ? [...REFS, ...files, 'commits'] : [...files, ...REVISIONS];
