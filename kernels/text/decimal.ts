// Parses the numbers of a text file. The cases that it cannot decide are left to src/text/decimal.ts.
import { digitAt, MOST_DIGITS, nearestDouble } from '../shared/nearest-double';

const ZERO = 0x30;

/** The correctly rounded value of the bytes from `start` up to `end`, where a blank follows; or NaN. */
export function plainDecimal(start: usize, end: usize, powers: usize): f64 {
  const sign = load<u8>(start);
  const first = start + <usize>((<i32>(sign === 0x2d)) | (<i32>(sign === 0x2b)));
  let at = first;
  let digits: u64 = 0;
  for (; digitAt(at) < 10; at++) digits = 10 * digits + digitAt(at);
  let length = <i32>(at - first);
  let power = 0;
  if (load<u8>(at) === 0x2e) {
    const fraction = ++at;
    for (; at + 8 <= end; at += 8) {
      // Eight digits at once: pairs, then fours, then all.
      let eight = load<u64>(at) - 0x3030303030303030;
      if ((eight | (eight + 0x7676767676767676)) & 0x8080808080808080) break;
      eight = (eight * 10 + (eight >> 8)) & 0x00ff00ff00ff00ff;
      eight = (eight * 100 + (eight >> 16)) & 0x0000ffff0000ffff;
      digits = 100000000 * digits + ((eight * 10000 + (eight >> 32)) & 0xffffffff);
    }
    for (; digitAt(at) < 10; at++) digits = 10 * digits + digitAt(at);
    power = <i32>(fraction - at);
    length -= power;
  }
  if (length === 0) return NaN;
  if (length > MOST_DIGITS) {
    for (let zero = first; load<u8>(zero) === ZERO || load<u8>(zero) === 0x2e; zero++) {
      length -= <i32>(load<u8>(zero) === ZERO);
    }
    if (length > MOST_DIGITS) return NaN;
  }
  if (at < end) {
    if ((load<u8>(at) | 0x20) !== 0x65) return NaN;
    const exponentSign = load<u8>(++at);
    if (exponentSign === 0x2d || exponentSign === 0x2b) at++;
    if (at === end || end - at > 4) return NaN;
    let exponent = 0;
    for (; digitAt(at) < 10; at++) exponent = 10 * exponent + digitAt(at);
    if (at !== end) return NaN;
    power += exponentSign === 0x2d ? -exponent : exponent;
  }
  const signBit = (<u64>(sign === 0x2d)) << 63;
  return reinterpret<f64>(reinterpret<u64>(inline.always(nearestDouble(digits, power, powers))) | signBit);
}
