import { digitAt, MOST_DIGITS, nearestDouble } from '../shared/nearest-double';
import { POWERS, SMALL_POWERS, WINDOW } from './layout';

/** The caller's own reading of a number, for those that 64 bits cannot settle. */
declare function slowNumber(start: usize, end: usize): f64;

/** A bit for each of 16 bytes that is a digit. */
function digitBits(at: usize): u32 {
  return i8x16.bitmask(i8x16.lt_u(i8x16.sub(v128.load(at), i8x16.splat(0x30)), i8x16.splat(10)));
}

/** `digits` with `count` more appended, 8 at most. Neighbours are joined in pairs, then fours, then eights. */
function append(digits: u64, at: usize, count: usize): u64 {
  const halfShift = <u64>(32 - 4 * count);
  let run = ((load<u64>(at) & 0x0f0f0f0f0f0f0f0f) << halfShift) << halfShift;
  run = ((run * 2561) >> 8) & 0x00ff00ff00ff00ff;
  run = ((run * 6553601) >> 16) & 0x0000ffff0000ffff;
  return digits * load<u64>(8 * count, SMALL_POWERS) + ((run * 42949672960001) >> 32);
}

/**
 * Reads a number in JSON's grammar into the double at `result`, and returns its end. If it is malformed the result is
 * NaN, and the end is where that showed.
 */
export function scanNumber(start: usize, result: usize): usize {
  const negative = load<u8>(start) === 0x2d;
  const first = start + <usize>negative;
  let at = first;
  let digits: u64 = 0;
  for (let digit = digitAt(at); digit < 10; digit = digitAt(++at)) digits = 10 * digits + digit;
  let valid = at > first && (at === first + 1 || digitAt(first) !== 0);
  let count = at - first;
  let power = 0;
  if (load<u8>(at) === 0x2e) {
    const fraction = ++at;
    const length = <usize>ctz(~(digitBits(at) | (digitBits(at + 16) << 16)));
    // Zeros before the first other digit do not count as significant.
    if (digits === 0 && count === 1) count = -(<usize>(ctz(load<u64>(at) ^ 0x3030303030303030) >> 3));
    digits = inline.always(append(digits, at, min<usize>(length, 8)));
    if (length > 8) {
      digits = inline.always(append(digits, at + 8, min<usize>(length - 8, 8)));
      digits = inline.always(append(digits, at + 16, min<usize>(max<usize>(length, 16) - 16, 8)));
    }
    at += length;
    if (length > 24) {
      while (digitAt(at) < 10) at++;
      count = <usize>MOST_DIGITS;
    }
    valid = valid && length > 0;
    count += at - fraction;
    power = -(<i32>length);
  }
  if ((load<u8>(at) | 0x20) === 0x65) {
    const sign = load<u8>(++at);
    if (sign === 0x2b || sign === 0x2d) at++;
    valid = valid && digitAt(at) < 10;
    let exponent = 0;
    for (let digit = digitAt(at); digit < 10; digit = digitAt(++at)) exponent = min(10 * exponent + <i32>digit, 9999);
    power += sign === 0x2d ? -exponent : exponent;
  }
  // A letter or a second point right after it belongs to the same bad word, as in `1.5D+02`.
  const next = load<u8>(at);
  let value: f64 = NaN;
  if (valid && (next <= 0x2c || (next | 0x20) === 0x7d)) {
    if (count <= <usize>MOST_DIGITS) value = inline.always(nearestDouble(digits, power, POWERS));
    if (isNaN(value)) value = slowNumber(first - WINDOW, at - WINDOW);
  }
  store<u64>(result, reinterpret<u64>(value) | ((<u64>negative) << 63));
  return at;
}
