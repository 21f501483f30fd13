// Where a file's chunks are cut, and which fast path reads it, never changes a bit of what is read.
import { isDeepStrictEqual } from 'node:util';
import { gzipSync } from 'node:zlib';
import t from 'tap';
import { Context } from '#src/base/context.js';
import { DEFAULT_LIMITS } from '#src/base/limits.js';
import { loadModel, readSolution } from '#src/formats/registry.js';
import { convert } from '#src/index.js';
import { LineScanner } from '#src/text/line-scanner.js';
import { TextSource } from '#src/text/text-source.js';
import { MODEL_FILE } from '#src/text/text-window.js';
import { CSDP, SAMPLES, SEMIDEFINITE, WORKSHOP } from '../formats/solutions-samples.js';
import { refuses } from '../support/assertions.js';
import { chunksOf } from '../support/chunks.js';
import { FIXTURES } from '../support/fuzz-fixtures.js';
import { seeded } from '../support/random.js';
import { cases, rounds, slow } from '../support/rounds.js';

const random = seeded(13);
const namesOf = (names) => Array.from({ length: names.length }, (_, k) => names.at(k));

/** The start of a file is read in one piece, to tell its format. Blank lines put the rest well past it. */
const padded = (text) => text.replace(/\n/, () => `\n${`${' '.repeat(99)}\n`.repeat(1400)}`);

function outcome(read) {
  const context = new Context();
  try {
    return { read: read(context), warnings: context.warnings };
  } catch (error) {
    if (error.name !== 'Problem') throw error;
    return error.toJSON();
  }
}

const modelReader = (format) => (text, context) => {
  const { model, ...layout } = loadModel({ format, text }, context);
  return { ...layout, ...model, variables: namesOf(model.variables), constraints: namesOf(model.constraints) };
};

const solutionReader = (format, model) => (text, context) =>
  readSolution({ format, text }, loadModel(model, context), { missingIsZero: false }, context);

