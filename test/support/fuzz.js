// Mutates fixtures and runs them. The only outcomes allowed are a reply in JSON, or an error in the user's input.
import { DEFAULT_LIMITS } from '#src/base/limits.js';
import { Problem } from '#src/base/problem.js';
import { runJob } from '#src/operations/run.js';
import { FIXTURES } from './fuzz-fixtures.js';
import { seeded } from './random.js';

/** Low limits keep each run short. Whatever is declared beyond them must be refused before any work. */
const LIMITS = {
  ...DEFAULT_LIMITS,
  variables: 2000,
  constraints: 2000,
  rows: 5000,
  nonzeros: 20_000,
  nodes: 20_000,
  denseSide: 40,
};

const NUMBERS = [
  '0',
  '-1',
  '-0',
  '2',
  '7',
  '0.5',
  '1,5',
  '1e20',
  '-1e30',
  '1e308',
  '1e999',
  '5e-324',
  '2000000000',
  '4294967297',
  'NaN',
  'inf',
  '-Infinity',
];
const PUNCTUATION = [...'{}[]()<>=:,;"\\*^/+-.$#&\0\t\r\n é\u2028'];
const VALUES = [
  null,
  true,
  '',
  '__proto__',
  'x',
  0,
  -1,
  1,
  2,
  1.5,
  2e9,
  1e308,
  -1e308,
  5e-324,
  [],
  [[]],
  [null],
  [1, 2],
  {},
  { type: 'Zeros' },
];
const FORMATS = ['mof', 'mps', 'lp', 'cbf', 'sdpa'];
const CLAIMS = [undefined, undefined, 'primal_feasible', 'dual_feasible', 'primal_infeasible', 'dual_infeasible'];

/** Deletes, repeats, replaces or moves one of the pieces that `separator` cuts the text into. */
function editPieces(text, separator, random) {
  const pieces = text.split(separator);
  const at = random.integer(0, pieces.length - 1);
  const other = random.pick(pieces);
  pieces.splice(at, 1, ...random.pick([[], [pieces[at], pieces[at]], [other], [other, pieces[at]]]));
  return pieces.join('');
}

function mutateText(text, random) {
  const at = random.integer(0, text.length);
  return random.pick([
    () => text.slice(0, at),
    () => text.slice(0, at) + random.pick(PUNCTUATION) + text.slice(at + random.integer(0, 1)),
    () => text.slice(0, at) + text.slice(at + random.integer(1, 12)),
    () => text.slice(0, at) + text.slice(at).replace(/-?\d[\d.e]*/, random.pick(NUMBERS)),
    () => text.slice(0, at) + text.slice(at).replace(/-?\d[\d.e]*/, random.pick(NUMBERS)),
    () => editPieces(text, /(?<=\n)/, random),
    () => editPieces(text, /(?<=\s)(?=\S)/, random),
  ])();
}

/** Changes one value somewhere in a JSON document, so that it stays JSON and reaches the readers behind the parser. */
function mutateJson(text, random) {
  const document = JSON.parse(text);
  const places = [];
  const visit = (holder) => {
    for (const key of Object.keys(holder)) {
      places.push([holder, key]);
      if (typeof holder[key] === 'object' && holder[key] !== null) visit(holder[key]);
    }
  };
  visit(document);
  if (places.length === 0) return text;
  const [holder, key] = random.pick(places);
  const [otherHolder, otherKey] = random.pick(places);
  const value = structuredClone(
    random.pick([undefined, otherHolder[otherKey], random.pick(VALUES), random.pick(VALUES)]),
  );
  if (value === undefined && Array.isArray(holder)) holder.splice(Number(key), 1);
  else holder[key] = value;
  return JSON.stringify(document);
}

export function mutate(text, random) {
  const step = text.startsWith('{') && random.uniform() < 0.8 ? mutateJson : mutateText;
  let mutated = text;
  for (let steps = random.pick([1, 1, 2, 3]); steps > 0; steps--) mutated = step(mutated, random);
  return mutated;
}

function randomRequest(random) {
  const { model, solution } = random.pick(FIXTURES);
  const action = random.pick(['model', 'model', 'solution', 'solution', 'dualize', 'convert']);
  const claim = random.pick(CLAIMS);
  const options = { integers: random.pick(['relax', 'fix']), details: random.pick(['worst', 'all']) };
  if (action === 'solution') return ['verify', { model, solution: mutate(solution, random), claim, options }];
  const mutated = mutate(model, random);
  if (action === 'model') return ['verify', { model: mutated, solution, claim, options }];
  if (action === 'convert') return ['convert', { model: mutated, to: random.pick(FORMATS) }];
  const shape = { form: random.pick(['standard', 'compact']), quadratic: random.pick(['slack', 'inverse']) };
  return ['dualize', { model: mutated, options: { ...shape, integers: 'relax', format: random.pick(FORMATS) } }];
}

/** Runs a request given as fields, and gives its reply or its Problem. Anything else is thrown. */
export async function outcomeOf(operation, fields) {
  const parts = Object.entries(fields)
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => ({
      name,
      bytes: Buffer.from(typeof value === 'string' || Buffer.isBuffer(value) ? value : JSON.stringify(value)),
    }));
  try {
    const { body } = await runJob({ operation, payload: { parts }, representation: 'json' }, LIMITS);
    return JSON.parse(Buffer.from(body).toString());
  } catch (error) {
    if (error instanceof Problem && error.code !== 'worker_failed') return error;
    throw error;
  }
}

/** Runs mutants while `goOn(count so far)` holds, and returns the counts and the first fault from each place in the code. */
export async function fuzz(seed, goOn) {
  const random = seeded(seed);
  const faults = new Map();
  const counts = { runs: 0, replies: 0, refusals: 0 };
  for (; goOn(counts.runs); counts.runs++) {
    const [operation, fields] = randomRequest(random);
    try {
      counts[(await outcomeOf(operation, fields)) instanceof Problem ? 'refusals' : 'replies']++;
    } catch (error) {
      const place = error.stack.split('\n').find((line) => line.includes('/src/'));
      if (!faults.has(place)) faults.set(place, { operation, fields, error: error.stack });
    }
  }
  return { ...counts, faults: [...faults.values()] };
}
