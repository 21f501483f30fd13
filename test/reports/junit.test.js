import fc from 'fast-check';
import t from 'tap';
import { renderJunit } from '#src/reports/junit.js';
import { rounds } from '../support/rounds.js';
import {
  accepted,
  check,
  FORBIDDEN,
  HOSTILE,
  inconclusive,
  outcomesOf,
  parseXml,
  refused,
  rejected,
} from './fixtures.js';

const elementOf = (entry, tag) => parseXml(renderJunit([entry], 'suite')).find(({ name }) => name === tag);

t.test('each outcome has its own element and count', async (t) => {
  const xml = renderJunit([accepted(), rejected(), rejected('again'), inconclusive(), refused()], 'nightly');
  t.same(parseXml(xml)[1].attributes, { name: 'nightly', tests: '5', failures: '2', errors: '1', skipped: '1' });
  t.same(outcomesOf(xml), [
    ['good', 'system-out'],
    ['capacity', 'failure'],
    ['again', 'failure'],
    ['saddle', 'skipped'],
    ['short', 'error'],
  ]);
  t.equal(parseXml(renderJunit([], 'empty'))[1].attributes.tests, '0');
});

t.test('a failure says what failed, where and why', async (t) => {
  const { attributes, text } = elementOf(rejected(), 'failure');
  t.equal(attributes.message, 'capacity is violated.');
  for (const line of [
    'Diagnosis (dual_sign): Negate capacity.',
    'Warning (row_dropped): capacity was dropped. (line 7)',
    'FAIL  primalFeasibility: relative 0.25, must be ≤ 1e-6',
    'capacity (constraint 3, row 0): absolute 0.5, relative 0.25',
    'and 11 more',
    'pass  gap: relative 0,',
  ]) {
    t.match(text, line);
  }
  t.match(elementOf(refused(), 'error').attributes.message, 'x lacks short. (at /candidates/3/x)');
});

t.test('the figure shown is the one that was held to the tolerance', async (t) => {
  t.match(elementOf(accepted({ measure: 'absolute' }), 'system-out').text, 'gap: absolute 7e-12');
  const improvement = check({ absolute: 5, relative: 0.5, tolerance: 1e-12 });
  const ray = accepted({ claim: 'primal_infeasible', measure: 'absolute', checks: { improvement } });
  t.match(elementOf(ray, 'system-out').text, 'improvement: relative 0.5, must be > 1e-12');
  const overflow = { ...rejected(), checks: { finite: check({ passed: false, absolute: null, relative: null }) } };
  t.match(elementOf(overflow, 'failure').text, 'finite: relative not finite');
});

t.test("users' text stays text", async (t) => {
  for (const [given, shown] of [[HOSTILE, HOSTILE], FORBIDDEN, ['größe 📦', 'größe 📦']]) {
    const elements = parseXml(renderJunit([rejected(given), refused(given)], given));
    const tags = elements.map(({ name }) => name);
    t.same(tags, ['testsuites', 'testsuite', 'testcase', 'failure', 'testcase', 'error']);
    t.same(elements[2].attributes, { name: shown, classname: shown });
    t.match(elements[3].text, `${shown} (constraint 3, row 0)`);
  }
  const codeUnit = fc.oneof(fc.nat(0x7f), fc.integer({ min: 0xd7ff, max: 0xe000 }), fc.constantFrom(0xfffe, 0xffff));
  const anyText = fc.array(codeUnit).map((units) => String.fromCharCode(...units));
  const parses = (text) => parseXml(renderJunit([rejected(text)], text)).length === 4;
  t.doesNotThrow(() => fc.assert(fc.property(anyText, parses), { seed: 1, numRuns: rounds(500) }));
});
