// Users keep proof files for good. These are never edited or removed, and every release must find their facts.
import { readdirSync, readFileSync } from 'node:fs';
import t from 'tap';
import { checkProof } from '#src/index.js';
import { Problem } from '#src/base/problem.js';
import { mutate, outcomeOf } from '../support/fuzz.js';
import { checked } from '../support/proofs.js';
import { seeded } from '../support/random.js';
import { rounds, slow } from '../support/rounds.js';

const FIXTURES = ['format-1', 'format-2'].flatMap((format) => {
  const folder = new URL(`../fixtures/proofs/${format}/`, import.meta.url);
  return readdirSync(folder).map((name) => ({ name, ...JSON.parse(readFileSync(new URL(name, folder))) }));
});

t.test('each kept proof shows its facts', async (t) => {
  t.ok(FIXTURES.length >= 20);
  for (const { name, facts, proof } of FIXTURES) {
    const reply = checked(proof);
    t.hasStrict(reply, facts, name);
    t.equal(reply.optimum, facts.optimum);
  }
});

t.test('a mutant gives a reply or a clean refusal', async (t) => {
  const random = seeded(4);
  const seen = new Set();
  for (let round = 0; round < rounds(4000); round++) {
    const proof = mutate(JSON.stringify(random.pick(FIXTURES).proof), random);
    const outcome = await outcomeOf('checkProof', { proof });
    seen.add(outcome instanceof Problem ? outcome.code : outcome.valid);
  }
  for (const outcome of [true, false, 'invalid_json', 'invalid_request', 'invalid_model', 'unsupported', 'too_large']) {
    t.ok(seen.has(outcome), String(outcome), slow());
  }
});

t.test('no change to a witness shows what contradicts the kept facts', async (t) => {
  const random = seeded(5);
  const ENTRIES = ['0', '1', '-1', '2', '-2', '1/3', '-0.5', '9', '1e-30', '-1e-30', '1e30'];
  const CLAIMS = { x: ['primal_feasible', 'dual_infeasible'], y: ['dual_feasible', 'primal_infeasible'] };
  const contradictions = [];
  let accepted = 0;
  for (let round = 0; round < rounds(6000); round++) {
    const { name, facts, proof } = random.pick(FIXTURES);
    const witness = structuredClone(random.pick(proof.witnesses));
    const vectors = ['x', 'y'].filter((key) => key in witness);
    if (vectors.length === 0) continue;
    const entries = witness[random.pick(vectors)];
    for (let edits = random.integer(1, 2); edits > 0; edits--)
      entries[random.integer(0, entries.length - 1)] = random.pick(ENTRIES);
    if (vectors.length === 1 && random.uniform() < 0.2) witness.claim = CLAIMS[vectors[0]][1];
    const shown = checkProof({ proof: { ...proof, witnesses: [witness] } });
    accepted += shown.valid;
    const differs = (key) => shown[key] !== null && facts[key] !== null && shown[key] !== facts[key];
    const cuts =
      (shown.lower ?? -Infinity) > (facts.upper ?? Infinity) || (shown.upper ?? Infinity) < (facts.lower ?? -Infinity);
    if (differs('primalFeasible') || differs('dualFeasible') || cuts) contradictions.push([name, witness]);
  }
  t.same(contradictions, []);
  t.ok(accepted > rounds(300), 'and some changes are harmless');
});
