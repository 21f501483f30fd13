import t from 'tap';
import { verify } from '#src/index.js';
import { near, refuses } from '../support/assertions.js';
import { faultsUnderDamage, load, loadInChunks, meaningOf } from '../support/conic-models.js';
import { seeded } from '../support/random.js';
import { slow } from '../support/rounds.js';

// Minimize x1 + 4 x2 with [x1 1; 1 x2] PSD, x1 ≥ 0.5 and x2 ≥ 0.25. The optimum is 4, at (2, 0.5).
const HEADER = ['2', '2', '2 -2', '1 4'];
const ENTRIES = ['0 1 1 2 -1', '0 2 1 1 0.5', '0 2 2 2 0.25', '1 1 1 1 1', '1 2 1 1 1', '2 1 2 2 1', '2 2 2 2 1'];
const LINES = [...HEADER, ...ENTRIES];
const file = (lines) => ({ format: 'sdpa', text: `${lines.join('\n')}\n` });
const changed = (line, text) => file(LINES.with(line - 1, text));
const x = [2, 0.5];

t.test('an optimal pair is accepted, with y nested or flat', async (t) => {
  const report = verify({
    model: file(LINES),
    x,
    y: [
      [1, -2, 4],
      [0, 0],
    ],
  });
  t.equal(report.verdict, 'accepted');
  near(t, report.objective.dual, 4);
  t.equal(verify({ model: { text: file(LINES).text }, x, y: [1, -2, 4, 0, 0] }).verdict, 'accepted');
  t.equal(verify({ model: file(LINES), x, y: [1, 2, 4, 0, 0] }).verdict, 'rejected');
  t.has(verify({ model: file(LINES), x: { x1: 9, x2: 0.2 } }).checks.primalFeasibility.worst, [
    { name: 'block2', row: 1 },
  ]);
});

t.test('a block is a triangle by columns, whichever half the file gives', async (t) => {
  const { model } = load(file(['1', '1', '3', '1', '0 1 1 3 -13', '0 1 3 2 -23', '0 1 2 2 -22', '1 1 1 1 1']));
  t.same([...model.constant], [0, 0, 22, 13, 23, 0]);
});

t.test('punctuation, comments and remarks change nothing', async (t) => {
  const spellings = [
    ['"a title', '* more', '2 = mDIM', ' 2=nBLOCK', '(2, -2) = bLOCKsTRUCT', '{+1.0,+4.0}', ...ENTRIES],
    [
      '2 variables',
      '2\tblocks',
      '{',
      '2',
      '-2',
      '}',
      '* costs',
      '1D0',
      '.4d+01',
      '',
      ...ENTRIES.map((line) => `${line} * 1,5 2`),
    ],
    [...HEADER, ...ENTRIES.toReversed().map((line) => line.replaceAll(' ', ','))],
    [...HEADER, ...ENTRIES.map((line) => `\t${line} an entry\r`)],
  ];
  for (const lines of spellings) t.equal(meaningOf({ text: lines.join('\n') }), meaningOf(file(LINES)));
});

t.test('*INTEGER makes variables integer', async (t) => {
  const model = file([...LINES, '*INTEGER', '*2']);
  t.equal(verify({ model, x }).verdict, 'rejected');
  t.equal(verify({ model, x: [1.5, 1] }).verdict, 'accepted');
  refuses(t, () => load(file([...LINES, '*INTEGER', '*3'])), 'invalid_model', /variable 3/, { line: 13 });
  refuses(t, () => load(file([...LINES, '*RANK1', '*1'])), 'unsupported', /RANK1/, { line: 12 });
});

t.test('an entry and its mirror image add up, with a warning', async (t) => {
  const model = changed(5, '0 1 1 2 -0.7\n0 1 2 1 -0.3');
  t.equal(meaningOf(model), meaningOf(file(LINES)));
  t.match(verify({ model, x }).warnings, [{ code: 'repeated_entry', line: 6, message: /on line 5/ }]);
});

t.test('a block of size 0 keeps its place in y', async (t) => {
  const model = file(LINES.with(1, '3').with(2, '2 -2 0'));
  t.equal(verify({ model, x, y: [[1, -2, 4], [0, 0], []] }).verdict, 'accepted');
});

