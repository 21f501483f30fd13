// Proofs, long work and sensitivity on the page, in real browsers.
import { gzipSync } from 'node:zlib';
import { endlessProof } from '../server/requests.js';
import {
  drop,
  exampleFile,
  formulas,
  listed,
  offered,
  paste,
  press,
  read,
  saved,
  startBrowsers,
  verdict,
  verdictAfter,
} from './page-browser.js';

const { pageTest } = await startBrowsers();

/** The optimum is 36, at (2, 6). */
const WORKSHOP = 'Maximize\n 3 a + 5 b\nSubject To\n a <= 4\n 2 b <= 12\n 3 a + 2 b <= 18\nEnd\n';
const DIET = ['models/diet.mps', 'models/diet.sol'].map(exampleFile);

pageTest('a proof that is dropped back in is checked, against the model if one is there', async (t, page) => {
  await drop(page, ...DIET);
  t.equal(await verdictAfter(page, 'Prove'), 'Proved: optimal');
  await drop(page, await saved(page, 'Download the proof'));
  t.equal(await verdict(page), 'Valid proof');
  t.match(await page.textContent('.summary'), 'the model that was given');
  await drop(page, exampleFile('models/transport.lp'));
  t.equal(await verdictAfter(page), 'Invalid proof');
  t.match(await page.textContent('#result .diagnosis'), 'without the model in the form. The proof is valid');
  await press(page, 'Remove transport.lp');
  t.equal(await verdictAfter(page), 'Valid proof');
  t.match(await page.textContent('.summary'), 'the model that it contains');
});

pageTest('a VIPR certificate is saved and checked, compressed or not', async (t, page) => {
  await paste(page, read('models/vans.lp'), '');
  await page.click('#more summary');
  await page.selectOption('#proof', 'vipr');
  await page.selectOption('#numbers', 'written');
  t.equal(await verdictAfter(page, 'Prove'), 'Proved: optimal');
  const [name, text] = await saved(page, 'Download the proof');
  for (const file of [
    [name, text],
    ['certificate.vipr.gz', gzipSync(text)],
    ['unnamed', gzipSync(text)],
  ]) {
    await drop(page, file);
    t.equal(await verdict(page), 'Valid proof', file[0]);
    t.match(await page.textContent('.facts'), 'Optimum1010');
  }
  await page.fill('#model', read('models/vans.lp').replace('47\n', '40\n'));
  t.equal(await verdictAfter(page), 'Invalid proof');
});

pageTest('a feasible integer answer has one button, which proves or refutes optimality', async (t, page) => {
  t.equal(await verdictAfter(page, 'Integer'), 'Feasible only');
  t.strictSame(await offered(page), ['Prove or refute optimality']);
  t.equal(await verdictAfter(page, 'Prove or refute optimality'), 'Proved: optimal');
  t.equal(await verdictAfter(page), 'Feasible only', 'the step has left the form as it was');

  await page.fill('#solution', '{"x": {"small": 0, "medium": 0, "large": 6}}');
  await verdictAfter(page);
  t.equal(await verdictAfter(page, 'Prove or refute optimality'), 'Refuted');
  await drop(page, await saved(page, 'Download the point'));
  t.equal(await verdictAfter(page), 'Feasible only');
  t.match(await page.textContent('.facts'), 'Primal objective1010');
});

pageTest('with no answer, Verify gives the dual and a button to prove', async (t, page) => {
  await paste(page, WORKSHOP, '');
  t.equal(await verdictAfter(page), 'No answer to verify');
  t.match((await formulas(page, 'Dual'))[0], /^4 y\S+ \+ 12 y\S+ \+ 18 y\S+$/);
  t.equal(await verdictAfter(page, 'Find and prove the optimum'), 'Proved: optimal');

  await page.fill('#model', read('nonlinear/tank.nl').replace('o2\t', 'o3\t'));
  t.equal(await verdictAfter(page), 'No answer to verify');
  t.strictSame(await offered(page), [], 'a model that cannot be proved gets no button');
});

