import t from 'tap';
import { Context } from '#src/base/context.js';
import { loadModel } from '#src/formats/registry.js';
import { verify } from '#src/index.js';
import { near, refuses } from '../support/assertions.js';
import { faultsUnderDamage, load, loadInChunks, meaningOf } from '../support/conic-models.js';
import { seeded } from '../support/random.js';
import { slow } from '../support/rounds.js';

/** Lines are written here with | between them. */
const file = (lines) => ({ format: 'cbf', text: `${lines.replaceAll('|', '\n')}\n` });
const START = 'VER|3|OBJSENSE|MIN';

// Minimize t with (t, a, b) in Q, a = 3 and b = 4.
const NORM = `${START}|VAR|3 1|Q 3|CON|2 1|L= 2|OBJACOORD|1|0 1|ACOORD|2|0 1 1|1 2 1|BCOORD|2|0 -3|1 -4`;
// Minimize 2 X10 + t + 7 with X00 = 1, X11 = 4 and [t 3; 3 t] PSD.
const MATRICES =
  `${START}|PSDVAR|1|2|VAR|1 1|F 1|PSDCON|1|2|CON|2 1|L= 2|OBJFCOORD|1|0 1 0 1|OBJACOORD|1|0 1|OBJBCOORD|7|` +
  'FCOORD|2|0 0 0 0 1|1 0 1 1 1|BCOORD|2|0 -1|1 -4|HCOORD|2|0 0 0 0 1|0 0 1 1 1|DCOORD|1|0 1 0 3';

t.test('y covers the rows, and the cones on variables take z or are inferred', async (t) => {
  const answer = { model: { text: file(NORM).text }, x: [5, 3, 4], y: [0.6, 0.8] };
  t.has(verify(answer), { verdict: 'accepted', inferred: 1 });
  t.equal(verify({ ...answer, z: [1, -0.6, -0.8] }).verdict, 'accepted');
  t.equal(verify({ ...answer, z: [1, 0.6, 0.8] }).verdict, 'rejected');
  refuses(t, () => verify({ ...answer, y: [0.6, 0.8, 1, -0.6, -0.8] }), 'invalid_candidate', /5 entries/);
});

t.test('matrices follow the scalars, and an F off the diagonal counts twice', async (t) => {
  const report = verify({
    model: file(MATRICES),
    x: [3, 1, -2, 4],
    y: [
      [-2, -0.5],
      [0.5, -0.5, 0.5],
    ],
  });
  t.equal(report.verdict, 'accepted');
  near(t, report.objective.primal, 6);
  const { variables, constraints } = load(file(MATRICES)).model;
  t.same([0, 1, 2, 3].map(variables.at), ['x[0]', 'X0[0,0]', 'X0[1,0]', 'X0[1,1]']);
  t.same([0, 1, 2].map(constraints.at), ['CON[0] (rows 0 to 1)', 'PSDCON[0]', 'PSDVAR[0]']);
});

t.test('an exponential cone keeps the order of the file in x and y', async (t) => {
  // Minimize t with t ≥ 1 · exp(2 / 1). The multiplier is the normal there: (1, e², −e²).
  const top = Math.exp(2);
  const model = file(`${START}|VAR|1 1|F 1|CON|3 1|EXP 3|OBJACOORD|1|0 1|ACOORD|1|0 0 1|BCOORD|2|1 1|2 2`);
  t.equal(verify({ model, x: [top], y: [1, top, -top] }).verdict, 'accepted');
  t.equal(verify({ model, x: [top], y: [-top, top, 1] }).verdict, 'rejected');
});

