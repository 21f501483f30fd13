import t from 'tap';
import { Context } from '#src/base/context.js';
import { dualize } from '#src/index.js';
import { dualizeReply } from '#src/operations/dualize.js';
import { streamReply } from '#src/operations/write-model.js';
import { affine, atMost, mof } from '../support/models.js';
import { seeded } from '../support/random.js';
import { cases } from '../support/rounds.js';

const random = seeded(1);
const names = Array.from({ length: 3000 }, (_, j) => `é${j}`);
const row = () => affine(Object.fromEntries([0, 1, 2].map(() => [random.pick(names), random.normal()])), 1);
const model = mof(
  names,
  'min',
  row(),
  names.map((_, i) => [`r${i}`, row(), atMost(random.normal())]),
);

for (const format of cases(['mof', 'mps', 'cbf', 'sdpa'], ['mps'])) {
  t.test(`a dual in ${format} goes to its sinks in short chunks, and is what the reply holds`, async (t) => {
    const request = { model, options: { format } };
    const { dual, map, ...rest } = dualize(request);
    for (const outputs of [['model', 'map'], ['reply'], ['reply', 'model']]) {
      const chunks = { model: [], map: [], reply: [] };
      const sinks = Object.fromEntries(outputs.map((name) => [name, (chunk) => chunks[name].push(Buffer.from(chunk))]));
      const context = new Context();
      t.strictSame(streamReply(dualizeReply(request, context), sinks, context), rest);
      const json = (value) => `${JSON.stringify(value)}\n`;
      const expected = { model: dual.text ?? json(dual), map: json(map), reply: json(dualize(request)) };
      for (const name of outputs) {
        t.ok(Buffer.concat(chunks[name]).toString() === expected[name], name);
        t.ok(chunks[name].length > 1 && chunks[name].every(({ length }) => length < 2 ** 17), 'in short chunks');
      }
    }
  });
}
