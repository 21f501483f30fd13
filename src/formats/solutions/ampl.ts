// AMPL's .sol, in text or binary: a message, options and counts, the duals, the values, a result code and suffixes.
import type { Assertion } from '../../../schemas/status.js';
import { flags, floats } from '../../base/arrays.js';
import type { Context } from '../../base/context.js';
import { Problem } from '../../base/problem.js';
import { count, quote } from '../../base/wording.js';
import { constraintDegree, modelDegree } from '../../functions/degree.js';
import { BARE, bareVariable, type Model } from '../../model/model.js';
import { BINARY_SOL_OPENING } from '../../text/decode.js';
import type { TextSource } from '../../text/text-source.js';
import { SOLUTION_FILE } from '../../text/text-window.js';
import type { LoadedModel } from '../format.js';
import { BinaryScanner, cutShort, END, type Scanner, TextScanner } from '../nl/scanners.js';
import type { ReadOptions, SolutionFormat, SolverAnswer } from './format.js';
import { isOptimal, noSolution, statusAt } from './status.js';

const BOUND_MULTIPLIERS = ['ipopt_zL_out', 'ipopt_zU_out'];
/** What each hundred of result codes means: solved, solved in doubt, infeasible, unbounded and stopped at a limit. */
const RESULTS: readonly Assertion[] = ['optimal', 'feasible', 'infeasible', 'unbounded', 'feasible'];
/** As the second option: the counts are followed by a tolerance, and two of the options that were counted are not there. */
const HAS_TOLERANCE = 3;
const SUFFIX_IS_REAL = 4;
const DISCRETE_DUALS =
  'The model has discrete variables, so the duals in the file are not multipliers of the model as given';

/** The parts that text and binary files share. */
class Contents {
  message = '';
  code: number | undefined;
  x: Float64Array | undefined;
  y: Float64Array | undefined;
  z: Float64Array | undefined;
  private dualCount: number;
  private valueCount: number;

  constructor(
    private readonly scanner: Scanner,
    private readonly rows: number,
    private readonly variables: number,
  ) {
    [this.dualCount, this.valueCount] = [rows, variables];
  }

  /** Reads what follows the word "Options". */
  readOptions(): void {
    const { scanner } = this;
    const next = (): number => (scanner.record(), scanner.integer());
    let hasTolerance = false;
    for (let k = 1, length = next(); k <= length - (hasTolerance ? 2 : 0); k++) {
      if (next() === HAS_TOLERANCE && k === 2) hasTolerance = true;
    }
    const [rows, dualCount, variables, valueCount] = [next(), next(), next(), next()];
    if (rows !== this.rows || variables !== this.variables) {
      const sizes = (m: number, n: number): string => `${count(m, 'constraint')} and ${count(n, 'variable')}`;
      throw scanner.problem(
        `this is the answer to a model with ${sizes(rows, variables)}, but the model has ${sizes(this.rows, this.variables)}`,
      );
    }
    [this.dualCount, this.valueCount] = [dualCount, valueCount];
    if (hasTolerance) this.readVector(1, 1, 'tolerance');
  }

  readDuals(length = this.dualCount): void {
    this.y = this.readVector(length, this.rows, 'dual');
  }

  readValues(length = this.valueCount): void {
    this.x = this.readVector(length, this.variables, 'value');
  }

  /** A vector is either complete or absent. */
  private readVector(length: number, full: number, noun: string): Float64Array | undefined {
    const { scanner } = this;
    if (length !== full && length !== 0) throw scanner.problem(`expected ${count(full, noun)} or none, got ${length}`);
    if (length !== full) return undefined;
    const values = floats(length);
    for (let k = 0; k < length; k++) {
      scanner.record();
      values[k] = scanner.real();
    }
    return values;
  }

  readSuffix(kind: number, length: number, name: string): void {
    const { scanner, variables } = this;
    const z = (kind & 3) === 0 && BOUND_MULTIPLIERS.includes(name) ? (this.z ??= floats(variables)) : undefined;
    for (let k = 0; k < length; k++) {
      scanner.record();
      const index = scanner.integer();
      const value = kind & SUFFIX_IS_REAL ? scanner.real() : scanner.integer();
      if (!z) continue;
      if (index < 0 || index >= variables)
        throw scanner.problem(`there is no variable ${index}: the model has ${variables}, numbered from 0`);
      z[index] += value;
    }
  }
}

function readText(scanner: TextScanner, contents: Contents, hasOptions: boolean): void {
  for (;;) {
    const line = scanner.wholeLine();
    if (line === undefined) throw cutShort(scanner, 'the end of its message');
    if (hasOptions ? line.trim() === 'Options' : line === '') break;
    contents.message ||= line.replaceAll('\b', '').trim();
  }
  if (hasOptions) contents.readOptions();
  contents.readDuals();
  contents.readValues();
  for (let letter; (letter = scanner.letter()) !== END;) {
    const word = String.fromCharCode(letter) + (scanner.hasField() ? scanner.word() : '');
    if (word === 'objno') {
      scanner.integer();
      if (scanner.hasField()) contents.code = scanner.integer();
    } else if (word === 'suffix') {
      const [kind, length, , , tableLines] = Array.from({ length: 5 }, () => scanner.integer());
      const name = scanner.wholeLine() ?? '';
      for (let k = 0; k < tableLines && scanner.wholeLine() !== undefined;) k++;
      contents.readSuffix(kind, length, name.trim());
    } else throw scanner.problem(`expected "objno" or "suffix" after the values, got ${quote(word)}`);
  }
}

