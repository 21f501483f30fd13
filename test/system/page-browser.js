// Real Chromium and Firefox, and the few actions that the page's tests have in common.
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { chromium, firefox } from 'playwright-core';
import tap from 'tap';
import { example } from '../examples/clients.js';
import { startServer, until } from '../support/server.js';

const QUIET = ['--disable-gpu', '--disable-quic', '--disable-background-networking', '--disable-component-update'];

const FIREFOX_DOWNLOADS = mkdtempSync(join(tmpdir(), 'dualcert-downloads-'));
process.once('exit', () => rmSync(FIREFOX_DOWNLOADS, { recursive: true, force: true }));

function findProgram(variable, names) {
  const paths = process.env.PATH.split(delimiter).flatMap((folder) => names.map((name) => join(folder, name)));
  const path = process.env[variable] ?? paths.find((candidate) => existsSync(candidate));
  if (path === undefined) throw new Error(`Install ${names[0]}, or set ${variable} to its path.`);
  return path;
}

const LAUNCHERS = {
  chromium: () =>
    chromium.launch({
      executablePath: findProgram('CHROMIUM', ['chromium', 'chromium-browser', 'google-chrome']),
      args: QUIET,
    }),
  // This channel drives an ordinary Firefox through WebDriver BiDi. Playwright 1.66 sends a command that ESR 153 lacks.
  firefox: () =>
    firefox.launch({
      channel: 'moz-firefox',
      executablePath: findProgram('FIREFOX', ['firefox-esr', 'firefox']),
      downloadsPath: FIREFOX_DOWNLOADS,
    }),
};

/**
 * Starts a server and the browsers, which BROWSERS may name with commas between. `pageTest` runs its body on a fresh
 * page in each of them, and the page must also do nothing that a page must never do.
 */
export async function startBrowsers() {
  const names = process.env.BROWSERS?.split(',') ?? Object.keys(LAUNCHERS);
  const [server, ...browsers] = await Promise.all([startServer(), ...names.map((name) => LAUNCHERS[name]())]);
  tap.teardown(() => Promise.all([server.stop(), ...browsers.map((browser) => browser.close())]));
  function pageTest(title, body, { url = server.url, ...options } = {}) {
    for (const [k, name] of names.entries()) {
      tap.test(`${title} (${name})`, { timeout: 300_000 }, async (t) => {
        const { page, faults } = await open(t, browsers[k], url, options);
        await body(t, page);
        t.same(faults, [], 'no script error, policy breach or outside request');
      });
    }
  }
  return { server, pageTest };
}

/**
 * Opens `url` in a fresh context for as long as `t` runs. `faults` gathers whatever a page must never do: throw, break
 * its content security policy, open a dialog, or ask another host for something (which is stopped).
 */
async function open(t, browser, url, options = {}) {
  const context = await browser.newContext({ viewport: { width: 1280, height: 800 }, ...options });
  t.teardown(() => context.close());
  const page = await context.newPage();
  page.setDefaultTimeout(60_000);
  const faults = [];
  const isOutside = ({ protocol, hostname }) => protocol.startsWith('http') && hostname !== '127.0.0.1';
  await context.route(isOutside, (route) => {
    faults.push(`request to ${route.request().url()}`);
    return route.abort();
  });
  page.on('pageerror', (error) => faults.push(error.message));
  page.on('console', (message) => /Content.Security.Policy|NaN/.test(message.text()) && faults.push(message.text()));
  page.on('dialog', (dialog) => faults.push(`dialog ${dialog.message()}`) && dialog.dismiss());
  await page.goto(url);
  return { page, faults };
}

export const press = (page, name) => page.getByRole('button', { name, exact: true }).click();

export const verdict = (page) => page.textContent('#output:not(.stale) .verdict h2');

/** Presses a button that starts a check, and gives the verdict. */
export async function verdictAfter(page, name = 'Verify') {
  await press(page, name);
  return verdict(page);
}

export async function paste(page, model, answer) {
  const asText = (value) => (typeof value === 'string' ? value : JSON.stringify(value));
  await page.fill('#model', asText(model));
  await page.fill('#solution', asText(answer));
}

/** The formulas of the `Primal` or the `Dual`, with a matrix as [a, b; c, d]. */
export async function formulas(page, side) {
  const program = page.getByRole('group', { name: side, exact: true });
  await program.waitFor();
  return program.locator('.formula').evaluateAll((elements) => {
    const cellsOf = (row) => [...row.cells].map((cell) => cell.textContent).join(', ');
    const show = (node) => (node.rows ? `[${[...node.rows].map(cellsOf).join('; ')}]` : node.textContent);
    return elements.map((element) => [...element.childNodes].map(show).join(''));
  });
}

export const scrollsSideways = (page) =>
  page.evaluate(() => document.documentElement.scrollWidth > document.documentElement.clientWidth);

/** The rows of the table under a heading, each as its cells with spaces between. */
export async function listed(page, title) {
  const section = page.locator('.listing', { has: page.getByRole('heading', { name: title, exact: true }) });
  await section.waitFor();
  return section
    .locator('tbody tr')
    .evaluateAll((rows) => rows.map((row) => [...row.cells].map((cell) => cell.textContent).join(' ')));
}

export const read = (path) => readFileSync(example(path), 'utf8');

/** An example file as `drop` takes it. */
export const exampleFile = (path) => [path.split('/').at(-1), read(path)];

/** Drops files, each a name with its text or bytes, on the page's header. It waits until the first one has its place. */
export async function drop(page, ...files) {
  await page.evaluate(
    (files) => {
      const transfer = new DataTransfer();
      for (const [name, bytes] of files) transfer.items.add(new File([Uint8Array.from(bytes)], name));
      const event = new Event('drop', { bubbles: true, cancelable: true });
      document.querySelector('header').dispatchEvent(Object.assign(event, { dataTransfer: transfer }));
    },
    files.map(([name, content]) => [name, [...Buffer.from(content)]]),
  );
  await page.locator('.chosen', { hasText: files[0][0] }).waitFor();
}

export async function pick(page, box, path) {
  await page.setInputFiles(`#${box}-source .source-head input`, path);
  await page.locator(`#${box}-source .chosen`).waitFor();
}

/**
 * Firefox ESR gives a download no id, so Playwright never reports it, and the file is taken from the disk instead. While
 * it is being written, it is empty or has a second file beside it that ends in .part.
 */
async function takeFirefoxDownload() {
  const isWhole = (name) =>
    !name.endsWith('.part') && statSync(join(FIREFOX_DOWNLOADS, name), { throwIfNoEntry: false })?.size > 0;
  const name = await until(() => {
    const names = readdirSync(FIREFOX_DOWNLOADS);
    return names.every(isWhole) && names[0];
  });
  const path = join(FIREFOX_DOWNLOADS, name);
  const text = readFileSync(path, 'utf8');
  rmSync(path);
  return [name, text];
}

async function takeReportedDownload(page) {
  const download = await page.waitForEvent('download');
  return [download.suggestedFilename(), readFileSync(await download.path(), 'utf8')];
}

/** Presses a button that saves a file, and gives the file as `drop` takes it. */
export async function saved(page, label) {
  const isFirefox = page.context().browser().browserType() === firefox;
  const [file] = await Promise.all([
    isFirefox ? takeFirefoxDownload() : takeReportedDownload(page),
    press(page.locator('#output'), label),
  ]);
  return file;
}

/** The labels of the result's buttons, once each has been tried. */
export async function offered(page) {
  await page.locator('#result .remedies button:disabled').first().waitFor({ state: 'detached' });
  return page.locator('#result .remedies button').allTextContents();
}
