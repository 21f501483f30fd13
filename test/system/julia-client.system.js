// CI has no JuMP, so it replays the requests that the Julia package made for real models and solvers.
// docs/julia.md says how to record them again.
import { readFileSync } from 'node:fs';
import t from 'tap';
import { serviceFor } from '../examples/clients.js';

const recording = readFileSync(new URL('julia-requests.jsonl', import.meta.url), 'utf8');
const requests = recording.trim().split('\n').map(JSON.parse);

function upload({ files, fields }) {
  const form = new FormData();
  for (const [name, json] of Object.entries(files)) form.set(name, new Blob([JSON.stringify(json)]), `${name}.json`);
  for (const [name, value] of Object.entries(fields)) {
    form.set(name, typeof value === 'string' ? value : JSON.stringify(value));
  }
  return form;
}

t.test("the Julia package's requests get the outcomes that its own tests expect", async (t) => {
  const { DUALCERT_URL, DUALCERT_TOKEN } = await serviceFor(t);
  t.ok(requests.length > 80, 'the recording is whole');
  for (const request of requests) {
    const headers = { authorization: `Bearer ${DUALCERT_TOKEN}` };
    const response = await fetch(DUALCERT_URL + request.route, { method: 'POST', headers, body: upload(request) });
    const reply = await response.json();
    const { objective, ...expected } = request.expected;
    t.has(reply, expected, request.name, { summary: reply.summary ?? reply.detail });
    if (objective !== undefined) t.ok(Math.abs(reply.objective.primal - objective) <= 1e-5, `objective ${objective}`);
  }
});
