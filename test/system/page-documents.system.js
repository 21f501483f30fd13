// The service's other pages in real browsers: the API docs, and the HTML report.
import { HOSTILE } from '../reports/fixtures.js';
import { atLeast, mof, variable } from '../support/models.js';
import { press, scrollsSideways, startBrowsers } from './page-browser.js';

const { server, pageTest } = await startBrowsers();
const NARROW = { viewport: { width: 320, height: 640 } };

pageTest(
  'Swagger UI renders at 320 px, and its example is accepted',
  async (t, page) => {
    await page.getByRole('link', { name: 'API docs' }).click();
    await page.waitForSelector('.opblock');
    t.notOk(await scrollsSideways(page), 'the list of routes');
    await page.click('.opblock-summary-path[data-path="/v1/verify"]');
    await press(page, 'Execute');
    t.match(await page.textContent('.live-responses-table .highlight-code'), /"verdict":\s*"accepted"/);
    t.notOk(await scrollsSideways(page), 'a route with its reply');
    t.ok(
      await page.$eval('.opblock-body', (body) => body.scrollWidth <= body.clientWidth),
      'nor does the route by itself',
    );
  },
  NARROW,
);

pageTest('an upload from Swagger UI needs only its two files', async (t, page) => {
  await page.goto(`${server.url}/docs`);
  await page.click('.opblock-summary-path[data-path="/v1/verify"]');
  await page.selectOption('.body-param-content-type select', 'multipart/form-data');
  await page.setInputFiles('[data-property-name=model] input[type=file]', 'examples/models/diet.mps');
  await page.setInputFiles('[data-property-name=solution] input[type=file]', 'examples/models/diet.sol');
  await press(page, 'Execute');
  t.match(await page.textContent('.live-responses-table .highlight-code'), /"verdict":\s*"accepted"/);
});

pageTest(
  'the HTML report is styled, runs nothing, and fits a phone',
  async (t, page) => {
    const model = mof(['x'], 'feasibility', undefined, [[HOSTILE, variable('x'), atLeast(0)]]);
    const candidates = [{ name: HOSTILE, x: [-1] }, { x: [1] }, { x: [] }];
    const { text } = await server.post('/v1/verify/batch', { model, candidates }, { accept: 'text/html' });
    await page.setContent(text);
    t.equal(await page.locator('summary').count(), 3);
    t.match(await page.textContent('.worst td'), HOSTILE);
    t.ok(await page.isVisible('details[open] svg'));
    t.equal(await page.$eval('.verdict', (banner) => getComputedStyle(banner).borderLeftStyle), 'solid');
    t.notOk(await scrollsSideways(page));
  },
  { ...NARROW, url: 'about:blank' },
);
