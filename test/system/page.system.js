// The page in real browsers, against a real server.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { run } from '../examples/clients.js';
import { HOSTILE } from '../reports/fixtures.js';
import { endlessProof } from '../server/requests.js';
import { affine, atLeast, between, mof, stack, variable, variables } from '../support/models.js';
import { checked } from '../support/proofs.js';
import { startServer } from '../support/server.js';
import {
  drop,
  exampleFile,
  formulas,
  listed,
  paste,
  pick,
  press,
  read,
  saved,
  scrollsSideways,
  startBrowsers,
  verdict,
  verdictAfter,
} from './page-browser.js';

const { server, pageTest } = await startBrowsers();

async function runCurl(page, env, folder) {
  const { stdout, stderr } = await run('sh', ['-c', await page.textContent('#curl')], env, folder);
  return JSON.parse(stdout || stderr);
}

pageTest('the examples of continuous models', async (t, page) => {
  t.equal(await verdictAfter(page, 'LP'), 'Optimal');
  t.same(await formulas(page, 'Primal'), [
    '30 rolls + 80 loaves',
    'rolls + 4 loaves ≤ 40',
    '3 rolls + 2 loaves ≤ 50',
    'rolls, loaves ≥ 0',
  ]);
  t.strictSame((await formulas(page, 'Dual')).slice(0, 3), [
    '40 yflour + 50 yoven',
    'yflour + 3 yoven ≥ 30',
    '4 yflour + 2 yoven ≥ 80',
  ]);
  t.strictSame((await listed(page, 'Slacks and prices')).slice(0, 2), ['flour binding 18', 'oven binding 4']);
  await page.selectOption('#dual-form', 'compact');
  t.match((await formulas(page, 'Dual'))[0], /^−40 \S*flour\S* − 50 \S*oven\S*$/);
  t.equal(await page.locator('.checks svg circle').count(), 5, 'a dot a check');

  t.equal(await verdictAfter(page, 'QP'), 'Optimal');
  t.equal((await formulas(page, 'Primal'))[0], 'u2 + v2 − 6 u − 4 v + 13');

  t.equal(await verdictAfter(page, 'Square PSD'), 'Optimal');
  t.equal((await formulas(page, 'Primal'))[2], '[x11, x12; x21, x22] ≽ 0, symmetric');
  const [primal, dual] = await Promise.all([0, 1].map((k) => page.locator('.eigenvalues svg').nth(k).boundingBox()));
  t.ok(primal.y === dual.y && primal.x + primal.width <= dual.x, 'the eigenvalues are side by side');

  t.equal(await verdictAfter(page, 'Flipped signs'), 'Rejected');
  t.match(await page.textContent('.verdict + .diagnosis'), 'dual_sign');
  t.match(await page.textContent('.worst'), 'flour');
  await page.selectOption('#convention', 'highs');
  t.match(await page.textContent('#status'), 'The input has changed');
  t.equal(await verdictAfter(page), 'Optimal');
});

const NEED = 'Minimize\n obj: 3 a + 2 b\nSubject To\n need: 3 a + 3 b >= 1\nEnd\n';
const CLASH = NEED.replace('End', ' cap: a + b <= 0.25\n spare: a <= 7\nEnd');

pageTest('each claim has its own headline and colour', async (t, page) => {
  const colours = new Set();
  for (const [model, answer, headline] of [
    [NEED, { x: [0, 1 / 3], y: [2 / 3] }, 'Optimal'],
    [NEED, { x: [1, 1] }, 'Feasible only'],
    [CLASH, { y: [1, -3, 0], claim: 'primal_infeasible' }, 'Infeasible'],
  ]) {
    await paste(page, model, answer);
    t.equal(await verdictAfter(page), headline);
    // In one step: the heading is drawn again when the details come, and a detached one has no colour.
    colours.add(await page.evaluate(() => getComputedStyle(document.querySelector('.verdict h2')).color));
  }
  t.equal(colours.size, 3);
  t.strictSame((await listed(page, 'The conflict')).sort(), ['cap upper -3', 'need lower 1']);
  t.equal((await formulas(page, 'Dual'))[1], '3 yneed + ycap + yspare ≤ 3', 'as a textbook has it');
});

