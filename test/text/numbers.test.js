// The engine's own `Number` and `String` are the reference for our reader and writer of numbers.
import fc from 'fast-check';
import t from 'tap';
import { ByteWriter } from '#src/text/byte-writer.js';
import { readDecimal } from '#src/text/decimal.js';
import { numberFault, parseNumber } from '#src/text/number.js';
import { seeded } from '../support/random.js';
import { rounds } from '../support/rounds.js';

const read = (text) => readDecimal(Buffer.from(text), 0, text.length);
const misread = (texts) => texts.filter((text) => !Object.is(read(text), Number(text)));

function write(value) {
  const out = new ByteWriter(0);
  out.number(value);
  return Buffer.from(out.finish()).toString();
}

/** Doubles with uniformly random bits, and ones of everyday size. */
function drawDoubles(count) {
  const random = seeded(1);
  const words = Uint32Array.from({ length: 2 * count }, () => random.integer(0, 2 ** 32 - 1));
  const everyday = random.vector(count).map((value) => value * 10 ** random.integer(-8, 22));
  const short = everyday.map((value) => Number(value.toPrecision(random.integer(1, 16))));
  return [...new Float64Array(words.buffer).filter(Number.isFinite), ...everyday, ...short];
}

const POWERS = [
  ...Array.from({ length: 2098 }, (_, k) => 2 ** (k - 1074)),
  ...Array.from({ length: 632 }, (_, k) => Number(`1e${k - 323}`)),
].flatMap((power) => [power * (1 - 2 ** -53), power, power * (1 + 2 ** -52)]);
const DOUBLES = [...drawDoubles(30_000), ...POWERS, 0, Number.MAX_VALUE];

t.test('a double is written as String writes it', async (t) => {
  t.same(
    DOUBLES.filter((value) => write(value) !== String(value)),
    [],
  );
});

t.test('a double is read back from its shortest form, and from longer ones', async (t) => {
  t.same(misread(DOUBLES.flatMap((value) => [String(value), value.toExponential(16), value.toPrecision(40)])), []);
});

t.test('a tie between two doubles, and the decimals on each side of it, round as Number rounds them', async (t) => {
  const random = seeded(2);
  const texts = Array.from({ length: rounds(5000) }, () => {
    // An odd multiple of half a unit in the last place, times 2^-shift, is exactly odd · 5^shift · 10^-shift.
    const odd = 2n ** 53n + 2n * BigInt(Math.floor(random.uniform() * 2 ** 52)) + 1n;
    const shift = random.integer(0, 30);
    const digits = odd * 5n ** BigInt(shift) * 1000n;
    return [-1n, 0n, 1n].map((step) => `${digits + step}e-${shift + 3}`);
  });
  t.same(misread(texts.flat()), []);
});

t.test('any string of digits is read as Number reads it', async (t) => {
  const decimal = fc.stringMatching(/^[+-]?0{0,25}\d{1,35}(\.0{0,25}\d{0,35})?([eE][+-]?\d{1,3})?$/);
  t.same(misread(fc.sample(decimal, { seed: 3, numRuns: rounds(5000) })), []);
  t.same(misread(['-0', '-0.0e5', '.5', '5.', '1e400', '-1e-400', '0e999999999999', `1e${'9'.repeat(400)}`]), []);
  t.same(['', '-', '.', '1e', '1e+', '1.2.3', '1,5', '0x10', '1 '].map(read), Array(9).fill(NaN));
});

t.test("files may use Fortran's exponent and words for infinity, but no decimal comma", async (t) => {
  t.same(['1.5D+02', '2d-1', '-INF', '+Infinity', 'nan'].map(parseNumber), [150, 0.2, -Infinity, Infinity, NaN]);
  t.same(['1,5', '', '0x1p3', '1_000'].map(parseNumber), Array(4).fill(undefined));
  t.match(numberFault('1,5'), /decimal point/);
});
