// The kernel's memory, as both kernel.ts and the code in assembly/ see it. Numbers only.

/** Small enough to stay in the processor's cache and to be scanned within a slice of time. */
export const BLOCK_BYTES = 128 * 1024;
export const BLOCK_ROWS = 2048;
/** A pattern beyond these is left to the plain algorithm. */
export const MAX_SYMBOLS = 64;
export const MAX_QUERY_LENGTH = 1024;
export const MAX_SCOPES = 32;

/** Vectors and bit windows read a little past what they need. */
const SLACK = 128;
const MAX_KEY_WIDTH = 6;

/** The block's text. A position in a row is simply its address. */
export const TEXT = SLACK;
/** One row that is not ASCII, rewritten with a byte for each character. */
export const NARROWED = TEXT + BLOCK_BYTES + SLACK;
export const STARTS = NARROWED + BLOCK_BYTES + SLACK;
export const PARTS = STARTS + 4 * BLOCK_ROWS + SLACK;
/** The rows to look at; afterwards, those that matched. */
export const ROWS = PARTS + 8 * BLOCK_ROWS;
export const KEYS = ROWS + 2 * BLOCK_ROWS;

/** The kind of each byte. From 0x80 on, a byte stands for a wide character of kind `byte - 0x80`. */
export const KINDS = KEYS + 2 * MAX_KEY_WIDTH * BLOCK_ROWS;
export const BONUSES = KINDS + 256;
export const TIEBREAKS = BONUSES + 64;
/** The two ends of each --nth range. */
export const RANGES = TIEBREAKS + 64;
/** The trimmed query, in UTF-8. */
export const QUERY = RANGES + 8 * MAX_SCOPES;
/** For each distinct folded character of the query: the byte to find, and the bit that folds its case. */
export const SYMBOLS = QUERY + 4 * MAX_QUERY_LENGTH;
/** The terms' characters, as numbers of symbols. */
export const CHARACTERS = SYMBOLS + 2 * MAX_SYMBOLS;
export const TERMS = CHARACTERS + MAX_QUERY_LENGTH;
export const TERM_BYTES = 32;

/** What is known of a wide character: its code point, its kind, and the symbols that it matches. */
export const WIDE_CACHE = TERMS + TERM_BYTES * MAX_QUERY_LENGTH;
export const WIDE_ENTRY_BYTES = 16;
export const WIDE_ENTRIES = 8192;
/** In place of a kind: the algorithms fold this character in different ways. */
export const AMBIGUOUS = 0x7f;

/** For each symbol, a bit for each position in TEXT and NARROWED. */
export const BITMAPS = WIDE_CACHE + WIDE_ENTRY_BYTES * WIDE_ENTRIES + SLACK;
export const BITMAP_BYTES = (STARTS >> 3) + SLACK;
/** One more bitmap, for where a whole term may stand. */
export const RUN = MAX_SYMBOLS;
/** Scratch space, touched only as far as rows are long. */
export const CURSORS = BITMAPS + BITMAP_BYTES * (MAX_SYMBOLS + 1);
export const SCOPES = CURSORS + 8 * BLOCK_ROWS;
export const CELLS = SCOPES + 8 * MAX_SCOPES;
export const CELLS_BYTES = 4 * BLOCK_BYTES + SLACK;
/** Wide characters that match a symbol: a position and a set of symbols each. One may be as short as a byte. */
export const NOTES = CELLS + 2 * CELLS_BYTES;

/** The best matches so far: a position and a key each. More than a screen holds. */
export const TOP = NOTES + 16 * BLOCK_BYTES;
export const TOP_ROWS = 128;
/** One vector. */
export const TOP_ENTRY_BYTES = 2 * MAX_KEY_WIDTH + 4;
export const MEMORY_BYTES = TOP + TOP_ENTRY_BYTES * (TOP_ROWS + 1);

export const FUZZY = 0;
export const EXACT = 1;
export const PREFIX = 2;
export const SUFFIX = 3;
export const EQUAL = 4;

export const BY_SCORE = 0;
export const BY_NAME = 1;
export const BY_HISTORY = 2;

export const LENGTH = 0;
export const BEGIN = 1;
export const END = 2;

/** In place of a delimiter's byte. */
export const AT_BLANKS = -1;
