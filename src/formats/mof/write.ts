import type { Context } from '../../base/context.js';
import { EncodedNames } from '../../model/encoded-names.js';
import { BARE, constraintPhrase, type Model, ROW_SET, VECTOR } from '../../model/model.js';
import type { Names } from '../../model/names.js';
import { rewriteCones } from '../../sets/constraints.js';
import { setsOf } from '../../sets/registry.js';
import { type ByteWriter, piece } from '../../text/byte-writer.js';
import { RepeatFinder } from './repeat-finder.js';
import { FunctionWriter } from './write-function.js';
import { assignBoundSides, minorVersionFor, setText, writeRowSet } from './write-set.js';

/** The bytes that each part takes at most, names and numbers aside. */
const BYTES = { head: 256, variable: 10, constraint: 160, term: 30, secondVariable: 16, outputIndex: 40, row: 3 };
const LONG_NUMBER = 21;

const NAME = piece('{"name":');
const FUNCTION = piece('"function":');
const SET = piece(',"set":');

function nameLength(names: Names, index: number): number {
  if (names instanceof EncodedNames) return names.start[index + 1] - names.start[index] - '""'.length;
  return names.at(index)?.length ?? 0;
}

/** Opens a constraint's object with its name, and says whether it has one. */
function writeName(names: Names, index: number, out: ByteWriter): boolean {
  if (names instanceof EncodedNames) {
    out.copy(NAME);
    out.copy(names.json, names.start[index], names.start[index + 1]);
    return true;
  }
  const name = names.at(index);
  if (name === undefined) return false;
  out.copy(NAME);
  out.jsonString(name);
  return true;
}

function numberBytes(value: number): number {
  return Number.isInteger(value) && Math.abs(value) < 1000 ? 4 : LONG_NUMBER;
}

/** About how long the document is, rarely an underestimate. Names count each time that they are written. */
function estimateBytes(model: Model, functions: FunctionWriter, setTexts: readonly string[]): number {
  const { matrix, objective, constraintStart } = model;
  let bytes = BYTES.head + (model.name?.length ?? 0);
  for (let variable = 0; variable < objective.linear.length; variable++) {
    const name = functions.nameBytes(variable);
    bytes += BYTES.variable + name + (objective.linear[variable] === 0 ? 0 : BYTES.term + LONG_NUMBER + name);
  }
  for (const { first, second, value } of [objective.quadratic, model.quadratic]) {
    for (let k = 0; k < value.length; k++) {
      const names = functions.nameBytes(first[k]) + functions.nameBytes(second[k]);
      bytes += BYTES.term + BYTES.secondVariable + numberBytes(value[k]) + names;
    }
  }
  for (let constraint = 0; constraint < model.shape.length; constraint++) {
    const start = constraintStart[constraint];
    const end = constraintStart[constraint + 1];
    const bare = model.shape[constraint] & BARE;
    const index = model.shape[constraint] === VECTOR ? BYTES.outputIndex : 0;
    const set = model.setIndex[constraint];
    bytes += BYTES.constraint + nameLength(model.constraints, constraint);
    bytes +=
      (set === ROW_SET ? 0 : setTexts[set].length) +
      index * (model.quadratic.rowStart[end] - model.quadratic.rowStart[start]);
    for (let row = start; row < end; row++) {
      bytes += BYTES.row + numberBytes(model.constant[row]);
      if (Number.isFinite(model.lower[row])) bytes += numberBytes(model.lower[row]);
      if (Number.isFinite(model.upper[row])) bytes += numberBytes(model.upper[row]);
    }
    for (let k = matrix.rowStart[start]; k < matrix.rowStart[end]; k++) {
      bytes += functions.nameBytes(matrix.column[k]) + (bare ? 0 : BYTES.term + index + numberBytes(matrix.value[k]));
    }
  }
  return bytes;
}

function withNamedCones(model: Model, context: Context): Model {
  return rewriteCones(
    model,
    (cone) => {
      const images = cone.namedImages?.();
      if (!images) return undefined;
      const named = images.map(({ set }) => set.type).join(' and ');
      const message = `MathOptFormat has no name for ${cone.description.type}, so constraints in it are written through ${named}. Their multipliers are those of the new constraints.`;
      context.warn('cone_rewritten', message);
      return images;
    },
    context,
  ).model;
}

function writeConstraints(
  model: Model,
  functions: FunctionWriter,
  setTexts: readonly string[],
  out: ByteWriter,
  context: Context,
): void {
  const finder = model.constraints.distinct ? undefined : new RepeatFinder(model, setTexts);
  const sides = assignBoundSides(model);
  for (let constraint = 0; constraint < model.shape.length; constraint++) {
    if (model.constraintStart[constraint] === model.constraintStart[constraint + 1]) {
      const message =
        `MathOptFormat has no sets of dimension 0, so ${constraintPhrase(model, constraint)} is left out. A ` +
        'flat y is still valid for the written model.';
      context.warn('empty_constraint_dropped', message);
      continue;
    }
    if (model.constraintStart[constraint] > 0) out.ascii(',');
    out.ascii(writeName(model.constraints, constraint, out) ? ',' : '{');
    out.copy(FUNCTION);
    functions.constraint(constraint, sides[constraint] !== 0);
    if (model.expressions) context.checkLimit('replyBytes', out.total, 'The MathOptFormat document');
    out.copy(SET);
    const set = model.setIndex[constraint];
    if (set === ROW_SET) writeRowSet(model, constraint, sides[constraint], out);
    else out.ascii(setTexts[set]);
    // The official schema forbids two equal entries. Dropping or renaming one would change what y refers to.
    if (finder?.repeats(constraint, model.constraints.at(constraint)))
      out.ascii(`,"description":"Constraint ${constraint} repeats an earlier one."`);
    out.ascii('}');
  }
}

/** Appends a model to `out` as a compact MathOptFormat document. Start values are not part of a Model. */
export function writeMof(given: Model, out: ByteWriter, context: Context): void {
  const model = withNamedCones(given, context);
  const setTexts = setsOf(model, context).map(setText);
  const functions = new FunctionWriter(model, out);
  const bytes = estimateBytes(model, functions, setTexts);
  context.checkLimit('replyBytes', out.total + bytes, 'The MathOptFormat document');
  out.expect(bytes);

  out.ascii('{');
  if (model.name !== undefined) out.text(`"name":${JSON.stringify(model.name)},`);
  out.ascii(`"version":{"major":1,"minor":${minorVersionFor(model.sets)}},"variables":[`);
  for (let variable = 0; variable < model.variables.length; variable++) {
    if (variable > 0) out.ascii(',');
    out.copy(NAME);
    functions.name(variable);
    out.ascii('}');
  }
  out.ascii(`],"objective":{"sense":"${model.sense}"`);
  if (model.sense !== 'feasibility') {
    out.ascii(',"function":');
    functions.objective();
  }
  out.ascii('},"constraints":[');
  writeConstraints(model, functions, setTexts, out, context);
  out.ascii(']}');
}
