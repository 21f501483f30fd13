// Powers of ten as double-doubles, for reading and writing decimals.

/** Within 10^±this, no product of a power with a 30-digit integer overflows, and no low part underflows. */
export const LARGEST_POWER = 270;

/** `10^k ≈ POWER_HIGH[k + LARGEST_POWER] + POWER_LOW[k + LARGEST_POWER]`, to a relative 2^−105. */
export const POWER_HIGH = new Float64Array(2 * LARGEST_POWER + 1);
export const POWER_LOW = new Float64Array(2 * LARGEST_POWER + 1);
/** The leading 64 bits of each power, rounded down, for kernels/shared/nearest-double.ts. */
export const POWER_BITS = new BigUint64Array(2 * LARGEST_POWER + 1);

for (let power = -LARGEST_POWER; power <= LARGEST_POWER; power++) {
  // 10^power · 2^shift as an integer of 121 bits.
  const shift = 120 - Math.floor(power * Math.log2(10));
  const ten = 10n ** BigInt(Math.abs(power));
  const scaled = power >= 0 ? ten << BigInt(shift) : (1n << BigInt(shift)) / ten;
  const high = Number(scaled);
  const unit = shift >= 0 ? 1 / Number(1n << BigInt(shift)) : Number(1n << BigInt(-shift));
  POWER_BITS[power + LARGEST_POWER] = scaled >> 57n;
  POWER_HIGH[power + LARGEST_POWER] = high * unit;
  POWER_LOW[power + LARGEST_POWER] = Number(scaled - BigInt(high)) * unit;
}
