// Turns a window of JSON into a tape of tokens. It holds the text to JSON's grammar, so commas and colons are not on
// the tape, and it can stop before any token, or inside a long string, and go on in the next window.
import { STACK, TAPE, WINDOW } from './layout';
import { scanNumber } from './numbers';
import { findWord } from './words';

export { unescape } from './escapes';
export * from './layout';
export { advance, column, line } from './position';
export { learnWord } from './words';

/** As in src/text/json-kernel.ts. */
const enum Token {
  More,
  End,
  Fault,
  OpenObject,
  OpenArray,
  CloseObject,
  CloseArray,
  Piece,
  Null,
  True,
  False,
  Number,
  String,
}

/** What the grammar allows next, and three further kinds of syntax error. As in src/text/json-faults.ts. */
const enum Expected {
  Document,
  Member,
  Entry,
  FirstEntry,
  Key,
  FirstKey,
  Colon,
  ArrayGoesOn,
  ObjectGoesOn,
  End,
  StringGoesOn,
  FewerLevels,
  ShorterNumber,
}

/** No token starts this near the end of a window that is not the last, so an error can show what follows. */
const MARGIN: usize = 64;
/** A longer string may come in pieces, and a longer number is refused. */
const LONG_TOKEN: usize = 32768;

let savedExpected = Expected.Document;
let savedAfterValue = Expected.End;
let savedDepth: usize = 0;
let inPieces = false;
let deepest: usize = 0;

export function begin(mostLevels: usize): void {
  savedExpected = Expected.Document;
  savedAfterValue = Expected.End;
  savedDepth = 0;
  inPieces = false;
  deepest = mostLevels;
}

function put(token: usize, kind: i32, at: usize): void {
  store<i32>(token, kind);
  store<u32>(token, at - WINDOW, 4);
}

/** The next quote, backslash or control character. */
function nextMark(at: usize): usize {
  while (true) {
    const bytes = v128.load(at);
    const quoting = v128.or(i8x16.eq(bytes, i8x16.splat(0x22)), i8x16.eq(bytes, i8x16.splat(0x5c)));
    const marks = i8x16.bitmask(v128.or(quoting, i8x16.lt_u(bytes, i8x16.splat(0x20))));
    if (marks !== 0) return at + ctz(marks);
    at += 16;
  }
}

/**
 * Writes the token for `true`, `false` or `null`, or for Python's `NaN`, `Infinity` or `-Infinity`, and returns its
 * length; or else returns 0.
 */
function putLiteral(token: usize, at: usize): usize {
  const four = load<u32>(at);
  if (four === 0x6c6c756e || four === 0x65757274) {
    put(token, four === 0x6c6c756e ? Token.Null : Token.True, at);
    return 4;
  }
  if (four === 0x736c6166 && load<u8>(at, 4) === 0x65) {
    put(token, Token.False, at);
    return 5;
  }
  const minus = <usize>(load<u8>(at) === 0x2d);
  const infinite = load<u64>(at + minus) === 0x7974696e69666e49;
  put(token, Token.Number, at);
  store<f64>(token, infinite ? (minus ? -Infinity : Infinity) : NaN, 8);
  return infinite ? 8 + minus : (four & 0xffffff) === 0x4e614e ? 3 : 0;
}

/**
 * Reads the window from `from` up to `length`, and writes tokens from integer `firstSlot` of the tape on. The last is
 * `More`, `End` or `Fault`, and its slot is returned. `isLast` says that the text ends with this window.
 */