pageTest('a refusal that a proof can settle has a button to prove', async (t, page) => {
  const status = 'solution status: infeasible\nno solution available\n';
  await paste(page, WORKSHOP, status);
  t.equal(await verdictAfter(page), 'Not checked');
  t.equal(await verdictAfter(page, "Prove or refute the solver's status"), 'Refuted');

  await paste(page, WORKSHOP.replace('End', ' a + b >= 20\nEnd'), '');
  t.equal(await verdictAfter(page, 'Sensitivity'), 'Not checked');
  t.equal(await verdictAfter(page, 'Prove that there is no optimum'), 'Infeasible');
});

pageTest('a feasible point is told from the optimal one', async (t, page) => {
  await paste(page, WORKSHOP, { x: [0, 0] });
  t.equal(await verdictAfter(page, 'Prove'), 'Feasible, but not optimal');
  t.match(await page.textContent('.facts'), "Optimum36Your answer's value0Distance from the optimum36");
  t.equal(await page.locator('#result .verdict.accepted').count(), 0);
  await paste(page, WORKSHOP, { x: [2, 6] });
  t.equal(await verdictAfter(page, 'Prove'), 'Proved: optimal');
});

pageTest('nothing stale can be saved', async (t, page) => {
  await drop(page, ...DIET);
  await verdictAfter(page, 'Prove');
  await page.locator('#downloads button').first().waitFor();
  await drop(page, ...['models/transport.lp', 'models/transport.sol'].map(exampleFile));
  await page.setViewportSize({ width: 1000, height: 800 });
  t.ok(await page.getByRole('button', { name: 'Download the proof' }).isDisabled());
  t.equal(await page.locator('#output button:enabled').count(), 0);
});

pageTest('long work shows its bounds, and can be cancelled', async (t, page) => {
  await paste(page, endlessProof(), '');
  await press(page, 'Prove');
  await page.locator('#bounds .facts', { hasText: /Lower bound.*Upper bound.*Gap.*Nodes/ }).waitFor();
  t.ok(await page.isVisible('#bounds svg'));
  const [lower, upper, gap] = (await page.locator('#bounds dd').allTextContents()).slice(1).map(Number);
  t.ok(lower <= upper && Math.abs(upper - lower - gap) <= 1e-3 * upper, `${upper} − ${lower} = ${gap}`);
  await press(page, 'Cancel');
  t.equal(await page.textContent('#status'), 'Cancelled.');
  t.match(await page.textContent('#bounds'), 'not proved');
  await paste(page, WORKSHOP, '');
  t.equal(await verdictAfter(page, 'Prove'), 'Proved: optimal', 'the search has made way');
});

pageTest("sensitivity draws each price's range and the optimum against a bound", async (t, page) => {
  t.equal(await verdictAfter(page, 'Degenerate prices'), 'Some prices are not unique');
  t.equal(await page.locator('.ranges title', { hasText: 'load: from 30 to 80' }).count(), 1);
  t.equal(await page.locator('.your-price title').first().textContent(), 'Your price: 30');
  t.equal((await listed(page, 'Constraints'))[0], 'load = 100 no 80 100 30 100 30');
  t.match(await page.locator('.curve title').allTextContents(), [
    'The optimum is 0 at 0',
    'The optimum is 11000 at 200',
  ]);
  await page.selectOption('#chosen-row', { label: 'coal_capacity' });
  t.match(await page.textContent('.curve figcaption'), 'As the bound falls, the optimum rises by 50 per unit');
  t.match((await saved(page, 'Download the CSV'))[1], 'constraint,0,load,,100,100,,30,false,80,100,30,100');

  await paste(page, WORKSHOP, '');
  t.equal(await verdictAfter(page, 'Sensitivity'), 'The prices are unique');
  t.match((await listed(page, 'Constraints'))[2], '3 a + 2 b ≤ 18 ≤ 18 yes 1 6 1 6');
});
