// A document's text is packed as it is read. The reference is the same document as plain values, from `JSON.parse`.
import assert from 'node:assert/strict';
import { gzipSync } from 'node:zlib';
import t from 'tap';
import { Context } from '#src/base/context.js';
import { DEFAULT_LIMITS } from '#src/base/limits.js';
import { parseModelJson } from '#src/formats/mof/parse.js';
import { loadModel } from '#src/formats/registry.js';
import { runJob } from '#src/operations/run.js';
import { TextSource } from '#src/text/text-source.js';
import { refuses } from '../support/assertions.js';
import { affine, atLeast, atMost, between, equalTo, mof } from '../support/models.js';
import { quadratic, stack, variable, variables } from '../support/models.js';
import { seeded } from '../support/random.js';
import { rounds, slow } from '../support/rounds.js';

const contextWith = (limits) => new Context({ ...DEFAULT_LIMITS, bodyBytes: Infinity, ...limits });
const namesIn = (names) => Array.from({ length: names.length }, (_, k) => names.at(k));

/** Everything that reading gives: the model, its start values and the warnings, or else the refusal. */
function outcome(read) {
  const context = contextWith();
  try {
    const { model, starts } = loadModel(read(context), context);
    const { warnings } = context;
    return { ...model, variables: namesIn(model.variables), constraints: namesIn(model.constraints), starts, warnings };
  } catch (error) {
    if (error.name !== 'Problem') throw error;
    return error.toJSON();
  }
}

function assertAlike(text, random) {
  const bytes = Buffer.from(text);
  const chunks = [];
  for (let at = 0; at < bytes.length;) chunks.push(bytes.subarray(at, (at += random.integer(1, bytes.length))));
  const expected = outcome(() => JSON.parse(text));
  assert.deepStrictEqual(
    outcome((context) => parseModelJson(TextSource.decode(chunks, context, {}), context)),
    expected,
  );
  return expected;
}

function shuffled(value, random) {
  if (Array.isArray(value)) return value.map((entry) => shuffled(entry, random));
  if (typeof value !== 'object' || value === null) return value;
  const entries = Object.entries(value).map(([key, entry]) => [random.uniform(), key, shuffled(entry, random)]);
  return Object.fromEntries(entries.sort(([a], [b]) => a - b).map((entry) => entry.slice(1)));
}

const NAMES = ['a', 'name', 'é"\\', 'a name of more than eight bytes'];

/** A constraint of every kind, `rounds` times over. */
function document(random, rounds, names = NAMES) {
  const name = () => random.pick(names);
  const terms = (length = 2) => Object.fromEntries(Array.from({ length }, () => [name(), random.normal()]));
  const straight = () => affine(terms(), random.normal());
  const curved = () => quadratic([[name(), name(), random.normal()]], terms(), random.normal());
  const cone = { type: 'SecondOrderCone', dimension: 2 };
  const rows = () => [
    [undefined, variable(name()), atLeast(random.normal())],
    ['c', straight(), between(null, random.normal())],
    ['ü\n', curved(), equalTo(random.normal())],
    ['', { head: 'SingleVariable', variable: name() }, { head: 'Integer' }],
    ['d', variables(name(), name()), cone],
    ['e', stack(straight(), straight()), cone],
    ['f', stack(curved(), straight()), { type: 'Indicator', activate_on: 'one', set: atMost(random.integer(0, 3)) }],
  ];
  const model = mof(names, 'max', curved(), Array.from({ length: rounds }, rows).flat());
  Object.assign(model.variables[0], { primal_start: 1.5, description: 'any' });
  Object.assign(model.constraints[1], { dual_start: 2, primal_start: 3, description: 'a\tb' });
  Object.assign(model.constraints[5], { dual_start: [4, 5], primal_start: [6, 7] });
  return model;
}

t.test('keys in any order, and any spacing, give the same model with no object per constraint', async (t) => {
  const random = seeded(1);
  for (let trial = 0; trial < rounds(100); trial++) {
    const text = JSON.stringify(shuffled(document(random, 2), random), null, random.pick(['', '\t', '  ']));
    assert.equal(assertAlike(text, random).constraints.length, 14);
    const { constraints, variables } = parseModelJson(Buffer.from(text), contextWith());
    assert.deepEqual([constraints.plain, variables.plain], [[], []]);
  }
  t.pass('in every trial');
});

