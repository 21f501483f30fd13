import type { Context } from '../../base/context.js';
import { isObject, type JsonObject } from '../../base/json-values.js';
import { Problem } from '../../base/problem.js';
import { count } from '../../base/wording.js';
import { boundsFault } from '../../model/bounds.js';
import type { ModelBuilder } from '../../model/builder.js';
import { Names } from '../../model/names.js';
import { setReader } from '../../sets/cache.js';
import { addConstraintIn } from '../../sets/constraints.js';
import { isUnsupportedSet } from '../../sets/registry.js';
import type { ModelSet } from '../../sets/set.js';
import { type Cursor, isComplex } from './cursor.js';
import { FUNCTION_KINDS, type FunctionKind, type TermField } from './function-kinds.js';
import { BOUNDS, Field, type PackedConstraints, PLAIN } from './packed-constraints.js';
import { PackedTerms } from './packed-terms.js';
import type { FunctionReader } from './read-function.js';
import { termCount } from './read-terms.js';
import { Starts } from './starts.js';

const FUNCTION = ['function'];
const SET = ['set'];
const BOUND_KEYS = ['lower', 'upper', 'value'];

/** A set that has been found to go with a kind of function. */
interface CheckedSet {
  readonly set: ModelSet;
  readonly kind: FunctionKind;
}

/** A quick count of the constraints' rows and plain affine terms, which ignores any errors in them. */
function sizeOf(constraints: unknown[]): { rows: number; terms: number } {
  let rows = 0;
  let terms = 0;
  for (const constraint of constraints) {
    const fields = isObject(constraint) ? constraint.function : undefined;
    if (!isObject(fields)) continue;
    const dimension = termCount(fields.constants ?? fields.variables ?? fields.rows) || 1;
    const listed = fields.terms ?? fields.affine_terms;
    rows += dimension;
    terms += listed === undefined ? dimension : termCount(listed instanceof PackedTerms ? listed.rest : listed);
  }
  return { rows, terms };
}

/** Reads a document's `constraints`. */
export class ConstraintReader {
  readonly starts: Starts;
  /** By their place in `PackedConstraints.sets`. */
  private readonly checkedSets: (CheckedSet | undefined)[] = [];
  private readonly readSet: (fields: JsonObject) => ModelSet;

  constructor(
    private readonly builder: ModelBuilder,
    private readonly cursor: Cursor,
    private readonly functions: FunctionReader,
    context: Context,
    private readonly beforeVersion1: boolean,
  ) {
    this.readSet = setReader(context, () => ({ pointer: cursor.pointer(SET), owner: cursor.owner }));
    this.starts = new Starts(cursor, 'dual_start');
  }

  /** Adds all constraints to the model, and returns their names. */
  read(constraints: unknown[] | PackedConstraints): Names {
    const { builder, cursor } = this;
    const packed = Array.isArray(constraints) ? undefined : constraints;
    const plain = Array.isArray(constraints) ? constraints : constraints.plain;
    const { rows, terms } = sizeOf(plain);
    const plainNames: (string | undefined)[] = [];
    const names = new Names(constraints.length, packed ? packed.namer(plainNames) : (index) => plainNames[index]);
    builder.constraintName = cursor.constraintName = names.at;
    builder.expect({
      constraints: constraints.length,
      rows: rows + (packed?.rowCount ?? 0),
      terms: terms + builder.affine.length,
    });
    try {
      for (let index = 0; index < constraints.length; index++) {
        cursor.enter('constraints', index);
        if (packed && packed.field(index, Field.Kind) !== PLAIN) this.addPacked(packed, index);
        else this.addPlain(plain[plainNames.length], plainNames);
      }
    } catch (error) {
      if (error instanceof Problem && error.code === 'invalid_model') this.refuseUnsupportedSet(constraints);
      throw error;
    }
    cursor.leave();
    return names;
  }

  /**
   * An unsupported set is reported first, since fixing any other error is wasted work if the model will be refused
   * anyway.
   */
  private refuseUnsupportedSet(constraints: unknown[] | PackedConstraints): void {
    for (let index = 0; index < constraints.length; index++) {
      const constraint = Array.isArray(constraints) ? constraints[index] : constraints.outlineAt(index);
      if (!isObject(constraint) || !isObject(constraint.set)) continue;
      const set = this.inTodaysSpelling(constraint.set, 0);
      if (!isUnsupportedSet(set)) continue;
      this.cursor.enter('constraints', index, typeof constraint.name === 'string' ? constraint.name : undefined);
      this.readSet(set);
    }
  }

  /** Adds its name to `names`. */
  private addPlain(value: unknown, names: (string | undefined)[]): void {
    const { builder, cursor, functions, starts } = this;
    const constraint = cursor.object(value);
    const name = constraint.name ?? undefined;
    if (name !== undefined && typeof name !== 'string') throw cursor.unexpected(name, 'a string', ['name']);
    names.push(name || undefined);

    const fields = cursor.object(constraint.function, FUNCTION);
    const kind = functions.kindOf(fields);
    const dimension = functions.dimensionOf(fields, kind);
    const set = cursor.object(constraint.set, SET);
    const firstRow = builder.rowCount;
    if (kind.vector || !this.addScalarRow(set, kind)) this.addInSet(set, kind, dimension);
    functions.add(fields, kind, firstRow, dimension);
    if (kind.vector) starts.addVector(constraint.dual_start, firstRow, dimension);
    else starts.addScalar(constraint.dual_start, firstRow);
  }