pageTest('advice comes with a button', async (t, page) => {
  const follow = async () => {
    await page.locator('#result .remedies button').first().click();
    return verdict(page);
  };
  await paste(page, NEED, { x: { b: 1 } });
  t.equal(await verdictAfter(page), 'Not checked');
  t.equal(await follow(), 'Feasible only');
  t.ok(await page.isVisible('#missing'), 'the setting that changed is shown');

  await verdictAfter(page, 'Flipped signs');
  t.equal(await follow(), 'Optimal');

  await verdictAfter(page, 'LP');
  await paste(page, NEED.replace('End', 'General\n a\nEnd'), { x: [0, 1 / 3], y: [2 / 3] });
  t.equal(await verdictAfter(page), 'Not checked');
  t.equal(await follow(), 'Optimal as a relaxation');
});

pageTest('a proof is found, and downloads as a file that checks', async (t, page) => {
  await paste(page, NEED, '');
  t.equal(await verdictAfter(page, 'Prove'), 'Proved: optimal');
  t.match(await page.textContent('.facts'), 'Optimum2/3');
  const proof = JSON.parse((await saved(page, 'Download the proof'))[1]);
  t.equal(checked(proof, { model: { text: NEED } }).optimum, '2/3');
  t.equal((await runCurl(page)).verdict, 'proved');
});

pageTest('an infeasible model with no answer is a finding, and refutes only a claim', async (t, page) => {
  await paste(page, CLASH, '');
  t.equal(await verdictAfter(page, 'Prove'), 'Infeasible');
  t.equal(await page.locator('.verdict.unsolvable').count(), 1);
  t.notMatch(await page.textContent('.verdict'), /claim|refuted/i);
  t.strictSame((await listed(page, 'The conflict')).map((row) => row.split(' ')[0]).sort(), ['cap', 'need']);
  await page.selectOption('#claim', 'optimal');
  t.equal(await verdictAfter(page, 'Prove'), 'Refuted');
});

pageTest('long algebra is folded', async (t, page) => {
  const names = Array.from({ length: 30 }, (_, k) => `v${k}`);
  const rows = names.map((name) => [name, affine({ [name]: 2 }), atLeast(2)]);
  const model = mof(names, 'min', affine(Object.fromEntries(names.map((name) => [name, 2]))), rows);
  await paste(page, model, { x: names.map(() => 1), y: names.map(() => 1) });
  await verdictAfter(page);
  t.match((await formulas(page, 'Primal'))[0], /v5 \+ 24 more terms$/);
  const primal = page.getByRole('group', { name: 'Primal' });
  t.equal(await primal.locator('.statement:visible').count(), 7);
  await press(primal, '+ 24 more terms');
  await primal.locator('summary').click();
  t.match((await formulas(page, 'Primal'))[0], /\+ 2 v29$/);
  t.equal(await primal.locator('.statement:visible').count(), 31);
});

pageTest('sets are written as mathematics, even with no answer', async (t, page) => {
  const numbered = (length) => stack(...Array.from({ length }, (_, k) => affine({ a: k + 2 })));
  const model = mof(['a', 'b'], 'feasibility', undefined, [
    ['range', affine({ a: -1, b: 0.5 }, -2), between(-1, 3)],
    ['norm', variables('a', 'b'), { type: 'SecondOrderCone', dimension: 2 }],
    ['triangle', numbered(6), { type: 'PositiveSemidefiniteConeTriangle', side_dimension: 3 }],
    ['hermitian', numbered(4), { type: 'HermitianPositiveSemidefiniteConeTriangle', side_dimension: 2 }],
    ['power', numbered(3), { type: 'PowerCone', exponent: 0.3 }],
  ]);
  await paste(page, model, '');
  t.equal(await verdictAfter(page), 'No answer to verify');
  t.same(await formulas(page, 'Primal'), [
    'a, b',
    '−1 ≤ −a + 0.5 b − 2 ≤ 3',
    '‖(b)‖2 ≤ a',
    '[2 a, 3 a, 5 a; 3 a, 4 a, 6 a; 5 a, 6 a, 7 a] ≽ 0',
    '[2 a, 3 a + i (5 a); 3 a − i (5 a), 4 a] ≽ 0',
    '[2 a; 3 a; 4 a] ∈ PowerCone(exponent 0.3)',
  ]);
  t.match((await formulas(page, 'Dual')).join('\n'), 'DualPowerCone(exponent 0.3)');
});

