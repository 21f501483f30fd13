import type { Context } from '../../base/context.js';
import type { Problem } from '../../base/problem.js';
import { ModelBuilder, OBJECTIVE } from '../../model/builder.js';
import type { Sense } from '../../model/model.js';
import type { LoadedModel } from '../format.js';
import { Cursor } from './cursor.js';
import { PackedVariables } from './packed-variables.js';
import { takePacker } from './parse.js';
import { ConstraintReader } from './read-constraints.js';
import { FunctionReader } from './read-function.js';
import { TermReader } from './read-terms.js';
import { readVariables } from './read-variables.js';

const OLDEST_MINOR_OF_0 = 4;
const NEWEST_MINOR_OF_1 = 9;

/** The major version. A document that gives none is read as the newest. */
function readVersion(value: unknown, cursor: Cursor): number {
  if (value === undefined) return 1;
  const version = cursor.object(value, ['version']);
  const [major, minor] = ['major', 'minor'].map((key) => {
    const part = version[key];
    if (typeof part === 'number' && Number.isInteger(part) && part >= 0) return part;
    throw cursor.unexpected(part, 'a whole number', ['version', key]);
  });
  if (major === 0 ? minor >= OLDEST_MINOR_OF_0 : major === 1 && minor <= NEWEST_MINOR_OF_1) return major;
  const supported = `versions 0.${OLDEST_MINOR_OF_0} to 1.${NEWEST_MINOR_OF_1} are supported`;
  throw cursor.problem(`is in version ${major}.${minor} of MathOptFormat; ${supported}`, ['version'], 'unsupported');
}

/** The sense, or else why the objective cannot be read. */
function readObjective(value: unknown, functions: FunctionReader, cursor: Cursor): Sense | Problem {
  cursor.enter('objective');
  const objective = cursor.object(value);
  const { sense } = objective;
  if (sense !== 'min' && sense !== 'max' && sense !== 'feasibility') {
    throw cursor.unexpected(sense, '"min", "max" or "feasibility"', ['sense']);
  }
  if (objective.constant) cursor.warnIgnored('constant', 'the place beside its function', []);
  const given = objective.function !== undefined && objective.function !== null;
  if (sense === 'feasibility') {
    if (given) cursor.warn('objective_ignored', 'has a function, which the sense "feasibility" ignores', ['function']);
  } else if (!given) {
    cursor.warn('objective_missing', `has the sense "${sense}" but no function, and is read as 0`);
  } else {
    const fields = cursor.object(objective.function, ['function']);
    const kind = functions.kindOf(fields);
    const dimension = functions.dimensionOf(fields, kind);
    if (dimension === 0) throw cursor.problem(`has a ${kind.type} with no rows`, ['function']);
    if (dimension > 1) {
      const complaint = `is a ${kind.type} of ${dimension} rows, but several objectives (multi-objective models) are supported only when the feasibility of x is judged`;
      cursor.warn('objective_ignored', `has ${dimension} rows, so it is ignored`, ['function']);
      return cursor.problem(complaint, ['function'], 'unsupported');
    }
    functions.add(fields, kind, OBJECTIVE, 1);
  }
  return sense;
}

/** Reads a MathOptFormat document, as plain values or as `parseModelJson` gives it. Pointers start at `/model`. */
export function readMof(document: unknown, context: Context): LoadedModel {
  const cursor = new Cursor(context);
  const builder = new ModelBuilder(context, () => ({ pointer: cursor.pointer() }));
  const fields = cursor.object(document);
  const packer = takePacker(fields);
  const major = readVersion(fields.version, cursor);
  const name = fields.name ?? undefined;
  if (name !== undefined && typeof name !== 'string') throw cursor.unexpected(name, 'a string', ['name']);

  const list =
    fields.variables instanceof PackedVariables ? fields.variables : cursor.array(fields.variables, ['variables']);
  builder.expect({ variables: list.length });
  const variables = readVariables(list, cursor, packer?.names);
  const terms = new TermReader(builder, cursor, variables, packer);
  const functions = new FunctionReader(builder, cursor, terms);
  const objective = readObjective(fields.objective, functions, cursor);
  const [sense, unreadObjective] = typeof objective === 'string' ? [objective] : (['feasibility', objective] as const);
  cursor.leave();
  const reader = new ConstraintReader(builder, cursor, functions, context, major === 0);
  const constraints = reader.read(packer?.constraints ?? cursor.array(fields.constraints, ['constraints']));
  terms.finish();

  const model = builder.build({ name, sense, variables: variables.names, constraints });
  const primal = variables.starts.spread(list.length);
  const dual = reader.starts.spread(builder.rowCount);
  return { model, format: 'mof', unreadObjective, starts: primal || dual ? { primal, dual } : undefined };
}
