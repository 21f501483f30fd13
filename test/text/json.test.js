// `JSON.parse` is the reference for our parser.
import assert from 'node:assert/strict';
import fc from 'fast-check';
import t from 'tap';
import { Context } from '#src/base/context.js';
import { DEFAULT_LIMITS } from '#src/base/limits.js';
import { word } from '#src/text/json-kernel.js';
import { parseJson } from '#src/text/json.js';
import { TextSource } from '#src/text/text-source.js';
import { refuses } from '../support/assertions.js';
import { seeded } from '../support/random.js';
import { rounds } from '../support/rounds.js';

const WINDOW_BYTES = 128 * 1024;
const WORDS = ['set', 'name', 'variable', 'variables', 'variable_1', 'variable_2', 'a word of thirty-one characters'];
WORDS.forEach(word);

const contextWith = (limits) => new Context({ ...DEFAULT_LIMITS, ...limits });
const parse = (text, limits) => parseJson(Buffer.from(text), contextWith(limits));
const holds = (t, property, numRuns) =>
  t.doesNotThrow(() => fc.assert(property, { seed: 1, numRuns: rounds(numRuns) }));

function parseChunks(chunks, limits) {
  const context = contextWith({ bodyBytes: Infinity, ...limits });
  return parseJson(TextSource.decode(chunks, context, {}), context);
}

function* cutAtRandom(text, random, longest) {
  const bytes = Buffer.from(text);
  for (let at = 0; at < bytes.length;) yield bytes.subarray(at, (at += random.integer(1, longest)));
}

function* endless(start, repeated) {
  const chunk = Buffer.from(repeated.repeat(2 ** 16 / repeated.length));
  for (yield Buffer.from(start); ;) yield chunk;
}

/** Strict equality tells 0 from −0, so equal numbers have equal bits. */
const agrees = (text) => assert.deepStrictEqual(parse(text), JSON.parse(text));

const nearWord = fc.constantFrom(...WORDS).chain((word) => fc.constantFrom(word, `${word}s`, word.slice(0, -1)));
const name = fc.oneof(
  nearWord,
  fc.constantFrom('__proto__', 'toString', '\ud800', 'a"b\\'),
  fc.string({ unit: 'binary' }),
);
const finite = fc.double({ noNaN: true, noDefaultInfinity: true });
const indent = fc.constantFrom('', ' ', '\t', '\r');
const { value } = fc.letrec((tie) => ({
  value: fc.oneof({ maxDepth: 4 }, finite, fc.integer(), name, fc.boolean(), fc.constant(null), tie('container')),
  container: fc.oneof(fc.array(tie('value')), fc.array(finite), fc.dictionary(name, tie('value'))),
}));

t.test('any JSON gives the same values', async (t) => {
  holds(
    t,
    fc.property(value, indent, (json, space) => agrees(JSON.stringify(json, null, space))),
    1000,
  );
  const numbers = fc.array(fc.stringMatching(/^-?(0|[1-9]\d{0,24})(\.\d{1,30})?([eE][+-]?\d{1,3})?$/));
  holds(
    t,
    fc.property(numbers, (texts) => agrees(`[${texts.join(' ,')}]`)),
    500,
  );
});

t.test('every number is the double that Number gives, near ties and at the ends of the range too', async (t) => {
  const random = seeded(4);
  const bits = new BigUint64Array(1);
  const texts = [
    '-0',
    '0e999',
    '-0.0e-999',
    '1e400',
    '4.9e-324',
    '2e-324',
    '1e23',
    '9007199254740993',
    `0.${'0'.repeat(400)}1e401`,
  ];
  for (let k = 0; k < rounds(20_000); k++) {
    const value = random.normal() * 10 ** random.integer(-120, 120);
    texts.push(String(value), value.toPrecision(random.integer(1, 25)), random.normal().toFixed(random.integer(0, 30)));
    // The midpoint between a double and the next, in full and cut to digits that land just below and above it.
    new Float64Array(bits.buffer)[0] = 2 ** random.integer(0, 52) * (1 + random.uniform());
    const places = 1076n - (bits[0] >> 52n);
    const midpoint = String((2n * ((bits[0] & (2n ** 52n - 1n)) + 2n ** 52n) + 1n) * 5n ** places);
    const kept = Math.min(midpoint.length, random.integer(17, 20));
    const exponent = midpoint.length - kept - Number(places);
    for (const step of [0n, 1n]) texts.push(`${BigInt(midpoint.slice(0, kept)) + step}e${exponent}`);
    texts.push(`${midpoint}e-${places}`);
  }
  const read = parse(`[${texts}]`);
  t.same(
    texts.filter((text, k) => !Object.is(read[k], Number(text))),
    [],
  );
});

t.test('a long array keeps every entry, whatever its start suggests', async (t) => {
  const [short, long] = [Array(70_000).fill(1), Array(20_000).fill(-Math.PI)];
  for (const parts of [
    [short, long],
    [long, short],
    [long, [null, 'a', [2]], short],
  ]) {
    t.doesNotThrow(() => agrees(JSON.stringify([parts.flat(), 0])));
  }
  refuses(t, () => parse(JSON.stringify(long).slice(0, -1)), 'invalid_json', /cut short/);
});

t.test('the tape can hold one token per byte', async (t) => {
  const nested = `${'['.repeat(60)}${']'.repeat(60)}`;
  t.doesNotThrow(() => agrees(`[${Array(3000).fill(nested)}]`));
});

