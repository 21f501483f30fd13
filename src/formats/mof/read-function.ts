import type { JsonObject } from '../../base/json-values.js';
import type { ModelBuilder } from '../../model/builder.js';
import type { Cursor } from './cursor.js';
import { FUNCTION_KINDS, type FunctionKind, NONLINEAR_KINDS, TODAYS_KINDS } from './function-kinds.js';
import { GraphReader } from './read-expression.js';
import { termCount, type TermReader } from './read-terms.js';

const KIND_OF_TYPE = new Map<unknown, FunctionKind>(
  [...FUNCTION_KINDS, ...NONLINEAR_KINDS].map((kind) => [kind.type, kind]),
);
const VARIABLES = ['function', 'variables'];
const CONSTANTS = ['function', 'constants'];

/** Reads the `function` of the objective or of a constraint, whichever the cursor is in. */
export class FunctionReader {
  constructor(
    private readonly builder: ModelBuilder,
    private readonly cursor: Cursor,
    readonly terms: TermReader,
  ) {}

  kindOf(fields: JsonObject): FunctionKind {
    const type = fields.type ?? fields.head;
    const kind = KIND_OF_TYPE.get(type);
    if (kind) return kind;
    const path = ['function', fields.type === undefined && fields.head !== undefined ? 'head' : 'type'];
    const known = [...TODAYS_KINDS, ...NONLINEAR_KINDS].map((each) => each.type);
    throw this.cursor.unexpected(type, `one of ${known.join(', ')}`, path);
  }

  dimensionOf(fields: JsonObject, { vector, affine, keys }: FunctionKind): number {
    const key = affine ? 'constants' : keys[0];
    return vector ? this.cursor.array(fields[key], ['function', key]).length : 1;
  }

  /** Adds a function whose dimension is known to the rows from `firstRow` on. */
  add(fields: JsonObject, kind: FunctionKind, firstRow: number, dimension: number): void {
    const { affine, quadratic } = kind;
    this.warnOfStrayFields(fields, kind);
    if (!affine) {
      if (kind.bare) this.addVariables(fields, kind, firstRow, dimension);
      else this.addExpressions(fields, kind, firstRow, dimension);
      return;
    }
    this.terms.add(quadratic ? fields.affine_terms : fields.terms, affine, firstRow, dimension);
    if (quadratic) this.terms.add(fields.quadratic_terms, quadratic, firstRow, dimension);
    for (let k = 0; k < dimension; k++) {
      const constant = kind.vector ? (fields.constants as unknown[])[k] : fields.constant;
      if (typeof constant !== 'number' || !Number.isFinite(constant)) {
        throw this.cursor.unexpected(
          constant,
          'a finite number',
          kind.vector ? [...CONSTANTS, k] : ['function', 'constant'],
        );
      }
      this.builder.addConstant(firstRow + k, constant);
    }
  }

  private addExpressions(fields: JsonObject, { vector }: FunctionKind, firstRow: number, dimension: number): void {
    const { builder, terms } = this;
    const tape = builder.tapeFor(terms.variables.names.length);
    const graph = new GraphReader(fields, tape, this.cursor, terms);
    for (let k = 0; k < dimension; k++) {
      const root = vector
        ? graph.read((fields.rows as unknown[])[k], ['function', 'rows', k])
        : graph.read(fields.root, ['function', 'root']);
      builder.addExpression(firstRow + k, root, tape);
    }
  }

  private addVariables(
    fields: JsonObject,
    { keys: [key], vector }: FunctionKind,
    firstRow: number,
    dimension: number,
  ): void {
    for (let k = 0; k < dimension; k++) {
      const name = vector ? (fields.variables as unknown[])[k] : fields[key];
      const variable = this.terms.find(name);
      if (variable < 0) {
        throw this.terms.unknownVariable(name, vector ? [...VARIABLES, k] : ['function', key]);
      }
      this.builder.addTerm(firstRow + k, variable, 1);
    }
  }

  private warnOfStrayFields(fields: JsonObject, { type, vector, affine, quadratic }: FunctionKind): void {
    if ((!affine || quadratic) && termCount(fields.terms) > 0) this.warnIgnored('terms', type);
    if (!quadratic && termCount(fields.affine_terms) > 0) this.warnIgnored('affine_terms', type);
    if (!quadratic && termCount(fields.quadratic_terms) > 0) this.warnIgnored('quadratic_terms', type);
    if ((!affine || vector) && fields.constant) this.warnIgnored('constant', type);
    if ((!affine || !vector) && fields.constants) this.warnIgnored('constants', type);
    if (fields.coefficient !== undefined) this.warnIgnored('coefficient', type);
  }

  private warnIgnored(key: string, type: string): void {
    this.cursor.warnIgnored(key, `its ${type}`, ['function']);
  }
}
