// The rounding of a decimal, for the kernels that read JSON and other text. src/text/powers-of-ten.ts fills the table.

/** As many decimal digits as 64 bits always hold. */
export const MOST_DIGITS: i32 = 19;
const LARGEST_POWER: i32 = 270;

export function digitAt(at: usize): u32 {
  return <u32>load<u8>(at) - 0x30;
}

/**
 * The double nearest to `digits · 10^power`, or NaN if that is out of range or too near a tie (after Eisel and Lemire).
 * `powers` holds the leading 64 bits of each power of ten, rounded down. The leading 64 bits of the product come out too
 * low by less than 4: one for the table, and three for the partial products left out.
 */
export function nearestDouble(digits: u64, power: i32, powers: usize): f64 {
  if (power === 0 || digits === 0) return <f64>digits;
  if (abs(power) > LARGEST_POWER) return NaN;
  if (digits < 1000000000000000 && <u32>-power <= 22) {
    // Both numbers are exact as doubles, so one division rounds correctly (Clinger).
    const bits = load<u64>(powers + 8 * (LARGEST_POWER - power)) >> 11;
    return <f64>(<i64>digits) / reinterpret<f64>(((<u64>(((217706 * -power) >> 16) + 1022)) << 52) + bits);
  }
  const zeros = clz(digits);
  const a = digits << zeros;
  const b = load<u64>(powers + 8 * (power + LARGEST_POWER));
  const product =
    (a >> 32) * (b >> 32) + (((a >> 32) * (b & 0xffffffff)) >> 32) + (((a & 0xffffffff) * (b >> 32)) >> 32);
  const dropped = 10 + (product >> 63);
  const half = (<u64>1) << (dropped - 1);
  if (half - (product & (2 * half - 1)) < 4) return NaN;
  const mantissa = ((product >> (dropped - 1)) + 1) >> 1;
  // 217706 / 2^16 stands for log₂ 10. The mantissa's leading bit adds 1 to the exponent, or 2 if it was rounded up to 2^53.
  const exponent = <u64>(((217706 * power) >> 16) + 1075) + dropped - zeros;
  return reinterpret<f64>((exponent << 52) + mantissa);
}