pageTest('picked files go as bytes, and the curl command names them safely', async (t, page) => {
  const name = `it's a, "diet"; $HOME.mps.gz`;
  const folder = t.testdir({ [name]: gzipSync(read('models/diet.mps')), 'diet.sol': read('models/diet.sol') });
  await pick(page, 'model', join(folder, name));
  await pick(page, 'solution', join(folder, 'diet.sol'));
  await page.selectOption('#claim', 'primal_feasible');
  await page.fill('#tolerance', '1e-8');
  t.equal(await verdictAfter(page), 'Feasible only');
  const checks = { primalFeasibility: { tolerance: 1e-8 } };
  t.has(await runCurl(page, {}, folder), { verdict: 'accepted', claim: 'primal_feasible', checks });
});

pageTest('two files dropped anywhere find their boxes', async (t, page) => {
  await drop(page, exampleFile('models/vans.sol'), exampleFile('models/vans.lp'));
  t.match(await page.textContent('#model-source .chosen'), 'vans.lp');
  t.equal(await verdictAfter(page), 'Feasible only');
  t.match(await page.textContent('.warning'), 'optimality_not_checked');
  t.ok((await formulas(page, 'Dual of the relaxation')).length > 0, 'the relaxation has a dual');
});

pageTest('a whole request is a model, and its dual downloads in every format', async (t, page) => {
  await paste(page, read('lp.json'), '');
  t.equal(await verdictAfter(page), 'Optimal');
  t.equal((await formulas(page, 'Primal'))[0], '30 rolls + 80 loaves');
  for (const label of ['MathOptFormat', 'MPS', 'LP', 'CBF', 'SDPA']) {
    const [name, text] = await saved(page, label);
    const upload = new FormData();
    upload.append('model', new Blob([text]), name);
    upload.append('to', 'mof');
    t.equal((await server.post('/v1/convert', upload)).json.model?.objective.sense, 'min', label);
  }
  await verdictAfter(page, 'Square PSD');
  t.match(await page.textContent('#downloads .aside'), /MPS.* cannot hold this dual/);
  t.equal(await page.locator('#downloads').getByRole('button', { name: 'MPS' }).count(), 0);
});

pageTest(
  'hostile and long names stay text, at the width of a phone',
  async (t, page) => {
    const [name, long] = [`${HOSTILE} $(exit 1) \`exit 1\` \\ @x`, 'n'.repeat(300)];
    const model = mof([name], 'min', affine({ [name]: 1 }), [
      [name, stack(affine({ [name]: 1 })), { type: 'PositiveSemidefiniteConeTriangle', side_dimension: 1 }],
      [long, variable(name), atLeast(0)],
    ]);
    await paste(page, model, { x: [-1], y: [[1], 0] });
    t.equal(await verdictAfter(page), 'Rejected');
    t.equal(await page.textContent('.eigenvalues h4'), name);
    t.equal((await formulas(page, 'Primal'))[0], name);
    t.equal(await page.locator('body script').count(), 0);
    t.notOk(await scrollsSideways(page));
    const { worst } = (await runCurl(page)).checks.primalFeasibility;
    t.same(worst.map((violation) => violation.name).sort(), [name, long].sort(), 'curl sends the same names');

    for (const label of ['LP', 'QP', 'Square PSD', 'Integer', 'Nonlinear', 'Flipped signs', 'Degenerate prices']) {
      await page.click('#more summary');
      await verdictAfter(page, label);
      await formulas(page, 'Primal');
      t.notOk(await scrollsSideways(page), label);
    }
    await paste(page, CLASH.replace('need', long.slice(100)), '');
    t.equal(await verdictAfter(page, 'Prove'), 'Infeasible');
    t.notOk(await scrollsSideways(page), 'a proof');
    await paste(page, `NAME broken\nROWS\n Q ${long}\nENDATA\n`, '');
    t.equal(await verdictAfter(page, 'Prove'), 'Not checked');
    t.notOk(await scrollsSideways(page), 'an error with its line');
  },
  { viewport: { width: 320, height: 640 } },
);

