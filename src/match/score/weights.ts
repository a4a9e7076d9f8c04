// fzf's scores. The vector code in assembly/ is compiled with this file too, so it holds numbers only.

/** The kinds of character, which decide where words begin. */
export const BLANK = 0;
export const PUNCTUATION = 1;
export const SEPARATOR = 2;
export const LOWER = 3;
export const UPPER = 4;
export const CASELESS = 5;
export const DIGIT = 6;
export const KIND_COUNT = 7;

export const MATCH = 16;
export const GAP_START = 3;
export const GAP_EXTENSION = 1;
/** The least bonus of a word's start. */
export const BOUNDARY = 8;
/** A camelCase hump, or the first digit of a number. */
export const HUMP = 7;
/** The least bonus of a match that follows another. */
export const ADJACENT = 4;
/** Above this many cells (line length × term length), a fuzzy term is matched greedily. */
export const MAX_CELLS = 102400;

/** Rows of a git picker sort by tier before their score counts. */
export const TIER_EXACT_NAME = 0;
export const TIER_ID = 1;
/** Matched in the name (`name` order), or as typed (`history` order). */
export const TIER_PREFERRED = 2;
export const TIER_OTHER = 3;
/** A prefix this long is taken to mean the id; git accepts no shorter abbreviation. */
export const DECISIVE_ID_LENGTH = 4;

/** Sort keys are made of 16-bit digits; the smaller sorts first. */
export const MAX_DIGIT = 0xffff;
