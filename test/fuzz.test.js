import t from 'tap';
import { FIXTURES } from './support/fuzz-fixtures.js';
import { fuzz, outcomeOf } from './support/fuzz.js';
import { rounds } from './support/rounds.js';

t.test('every fixture is read whole before it is mutated', async (t) => {
  for (const { name, model, solution } of FIXTURES) {
    const { verdict, detail } = await outcomeOf('verify', { model, solution });
    t.ok(verdict, name, { detail });
  }
});

t.test('a mutant gives a result or a clean refusal', async (t) => {
  const { replies, refusals, faults } = await fuzz(1, (runs) => runs < rounds(12_000, 600));
  t.same(faults, []);
  t.ok(replies > rounds(1000, 50) && refusals > rounds(1000, 50), 'mutants reach both outcomes');
});
