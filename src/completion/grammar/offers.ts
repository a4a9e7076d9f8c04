// Sets of candidates that several commands take.
import type { Offers } from './types';

export const TEXT: Offers = [];
export const REFS: Offers = ['branches', 'remoteBranches', 'tags'];
export const OTHER_REFS: Offers = ['otherBranches', 'remoteBranches', 'tags'];
export const REVISIONS: Offers = [...REFS, 'commits'];
export const TRACKED: Offers = ['changedInIndex', 'tracked'];
export const EVER_TRACKED: Offers = ['tracked', 'directories', 'deleted'];

/** Revisions and paths mixed. The longer a list tends to be, the later it goes. */
export const revisionsOr = (files: Offers): Offers =>
  files.includes('tracked')
    ? [...REFS, ...files, 'commits']
    : ['branches', 'remoteBranches', ...files, 'tags', 'commits'];
