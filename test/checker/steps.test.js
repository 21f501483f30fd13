import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { promisify } from 'node:util';
import t from 'tap';
import { Context } from '#src/base/context.js';
import { Deadline } from '#src/base/deadline.js';
import { checkProof, prove } from '#src/index.js';
import { runCheckProof } from '#src/operations/check-proof.js';
import { refuses } from '../support/assertions.js';
import { slow } from '../support/rounds.js';
import { MODEL } from './certificates.js';

const kept = (name) =>
  JSON.parse(readFileSync(new URL(`../fixtures/proofs/format-2/${name}.json`, import.meta.url))).proof;

function withStep(index, change) {
  const proof = kept('branching');
  Object.assign(proof.witnesses[1].steps[index], change);
  return proof;
}

t.test('a false step is named', async (t) => {
  for (const [step, change, message] of [
    [1, { rhs: '7.999' }, /stronger/],
    [1, { bounds: [] }, /needs an upper bound, at variable "v"/],
    [1, { bounds: [11] }, /does not come before it/],
    [3, { rule: 'lin' }, /stronger/],
    [3, { multipliers: [0, '1'] }, /does not come before it/],
    [4, { multipliers: [1, '-1'] }, /different sense/],
    [5, { rhs: '7' }, /does not imply it/],
  ]) {
    t.match(checkProof({ proof: withStep(step, change) }), { valid: false, fault: { witness: 1, step, message } });
  }
  t.match(checkProof({ proof: withStep(5, { lines: [11, 12, 14, 10] }) }).fault.message, /free of assumptions/);
  for (const f of [
    { coefficient: '2', constant: '0' },
    { coefficient: '1', constant: '0.5' },
  ]) {
    const proof = kept('bound-alone');
    const terms = [{ coefficient: f.coefficient, variable: 'v' }];
    proof.model.constraints[4].function = { type: 'ScalarAffineFunction', terms, constant: f.constant };
    t.match(checkProof({ proof }).fault.message, /need not be an integer/, 'only a plain variable is an integer');
  }
});

t.test('a step that is not in the format is refused', async (t) => {
  for (const [step, change, key] of [
    [0, { rule: 'sol' }, 'rule'],
    [0, { terms: [2, '1'] }, 'terms'],
    [0, { terms: [1, '1', 0, '1'] }, 'terms'],
    [0, { bounds: [] }, 'bounds'],
    [3, { denominator: '-2' }, 'denominator'],
    [5, { lines: [11, 10] }, 'lines'],
  ]) {
    const pointer = `/proof/witnesses/1/steps/${step}/${key}`;
    refuses(t, () => checkProof({ proof: withStep(step, change) }), 'invalid_request', /In the proof/, { pointer });
  }
  refuses(t, () => checkProof({ proof: { ...kept('branching'), proof: 1 } }), 'invalid_request', /in format 2/);
});

t.test('format 2 is written only where steps are needed, and a proof that does not fit costs no verdict', async (t) => {
  const proved = (text, proof, limits) => prove({ model: { format: 'lp', text }, options: { proof } }, limits);
  t.equal((await proved(MODEL, 'json')).proof.proof, 2);
  t.equal((await proved(MODEL.replace('<= 7', '<= 6'), 'json')).proof.proof, 1);
  for (const format of ['json', 'vipr']) {
    const reply = await proved(MODEL, format, { replyBytes: 100 });
    t.match(reply, { verdict: 'proved', optimum: '8', proof: undefined, warnings: [{ code: 'no_proof' }] });
  }
});

t.test('a check that would pass the time limit is refused', async (t) => {
  const control = { deadline: new Deadline(0), progress() {} };
  refuses(t, () => runCheckProof({ proof: kept('branching') }, new Context(), control), 'too_large', /TIME_LIMIT/);
});

t.test('a short proof within the limits is refused where it would outgrow the heap', slow(), async (t) => {
  // Over their common denominator, these entries take about 250 MB.
  const script = `
    const { checkProof } = await import('${import.meta.resolve('#src/index.js')}');
    const x = Array.from({ length: 9000 }, (_, k) => '1/' + (10 ** 12 + k));
    const model = { variables: x.map((_, k) => ({ name: 'x' + k })), objective: { sense: 'feasibility' }, constraints: [] };
    try {
      checkProof({ proof: { proof: 1, model, witnesses: [{ claim: 'primal_feasible', x }] } });
    } catch (error) {
      console.log(error.code, error.message);
    }`;
  const flags = ['--max-old-space-size=128', '--input-type=module', '--eval', script];
  t.match((await promisify(execFile)(process.execPath, flags)).stdout, /^too_large .* DUALCERT_WORKER_HEAP_BYTES/);
});
