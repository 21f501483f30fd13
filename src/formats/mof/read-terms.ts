import { isObject } from '../../base/json-values.js';
import { quote } from '../../base/wording.js';
import { type ModelBuilder, OBJECTIVE } from '../../model/builder.js';
import type { Cursor, Path } from './cursor.js';
import type { TermField } from './function-kinds.js';
import { PackedTerms } from './packed-terms.js';
import type { DocumentPacker } from './parse.js';
import type { Variables } from './read-variables.js';
import { TermBinder } from './term-binder.js';

/** How many terms a function's field holds, or 0 if it is no array. */
export function termCount(terms: unknown): number {
  return terms instanceof PackedTerms || Array.isArray(terms) ? terms.length : 0;
}

/** Adds arrays of terms, packed or plain, to the rows of a model. */
export class TermReader {
  readonly affine: TermBinder;
  readonly quadratic: TermBinder;
  private readonly objectiveAffine: TermBinder;
  private readonly objectiveQuadratic: TermBinder;

  constructor(
    private readonly builder: ModelBuilder,
    private readonly cursor: Cursor,
    readonly variables: Variables,
    packer?: DocumentPacker,
  ) {
    const [objective, rows] = [packer?.objectiveTerms, packer?.constraints?.terms];
    this.affine = new TermBinder(builder.affine, rows?.affine, variables.ofEntry);
    this.quadratic = new TermBinder(builder.quadratic, rows?.quadratic, variables.ofEntry);
    this.objectiveAffine = new TermBinder(builder.objectiveAffine, objective?.affine, variables.ofEntry);
    this.objectiveQuadratic = new TermBinder(builder.objectiveQuadratic, objective?.quadratic, variables.ofEntry);
  }

  /** The index of a variable, or −1. */
  find(name: unknown): number {
    return typeof name === 'string' ? this.variables.find(name) : -1;
  }

  /** The error for a name that `find` does not know. */
  unknownVariable(name: unknown, path: Path): Error {
    if (typeof name !== 'string') return this.cursor.unexpected(name, 'the name of a variable', path);
    return this.cursor.problem(`uses the variable ${quote(name)}, which is not among the model's variables`, path);
  }

  add(terms: unknown, field: TermField, firstRow: number, dimension: number): void {
    const packed = terms instanceof PackedTerms;
    if (!packed && !Array.isArray(terms)) throw this.cursor.unexpected(terms, 'an array', ['function', field.key]);
    let k = 0;
    if (packed && terms.vector === field.vector) {
      const ofObjective = field.quadratic ? this.objectiveQuadratic : this.objectiveAffine;
      const binder = firstRow === OBJECTIVE ? ofObjective : field.quadratic ? this.quadratic : this.affine;
      k = binder.bind(terms.start, terms.end, firstRow, dimension) - terms.start;
    }
    for (; k < terms.length; k++) this.addPlain(terms.at(k), k, field, firstRow, dimension);
  }

  /** Call once all functions have been added. */
  finish(): void {
    for (const binder of [this.affine, this.quadratic, this.objectiveAffine, this.objectiveQuadratic]) binder.finish();
  }

  /** Adds term k of a field, or says what is wrong with it. */
  addPlain(entry: unknown, k: number, field: TermField, firstRow: number, dimension: number): void {
    const { cursor, builder } = this;
    if (!isObject(entry)) throw cursor.unexpected(entry, 'an object', ['function', field.key, k]);
    const output = field.vector ? entry.output_index : 1;
    if (typeof output !== 'number' || !Number.isInteger(output) || output < 1 || output > dimension) {
      throw cursor.unexpected(output, `an integer from 1 to ${dimension}`, ['function', field.key, k, 'output_index']);
    }
    const term = field.vector ? entry.scalar_term : entry;
    if (!isObject(term)) throw cursor.unexpected(term, 'an object', termPath(field, k));
    const { coefficient } = term;
    if (typeof coefficient !== 'number' || !Number.isFinite(coefficient)) {
      throw cursor.unexpected(coefficient, 'a finite number', termPath(field, k, 'coefficient'));
    }
    const row = firstRow + output - 1;
    if (field.quadratic) {
      const first = this.variable(term.variable_1, field, k, 'variable_1');
      builder.addQuadraticTerm(row, first, this.variable(term.variable_2, field, k, 'variable_2'), coefficient);
    } else builder.addTerm(row, this.variable(term.variable, field, k, 'variable'), coefficient);
  }

  private variable(name: unknown, field: TermField, k: number, key: string): number {
    const variable = this.find(name);
    if (variable < 0) throw this.unknownVariable(name, termPath(field, k, key));
    return variable;
  }
}

function termPath({ key, vector }: TermField, k: number, ...rest: string[]): Path {
  return ['function', key, k, ...(vector ? ['scalar_term'] : []), ...rest];
}
