import { type Model, ROW_SET } from '../../model/model.js';
import { NameTable } from '../../text/name-table.js';

/** Tells, by a 64-bit hash of all that is written of it, whether a constraint was seen before. A false alarm does no harm. */
export class RepeatFinder {
  private readonly seen = new NameTable();
  private readonly hash = new Int32Array(2);
  private readonly hashBytes = new Uint8Array(this.hash.buffer);
  private readonly double = new Float64Array(1);
  private readonly halves = new Int32Array(this.double.buffer);
  private readonly model: Model;
  /** Maps each set to one representative of all the sets that are written identically. */
  private readonly setKey: number[];
  /** A hash of the subexpression at each node. */
  private readonly nodeKey: Int32Array;

  constructor(model: Model, setTexts: readonly string[]) {
    const keyOfText = new Map(setTexts.map((text, index) => [text, index]));
    this.model = model;
    this.setKey = setTexts.map((text, index) => keyOfText.get(text) ?? index);
    const tape = model.expressions;
    this.nodeKey = new Int32Array(tape?.operator.length ?? 0);
    tape?.operator.forEach((code, node) => {
      this.hash.fill(code);
      this.addDouble(node < tape.variableCount ? node : tape.constant[node]);
      for (let k = tape.argumentStart[node]; k < tape.argumentStart[node + 1]; k++)
        this.add(this.nodeKey[tape.argument[k]]);
      this.nodeKey[node] = this.hash[1];
    });
  }

  repeats(constraint: number, name = ''): boolean {
    const { matrix, quadratic, constant, lower, upper, constraintStart, setIndex, shape } = this.model;
    this.hash[0] = shape[constraint];
    this.hash[1] = name.length;
    this.add(setIndex[constraint] === ROW_SET ? ROW_SET : this.setKey[setIndex[constraint]]);
    for (let k = 0; k < name.length; k++) this.add(name.charCodeAt(k));
    for (let row = constraintStart[constraint]; row < constraintStart[constraint + 1]; row++) {
      if (this.model.expressions) this.add(this.nodeKey[this.model.expressions.root[row]] ?? 0);
      this.addDouble(constant[row]);
      this.addDouble(lower[row]);
      this.addDouble(upper[row]);
      for (let k = matrix.rowStart[row]; k < matrix.rowStart[row + 1]; k++) {
        this.add(matrix.column[k]);
        this.addDouble(matrix.value[k]);
      }
      for (let k = quadratic.rowStart[row]; k < quadratic.rowStart[row + 1]; k++) {
        this.add(~quadratic.first[k]);
        this.add(quadratic.second[k]);
        this.addDouble(quadratic.value[k]);
      }
    }
    const known = this.seen.size;
    return this.seen.intern(this.hashBytes, 0, this.hashBytes.length) < known;
  }

  private add(word: number): void {
    const { hash } = this;
    const mixed = Math.imul(hash[0] ^ word, 0x21f0aaad);
    hash[0] = mixed ^ (mixed >>> 15);
    hash[1] = Math.imul(hash[1], 0x735a2d97) + hash[0];
  }

  /** −0 is written as 0. */
  private addDouble(value: number): void {
    this.double[0] = value + 0;
    this.add(this.halves[0]);
    this.add(this.halves[1]);
  }
}
