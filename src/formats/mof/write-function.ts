import type { SymmetricEntries } from '../../linalg/sparse.js';
import { EncodedNames } from '../../model/encoded-names.js';
import { BARE, bareVariable, type Model, variableName, VECTOR } from '../../model/model.js';
import { type ByteWriter, piece } from '../../text/byte-writer.js';
import { GraphWriter } from './write-expression.js';
import { writeNumbers } from './write-set.js';

const COMMA = 0x2c;
const CLOSE_BRACE = 0x7d;
/** In place of an output index: the term is a scalar function's. */
const SCALAR = 0;
const NAMES_PER_FETCH = 128;

const OUTPUT_INDEX = piece('{"output_index":');
const SCALAR_TERM = piece(',"scalar_term":');
const COEFFICIENT = piece('{"coefficient":');
const VARIABLE = piece(',"variable":');
const VARIABLE_1 = piece(',"variable_1":');
const VARIABLE_2 = piece(',"variable_2":');
const BARE_START = piece('{"type":"Variable","name":');
const AFFINE_START = [
  piece('{"type":"ScalarAffineFunction","terms":['),
  piece('{"type":"VectorAffineFunction","terms":['),
];
const QUADRATIC_START = [
  piece('{"type":"ScalarQuadraticFunction","affine_terms":['),
  piece('{"type":"VectorQuadraticFunction","affine_terms":['),
];
const QUADRATIC_TERMS = piece('],"quadratic_terms":[');
const CONSTANT = piece('],"constant":');

/** Writes a model's functions. Each variable's name is encoded once, and copied from then on. */
export class FunctionWriter {
  private readonly names: ByteWriter;
  private readonly nameStart: Int32Array;
  private readonly graphs: GraphWriter | undefined;
  private firstOfList = true;
  private fetchedUpTo = 0;

  constructor(
    private readonly model: Model,
    private readonly out: ByteWriter,
  ) {
    const { variables } = model;
    this.graphs = model.expressions && new GraphWriter(model, model.expressions, out, (j) => this.name(j));
    const { json, start } =
      variables instanceof EncodedNames
        ? variables
        : new EncodedNames(variables.length, (variable, names) => names.escaped(variableName(model, variable)));
    this.names = json;
    this.nameStart = start;
  }

  nameBytes(variable: number): number {
    return this.nameStart[variable + 1] - this.nameStart[variable];
  }

  name(variable: number): void {
    this.out.copy(this.names, this.nameStart[variable], this.nameStart[variable + 1]);
  }

  objective(): void {
    const { rowCount } = this.model.matrix;
    if (this.graphs?.write(rowCount, rowCount + 1, false)) return;
    const { constant, linear, quadratic } = this.model.objective;
    const { length } = quadratic.value;
    this.openList(length > 0 ? QUADRATIC_START[0] : AFFINE_START[0]);
    for (let variable = 0; variable < linear.length; variable++) {
      if (linear[variable] !== 0) this.affineTerm(SCALAR, linear[variable], variable);
    }
    if (length > 0) this.openList(QUADRATIC_TERMS);
    this.quadraticTerms(SCALAR, quadratic, 0, length);
    this.closeScalar(constant);
  }

  constraint(constraint: number, mayBeBare: boolean): void {
    const { model, out } = this;
    const { matrix, quadratic } = model;
    const start = model.constraintStart[constraint];
    const end = model.constraintStart[constraint + 1];
    const vector = (model.shape[constraint] & VECTOR) !== 0;
    if (mayBeBare && model.shape[constraint] & BARE) return this.variables(vector, start, end);
    if (this.graphs?.write(start, end, vector)) return;
    const curved = quadratic.rowStart[end] > quadratic.rowStart[start];
    this.openList((curved ? QUADRATIC_START : AFFINE_START)[Number(vector)]);
    for (let row = start; row < end; row++) {
      for (let k = matrix.rowStart[row]; k < matrix.rowStart[row + 1]; k++) {
        if (k >= this.fetchedUpTo) this.fetchNames(k);
        this.affineTerm(vector ? row - start + 1 : SCALAR, matrix.value[k], matrix.column[k]);
      }
    }
    if (curved) this.openList(QUADRATIC_TERMS);
    for (let row = start; curved && row < end; row++) {
      this.quadraticTerms(
        vector ? row - start + 1 : SCALAR,
        quadratic,
        quadratic.rowStart[row],
        quadratic.rowStart[row + 1],
      );
    }
    if (vector) {
      out.ascii('],"constants":');
      writeNumbers(model.constant, start, end, out);
      out.byte(CLOSE_BRACE);
    } else this.closeScalar(model.constant[start]);
  }

  /** The names of a row's variables lie far apart. Touched in a short loop, their memory loads overlap. */
  private fetchNames(firstTerm: number): void {
    const { column } = this.model.matrix;
    const { nameStart } = this;
    const { view } = this.names;
    const end = Math.min(column.length, firstTerm + NAMES_PER_FETCH);
    let touched = 0;
    for (let k = firstTerm; k < end; k++) touched |= view.getUint8(nameStart[column[k]]);
    // Every name opens with a quote. Using the result keeps the compiler from dropping the loop.
    if (touched !== 0) this.fetchedUpTo = end;
  }

  private variables(vector: boolean, start: number, end: number): void {
    const { out } = this;
    if (vector) out.ascii('{"type":"VectorOfVariables","variables":[');
    else out.copy(BARE_START);
    for (let row = start; row < end; row++) {
      if (row > start) out.byte(COMMA);
      this.name(bareVariable(this.model, row));
    }
    out.ascii(vector ? ']}' : '}');
  }

  private openList(opening: ByteWriter): void {
    this.out.copy(opening);
    this.firstOfList = true;
  }

  private closeScalar(constant: number): void {
    this.out.copy(CONSTANT);
    this.out.number(constant);
    this.out.byte(CLOSE_BRACE);
  }

  private affineTerm(output: number, coefficient: number, variable: number): void {
    this.openTerm(output, coefficient);
    this.out.copy(VARIABLE);
    this.closeTerm(output, variable);
  }

  private quadraticTerms(output: number, { first, second, value }: SymmetricEntries, start: number, end: number): void {
    for (let k = start; k < end; k++) {
      this.openTerm(output, value[k]);
      this.out.copy(VARIABLE_1);
      this.name(first[k]);
      this.out.copy(VARIABLE_2);
      this.closeTerm(output, second[k]);
    }
  }

  private openTerm(output: number, coefficient: number): void {
    const { out } = this;
    if (!this.firstOfList) out.byte(COMMA);
    this.firstOfList = false;
    if (output !== SCALAR) {
      out.copy(OUTPUT_INDEX);
      out.number(output);
      out.copy(SCALAR_TERM);
    }
    out.copy(COEFFICIENT);
    out.number(coefficient);
  }

  private closeTerm(output: number, lastVariable: number): void {
    this.name(lastVariable);
    this.out.byte(CLOSE_BRACE);
    if (output !== SCALAR) this.out.byte(CLOSE_BRACE);
  }
}
