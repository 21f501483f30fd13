import { parseHTML } from 'linkedom';
import t from 'tap';
import { renderHtml } from '#src/reports/html.js';
import { accepted, check, FORBIDDEN, HOSTILE, inconclusive, refused, rejected } from './fixtures.js';

const render = (entries, title = 'report') => parseHTML(renderHtml(entries, title)).document;
const all = (root, selector) => [...root.querySelectorAll(selector)];
const texts = (root, selector) => all(root, selector).map((element) => element.textContent);

/** For a report of one check: how many pixels to the right of the tolerance its figure is drawn, and its shading. */
function drawn(name, fields, reportFields = {}) {
  const document = render([accepted({ checks: { [name]: check(fields) }, ...reportFields })]);
  const [dot, tick, bar] = ['dot', 'tick', 'bar'].map((mark) => document.querySelector(`[aria-label=${mark}] > *`));
  const tolerance = Number(tick.getAttribute('x1'));
  const figure = Number(dot.getAttribute('cx') ?? /translate\(([^,]+)/.exec(dot.getAttribute('transform'))[1]);
  return { offset: figure - tolerance, shaded: Number(bar.getAttribute('x')) < tolerance - 1 ? 'left' : 'right' };
}

const withBlock = (name, eigenvalues, residuals = {}) => ({
  ...rejected(name),
  constraints: [{ constraint: 0, name, residuals, eigenvalues }],
});

t.test('the verdict and its sentence come first, then the diagnosis', async (t) => {
  const document = render([rejected()]);
  const [verdict, diagnosis, warning] = texts(document, '.report > *');
  t.equal(verdict, 'Rejectedthe claim was optimalcapacity is violated.');
  t.match(diagnosis, 'Negate capacity.');
  t.match(warning, 'capacity was dropped. (line 7)');
  t.same(texts(document, '.worst td'), ['capacity', '0.5', '0.25']);
  t.match(texts(document, '.worst h4')[0], 'the worst 1 of 12');
  t.same(texts(render([refused()]), '.summary'), ['x lacks short. (at /candidates/3/x)']);
});

t.test("a row of the checks' table holds the two figures of one place", async (t) => {
  const gap = check({ absolute: 7, relative: 0.5, largest: { name: 'a', absolute: 2, relative: 0.5 } });
  t.strictSame(texts(render([accepted({ checks: { gap } })]), '.checks td.figure').slice(0, 2), ['2', '0.5']);
});

t.test('a figure is drawn on a log scale against its tolerance', async (t) => {
  const offset = (relative) => drawn('gap', { relative }).offset;
  t.ok(offset(1e-3) > 0);
  t.ok(Math.abs(offset(1e-3) + offset(1e-9)) < 1e-6, 'equal ratios are equal distances');
  t.ok(offset(0) < offset(1e-9), 'zero is left of any small figure');
  for (const figure of [null, NaN, Infinity, Number.MAX_VALUE]) t.ok(offset(figure) > 0, `${figure} is to the right`);
  t.ok(offset(Number.MIN_VALUE) < 0);
  t.equal(drawn('gap', { tolerance: 0 }).offset, 0);
  t.ok(drawn('gap', { absolute: 1, relative: 1e-9 }, { measure: 'absolute' }).offset > 0, 'the measure is followed');
  t.equal(drawn('gap', {}).shaded, 'left');
  t.equal(drawn('improvement', { relative: 0.5, tolerance: 1e-12 }).shaded, 'right', 'a gain passes above');
});

t.test('eigenvalues are drawn side by side, and a violating one is marked', async (t) => {
  const violated = { primalFeasibility: { absolute: 1, relative: 0.5 } };
  const document = render([withBlock('matrix', { primal: [-1, 2], dual: [-1e-17, 3] }, violated)]);
  t.same(texts(document, 'figcaption'), ['Primal least -1', 'Dual least -1e-17']);
  const marked = all(document, 'figure').map((figure) => texts(figure, 'circle[fill*=rejected]'));
  t.same(marked, [['-1'], []]);
  t.same(texts(render([withBlock('matrix', { primal: [null, 1] })]), 'figcaption'), ['Primal not finite']);
  t.notMatch(renderHtml([withBlock('matrix', { primal: [0, 0], dual: [5] })], 'zeros'), 'NaN');
  t.same(all(render([rejected()]), '.eigenvalues'), []);
});

t.test('a suite lists every entry, the worst first', async (t) => {
  const many = Array.from({ length: 150 }, (_, k) => accepted({ name: `model ${k}` }));
  const document = render([...many, inconclusive(), refused(), rejected()]);
  t.same(texts(document, '.totals .status'), ['1 rejected', '1 not checked', '1 inconclusive', '150 accepted']);
  t.match(texts(document, 'summary'), [/^Rejected capacity/, /^Not checked short/, /^Inconclusive/, /model 0/]);
  t.equal(all(document, 'details .verdict').length, 153);
  const partial = render([accepted(), accepted({ claim: 'primal_feasible' })]);
  t.match(texts(partial, '.totals')[0], /2 accepted.*1 of them feasible only/);
  t.match(render([]).body.textContent, 'nothing to check');
});

t.test("users' text stays text, and nothing is loaded", async (t) => {
  for (const [given, shown] of [[HOSTILE, HOSTILE], FORBIDDEN]) {
    const entries = [withBlock(given, { primal: [1] }), refused(given)];
    const html = renderHtml(entries, given);
    t.notMatch(html, /<script|\b(src|href)=|url\(|@import/);
    t.equal(html.split('</style>').length, 2);
    t.same(texts(parseHTML(html).document, 'h1, h4.name'), [shown, shown]);
  }
});
