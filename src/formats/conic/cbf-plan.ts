import { flags } from '../../base/arrays.js';
import { dimensionOf, type Model } from '../../model/model.js';
import { WORD_OF_TYPE } from './cbf-cones.js';
import { chooseVariableDomains, fileRow, orthantWord, typeOf, type VariableDomains } from './cbf-variables.js';
import { PSD_TRIANGLE } from './layout-sets.js';

/** The lines of VAR or CON. */
export class ConeLines {
  readonly words: string[] = [];
  readonly sizes: number[] = [];
  total = 0;

  /** `extend` lets the entries join the last cone, if it has the same word. */
  add(word: string, size: number, extend = false): void {
    if (size === 0) return;
    this.total += size;
    if (extend && this.words.at(-1) === word) this.sizes[this.sizes.length - 1] += size;
    else {
      this.words.push(word);
      this.sizes.push(size);
    }
  }
}

/** Where each constraint of a lowered model goes in a CBF file. */
export class CbfPlan {
  readonly domains: VariableDomains;
  readonly variableCones = new ConeLines();
  readonly rowCones = new ConeLines();
  /** Row i of CON is row `sourceRow[i]` of the model, less `bound[i]`. */
  readonly sourceRow: number[] = [];
  readonly bound: number[] = [];
  /** The constraints that go into PSDCON. */
  readonly matrixConstraints: number[] = [];
  /** The exponents of POWCONES and POW*CONES, each with its position. */
  readonly exponents = { POW: new Map<number, number>(), 'POW*': new Map<number, number>() };
  /** Whether the file's rows are other than the model's, or in another order. */
  restated = false;

  constructor(private readonly model: Model) {
    this.domains = chooseVariableDomains(model);
    const { scalarCount, cones, matrices } = this.domains;
    const onVariables = flags(model.shape.length);
    for (const constraint of matrices) onVariables[constraint] = 1;
    for (const { constraint, first } of cones) {
      this.variableCones.add('F', first - this.variableCones.total);
      this.variableCones.add(this.coneWord(constraint), dimensionOf(model, constraint));
      onVariables[constraint] = 1;
    }
    this.variableCones.add('F', scalarCount - this.variableCones.total);
    onVariables.forEach((taken, constraint) => taken || this.addConstraint(constraint));
  }

  private addConstraint(constraint: number): void {
    const { model } = this;
    const type = typeOf(model, constraint);
    const start = model.constraintStart[constraint];
    const dimension = dimensionOf(model, constraint);
    if (type === 'Integer') return;
    if (type === PSD_TRIANGLE) {
      this.matrixConstraints.push(constraint);
      return;
    }
    this.restated ||= this.matrixConstraints.length > 0;
    if (type === 'ZeroOne') this.addBoundedRow(start, 0, 1, false);
    else if (type === undefined) {
      for (let row = start; row < start + dimension; row++) {
        this.addBoundedRow(row, model.lower[row], model.upper[row], row > start);
      }
    } else {
      this.rowCones.add(this.coneWord(constraint), dimension);
      for (let k = 0; k < dimension; k++) this.addRow(fileRow(model, constraint, k), 0);
    }
  }

  private addBoundedRow(row: number, lower: number, upper: number, extend: boolean): void {
    const add = (word: string, bound: number): void => {
      this.rowCones.add(word, 1, extend);
      this.addRow(row, bound);
    };
    if (lower === upper) return add('L=', lower);
    if (lower === -Infinity && upper === Infinity) return add('F', 0);
    if (lower > -Infinity) add('L+', lower);
    if (upper < Infinity) add('L-', upper);
    this.restated ||= lower > -Infinity && upper < Infinity;
  }

  private addRow(row: number, bound: number): void {
    this.sourceRow.push(row);
    this.bound.push(bound);
  }

  private coneWord(constraint: number): string {
    const { model } = this;
    const type = typeOf(model, constraint);
    const word = type === undefined ? orthantWord(model, constraint) : WORD_OF_TYPE.get(type);
    if (word) return word;
    const family = type === 'PowerCone' ? 'POW' : 'POW*';
    const positions = this.exponents[family];
    const exponent = Number(model.sets[model.setIndex[constraint]].exponent);
    if (!positions.has(exponent)) positions.set(exponent, positions.size);
    return `@${positions.get(exponent)}:${family}`;
  }
}