export function tokenize(from: usize, length: usize, isLast: bool, firstSlot: usize): usize {
  const end = WINDOW + length;
  const lastStart = isLast ? end : end - MARGIN;
  let at = WINDOW + from;
  let token = TAPE + 4 * firstSlot;
  let expected = savedExpected;
  let afterValue = savedAfterValue;
  let depth = savedDepth;
  let goesOn = inPieces;
  let outcome = Token.Fault;

  while (true) {
    if (at >= lastStart && !goesOn) {
      if (!isLast) outcome = Token.More;
      else if (expected === Expected.End) outcome = Token.End;
      break;
    }
    const byte: u32 = load<u8>(at);
    if (byte === 0x22 || goesOn) {
      if (expected > Expected.FirstKey) break;
      const start = at + <usize>!goesOn;
      let mark = inline.always(nextMark(start));
      let escaped = false;
      while (load<u8>(mark) === 0x5c && mark + (isLast ? 1 : 6) < end) {
        escaped = true;
        mark = nextMark(mark + 2);
      }
      const closed = load<u8>(mark) === 0x22;
      if (!closed) {
        if (isLast || mark + 6 < end) {
          at = start;
          expected = Expected.StringGoesOn;
          break;
        }
        outcome = Token.More;
        if (mark - start < LONG_TOKEN) break;
        // A piece ends between characters and outside any escape. The last character may be cut, so it is left.
        if (mark === end && load<i8>(mark - 1) < 0) mark--;
        while (load<i8>(mark) < -64) mark--;
      }
      const word = escaped || goesOn ? 0 : findWord(start, mark - start);
      put(token, !closed ? Token.Piece : word !== 0 ? word : Token.String, start);
      store<u32>(token, mark - WINDOW, 8);
      store<u32>(token, escaped, 12);
      token += 16;
      goesOn = !closed;
      at = mark + <usize>closed;
      if (!closed) break;
      if (expected >= Expected.Key) {
        const colon = load<u8>(at) === 0x3a;
        expected = colon ? Expected.Member : Expected.Colon;
        at += <usize>colon;
        continue;
      }
    } else if ((byte | 0x20) === 0x7b) {
      if (expected > Expected.FirstEntry) break;
      if (depth === deepest) {
        expected = Expected.FewerLevels;
        break;
      }
      const isObject = byte === 0x7b;
      store<u8>(depth++, afterValue, STACK);
      afterValue = isObject ? Expected.ObjectGoesOn : Expected.ArrayGoesOn;
      expected = isObject ? Expected.FirstKey : Expected.FirstEntry;
      put(token, isObject ? Token.OpenObject : Token.OpenArray, at++);
      token += 16;
      continue;
    } else if ((byte | 0x20) === 0x7d) {
      const isObject = byte === 0x7d;
      const mayClose = isObject
        ? expected === Expected.ObjectGoesOn || expected === Expected.FirstKey
        : expected === Expected.ArrayGoesOn || expected === Expected.FirstEntry;
      if (!mayClose) break;
      afterValue = load<u8>(--depth, STACK);
      put(token, isObject ? Token.CloseObject : Token.CloseArray, at++);
      token += 16;
    } else if (byte <= 0x20) {
      if (byte !== 0x20 && byte !== 0x0a && byte !== 0x0d && byte !== 0x09) break;
      at += 1 + ctz(~i8x16.bitmask(i8x16.eq(v128.load(at, 1), i8x16.splat(0x20))));
      continue;
    } else if (byte === 0x3a) {
      if (expected !== Expected.Colon) break;
      expected = Expected.Member;
      at++;
      continue;
    } else if (byte === 0x2c) {
      if (expected !== afterValue || depth === 0) break;
    } else {
      if (expected > Expected.FirstEntry) break;
      let next = scanNumber(at, token + 8);
      if (next - at > LONG_TOKEN) {
        expected = Expected.ShorterNumber;
        break;
      }
      if (next === end && !isLast) {
        outcome = Token.More;
        break;
      }
      put(token, Token.Number, at);
      if (isNaN(load<f64>(token, 8))) next = at + putLiteral(token, at);
      if (next === at) break;
      at = next;
      token += 16;
    }
    // A value has ended, and most often its comma follows at once.
    expected = afterValue;
    if (load<u8>(at) === 0x2c && depth > 0) {
      expected = afterValue === Expected.ObjectGoesOn ? Expected.Key : Expected.Entry;
      at++;
    }
  }
  savedExpected = expected;
  savedAfterValue = afterValue;
  savedDepth = depth;
  inPieces = goesOn;
  put(token, outcome, at);
  store<i32>(token, expected, 8);
  return (token - TAPE) >> 2;
}
