// Loads the WebAssembly of kernels/json/, which turns a window of JSON into a tape of tokens.
import { readFileSync } from 'node:fs';
import { readDecimal } from './decimal.js';
import { POWER_BITS } from './powers-of-ten.js';

/** The kinds of token, as in kernels/json/index.ts. Each word has a kind of its own, after `String`. */
export const Token = {
  /** The tape ends, and the text goes on. */
  More: 0,
  End: 1,
  Fault: 2,
  OpenObject: 3,
  OpenArray: 4,
  CloseObject: 5,
  CloseArray: 6,
  /** A part of a long string, which more parts and then a `String` follow. */
  Piece: 7,
  Null: 8,
  True: 9,
  False: 10,
  Number: 11,
  String: 12,
} as const;

/** The integers of the tape that a token takes: its kind, its start, and then a double, or an end and an escape flag. */
export const STEP = 4;

/** The text of each word, at its kind of token. */
export const WORDS: string[] = Array(Token.String + 1).fill('');

/**
 * The kind of token that a string will have from now on, wherever it is written with no escape. A format asks this for
 * the strings that make up most of its files, so that they are never built. A word has from 3 to 31 ASCII characters.
 */
export function word(text: string): number {
  const known = WORDS.indexOf(text);
  return known >= 0 ? known : WORDS.push(text) - 1;
}

type Layout = 'SPELLINGS' | 'POWERS' | 'SMALL_POWERS' | 'WINDOW' | 'WINDOW_BYTES' | 'TAPE' | 'UNESCAPED';

interface Exports extends Record<Layout | 'line' | 'column', { readonly value: number }> {
  begin(mostLevels: number): void;
  tokenize(from: number, length: number, isLast: boolean, firstSlot: number): number;
  advance(length: number, firstLine: number, firstColumn: number): void;
  unescape(start: number, end: number): number;
  learnWord(token: number): void;
}

/** There is one in a thread, since each text is read to its end before the next begins. */
export interface JsonKernel {
  readonly exports: Exports;
  readonly windowBytes: number;
  /** The window, and the byte after it. */
  readonly bytes: Buffer;
  readonly unescaped: Buffer;
  readonly tape: Int32Array;
  /** The same memory. The value of the token at integer `at` is entry `at / 2 + 1`. */
  readonly numbers: Float64Array;
}

/** Enough for a tape with a token for every byte. Growing would detach a buffer, which slows all typed arrays after it. */
const PAGES = 37;
const SPELLING_BYTES = 32;

const lazy: { kernel?: JsonKernel; wordsKnown: number } = { wordsKnown: Token.String + 1 };

function load(): JsonKernel {
  const module = new WebAssembly.Module(readFileSync(new URL('../../kernels/json.wasm', import.meta.url)));
  const memory = new WebAssembly.Memory({ initial: PAGES });
  const slowNumber = (start: number, end: number): number => readDecimal(bytes, start, end);
  const exports = new WebAssembly.Instance(module, { env: { memory }, numbers: { slowNumber } })
    .exports as unknown as Exports;
  const { buffer } = memory;
  const windowBytes = exports.WINDOW_BYTES.value;
  const bytes = Buffer.from(buffer, exports.WINDOW.value, windowBytes + 1);
  const unescaped = Buffer.from(buffer, exports.UNESCAPED.value, windowBytes);
  const tape = exports.TAPE.value;
  new BigUint64Array(buffer, exports.POWERS.value).set(POWER_BITS);
  new BigUint64Array(buffer, exports.SMALL_POWERS.value).set(Array.from({ length: 9 }, (_, k) => 10n ** BigInt(k)));
  return {
    exports,
    windowBytes,
    bytes,
    unescaped,
    tape: new Int32Array(buffer, tape),
    numbers: new Float64Array(buffer, tape),
  };
}

/** The kernel, knowing every word that has been asked for. */
export function jsonKernel(): JsonKernel {
  const kernel = (lazy.kernel ??= load());
  for (; lazy.wordsKnown < WORDS.length; lazy.wordsKnown++) {
    const token = lazy.wordsKnown;
    const spelling = Buffer.from(kernel.bytes.buffer, kernel.exports.SPELLINGS.value + SPELLING_BYTES * token);
    spelling[SPELLING_BYTES - 1] = spelling.write(WORDS[token], 'latin1');
    kernel.exports.learnWord(token);
  }
  return kernel;
}