const SAVED = {
  plain: (text) => Buffer.from(text),
  gzip: (text) => gzipSync(text),
  'UTF-16': (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
};

/** The ways of saving and cutting a text under which it reads otherwise than as one string. */
function disagreements(read, text) {
  const expected = outcome((context) => read(text, context));
  return Object.entries(SAVED).flatMap(([way, save]) =>
    cases([1, 7, 300], [7]).flatMap((longest) => {
      const chunks = chunksOf(save(text), random, longest, 2 * (text.length - 139_000));
      const actual = outcome((context) => read(TextSource.decode(chunks, context, {}), context));
      return isDeepStrictEqual(actual, expected) ? [] : { way, longest, actual, expected };
    }),
  );
}

function checkFile(t, name, read, text) {
  const whole = outcome((context) => read(text, context)).read;
  t.ok(whole, `${name} is read`);
  t.ok(isDeepStrictEqual(outcome((context) => read(padded(text), context)).read, whole), `${name}, far into a file`);
  const damaged = text.replace(/\d(?=\D*\d\D*$)/, '#');
  for (const variant of [padded(text), padded(text).replaceAll('\n', '\r\n'), padded(damaged)]) {
    t.same(disagreements(read, variant), [], `${name}, in chunks`);
  }
}

t.test('each model file', async (t) => {
  const models = FIXTURES.map(({ model }) => model);
  const written = ['mps', 'lp', 'cbf', 'sdpa'].map((to) => convert({ model: WORKSHOP, to }).model);
  const documents = models.filter(({ variables }) => variables).slice(0, 3);
  const files = [
    ...models.filter(({ text }) => text),
    ...written,
    ...documents.map((document) => ({ format: 'mof', text: JSON.stringify(document, null, 1) })),
  ];
  for (const { format, text } of new Set(files)) checkFile(t, format, modelReader(format), text);
});

t.test('each solution file', slow(), async (t) => {
  for (const [format, text] of Object.entries(SAMPLES)) checkFile(t, format, solutionReader(format, WORKSHOP), text);
  checkFile(t, 'csdp', solutionReader('csdp', SEMIDEFINITE), CSDP);
});

/** Decimals of every shape, with many that lie at or beside the midpoint of two doubles. */
function drawDecimal() {
  const digits = (length) => Array.from({ length }, () => random.integer(0, 9)).join('');
  const midpoint =
    (2n ** 53n + 2n * BigInt(random.integer(0, 2 ** 31)) + 1n) * BigInt(random.pick([1, 5, 25, 125, 1024]));
  const mantissa = random.pick([
    () => String(Math.abs(random.normal())).replace(/e.*/, ''),
    () => `${digits(random.integer(1, 12))}.${digits(random.integer(0, 14))}`,
    () => `${random.pick(['', '0', '00'])}.${'0'.repeat(random.integer(0, 12))}${digits(random.integer(1, 21))}`,
    () => digits(random.integer(1, 22)),
    () => String(midpoint + BigInt(random.integer(-1, 1))),
  ])();
  const exponent = random.pick([
    '',
    '',
    `e${random.integer(-4, 4)}`,
    `E+0${random.integer(0, 40)}`,
    `e${random.integer(-340, 280)}`,
  ]);
  return random.pick(['', '-', '+']) + mantissa + exponent;
}

t.test('numbers are those of Number(), in each reader', async (t) => {
  const words = Array.from({ length: rounds(40_000) }, drawDecimal);
  const files = {
    mps: `ROWS\n N c\n E r\nCOLUMNS\n${words.map((word, j) => ` x${j} c ${word}${j % 3 ? '' : ' r 1'}\n`).join('')}ENDATA`,
    lp: `min\n${words.map((word, j) => ` + ${word} x${j}`).join('')}\nend`,
    cbf: `VER\n1\nOBJSENSE\nMIN\nVAR\n${words.length} 1\nF ${words.length}\nOBJACOORD\n${words.length}\n${words.map((word, j) => `${j} ${word}\n`).join('')}`,
    sdpa: `${words.length}\n1\n1\n${words.join(' ')}\n${words.length} 1 1 1 1\n`,
  };
  for (const [format, text] of Object.entries(files)) {
    const context = new Context();
    const source = TextSource.decode(chunksOf(Buffer.from(text), random, 5000), context, {});
    const { linear } = loadModel({ format, text: source }, context).model.objective;
    t.same(
      words.filter((word, j) => linear[j] !== Number(word)),
      [],
      format,
    );
  }
});

t.test('lines, fields and what is no number are the same far into a file', async (t) => {
  const PIECES = [
    ' ',
    ' ',
    '\t',
    '\n',
    '\r',
    '\r\n',
    '1',
    '0',
    '12345678',
    '.',
    '-',
    '+',
    'e',
    'D',
    ':',
    '/',
    'é',
    'inf',
  ];
  const text = Array.from({ length: 120_000 }, () => random.pick(PIECES)).join('');
  const NUMBER = /^[+-]?(?:\d+\.?\d*|\.\d+)(?:[eD][+-]?\d+)?$|^[+-]?inf$/;
  const valueOf = (word) => (NUMBER.test(word) ? Number(word.replace('D', 'e').replace('inf', 'Infinity')) : undefined);
  const expected = text.split(/\r\n?|\n/).flatMap((line, k) => {
    const words = line.match(/\S+/g);
    return words ? [[k + 1, line, words, words.map(valueOf)]] : [];
  });
  const context = new Context();
  const scanner = new LineScanner(
    TextSource.decode(chunksOf(Buffer.from(text), random, 200), context, {}),
    context,
    MODEL_FILE,
  );
  const actual = [];
  while (scanner.next()) {
    const fields = Array.from({ length: scanner.count }, (_, k) => k);
    const line = scanner.textAt(scanner.lineStart, scanner.lineEnd);
    actual.push([
      scanner.line,
      line,
      fields.map((k) => scanner.text(k)),
      fields.map((k) => scanner.numberOrNothing(k)),
    ]);
  }
  t.equal(actual.length, expected.length);
  t.equal(
    actual.find((line, k) => !isDeepStrictEqual(line, expected[k])),
    undefined,
  );
});

t.test('an endless stream is refused part of the way in', async (t) => {
  const limits = { ...DEFAULT_LIMITS, bodyBytes: Infinity, lineBytes: 200_000, nonzeros: 1000, constraints: 1000 };
  const MPS = 'ROWS\n N c\n N spare\n E r\nCOLUMNS\n x c 1\n';
  const cases = [
    ['mps', MPS, 'x', /A line in the file.*MAX_LINE_BYTES/],
    ['mps', MPS, ' ', /A line in the file/],
    ['mps', MPS, '\n', /white space, comments and repetition/],
    ['mps', MPS, '* note\n', /white space, comments and repetition/],
    ['mps', MPS, " m 'MARKER' 'INTEND'\n", /repetition/],
    ['mps', `${MPS}BOUNDS\n`, ' UP b x 1\n', /repetition/],
    ['mps', `${MPS}ENDATA\n`, 'notes\n', /repetition/],
    ['mps', MPS, ' x r 1\n', /MAX_NONZEROS/],
    ['mps', MPS, ' x c 1\n', /MAX_NONZEROS/],
    ['mps', MPS, ' x spare 1\n', /MAX_NONZEROS/],
    ['mps', `${MPS}QUADOBJ\n`, ' x x 1\n', /MAX_NONZEROS/],
    ['mps', 'ROWS\n', ' E r\n', /MAX_CONSTRAINTS/],
    ['lp', 'min\n', 'x', /A word in the file/],
    ['lp', 'min\n x /*', ' note', /comments/],
    ['lp', 'min\n x', ' +', /repetition/],
    ['lp', 'min\n x', ' + 1', /MAX_NONZEROS/],
    ['lp', 'min\n x\nst\n', ' x <= 1\n', /MAX_CONSTRAINTS/],
    ['lp', 'min\n x\ngenerals\n', ' x', /repetition/],
  ];
  for (const [format, start, repeated, detail] of cases) {
    let closed = false;
    function* endless() {
      try {
        yield Buffer.from(start);
        for (let k = 0; k < 400; k++) yield Buffer.from(repeated.repeat(10_000));
      } finally {
        closed = true;
      }
    }
    const context = new Context(limits);
    refuses(
      t,
      () => loadModel({ format, text: TextSource.decode(endless(), context, {}) }, context),
      'too_large',
      detail,
    );
    t.ok(closed, 'and the source is closed');
  }
});

t.test('gzip that is cut or damaged says so, wherever the reader stops', async (t) => {
  const text = `min\n${Array.from({ length: 30_000 }, (_, j) => ` + ${j} x${j}\n`).join('')}end\n`;
  const read = (gzip) => () => {
    const context = new Context();
    return loadModel(
      { text: TextSource.decode(chunksOf(gzip, random, 9000), context, { pointer: '/model' }) },
      context,
    );
  };
  const flipped = (gzip, at) => gzip.map((byte, k) => (k === at ? byte ^ 0x0c : byte));
  const gzip = gzipSync(text);
  for (const length of [5, 1000, gzip.length >> 1, gzip.length - 8, gzip.length - 1]) {
    refuses(t, read(gzip.subarray(0, length)), 'invalid_model', /gzip file that is cut short/);
  }
  refuses(t, read(flipped(gzip, gzip.length - 6)), 'invalid_model', /damaged gzip \(incorrect data check\)/);
  refuses(t, read(flipped(gzip, gzip.length - 3)), 'invalid_model', /damaged gzip \(incorrect length check\)/);
  const stored = gzipSync(text, { level: 0 });
  refuses(t, read(flipped(stored, stored.indexOf('+ 500 '))), 'invalid_model', /damaged gzip/);
  refuses(t, read(gzipSync(text.slice(0, -20))), 'invalid_model', /without End, so it may have been cut short/);

  const members = Buffer.concat([gzipSync(text.slice(0, 1001)), gzipSync(''), gzipSync(text.slice(1001))]);
  t.equal(read(Buffer.concat([members, Buffer.alloc(30_000)]))().model.variables.length, 30_000);
  refuses(t, read(members.subarray(0, -3)), 'invalid_model', /cut short/);
  refuses(t, read(Buffer.concat([members, Buffer.alloc(30_000), gzip])), 'invalid_model', /other data after the end/);
});