t.test('so does a text of many windows, with constraints longer than one', slow(), async (t) => {
  const random = seeded(2);
  const names = [...NAMES, ...Array.from({ length: 5000 }, (_, k) => `x${k}`)];
  for (let trial = 0; trial < 4; trial++) {
    const model = document(random, 300, trial === 3 ? [...names, '\ud800'] : names);
    const long = affine(Object.fromEntries(names.map((name) => [name, random.normal()])));
    const odd = { ...long, terms: long.terms.with(4000, { ...long.terms[4000], note: 1 }) };
    const bare = {
      function: variables(...names, ...names, ...names, ...names),
      set: { type: 'Reals', dimension: 4 * names.length },
    };
    model.constraints.splice(900, 0, { name: 'long', function: long, set: atMost(1) }, bare, {
      function: odd,
      set: atMost(1),
    });
    model.objective.function = trial % 2 ? odd : long;
    const read = assertAlike(JSON.stringify(trial < 2 ? model : shuffled(model, random), null, trial % 2), random);
    t.equal(read.constraints.length, 2103);
  }
});

t.test('any value changed, dropped or added gives the same model, warnings or refusal', async (t) => {
  const random = seeded(3);
  const text = JSON.stringify(document(random, 1));
  const term = { coefficient: 1, variable: 'a' };
  const values = [
    undefined,
    null,
    true,
    0,
    3,
    -1.5,
    1e30,
    '',
    'a',
    'b',
    '\ud800',
    [],
    {},
    [1, 2],
    [term],
    term,
    ['a', 'b'],
  ];
  values.push('Variable', 'VectorAffineFunction', 'LessThan', 'Interval', 'AllDifferent', 'Parameter', 'feasibility');
  const keys = [
    'terms',
    'quadratic_terms',
    'constant',
    'constants',
    'lower',
    'value',
    'head',
    'name',
    'dual_start',
    'variable_2',
  ];
  const holdersIn = (value) =>
    typeof value === 'object' && value ? [value, ...Object.values(value).flatMap(holdersIn)] : [];
  const codes = new Set();
  for (let trial = 0; trial < rounds(6000, 300); trial++) {
    const model = JSON.parse(text);
    for (let changes = 1 + (trial % 2); changes > 0; changes--) {
      const holder = random.pick(holdersIn(model));
      const own = Object.keys(holder);
      holder[random.pick(own.length > 0 && random.uniform() < 0.7 ? own : keys)] = structuredClone(random.pick(values));
    }
    const { code, warnings } = assertAlike(JSON.stringify(trial % 3 ? model : shuffled(model, random)), random);
    codes.add(code ?? warnings[0]?.code);
  }
  t.ok(
    ['invalid_model', 'unsupported', 'ignored_field', 'objective_ignored', undefined].every((code) => codes.has(code)),
    'every kind of outcome came up',
    slow(),
  );
});

t.test('a file that is cut short says so, in gzip too', async (t) => {
  const bytes = Buffer.from(JSON.stringify(document(seeded(4), 300)));
  const gzip = gzipSync(bytes);
  for (const saved of [
    bytes.subarray(0, -1),
    bytes.subarray(0, 200_000),
    gzip.subarray(0, -3),
    gzip.subarray(0, 20_000),
  ]) {
    t.match(
      outcome((context) => ({ text: TextSource.decode(saved, context, { pointer: '/model' }) })).detail,
      /cut short/,
    );
  }
});

t.test('a repeated key is refused at its place, wherever it is', async (t) => {
  const text = JSON.stringify(mof(['a'], 'min', variable('a'), [['c', affine({ a: 1 }), { type: 'Integer' }]]));
  for (const [member, place] of [
    ['"coefficient":1', 'constraints/0/function/terms/0/coefficient'],
    ['"constant":0', 'constraints/0/function/constant'],
    ['"type":"Integer"', 'constraints/0/set/type'],
    ['"name":"c"', 'constraints/0/name'],
    ['"name":"a"', 'variables/0/name'],
  ]) {
    const twice = Buffer.from(`{"model":${text.replace(member, `${member},${member}`)}}`);
    refuses(t, () => parseModelJson(twice, contextWith()), 'invalid_json', /repeated/, { pointer: `/model/${place}` });
  }
});