t.test('what is broken or ambiguous is refused with its line', async (t) => {
  const cases = [
    [changed(1, '2 2'), 1, /only number/],
    [changed(2, '0'), 2, /positive integer/],
    [changed(3, '2 0.5'), 3, /must be an integer/],
    [changed(3, '2 0'), 6, /block 2 has size 0/],
    [changed(3, '2 -2 1'), 3, /declares 2 block sizes/],
    [changed(4, '1'), 5, /only 1 come before/],
    [changed(4, '1,5 4'), 4, /decimal comma/],
    [changed(4, '1,5,4'), 4, /never a decimal mark/],
    [changed(4, '1 four'), 4, /"four" is not a number/],
    [file(['6', '1', '1', '1', '1 1 1 1 1', '2 1 1 1 1']), 5, /only 1 come before/],
    [changed(6, '0 2 1 1 0,5'), 6, /decimal comma/],
    [changed(6, '0 2 1 1,5'), 6, /decimal comma/],
    [changed(6, '0,2,1,1,0,5'), 6, /decimal comma/],
    [changed(6, '0 2 1 1 5 E-1'), 6, /"E-1" is not a number/],
    [changed(6, '0 2 1 1 inf'), 6, /must be finite/],
    [changed(6, '0 2 1 1 1.#INF'), 6, /"1.#INF" is not a number/],
    [changed(6, '0 2 1 1 2*3'), 6, /"2\*3" is not a number/],
    [file(['1', '1', '2', '{1}', '{ {1, 0}, {0, 1} }']), 5, /dense format/],
    [changed(6, '3 2 1 1 1'), 6, /no matrix 3/],
    [changed(6, '0 3 1 1 1'), 6, /no block 3/],
    [changed(6, '0 1 0 1 1'), 6, /no entry \(0, 1\)/],
    [changed(6, '0 2 1 2 1'), 6, /is diagonal/],
    [changed(11, '2 2 2'), 11, /cut short/],
    [file(HEADER.slice(0, 3)), 3, /cut short/],
    [file(HEADER), 4, /cut short/],
  ];
  for (const [model, line, detail] of cases) {
    refuses(t, () => load(model), 'invalid_model', detail, { line, pointer: '/model/text' });
  }
});

t.test('a file that lacks its last matrix is cut short, unless an entry says that it is 0', async (t) => {
  const cut = LINES.slice(0, -2);
  refuses(t, () => load(file(cut)), 'invalid_model', /cut short.*"2 1 1 1 0"/, { line: 9 });
  t.same([...load(file([...cut, '2 1 1 1 0'])).model.matrix.column], [0, 0]);
  const withoutFirst = LINES.filter((line) => !/^1 \d \d/.test(line));
  t.match(verify({ model: file(withoutFirst), x }).warnings, [{ code: 'empty_matrix', message: /x1/ }]);
});

t.test('declared sizes are held to the limits', async (t) => {
  const cases = [
    [['2000000000', '1', '2'], 1, /DUALCERT_MAX_VARIABLES/],
    [['1', '2000000000', '2'], 2, /DUALCERT_MAX_CONSTRAINTS/],
    [['1', '1', '2000000000'], 3, /DUALCERT_MAX_DENSE_SIDE/],
    [['1', '1', '-2000000000'], 3, /DUALCERT_MAX_ROWS/],
    [['1', '4', '5000 5000 5000 5000'], 3, /DUALCERT_MAX_ROWS/],
  ];
  for (const [lines, line, setting] of cases) refuses(t, () => load(file(lines)), 'too_large', setting, { line });
});

t.test('a damaged file is read or refused', async (t) => {
  t.same(faultsUnderDamage('sdpa', file([...LINES, '*INTEGER', '*2']).text, seeded(1)), []);
});

t.test('a long file reads the same wherever its chunks are cut, and its head shows its format', slow(), async (t) => {
  const random = seeded(8);
  const values = Array.from({ length: 12_000 }, () =>
    (random.normal() * 10 ** random.integer(-20, 20)).toPrecision(random.integer(1, 20)),
  );
  const entries = values.map(
    (value, k) => [k + 1, k + 1, 1, 1, value].join(random.pick([' ', ',', ', '])) + random.pick(['', '\r', '"a', ' b']),
  );
  const text = [12_000, 12_000, values.map(() => -1).join(' '), `{${values}}`, ...entries].join('\n');
  const { matrix, objective } = loadInChunks(undefined, text, random).model;
  t.strictSame([...matrix.value], values.map(Number));
  t.strictSame([...objective.linear], values.map(Number));
});
