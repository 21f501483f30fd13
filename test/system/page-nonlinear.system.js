// Nonlinear models on the page, in real browsers.
import { nonlinear } from '../support/expressions.js';
import { atMost, mof } from '../support/models.js';
import { drop, exampleFile, formulas, listed, paste, startBrowsers, verdictAfter } from './page-browser.js';

const { pageTest } = await startBrowsers();

const minimize = (objective, rows = []) => mof(['x', 'y'], 'min', objective, rows);

pageTest('an .nl model is dropped with its names and its answer', async (t, page) => {
  const example = await verdictAfter(page, 'Nonlinear');
  t.equal(example, 'Locally optimal');
  t.notMatch(await page.textContent('#curl'), '=@', "the example's command needs no files");
  await page.reload();
  await drop(page, ...['col', 'sol', 'nl', 'row'].map((ending) => exampleFile(`nonlinear/tank.${ending}`)));
  t.equal(await verdictAfter(page), example);
  t.match((await formulas(page, 'Primal'))[1], /radius.*height/);
  t.match((await listed(page, 'Slacks and prices'))[0], /^volume binding/);
  t.equal(await page.locator('#downloads button').count(), 0, 'it has no dual to save');

  await verdictAfter(page, 'Nonlinear');
  await page.focus('#model');
  for (const key of ['ControlOrMeta+a', 'Delete']) await page.keyboard.press(key);
  await paste(page, 'Minimize\n x\nSubject To\n c: x >= 1\nEnd\n', { x: [1] });
  t.equal(await verdictAfter(page), 'Feasible only', 'the names go with the model that they were for');
});

/** Binary .nl for the least (x − 3)²: its header is text, and then letters, 32-bit integers and doubles. */
function binaryModel() {
  const header = [
    'b3 1 1 0',
    '1 0 1 0 0',
    '0 1',
    '0 0',
    '0 1 0',
    '0 0 1 1',
    '0 0 0 0 0',
    '0 1',
    '0 0',
    '0 0 0 0 0',
    '',
  ];
  const [int, double] = [Int32Array, Float64Array].map(
    (Kind) =>
      (...values) =>
        new Uint8Array(Kind.from(values).buffer),
  );
  const objective = ['O', int(0, 0), 'o', int(5), 'o', int(0), 'v', int(0), 'n', double(-3), 'n', double(2)];
  const parts = [header.join('\n'), ...objective, 'b3', 'k', int(0), 'G', int(0, 1, 0), double(0)];
  return Buffer.concat(parts.map((part) => Buffer.from(part)));
}

pageTest('a binary .nl model goes as its bytes', async (t, page) => {
  await drop(page, ['bowl.nl', binaryModel()], ['bowl.col', 'depth\n']);
  await page.fill('#solution', '{"x": {"depth": 3}, "y": []}');
  t.equal(await verdictAfter(page), 'Optimal');
  t.equal((await formulas(page, 'Primal'))[0], '(depth − 3)2');
});

pageTest('a stationary point leads on to the saddle and its direction', async (t, page) => {
  await paste(page, minimize(nonlinear(['-', ['cosh', 'x'], ['cosh', 'y']])), { x: [0, 0], y: [] });
  await page.selectOption('#claim', 'stationary');
  t.equal(await verdictAfter(page), 'Stationary only');
  t.equal(await verdictAfter(page, 'Check local optimality'), 'Rejected');
  t.match(await page.textContent('.summary'), 'saddle');
  t.match((await listed(page, 'A direction that improves the point'))[0], /^y -?1$/);
});

pageTest('an optimum that convexity cannot confirm leads on to a local check', async (t, page) => {
  await paste(page, 'Minimize\n [ -2 a^2 ] / 2\nSubject To\n a + b <= 1\nEnd\n', { x: [1, 0], y: [-2] });
  t.equal(await verdictAfter(page), 'Inconclusive');
  t.match(await page.textContent('.summary'), '“Claim” to “Locally optimal”');
  t.equal(await verdictAfter(page, 'Check local optimality'), 'Locally optimal');
});

pageTest('expressions are algebra, with the parentheses that they need', async (t, page) => {
  const shared = ['sin', 'x'];
  const cases = [
    [['-', ['exp', 'x'], ['-', 'y', ['log', 'x']]], 'exp(x) − (y − log(x))'],
    [['+', ['exp', 'x'], ['*', -2, ['+', ['cos', 'x'], 1]]], 'exp(x) − 2 (cos(x) + 1)'],
    [['/', ['exp', 'x'], ['*', 'y', ['cos', 'x']]], 'exp(x) / (y · cos(x))'],
    [['^', ['-', ['cos', 'x']], 'y'], '(−cos(x))y'],
    [['-', ['^', ['cos', 'x'], 'y']], '−cos(x)y'],
    [['ifelse', ['<=', 'x', 'y'], ['abs', 'x'], 1], 'ifelse(x ≤ y, |x|, 1)'],
    [['*', shared, ['exp', shared]], 'τ1 · exp(τ1)'],
  ];
  const rows = cases.map(([expression]) => [undefined, nonlinear(expression), atMost(9)]);
  await paste(page, mof(['x', 'y'], 'feasibility', undefined, rows), '');
  await verdictAfter(page);
  t.strictSame((await formulas(page, 'Primal')).slice(1), [...cases.map(([, text]) => `${text} ≤ 9`), 'τ1 = sin(x)']);
});

pageTest('deep and shared expressions stay small', async (t, page) => {
  // Each node uses the one before it: once in a chain, and twice in a graph whose tree would have 2^200 leaves.
  const graph = (length, node) => ({
    type: 'ScalarNonlinearFunction',
    root: { type: 'node', index: length },
    node_list: Array.from({ length }, (_, index) => node(index === 0 ? 'x' : { type: 'node', index })),
  });
  const chain = graph(9000, (before) => ({ type: 'sin', args: [before] }));
  const doubling = graph(200, (before) => ({ type: 'atan', args: [before, before] }));
  await drop(page, ['deep.mof.json', JSON.stringify(minimize(chain, [['doubling', doubling, atMost(9)]]))]);
  await verdictAfter(page);
  const text = (await formulas(page, 'Primal')).join('\n');
  t.strictSame([text.match(/sin/g).length, text.match(/atan/g).length], [9000, 200]);
});