t.test('a string longer than a window is joined from its pieces', async (t) => {
  const unit = fc.constantFrom('a', 'a', '\\', '\n', '"', 'é', '€', '😀', '\x01', '\ud800');
  // Repeats of a short pattern put each of its escapes and characters across a cut, sooner or later.
  const long = fc.string({ unit, minLength: 1 }).map((pattern) => pattern.repeat(4e5 / pattern.length));
  const same = (text) => {
    const [[key, read]] = Object.entries(parse(JSON.stringify({ [text]: text })));
    assert.ok(key === text && read === text);
  };
  holds(t, fc.property(long, same), 40);
  const lines = 'a\\n'.repeat(1e5);
  refuses(t, () => parse(`[\n"${lines}\\q"]`), 'invalid_json', /column 300002.*not an escape/, { line: 2 });
  refuses(t, () => parse(`[\n"${lines}" 1]`), 'invalid_json', /column 300004/, { line: 2 });
  refuses(t, () => parse(`[\n"${lines}`), 'invalid_json', /cut short/, { line: 2 });
});

const SAMPLE = `{"a":[1,-2.5e3,0.1,"b\\n\\u00e9é",true,false,null,[],{}],\r\n"set" : {"name":"${'n'.repeat(70)}","b":0.${'12'.repeat(40)}e+2}}`;

t.test('neither the cuts between chunks nor the end of a window change a value or a fault', async (t) => {
  const random = seeded(6);
  const faulty = SAMPLE.replace('e+2', 'e+2,');
  for (let before = 0; before < SAMPLE.length + 80; before++) {
    const padding = `${' '.repeat(WINDOW_BYTES - before - 3)}\r\r\n`;
    const chunksOf = (text) => cutAtRandom(padding + text + ' '.repeat(200), random, 20_000);
    assert.deepStrictEqual(parseChunks(chunksOf(SAMPLE)), JSON.parse(SAMPLE));
    assert.throws(() => parseChunks(chunksOf(faulty)), /line 4, column 180: a trailing comma/);
    assert.deepStrictEqual(parseChunks(cutAtRandom(SAMPLE, random, 5)), JSON.parse(SAMPLE));
  }
  t.pass('at every offset');
});

t.test('a damaged text is refused exactly when JSON.parse refuses it', async (t) => {
  const outcome = (reader, mutant) => {
    try {
      return reader(mutant);
    } catch (error) {
      return error instanceof SyntaxError ? 'invalid_json' : error.code;
    }
  };
  const mutants = [...SAMPLE].flatMap((_, at) => [
    SAMPLE.slice(0, at),
    ...['', ...'{}[]",:\\-+.e0 \n\0'].flatMap((put) =>
      [0, 1].map((cut) => SAMPLE.slice(0, at) + put + SAMPLE.slice(at + cut)),
    ),
  ]);
  t.doesNotThrow(() => {
    for (const mutant of mutants) assert.deepStrictEqual(outcome(parse, mutant), outcome(JSON.parse, mutant), mutant);
  });
  for (let at = 1; at < SAMPLE.length; at++) assert.throws(() => parse(SAMPLE.slice(0, at)), /cut short/);
});

t.test("Python's bare words are numbers", async (t) => {
  t.same(parse('[1, Infinity, -Infinity, NaN]'), [1, Infinity, -Infinity, NaN]);
});

t.test('a fault is given with its line and its cause', async (t) => {
  refuses(t, () => parse('{\n"x": [1,\n2'), 'invalid_json', /cut short/, { line: 3 });
  refuses(t, () => parse('{"x": [1,\r\n2,]}'), 'invalid_json', /comma/, { line: 2 });
  refuses(t, () => parse('{"y": {"a": 1, "a": 2}}'), 'invalid_json', /"a" is repeated/, { pointer: '/y/a' });
  refuses(t, () => parse('{"name": 1, "n\\u0061me": 2}'), 'invalid_json', /"name" is repeated/);
});

t.test('nesting and containers are limited', async (t) => {
  t.same(parse('[[[]]]', { jsonDepth: 3, jsonContainers: 3 }), [[[]]]);
  refuses(t, () => parse('[[[[]]]]', { jsonDepth: 3 }), 'too_large', /DUALCERT_MAX_JSON_DEPTH/);
  refuses(t, () => parse('['.repeat(2000), { jsonDepth: 5000 }), 'too_large', /1000 levels/);
  refuses(t, () => parse('[{},{},{}]', { jsonContainers: 3 }), 'too_large', /DUALCERT_MAX_JSON_CONTAINERS/);
  t.same(parse('["[[[[{{{{"]', { jsonDepth: 1, jsonContainers: 1 }), ['[[[[{{{{']);
  // The fault at the end is never reached, since the containers are counted ahead.
  refuses(
    t,
    () => parse(`[${'{},'.repeat(3e5)}?${',[],{"a":1},{ }'.repeat(9e4)}`, { jsonContainers: 5e5 }),
    'too_large',
    /CONTAINERS/,
  );
});

t.test('a text with no end is refused in the middle of its stream', async (t) => {
  const limits = { jsonContainers: 1e5, lineBytes: 1e6, memoryBytes: 2e7 };
  for (const [start, repeated, detail] of [
    ['[', '{},', /MAX_JSON_CONTAINERS/],
    ['[1', ' ', /MAX_LINE_BYTES/],
    ['[1', `,1${' '.repeat(10_000)}`, /MAX_LINE_BYTES/],
    ['[1', '0', /number of more than/],
    ['[', `"${'a'.repeat(1000)}",`, /MAX_MEMORY_BYTES/],
    ['["', 'a', /MAX_MEMORY_BYTES/],
  ]) {
    refuses(t, () => parseChunks(endless(start, repeated), limits), 'too_large', detail);
  }
});
