import t from 'tap';
import { DEFAULT_LIMITS } from '#src/base/limits.js';
import { inlineLimits, runInline } from '#src/server/inline.js';
import { slow } from '../support/rounds.js';
import { SMALL } from './requests.js';

const onMainThread = (operation, request) =>
  runInline(
    { operation, representation: 'json', body: Buffer.from(JSON.stringify(request)) },
    inlineLimits(DEFAULT_LIMITS),
  );

t.test('only work that is sure to be short stays on the main thread', async (t) => {
  const cone = (set) => ({ format: 'matrix', c: [1], A: [[1], [0], [0]], b: [0, 3, 4], cones: [set] });
  const [closedForm, iterative] = [{ type: 'SecondOrderCone' }, { type: 'NormCone', p: 3 }].map((set) => ({
    ...set,
    dimension: 3,
  }));
  t.same((await onMainThread('verify', SMALL)).verdicts, ['accepted']);
  t.same((await onMainThread('verify', { model: cone(closedForm), x: [5] })).verdicts, ['accepted']);
  t.equal(await onMainThread('verify', { model: cone(iterative), x: [5] }), undefined);
  t.equal(await onMainThread('verify', { ...SMALL, options: { digits: 4 } }), undefined);
  t.equal(await onMainThread('checkCone', { set: iterative, point: [1, 3, 4] }), undefined);
});

t.test('the event loop has turns while many small requests wait', slow(), async (t) => {
  let answered = 0;
  const replies = Array.from({ length: 2000 }, () => onMainThread('verify', SMALL).then(() => answered++));
  await new Promise(setImmediate);
  t.ok(answered < replies.length);
  await Promise.all(replies);
});
