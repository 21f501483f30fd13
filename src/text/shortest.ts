// Spells a double as `String` does, several times faster, for all but a few values that are left to `String`.
import { productError } from '../base/double-double.js';
import { LARGEST_POWER, POWER_HIGH, POWER_LOW } from './powers-of-ten.js';

/** The most bytes that a number takes, as in `-0.0000012345678901234567`. */
export const LONGEST_NUMBER = 25;

const MINUS = 0x2d;
const POINT = 0x2e;
const ZERO = 0x30;
const DIGITS = 17;
/** A comparison closer than this, in units of the 17th digit, is not trusted. The arithmetic is good to about 1e-7. */
const DOUBT = 1e-5;
/** `String` writes an exponent where the first digit's place is outside these powers of ten. */
const LEAST_PLAIN_POWER = -6;
const MOST_PLAIN_POWER = 20;

/** The units in which the last digits are tried. Multiplying by a reciprocal is quicker than dividing. */
const STEPS = Float64Array.of(100, 10, 1);
const RECIPROCALS = STEPS.map((step) => 1 / step);

const bits = new DataView(new ArrayBuffer(8));
/** The first nine digits that were last found, and the last eight. */
const found = new Int32Array(2);
/** The four bytes that spell each number below 10,000, first byte lowest. */
const FOUR_DIGITS = new Int32Array(10_000);

/** Fills `FOUR_DIGITS` when it is first needed, which spares a command that writes no model. */
function spellFourDigits(): void {
  for (let value = 0; value < FOUR_DIGITS.length; value++) {
    for (let unit = 1; unit <= 1000; unit *= 10) {
      FOUR_DIGITS[value] = (FOUR_DIGITS[value] << 8) | (ZERO + (Math.floor(value / unit) % 10));
    }
  }
}

function writeInteger(value: number, bytes: Uint8Array, start: number): number {
  let end = start + 1;
  for (let bound = 10; bound <= value; bound *= 10) end++;
  for (let rest = value | 0, at = end - 1; at >= start; at--) {
    const tens = (rest / 10) | 0;
    bytes[at] = ZERO + rest - 10 * tens;
    rest = tens;
  }
  return end;
}

function writeEightDigits(value: number, view: DataView, start: number): void {
  const upper = (value / 10_000) | 0;
  view.setInt32(start, FOUR_DIGITS[upper], true);
  view.setInt32(start + 4, FOUR_DIGITS[value - 10_000 * upper], true);
}

/** Writes all the digits that were found, and returns where they end without their trailing zeros. */
function writeFound(bytes: Uint8Array, view: DataView, start: number): number {
  if (FOUR_DIGITS[0] === 0) spellFourDigits();
  const first = (found[0] / 100_000_000) | 0;
  bytes[start] = ZERO + first;
  writeEightDigits(found[0] - 100_000_000 * first, view, start + 1);
  writeEightDigits(found[1], view, start + 9);
  let end = start + DIGITS;
  while (bytes[end - 1] === ZERO) end--;
  return end;
}

/** Puts the shortest digits of a positive value in `found`, padded with zeros. Gives the first one's power, or NaN. */
function findDigits(value: number): number {
  bits.setFloat64(0, value);
  const upperBits = bits.getInt32(0);
  // A power of two has a nearer neighbour below than above.
  if (!(value > 1e-240 && value < 1e240) || ((upperBits & 0xfffff) === 0 && bits.getInt32(4) === 0)) return NaN;
  let power = Math.floor(((upperBits >> 20) - 1023) * Math.LOG10E * Math.LN2);
  if (value >= POWER_HIGH[LARGEST_POWER + power + 1]) power++;

  // Scaled to 17 digits before the point, the value is `head · 1e8 + tail`, and all within `reach` of it read back as it.
  const scale = POWER_HIGH[LARGEST_POWER + DIGITS - 1 - power];
  const high = value * scale;
  const low = productError(value, scale, high) + value * POWER_LOW[LARGEST_POWER + DIGITS - 1 - power];
  let head = Math.floor(high * 1e-8);
  const tail = high - head * 1e8 + low;
  bits.setInt32(0, (upperBits & 0x7ff00000) - (53 << 20));
  bits.setInt32(4, 0);
  const reach = bits.getFloat64(0) * scale;

  // The reach is between 0.55 and 11.2, so it holds an integer, and at most one multiple of 100.
  let chosen: number;
  for (let k = 0; ; k++) {
    const step = STEPS[k];
    chosen = Math.floor(tail * RECIPROCALS[k] + 0.5) * step;
    const distance = Math.abs(chosen - tail);
    if (Math.abs(distance - reach) < DOUBT || Math.abs(distance - step / 2) < DOUBT) return NaN;
    if (distance < reach) break;
    if (step === 1) return NaN;
  }
  const carry = chosen < 0 ? -1 : chosen >= 1e8 ? 1 : 0;
  head += carry;
  if (head < 1e8 || head >= 1e9) return NaN;
  found[0] = head;
  found[1] = chosen - carry * 1e8;
  return power;
}

/**
 * Writes `value` at `start`, where there is room for `LONGEST_NUMBER` bytes. `view` is the same memory as `bytes`.
 * Returns the end, or −1 if the caller must use `String`.
 */
export function writeShortest(value: number, bytes: Uint8Array, view: DataView, start: number): number {
  bytes[start] = MINUS;
  let at = start + Number(value < 0);
  const magnitude = Math.abs(value);
  if (magnitude < 1e9 && Number.isInteger(magnitude)) return writeInteger(magnitude, bytes, at);
  const firstPower = findDigits(magnitude);
  if (Number.isNaN(firstPower)) return -1;
  const power = firstPower | 0;
  const plain = power >= LEAST_PLAIN_POWER && power <= MOST_PLAIN_POWER;
  if (plain && power >= DIGITS) return -1;
  if (plain && power < 0) {
    bytes[at++] = ZERO;
    bytes[at++] = POINT;
    for (let k = -1; k > power; k--) bytes[at++] = ZERO;
    return writeFound(bytes, view, at);
  }

  // The digits go one place too far, and those before the point are moved back to make room for it.
  const end = writeFound(bytes, view, at + 1);
  for (const point = at + (plain ? power + 1 : 1); at < point; at++) bytes[at] = bytes[at + 1];
  bytes[at] = POINT;
  if (end > at + 1) at = end;
  if (plain) return at;
  bytes[at++] = 0x65;
  bytes[at++] = power < 0 ? MINUS : 0x2b;
  return writeInteger(Math.abs(power), bytes, at);
}
