import fc from 'fast-check';
import loadHighs from 'highs';
import t from 'tap';
import { LINEAR_FORMATS, LP_FORMAT, MPS_FORMAT } from '#src/formats/linear/index.js';
import { convert } from '#src/index.js';
import { near, refuses } from '../support/assertions.js';
import {
  buildModel,
  mixedIntegerProgram,
  outline,
  readFile,
  solvedProgram,
  writeFile,
} from '../support/linear-files.js';
import { affine, atLeast, atMost, between, mof, stack, variable, variables } from '../support/models.js';
import { seeded } from '../support/random.js';
import { rounds } from '../support/rounds.js';

const highs = await loadHighs();

function highsOptimum(format, model) {
  const { text, objectiveTransform: { scale, offset } = { scale: 1, offset: 0 } } = writeFile(format, model);
  return highs.withModel({ format: format.name, data: text }, (solver) => {
    solver.options.set({ output_flag: false });
    solver.run();
    return solver.getModelStatus() === highs.constants.modelStatus.optimal
      ? scale * solver.getObjectiveValue() + offset
      : NaN;
  });
}

const finite = fc.double({ noNaN: true, noDefaultInfinity: true });
const bound = fc.double({ min: -9e19, max: 9e19, noNaN: true });
const sortedPair = (values) =>
  fc
    .tuple(values, values)
    .map((pair) => pair.sort((a, b) => a - b))
    .map(([lower, upper]) => ({ lower, upper }));
const oneSided = fc.oneof(
  fc.constant({}),
  bound.map((lower) => ({ lower })),
  bound.map((upper) => ({ upper })),
  bound.map((value) => ({ lower: value, upper: value })),
);
const column = fc.oneof(
  oneSided,
  sortedPair(bound),
  sortedPair(fc.integer()).map((bounds) => ({ ...bounds, set: { type: 'Integer' } })),
  fc.constantFrom(
    { set: { type: 'Integer' } },
    { lower: 0, set: { type: 'Integer' } },
    { lower: 0, upper: 1, set: { type: 'ZeroOne' } },
  ),
  fc
    .tuple(fc.constantFrom('Semicontinuous', 'Semiinteger'), sortedPair(bound))
    .map(([type, bounds]) => ({ set: { type, ...bounds } })),
);
const COLUMNS = 4;
const index = fc.nat(COLUMNS - 1);
const terms = fc.uniqueArray(fc.tuple(index, finite), { selector: ([j]) => j });
const products = (entries) =>
  fc.uniqueArray(fc.tuple(index, index, entries), { selector: ([i, j]) => 2 ** i + 2 ** j, maxLength: 3 });
const row = fc.tuple(oneSided, terms, products(finite.filter((entry) => (entry / 2) * 2 === entry)));
const anyModel = fc
  .record({
    sense: fc.constantFrom('min', 'max'),
    objective: fc.record({ terms, products: products(finite), constant: finite }),
    rows: fc.array(row, { minLength: 1, maxLength: 4 }),
    columns: fc.array(column, { minLength: COLUMNS, maxLength: COLUMNS }),
  })
  .map(({ rows, columns, ...rest }) => ({
    ...rest,
    rows: rows.map(([bounds, terms, products], k) => ({ name: `r${k}`, ...bounds, terms, products })),
    columns: columns.map((fields, j) => ({ name: `x${j}`, ...fields })),
  }));