/** Each record has its length before and after it, as Fortran writes them. */
function readBinary(scanner: BinaryScanner, contents: Contents, hasOptions: boolean): void {
  const record = (read: (size: number) => void): void => {
    const size = scanner.integer();
    const end = scanner.position + size;
    read(size);
    if (scanner.position !== end || scanner.integer() !== size)
      throw scanner.problem('a record does not have the length that it states');
  };
  record((size) => scanner.text(size));
  for (let text = 'none yet'; text !== ''; contents.message ||= text.replaceAll('\b', '').trim().split('\n')[0]) {
    record((size) => (text = scanner.text(size)));
  }
  if (hasOptions) record(() => (scanner.text('Options'.length), contents.readOptions()));
  record((size) => contents.readDuals(size / 8));
  record((size) => contents.readValues(size / 8));
  if (!scanner.has(1)) return;
  record((size) => {
    scanner.integer();
    if (size > 4) contents.code = scanner.integer();
  });
  while (scanner.has(1)) {
    record(() => {
      scanner.text('\nSuffix\n'.length);
      const [kind, length, nameSize, tableSize] = Array.from({ length: 4 }, () => scanner.integer());
      const name = scanner.text(nameSize).replace('\0', '');
      scanner.text(tableSize);
      contents.readSuffix(kind, length, name);
    });
  }
}

/** The messages of solvers that search the whole of a nonlinear model. SCIP's is its status alone. */
const GLOBAL_SOLVER = /^(?:infeasible|unbounded)$|^(?:scip|baron|couenne|gurobi|cplex|highs)\b/i;

/** A solver of nonlinear models means a local optimum, and its findings of infeasibility or divergence may be local too. */
function assertionOf(code: number, model: Model, message: string): Assertion {
  const asserts = RESULTS[Math.floor(code / 100)] ?? 'nothing';
  const isLocal = model.expressions !== undefined || (modelDegree(model) > 1 && /^ipopt/i.test(message));
  if (!isLocal || asserts === 'feasible') return asserts;
  if (asserts === 'optimal') return 'locally_optimal';
  const isConclusive = GLOBAL_SOLVER.test(message) || (asserts === 'infeasible' && constraintDegree(model) === 1);
  return isConclusive ? asserts : 'nothing';
}

/** Older versions of Ipopt give no multiplier for a fixed variable, so that one is inferred. */
function givenMultipliers(model: Model, z: Float64Array): Uint8Array {
  const given = flags(z.length).fill(1);
  model.shape.forEach((shape, constraint) => {
    const row = model.constraintStart[constraint];
    if (shape === BARE && model.lower[row] === model.upper[row] && z[bareVariable(model, row)] === 0)
      given[bareVariable(model, row)] = 0;
  });
  return given;
}

function read(
  text: TextSource,
  { model, format, listedConstraints = 0 }: LoadedModel,
  options: ReadOptions,
  context: Context,
): SolverAnswer {
  const place = { pointer: SOLUTION_FILE.pointer };
  if (format !== 'nl') {
    const detail =
      'An AMPL .sol file has no names, and follows the order of its .nl file. Give that file as the model. The ' +
      `model that was given is in the ${format} format.`;
    throw new Problem('invalid_candidate', detail, place);
  }
  const head = text.head();
  const scanner = text.isBinary
    ? new BinaryScanner(text, SOLUTION_FILE)
    : new TextScanner(text, context, SOLUTION_FILE);
  const contents = new Contents(scanner, listedConstraints, model.variables.length);
  if (scanner instanceof TextScanner) readText(scanner, contents, OPTIONS.test(head));
  else {
    scanner.isLittleEndian = head[0] !== '\0';
    readBinary(scanner, contents, /\0[^]?Options/.test(head));
  }

  const { message, code, x, y, z } = contents;
  const status = statusAt(
    1,
    message || `result code ${code}`,
    code === undefined ? 'feasible' : assertionOf(code, model, message),
  );
  if (!x) throw noSolution(status);
  if (code !== undefined && !isOptimal(status)) {
    const warning =
      `The solver does not report this answer as optimal: its result code is ${code}, and its message is ` +
      `${quote(status.text)}.`;
    context.warn('solver_status', warning, place);
  }
  const multipliers = y && z ? { y, z, zGiven: givenMultipliers(model, z) } : { y };
  return {
    x,
    ...multipliers,
    convention: 'ampl',
    whyFeasibilityOnly: y && model.sets.length > 0 && !options.integers ? DISCRETE_DUALS : undefined,
    status: code === undefined ? undefined : { text: status.text, asserts: status.asserts },
  };
}

const OPTIONS = /^Options[ \t]*[\r\n]+[ \t]*\d+[ \t]*[\r\n]/m;

export const AMPL: SolutionFormat = {
  name: 'ampl',
  recognizes: (head) => BINARY_SOL_OPENING.test(head) || OPTIONS.test(head) || /^objno \d+ -?\d+\s*$/m.test(head),
  read,
};