pageTest('errors name their place', async (t, page) => {
  await press(page, 'Verify');
  t.match(await page.$eval('#model', (box) => box.validationMessage), 'Give a model');
  await paste(page, 'NAME broken\nROWS\n Q cost\nENDATA\n', { x: [1] });
  t.equal(await verdictAfter(page), 'Not checked');
  t.match(await page.textContent('.verdict'), /Line 3 of the model: .*invalid_model/);
  await paste(page, JSON.parse(read('lp.json')).model, { x: [1] });
  await press(page, 'Verify');
  t.match(await page.textContent('.verdict'), /This is in the answer, at x\..*invalid_candidate/);

  await page.route('**/v1/verify', (route) => route.fulfill({ status: 502, body: '<h1>Bad gateway</h1>' }));
  await press(page, 'Verify');
  t.match(await page.textContent('.summary'), 'status 502');
  await page.route('**/v1/verify', (route) => route.abort());
  await press(page, 'Verify');
  t.match(await page.textContent('.summary'), 'could not be reached');
});

pageTest(
  'progress fits a phone, and an overtaken request is dropped',
  async (t, page) => {
    await paste(page, endlessProof(), '');
    await press(page, 'Prove');
    await page.waitForSelector('#bounds svg');
    t.notOk(await scrollsSideways(page));
    const inView = await page.$$eval('#cancel, #bounds svg', (elements) =>
      elements
        .map((element) => element.getBoundingClientRect())
        .map(({ top, bottom }) => top >= 0 && bottom <= innerHeight),
    );
    t.strictSame(inView, [true, true], 'Cancel and the plot are both in view');
    const dropped = page.waitForEvent('requestfailed');
    t.equal(await verdictAfter(page, 'Flipped signs'), 'Rejected');
    t.match((await dropped).url(), '/v1/prove');
    t.notOk(await page.isVisible('#progress'));
  },
  { viewport: { width: 320, height: 640 } },
);

pageTest("a large model's details wait to be asked for", async (t, page) => {
  const side = 300;
  const diagonal = Array.from({ length: side }, (_, k) => `1 1 ${k + 1} ${k + 1} 1\n`).join('');
  const path = join(t.testdir(), 'identity.dat-s');
  writeFileSync(path, `"${' '.repeat(600_000)}\n1\n1\n${side}\n1\n${diagonal}`);
  const requests = [];
  page.on('request', (request) => requests.push(request.url()));
  await pick(page, 'model', path);
  await page.fill('#solution', '{"x": [2]}');
  t.equal(await verdictAfter(page), 'Feasible only');
  const offer = page.getByRole('button', { name: 'Show slacks, prices and eigenvalues' });
  await offer.waitFor();
  t.match(await page.textContent('#mathematics'), 'too large to show');
  t.equal(requests.filter((url) => /convert|dualize/.test(url)).length, 0);
  await offer.click();
  t.equal(await page.textContent('.eigenvalues figcaption'), 'Primal least 2');
});

pageTest('the keyboard is enough', async (t, page) => {
  const focused = () => page.evaluate(() => document.activeElement.id || document.activeElement.textContent);
  for (const key of ['Tab', 'Tab', 'Tab', 'Enter']) await page.keyboard.press(key);
  t.equal(await page.textContent('.verdict h2'), 'Optimal');
  t.equal(await focused(), 'result', 'the result takes the focus');
  t.equal(await page.textContent('#status[role=status]'), 'Optimal.');
  await page.focus('#tolerance');
  await page.keyboard.type('0.001\n');
  t.match(await page.textContent('.checks table'), '≤ 1e-3');
  const unlabelled = await page.$$eval('input:not([hidden]), select, textarea', (fields) =>
    fields.filter((field) => field.labels.length === 0).map((field) => field.id),
  );
  t.same(unlabelled, []);
});

pageTest('a service that wants a token gets a field for it', async (t, page) => {
  const guarded = await startServer({ DUALCERT_TOKEN: 'example-token' });
  t.teardown(() => guarded.stop());
  await page.goto(guarded.url);
  t.notOk(await page.isVisible('#token'));
  t.equal(await verdictAfter(page, 'LP'), 'Not checked');
  await page.keyboard.type('example-token');
  t.equal(await verdictAfter(page), 'Optimal');
  t.ok((await formulas(page, 'Dual')).length > 0);
  t.notMatch(await page.textContent('#curl'), 'example-token');
  t.equal((await runCurl(page, { DUALCERT_TOKEN: 'example-token' })).verdict, 'accepted');
});
