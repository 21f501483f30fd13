// How the page takes files and settings, and what it says of faults in them, in real browsers.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { FileFields } from '#schemas/upload.js';
import { Convention, RequestedClaim } from '#schemas/verify.js';
import {
  drop,
  exampleFile,
  formulas,
  listed,
  offered,
  paste,
  pick,
  press,
  read,
  saved,
  startBrowsers,
  verdictAfter,
} from './page-browser.js';

const { pageTest } = await startBrowsers();

const COVER = 'Minimize\n 2 a + 3 b\nSubject To\n c1: a + b >= 1\n c2: a + 2 b >= 1.5\nEnd\n';
const UNNAMED = COVER.replace(/c\d: /g, '');

pageTest('a remedy lasts for its own input, and a setting made by hand stays', async (t, page) => {
  await verdictAfter(page, 'Flipped signs');
  await page.fill('#tolerance', '1e-5');
  await verdictAfter(page);
  t.equal(await verdictAfter(page, 'Use the convention shadow'), 'Optimal');
  await drop(page, ...['models/diet.mps', 'models/diet.sol'].map(exampleFile));
  t.strictSame([await page.inputValue('#convention'), await page.inputValue('#tolerance')], ['', '1e-5']);
  t.equal(await verdictAfter(page), 'Optimal');
});

pageTest('the textbook dual of a minimization is saved as it is shown', async (t, page) => {
  await paste(page, COVER, '');
  await verdictAfter(page);
  t.equal((await formulas(page, 'Dual'))[1], 'yc1 + yc2 ≤ 2');
  t.match((await saved(page, 'LP'))[1], ': + 1 y_c1 + 1 y_c2 <= 2\n');
});

pageTest("errors use the page's labels, and mark their line", async (t, page) => {
  const broken = COVER.replace('>= 1.5', '>= >= 1.5');
  await paste(page, broken, { x: [1, 1] });
  t.equal(await verdictAfter(page), 'Not checked');
  t.match(await page.textContent('.summary'), /^Line 5 of the model: /);
  t.equal(await page.textContent('.excerpt .marked'), '5 c2: a + 2 b >= >= 1.5');
  t.equal(await page.textContent('#model-source .gutter .marked'), '5');
  await drop(page, ['broken.lp.gz', gzipSync(broken)]);
  await verdictAfter(page);
  t.equal(await page.textContent('.excerpt .marked .number'), '5');

  await drop(page, ['cover.lp', COVER], ['cover.csv', 'name,value\nb,1\n']);
  t.equal(await verdictAfter(page), 'Not checked');
  t.match(await page.textContent('.summary'), '“Missing values” to “Read as 0”');
  t.notMatch(await page.textContent('.summary'), /options\.|\/solution/);

  await drop(page, ...['depots.lp', 'depots.cbc.sol'].map(exampleFile));
  t.equal(await verdictAfter(page), 'Feasible only');
  t.match(await page.textContent('#result .warning'), /“Integers”.*“Fix at x”/);
  t.equal(await verdictAfter(page, 'Sensitivity'), 'Not checked');
  t.match(await page.textContent('.summary'), /“Integers” to “Fix at x”.* or to “Relax”[^.]*\.$/);
});

pageTest('exchanged files can be swapped, and a format can be named', async (t, page) => {
  await paste(page, read('models/diet.sol'), read('models/diet.mps'));
  t.equal(await verdictAfter(page), 'Not checked');
  t.equal(await verdictAfter(page, 'Swap the model and the answer'), 'Optimal');

  await paste(page, COVER, COVER);
  t.equal(await verdictAfter(page), 'Not checked');
  t.match(await page.textContent('.summary'), /^The answer is a model.* The first box takes the model/);
  t.strictSame(await offered(page), [], 'swapping two models would end in the same error');

  await paste(page, 'what is this?', { x: [1] });
  await verdictAfter(page);
  await press(page, "Name the model's format");
  t.equal(await page.evaluate(() => document.activeElement.id), 'modelFormat');
  await page.selectOption('#modelFormat', 'mps');
  await verdictAfter(page);
  t.match(await page.textContent('#curl'), 'modelFormat=mps');
  t.notMatch(await page.textContent('.summary'), 'does not show its format');
});