  private addPacked(packed: PackedConstraints, index: number): void {
    const { builder, functions, checkedSets } = this;
    const kind = FUNCTION_KINDS[packed.field(index, Field.Kind)];
    const set = packed.field(index, Field.Set);
    const affineStart = packed.field(index - 1, Field.AffineEnd);
    const affineEnd = packed.field(index, Field.AffineEnd);
    const firstConstant = packed.field(index - 1, Field.ConstantEnd);
    const constantCount = packed.field(index, Field.ConstantEnd) - firstConstant;
    const dimension = kind.affine ? constantCount : affineEnd - affineStart;
    const firstRow = builder.rowCount;
    const bare = kind.bare;
    if (set === BOUNDS) {
      builder.addConstraint(undefined, undefined, 1, bare);
      builder.setBounds(firstRow, packed.bounds[2 * index], packed.bounds[2 * index + 1]);
    } else if (checkedSets[set]?.kind === kind && checkedSets[set].set.dimension === dimension) {
      addConstraintIn(builder, undefined, checkedSets[set].set, bare);
    } else checkedSets[set] = this.addInSet(packed.sets[set], kind, dimension);

    const { affine, quadratic } = functions.terms;
    const affineStop = affine.bind(affineStart, affineEnd, firstRow, dimension);
    if (affineStop < affineEnd) this.refuseTerm(packed, index, affineStop - affineStart, kind.affine, dimension);
    if (kind.quadratic) {
      const [start, end] = [packed.field(index - 1, Field.QuadraticEnd), packed.field(index, Field.QuadraticEnd)];
      const stop = quadratic.bind(start, end, firstRow, dimension);
      if (stop < end) this.refuseTerm(packed, index, stop - start, kind.quadratic, dimension);
    }
    for (let k = 0; k < constantCount; k++)
      builder.addConstant(firstRow + k, packed.constants.values[firstConstant + k]);
    const firstStart = packed.field(index - 1, Field.StartEnd);
    for (let k = firstStart; k < packed.field(index, Field.StartEnd); k++) {
      this.starts.addScalar(packed.dualStarts.values[k], firstRow + k - firstStart);
    }
  }

  /** Throws the error for term k of a packed constraint's field, or for its variable k if it has no fields of terms. */
  private refuseTerm(
    packed: PackedConstraints,
    index: number,
    k: number,
    field: TermField | undefined,
    dimension: number,
  ): void {
    const { terms } = this.functions;
    const { keys, vector } = FUNCTION_KINDS[packed.field(index, Field.Kind)];
    const list = new PackedTerms(packed.terms, field?.quadratic ?? false);
    list.vector = field?.vector ?? false;
    list.start = packed.field(index - 1, list.quadratic ? Field.QuadraticEnd : Field.AffineEnd);
    list.end = list.start + k + 1;
    const term = list.at(k) as JsonObject;
    if (!field) throw terms.unknownVariable(term.variable, ['function', keys[0], ...(vector ? [k] : [])]);
    terms.addPlain(term, k, field, 0, dimension);
  }

  /** The fast path for the four scalar row sets. Unless the set is clearly valid, it adds nothing and returns false. */
  private addScalarRow(set: JsonObject, kind: FunctionKind): boolean {
    const type = set.type ?? set.head;
    let { lower, upper } = set;
    const { value } = set;
    if (value !== undefined) {
      if (type !== 'EqualTo' || lower !== undefined || upper !== undefined) return false;
      lower = upper = value;
    } else if (type === 'GreaterThan' && upper === undefined) upper = Infinity;
    else if (type === 'LessThan' && lower === undefined) lower = -Infinity;
    else if (type !== 'Interval') return false;
    if (typeof lower !== 'number' || typeof upper !== 'number' || boundsFault(lower, upper)) return false;
    this.builder.setBounds(this.builder.addConstraint(undefined, undefined, 1, kind.bare), lower, upper);
    return true;
  }

  /** Returns what may be added again with no check, unless the set had to be warned of. */
  private addInSet(fields: JsonObject, kind: FunctionKind, dimension: number): CheckedSet | undefined {
    const { cursor } = this;
    if (isComplex(fields.value)) throw cursor.unexpected(fields.value, 'a number', [...SET, 'value']);
    const set = this.readSet(this.inTodaysSpelling(fields, dimension));
    const { type } = set.description;
    if (kind.vector === Boolean(set.scalar)) {
      const wanted = set.scalar ? 'scalar' : 'vector';
      throw cursor.problem(`has a ${kind.type}, but its set ${type} takes a ${wanted} function`, SET);
    }
    if (set.dimension !== dimension) {
      const sizes = `has a function of ${count(dimension, 'row')}, but its set ${type} has dimension ${set.dimension}`;
      throw cursor.problem(sizes, SET);
    }
    if (set.kind === 'parameter' && !kind.bare) {
      throw cursor.problem(`has a ${kind.type} in the set Parameter, which takes only a Variable`, FUNCTION);
    }
    const strays = BOUND_KEYS.filter((key) => (fields[key] ?? null) !== null && set.description[key] === undefined);
    if (dimension > 0) for (const key of strays) cursor.warnIgnored(key, `its set ${type}`, SET);
    addConstraintIn(this.builder, undefined, set, kind.bare);
    return strays.length === 0 ? { set, kind } : undefined;
  }

  private inTodaysSpelling(fields: JsonObject, dimension: number): JsonObject {
    const type = fields.type ?? fields.head;
    if (type === 'IndicatorSet') return { ...fields, type: 'Indicator' };
    // Older versions of MathOptFormat gave the dimension of Complements in pairs, not rows.
    const old = this.beforeVersion1 || fields.type === undefined;
    return type === 'Complements' && old && fields.dimension === dimension / 2 ? { ...fields, dimension } : fields;
  }
}
