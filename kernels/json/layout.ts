// The memory that the JSON kernel shares with src/text/json-kernel.ts. Each constant is a byte offset or a size.

/** For each open container, whether it is an object. */
export const STACK: usize = 0;
/** A hash table of words: one byte per slot, which is 0 or the word's token. */
export const WORD_SLOTS: usize = 1024;
/** 32 bytes for each word's token: its spelling, and its length in the last byte. */
export const SPELLINGS: usize = 2048;
/** The table of powers of ten that kernels/shared/nearest-double.ts reads. */
export const POWERS: usize = 10240;
/** The powers of ten up to 10⁸, as 64-bit integers. */
export const SMALL_POWERS: usize = 16256;
/** The text that is being read. A zero byte follows it, and loads may go 64 bytes past that. */
export const WINDOW: usize = 16384;
export const WINDOW_BYTES: usize = 131072;
/** Space for a string of the window, with its escapes undone. */
export const UNESCAPED: usize = WINDOW + WINDOW_BYTES + 128;
/** Tokens of four 32-bit integers: a kind, a start in the window, and then a double, or an end and a flag. */
export const TAPE: usize = UNESCAPED + WINDOW_BYTES + 128;