pageTest('a remedy that would end in an error is offered with what completes it', async (t, page) => {
  await paste(page, COVER.replace('End', 'General\n a\nEnd'), { x: { b: 1 }, y: [1, 1] });
  t.equal(await verdictAfter(page), 'Not checked');
  const labels = await offered(page);
  t.match(labels, [/, and /, /, and /]);
  for (const label of labels) {
    await page.fill('#solution', '{"x": {"b": 1}, "y": [1, 1]}');
    t.equal(await verdictAfter(page), 'Not checked');
    t.not(await verdictAfter(page, label), 'Not checked', label);
  }
});

pageTest('rows go by their formulas, and only an optimum has prices', async (t, page) => {
  await paste(page, UNNAMED, { x: [0.25, 0.5], y: [1, 1] });
  t.equal(await verdictAfter(page), 'Rejected');
  t.equal((await listed(page, 'Slacks and multipliers'))[0], 'a + b ≥ 1 -0.25 1');
  t.match(await page.textContent('.summary'), 'a + b ≥ 1');
  t.notMatch(await page.textContent('#result'), /[Cc]onstraint \d|Price|row 0/);

  await paste(page, UNNAMED, { x: [0.5 + 2e-11, 0.5], y: [1, 1] });
  t.equal(await verdictAfter(page), 'Optimal');
  t.strictSame((await listed(page, 'Slacks and prices')).slice(0, 3), [
    'a + b ≥ 1 binding 1',
    'a + 2 b ≥ 1.5 binding 1',
    'bound on a 0.5 0',
  ]);
  const [objective] = await formulas(page, 'Dual');
  const [first, second] = await page.getByRole('group', { name: 'Primal' }).locator('.aside').allTextContents();
  t.equal(objective, `${first} + 1.5 ${second}`, 'each row is tagged with its dual variable');
});

pageTest("the settings list the schemas' choices, and leave the buttons in reach", async (t, page) => {
  const { modelFormat, solutionFormat } = FileFields.properties;
  for (const [id, schema] of Object.entries({
    claim: RequestedClaim,
    convention: Convention,
    modelFormat,
    solutionFormat,
  })) {
    const values = await page.$$eval(`#${id} option`, (options) => options.map(({ value }) => value));
    t.strictSame(values, ['', ...schema.enum], id);
  }
  await verdictAfter(page, 'LP');
  await page.click('#more summary');
  for (const top of [0, 400]) {
    await page.evaluate((top) => [window, document.forms[0]].forEach((scroller) => scroller.scrollTo(0, top)), top);
    const inReach = await page.$$eval('button.primary', (buttons) =>
      buttons.map((button) => {
        const { left, bottom } = button.getBoundingClientRect();
        return document.elementFromPoint(left + 8, bottom - 2) === button;
      }),
    );
    t.strictSame(inReach, [true, true], `scrolled to ${top}`);
  }
});

pageTest('a second file of duals goes with the answer', async (t, page) => {
  const solution = 'solution status: optimal solution found\nobjective value: 2.5\na 0.5 (obj:2)\nb 0.5 (obj:3)\n';
  await drop(page, ['cover.dual.txt', 'c1 1\nc2 1\n'], ['cover.lp', COVER], ['cover.sol', solution]);
  t.equal(await verdictAfter(page), 'Optimal');
  await press(page, 'Remove cover.dual.txt');
  t.equal(await verdictAfter(page), 'Feasible only');
});

pageTest('a file that changed on disk is not an outage', async (t, page) => {
  const path = join(t.testdir({ 'cover.lp': COVER }), 'cover.lp');
  await pick(page, 'model', path);
  t.equal(await verdictAfter(page, 'Prove'), 'Proved: optimal');
  writeFileSync(path, `${COVER}\\ One more line.\n`);
  t.equal(await verdictAfter(page, 'Prove'), 'Not checked');
  t.equal(
    await page.textContent('.summary'),
    'The file "cover.lp" has changed or moved since you chose it. Choose it again.',
  );
});