t.test("a document with no end is refused by the model's limits, and not for its containers", async (t) => {
  const term = JSON.stringify({ coefficient: 1, variable: 'a' });
  const row = JSON.stringify({ function: affine({}), set: atMost(1) });
  const limits = { variables: 1e4, constraints: 1e4, nonzeros: 1e4, jsonContainers: 100, memoryBytes: 1e7 };
  for (const [start, entry, setting] of [
    ['{"variables":[', '{"name":"a"}', /MAX_VARIABLES/],
    ['{"constraints":[', row, /MAX_CONSTRAINTS/],
    ['{"constraints":[', row.replace('{', `{"name":"${'n'.repeat(5000)}",`), /MAX_MEMORY_BYTES/],
    ['{"constraints":[{"function":{"terms":[', term, /MAX_NONZEROS/],
    ['{"constraints":[{"function":{"terms":[', '1', /MAX_NONZEROS/],
    ['{"objective":{"function":{"terms":[', term, /MAX_NONZEROS/],
  ]) {
    const context = contextWith(limits);
    const chunks = (function* () {
      for (yield Buffer.from(start); ;) yield Buffer.from(`${entry},`.repeat(100));
    })();
    refuses(t, () => parseModelJson(TextSource.decode(chunks, context, {}), context), 'too_large', setting);
  }
});

t.test("a proof warns of a model's number that has more digits than its double, and of no other", async (t) => {
  const codesOf = async (operation, model, rest) => {
    const body = Buffer.from(`{"x":[0.10000000000000000001],"model":${model}${rest}}`);
    const reply = await runJob({ operation, payload: { body }, representation: 'json' }, DEFAULT_LIMITS);
    return JSON.parse(reply.body).warnings.map(({ code }) => code);
  };
  const document = JSON.stringify(mof(['a'], 'min', variable('a'), [['c', affine({ a: 1 }), atLeast(0.1)]]));
  const arrays = '{"format":"matrix","c":[1],"A":[[1]],"rowLower":[0.1]}';
  for (const model of [document, arrays, JSON.stringify({ text: document })]) {
    const long = model.replace('0.1', '0.10000000000000001');
    t.same(await codesOf('prove', long, ''), ['numbers_rounded']);
    t.same(await codesOf('prove', model.replace('0.1', '0.100000000000000000000'), ''), []);
    t.same(await codesOf('prove', long, ',"options":{"numbers":"binary"}'), []);
    t.same(await codesOf('verify', long, ''), []);
  }
  t.same(await codesOf('prove', arrays.replace('[[1]]', '[[1],[1e-400]]').replace('0.1', '0.1,0'), ''), [
    'numbers_rounded',
  ]);
});

t.test("a long text in a request reaches its reader as the string's bytes, whatever it escapes", async (t) => {
  const random = seeded(5);
  const rare = ['\\ud83d\\ude00', '\\u00e9', '\\b'];
  for (let trial = 0; trial < rounds(12); trial++) {
    const units = ['a', 'a few letters', 'é', '😀', '\\n', '\\r', '\\t', '\\"', '\\\\', '\\/'];
    const chosen = [units, [...units, ...rare], rare.slice(0, 1)][trial % 3];
    const body = `{"model":{"text":"${'a'.repeat(trial)}${Array.from({ length: 100_000 }, () => random.pick(chosen)).join('')}"}}`;
    const { text } = parseModelJson(Buffer.from(body), contextWith()).model;
    const chunks = [];
    for (let chunk; (chunk = text.next());) chunks.push(Buffer.from(chunk));
    t.ok(Buffer.concat(chunks).toString() === JSON.parse(body).model.text);
  }
  const faulty = Buffer.from(`{"model":{"text":"${'a\\n'.repeat(1e5)}\\q"}}`);
  refuses(t, () => parseModelJson(faulty, contextWith()), 'invalid_json', /column 300019.*not an escape/);
});
