import t from 'tap';
import { checkCone, convert, dualize, listSets, verify, verifyBatch } from '#src/index.js';
import { near, refuses } from '../support/assertions.js';
import { block, workshop } from '../support/problems.js';

t.test('a malformed request is refused at its place', async (t) => {
  const { model } = workshop;
  const invalid = (action, detail, pointer) => refuses(t, action, 'invalid_request', detail, { pointer });
  invalid(() => verify([]), /must be an object/, '');
  invalid(() => verify({ x: [] }), /model/, '/model');
  invalid(() => verify({ model: 'NAME' }), /"text"/, '/model');
  invalid(() => verify({ ...workshop, duals: [] }), /"duals" is unknown.*x, y, z/, '/duals');
  invalid(() => verify({ ...workshop, claim: 'best' }), /one of optimal/, '/claim');
  invalid(() => verify({ ...workshop, options: { tol: 1 } }), /"options.tol" is unknown/, '/options/tol');
  invalid(() => verify({ ...workshop, options: { tolerance: { gaps: 1 } } }), /gaps/, '/options/tolerance/gaps');
  for (const tolerance of ['1e-4', -1, NaN, Infinity, null]) {
    invalid(() => verify({ ...workshop, options: { tolerance } }), /finite number of at least 0/, '/options/tolerance');
  }
  invalid(() => dualize({ model, options: { integers: 'fix' } }), /relax/, '/options/integers');
  invalid(() => convert({ model }), /"to"/, '/to');
  invalid(() => verifyBatch({ model, candidates: [] }), /at least 1/, '/candidates');
});

t.test('a model of no known form is refused', async (t) => {
  refuses(t, () => verify({ model: { format: 'gms', text: 'Sets' } }), 'unsupported', /"gms"/, {
    pointer: '/model/format',
  });
  refuses(t, () => verify({ model: { text: 'Dear reader' } }), 'invalid_model', /format could not be detected/);
  refuses(t, () => verify({ model: { format: 'mps', text: ' \n' } }), 'invalid_model', /empty/);
  refuses(t, () => verify({ model: { format: 'mps', txt: '' } }), 'invalid_model', /text/);
  refuses(
    t,
    () => verify({ model: workshop.model, solution: { text: '???' } }),
    'invalid_candidate',
    /could not be detected. Name its format/,
  );
});

t.test('MathOptFormat may come as text', async (t) => {
  t.equal(verify({ ...workshop, model: { text: `\uFEFF${JSON.stringify(workshop.model)}` } }).verdict, 'accepted');
});

t.test('a bad candidate spoils no other in a batch', async (t) => {
  const { model, x, y } = workshop;
  const candidates = [
    { name: 'right', x, y },
    { x: [9, 9] },
    { name: 'short', x: [1] },
    { x, extra: 1 },
    7,
    { x, y, claim: 'primal_feasible' },
  ];
  const { counts, reports, summary } = verifyBatch({ model, candidates });
  t.same(counts, { accepted: 2, rejected: 1, inconclusive: 0, error: 3 });
  t.same(reports[0], { name: 'right', ...verify(workshop) });
  t.has(reports[1], { name: 'candidate 1', verdict: 'rejected' });
  t.has(reports.slice(2, 5), [
    { name: 'short', error: { code: 'invalid_candidate', pointer: '/candidates/2/x' } },
    { error: { code: 'invalid_request', pointer: '/candidates/3/extra' } },
    { error: { pointer: '/candidates/4' } },
  ]);
  t.has(reports[5].warnings, [{ pointer: '/candidates/5/y' }]);
  t.match(summary, /^2 of 6 candidates accepted/);
});

t.test('a reply that would be too large is refused', async (t) => {
  const tooLarge = (action) => refuses(t, action, 'too_large', /DUALCERT_MAX_REPLY_BYTES/);
  const limits = { replyBytes: 500 };
  tooLarge(() => verify({ ...workshop, options: { details: 'all' } }, limits));
  tooLarge(() => verifyBatch({ model: workshop.model, candidates: [{}, {}] }, limits));
  tooLarge(() => dualize({ model: block.model }, limits));
  tooLarge(() => convert({ model: block.model, to: 'mof' }, limits));
});

t.test('checkCone', async (t) => {
  const set = { type: 'PositiveSemidefiniteConeSquare', side_dimension: 2 };
  // The symmetric part is 2I, and the skew part has entries ±3.
  const skewed = checkCone({ set, point: [2, 3, -3, 2] });
  t.equal(skewed.member, false);
  near(t, skewed.distance, 3 * Math.SQRT2);
  near(t, skewed.asymmetry, 3 * Math.SQRT2);
  near(t, skewed.minEigenvalue, 2);
  t.has(checkCone({ set, point: [2, 3, -3, 2], dual: true }), { member: true, distance: 0 });
  t.equal(checkCone({ set, point: [2, 3, -3, 2], tolerance: 5 }).member, true);
  t.strictSame(checkCone({ set, point: [1, null, 0, 1] }), {
    member: false,
    distance: null,
    minEigenvalue: null,
    asymmetry: null,
  });
  t.same(checkCone({ set: { type: 'Nonnegatives', dimension: 3 }, point: [-3, 1, -4] }), {
    member: false,
    distance: 5,
  });
  t.same(checkCone({ set: { type: 'LessThan', upper: 7 }, point: 2, dual: true }), { member: false, distance: 2 });
  t.equal(checkCone({ set: { type: 'Integer' }, point: [2.25] }).distance, 0.25);
  refuses(t, () => checkCone({ set, point: [1] }), 'invalid_candidate', /4 numbers/, { pointer: '/point' });
  refuses(t, () => checkCone({ set, point: [1, 2, 3, '4'] }), 'invalid_candidate', /string/, { pointer: '/point/3' });
  refuses(t, () => checkCone({ set: { type: 'Integer' }, point: 1, dual: true }), 'unsupported', /no dual/);
  refuses(t, () => checkCone({ set: { type: 'Circuit' }, point: [] }), 'unsupported', /Circuit/, {
    pointer: '/set/type',
  });
});

t.test('listSets names a dual that is itself listed', async (t) => {
  const { sets } = listSets();
  const types = new Set(sets.map(({ type }) => type));
  t.same(
    sets.filter(({ dual }) => dual !== null && !types.has(dual)),
    [],
  );
  t.equal(
    sets.find(({ type }) => type === 'PositiveSemidefiniteConeSquare').dual,
    'DualPositiveSemidefiniteConeSquare',
  );
});