t.test('each cone holds the points of its definition', async (t) => {
  const powers = 'POWCONES|3 6|2|3|1|1|5|3|1|1|1|POW*CONES|1 2|2|6|2';
  const cases = [
    ['L+ 2', [1, 0], [1, -1]],
    ['L- 2', [-1, 0], [-1, 1]],
    ['L= 1', [0], [1]],
    ['QR 3', [1, 2, 2], [1, 2, 2.1]],
    ['EXP 3', [2.8, 1, 1], [2.7, 1, 1]],
    // e t ≥ −r exp(s / r) for (t, s, r).
    ['EXP* 3', [1.01, -1, -1], [0.99, -1, -1]],
    // The weights 3 and 1 are the exponents 3/4 and 1/4.
    ['@0:POW 3', [16, 1, -7.9], [1, 16, 2.1]],
    ['@0:POW* 3', [12, 0.25, 7.9], [12, 0.25, 8.1]],
    ['@1:POW 3', [5, 3, 4], [4.9, 3, 4]],
    ['@2:POW 3', [0, 1, 2], [0, 1, -2]],
  ];
  for (const [cone, inside, outside] of cases) {
    const model = file(`VER|3|${powers}|OBJSENSE|MIN|VAR|${inside.length} 1|${cone}`);
    t.same(
      [inside, outside].map((x) => verify({ model, x }).verdict),
      ['accepted', 'rejected'],
      cone,
    );
  }
});

t.test('INT makes variables integer', async (t) => {
  const model = file(`${START}|VAR|2 1|F 2|INT|1|1`);
  t.equal(verify({ model, x: [0.5, 1] }).verdict, 'accepted');
  t.equal(verify({ model, x: [1, 0.5] }).verdict, 'rejected');
});

t.test('case, comments, blanks and line endings change nothing', async (t) => {
  const loose = `# a title\n${NORM.toLowerCase()}`.replace('min', 'Minimise').replace('-3', '-.3D+01 # three');
  const text = loose.replaceAll(' ', ' \t').replaceAll('|', ' \r\n\r\n');
  t.equal(meaningOf({ text }), meaningOf(file(NORM)));
});

t.test('repeated coordinates add up as decimals, with a warning', async (t) => {
  const parts = file(
    NORM.replace('ACOORD|2|0 1 1', 'ACOORD|4|0 1 1e17|0 1 1|0 1 -1e17').replace('BCOORD|2|0 -3', 'BCOORD|3|0 -1|0 -2'),
  );
  t.equal(meaningOf(parts), meaningOf(file(NORM)));
  t.same(
    verify({ model: parts, x: [5, 3, 4] }).warnings.map(({ code, line }) => [code, line]),
    [
      ['repeated_entry', 23],
      ['repeated_entry', 17],
    ],
  );
  const halves = MATRICES.replace('OBJFCOORD|1|0 1 0 1', 'OBJFCOORD|2|0 1 0 0.7|0 0 1 0.3');
  t.equal(meaningOf(file(halves)), meaningOf(file(MATRICES)));
});

t.test('what is broken or ambiguous is refused with its line', async (t) => {
  const cases = [
    ['VER|3|', '', 1, /start with VER/],
    ['MIN', 'UP', 4, /MIN or MAX/],
    ['OBJSENSE|MIN|', '', 19, /no OBJSENSE/],
    ['Q 3', 'Q 2', 7, /declares 3 variables, but its cones cover 2/],
    ['3 1|Q 3', '4 1|EXP 4', 7, /has 3 entries/],
    ['Q 3', '@0:POW 3', 7, /none is declared/],
    ['Q 3', 'Q 0', 7, /cover 0/],
    ['OBJACOORD', 'OBJCOORD', 11, /"OBJCOORD" is not a keyword/],
    ['ACOORD|2', 'ACOORD|3', 18, /fewer lines/],
    ['ACOORD|2', 'ACOORD|1', 17, /more lines/],
    ['1 2 1', '1 3 1', 17, /variable 3, but they run from 0 to 2/],
    ['1 2 1', '2 2 1', 17, /row 2/],
    ['1 2 1', '-1 2 1', 17, /whole number/],
    ['1 2 1', '1 2 1,5', 17, /decimal point/],
    ['1 2 1', '1 2 nan', 17, /must be finite/],
    ['1 2 1', '1 2 -1.#IND', 17, /not a number/],
    [/\|ACOORD.*/, '', 13, /cut short.*coordinates for CON/],
    ['1 2 1', '1 2', 17, /needs 3 fields/],
    ['|1 -4', '', 20, /cut short/],
    ['1 -4', '1 -4|BCOORD|0', 22, /second time/],
    ['1 -4', '1 -4|PSDCON|1|2', 22, /before all coordinates/],
  ];
  for (const [from, to, line, detail] of cases) {
    refuses(t, () => load(file(NORM.replace(from, to))), 'invalid_model', detail, { line, pointer: '/model/text' });
  }
  refuses(t, () => load(file(MATRICES.replace(/\|HCOORD.*/, ''))), 'invalid_model', /cut short.*for PSDCON/);
});