for (const format of LINEAR_FORMATS) {
  const rewrite = (document) => {
    const { model, warnings } = convert({ model: document, to: format.name });
    return { ...readFile(format, model.text), written: warnings.map(({ code }) => code) };
  };

  t.test(`${format.name}: every number survives a round trip`, async (t) => {
    const survives = (fields) => {
      const { text, objectiveTransform, codes } = writeFile(format, buildModel(fields));
      const back = readFile(format, text);
      back.model.objective.constant += objectiveTransform?.offset ?? 0;
      const same = outline(back.model).join('\n') === outline(buildModel(fields)).join('\n');
      return same && back.names.join() === 'x0,x1,x2,x3' && codes.length + back.codes.length === 0;
    };
    t.doesNotThrow(() => fc.assert(fc.property(anyModel, survives), { seed: 11, numRuns: rounds(200) }));
  });

  t.test(`${format.name}: both bounds of a range survive, in one row or two`, async (t) => {
    const survives = (bounds) => {
      const { text, codes } = writeFile(
        format,
        buildModel({ rows: [{ terms: [[0, 1]], ...bounds }], columns: [{ name: 'x' }] }),
      );
      const { lower, upper } = readFile(format, text).model;
      return lower[0] === bounds.lower && upper.at(-1) === bounds.upper && lower.length === 1 + codes.length;
    };
    const decimals = fc.integer({ min: -9999, max: 9999 }).map((digits) => digits / 1000);
    t.doesNotThrow(() =>
      fc.assert(fc.property(sortedPair(fc.oneof(bound, decimals)), survives), { seed: 12, numRuns: rounds(500) }),
    );
  });

  t.test(`${format.name}: no name breaks the file`, async (t) => {
    const name = fc.oneof(
      fc.string({ minLength: 1, maxLength: 4 }),
      fc.array(fc.nat(0x10ffff), { minLength: 1 }).map((points) => String.fromCodePoint(...points)),
    );
    const holds = (names) => {
      const rows = [...names, ...names].map((own, k) => ({ name: own, terms: [[k % names.length, k + 1]], lower: 1 }));
      const model = buildModel({ rows, columns: names.map((own) => ({ name: own })) });
      const { text, codes } = writeFile(format, { ...model, name: names[0] });
      const back = readFile(format, text).model;
      const rowNames = new Set(rows.map((_, k) => back.constraints.at(k)));
      return (
        JSON.stringify(back.matrix) === JSON.stringify(model.matrix) &&
        rowNames.size === rows.length &&
        codes.join() === 'names_replaced'
      );
    };
    t.doesNotThrow(() =>
      fc.assert(fc.property(fc.uniqueArray(name, { minLength: 1 }), holds), { seed: 13, numRuns: rounds(150) }),
    );
  });

  t.test(`${format.name}: HiGHS reaches the optimum`, async (t) => {
    const random = seeded(14);
    const programs = Array.from({ length: 120 }, (_, k) => solvedProgram(random, k % 3 === 0));
    const missed = programs.filter(({ model, optimum }) => !(Math.abs(highsOptimum(format, model) - optimum) < 1e-5));
    t.same(
      missed.map(({ model }) => writeFile(format, model).text),
      [],
    );
    near(t, highsOptimum(format, mixedIntegerProgram()), 15.5);
    const semi = (type) =>
      buildModel({
        objective: { terms: [[0, 1]] },
        rows: [{ terms: [[0, 1]], lower: 2.25 }],
        columns: [{ name: 'x', set: { type, lower: 2, upper: 9 } }],
      });
    near(t, highsOptimum(format, semi('Semicontinuous')), 2.25);
    near(t, highsOptimum(format, semi('Semiinteger')), 3);
  });

  t.test(`${format.name}: vectors become rows, and a second bound stays a row`, async (t) => {
    const { lines, written } = rewrite(
      mof(['x', 'y'], 'feasibility', undefined, [
        ['v', stack(affine({ x: 1 }, -2), affine({ y: 3 }, 1)), { type: 'Nonnegatives', dimension: 2 }],
        [undefined, variables('x', 'y'), { type: 'Nonpositives', dimension: 2 }],
        [undefined, variable('y'), atLeast(-4)],
        ['again', variable('y'), atMost(-1)],
        ['clash', variable('x'), atLeast(1)],
      ]),
    );
    t.same(lines, [
      'min 0',
      'v_0: 1 x in [2, inf]',
      'v_1: 3 y in [-1, inf]',
      'again: 1 y in [-inf, -1]',
      'clash: 1 x in [1, inf]',
      '1 x in [-inf, 0]',
      '1 y in [-4, 0]',
    ]);
    t.same(written, []);
  });

  t.test(`${format.name}: indicators and special ordered sets`, async (t) => {
    const { lines, codes } = rewrite(
      mof(['x', 'z'], 'min', affine({ x: 1 }), [
        ['s', variables('z', 'x'), { type: 'SOS2', weights: [2.5, -1] }],
        [
          'i',
          stack(affine({ z: 1 }), affine({ x: 2 }, 1)),
          { type: 'Indicator', activate_on: 'zero', set: between(3, 4) },
        ],
      ]),
    );
    t.same(lines.slice(1), [
      'i_lower: 1 z; 2 x in Indicator(zero,GreaterThan(2))',
      'i_upper: 1 z; 2 x in Indicator(zero,LessThan(3))',
      '1 z in [0, 1]',
      '1 z in ZeroOne',
      's: 1 z; 1 x in SOS2(2.5,-1)',
    ]);
    t.same(codes, []);
  });

  t.test(`${format.name}: what it cannot hold is named`, async (t) => {
    const attempt = (f, set) => () => rewrite(mof(['x', 'y'], 'min', affine({}), [['c', f, set]]));
    refuses(
      t,
      attempt(variables('x', 'y'), { type: 'SecondOrderCone', dimension: 2 }),
      'unsupported',
      /SecondOrderCone.*"c"/,
    );
    refuses(t, attempt(variable('x'), { type: 'Parameter', value: 1 }), 'unsupported', /Parameter/);
    refuses(
      t,
      attempt(affine({ x: 2 }), { type: 'Integer' }),
      'unsupported',
      /Integer on anything but a plain variable/,
    );
    refuses(t, attempt(affine({ x: 1 }, 1e25), atLeast(0)), 'unsupported', /1e20/);
    refuses(
      t,
      () => writeFile(format, mixedIntegerProgram(), { replyBytes: 100 }),
      'too_large',
      /DUALCERT_MAX_REPLY_BYTES/,
    );
  });
}

t.test('a name that can stay is never taken by a replacement', async (t) => {
  const model = buildModel({ rows: [{ lower: -1 }], columns: ['a b', 'a_b', 'x[1]', 'é'].map((name) => ({ name })) });
  t.same(readFile(MPS_FORMAT, writeFile(MPS_FORMAT, model).text).names, ['a_b_2', 'a_b', 'x[1]', 'é']);
  t.same(readFile(LP_FORMAT, writeFile(LP_FORMAT, model).text).names, ['a_b_2', 'a_b', 'x(1)', '_']);
});

t.test('MPS keeps an exact range in one row, and its constant in the file', async (t) => {
  const model = buildModel({
    objective: { constant: 2 },
    rows: [{ name: 'r', terms: [[0, 1]], lower: -1, upper: 2.5 }],
    columns: [{ name: 'x' }],
  });
  const { text, objectiveTransform, codes } = writeFile(MPS_FORMAT, model);
  t.same(
    [readFile(MPS_FORMAT, text).lines, objectiveTransform, codes],
    [['min 2', 'r: 1 x in [-1, 2.5]'], undefined, []],
  );
});