t.test('what is not supported is refused by name', async (t) => {
  const cases = [
    [`${NORM}|CHANGE`, /CHANGE/],
    [NORM.replace('VER|3', 'VER|4'), /version 4/],
    [NORM.replace('Q 3', 'ONENORM 3'), /ONENORM/],
    ['VER|3|POWCONES|1 2|2|1|2|OBJSENSE|MIN|VAR|4 1|@0:POW 4', /"@0:POW" has 2 weights and 4 entries/],
  ];
  for (const [lines, detail] of cases) refuses(t, () => load(file(lines)), 'unsupported', detail);
});

t.test('declared sizes are held to the limits', async (t) => {
  const cases = [
    ['VAR|2000000000 1', /DUALCERT_MAX_VARIABLES/],
    ['CON|2000000000 1', /DUALCERT_MAX_ROWS/],
    ['CON|1 2000000000', /DUALCERT_MAX_CONSTRAINTS/],
    ['PSDCON|1|2000000000', /DUALCERT_MAX_DENSE_SIDE/],
    ['PSDVAR|1|5000', /DUALCERT_MAX_VARIABLES/],
    ['ACOORD|2000000000', /DUALCERT_MAX_NONZEROS/],
  ];
  for (const [lines, setting] of cases) {
    refuses(t, () => load(file(`VER|3|${lines}`)), 'too_large', setting, { line: 2 + lines.split('|').length });
  }
});

t.test('a long file reads the same wherever its chunks are cut', slow(), async (t) => {
  const random = seeded(8);
  const values = Array.from({ length: 12_000 }, () =>
    (random.normal() * 10 ** random.integer(-20, 20)).toPrecision(random.integer(1, 20)),
  );
  const entries = values.map(
    (value, k) => `${k} ${k % 3} ${value}${random.pick(['', '', '\r', '#a', ' # b 1', '|#c'])}`,
  );
  const { text } = file(
    `${START}|VAR|3 1|F 3|CON|12000 1|L= 12000|ACOORD|12000|${entries.join('|')}`.replaceAll('.#', '.0#'),
  );
  t.strictSame([...loadInChunks('cbf', text, random).model.matrix.value], values.map(Number));
});

t.test('a coefficient that counts twice is doubled exactly', async (t) => {
  // The double nearest to twice this decimal has another shortest decimal.
  const context = new Context().withExactReading({ numbers: 'decimal' });
  const { model } = loadModel(file(MATRICES.replace('0 1 0 1|', '0 1 0 0.30000000000000004|')), context);
  t.same([...model.exact.objectiveLinear], [[2, '60000000000000008e-17']]);
});

t.test('a damaged file is read or refused', slow(), async (t) => {
  const powers = 'VER|3|POWCONES|1 2|2|3|1|OBJSENSE|MAX|VAR|6 2|@0:POW 3|EXP 3|INT|1|0';
  for (const lines of [MATRICES, powers]) t.same(faultsUnderDamage('cbf', file(lines).text, seeded(3)), []);
});
