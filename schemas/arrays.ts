// Models as arrays. The schemas check each form's fields; the readers check the long arrays as they read them.
import { type Static, type TOptional, type TSchema, type TUnknown, type TUnsafe, Type } from '@sinclair/typebox';
import { CheckedByReader, Choice, CLOSED, SetDescription } from './common.js';

const Numbers = Type.Array(Type.Number());
const Count = Type.Integer({ minimum: 0 });
const Counts = Type.Array(Count);
const Bound = Type.Union([Type.Number(), Type.Null()]);
const Shape = Type.Array(Count, {
  minItems: 2,
  maxItems: 2,
  description: 'The number of rows and the number of columns.',
});

/** Python's `None` is treated as an absent field. */
function orNull<Schema extends TSchema>(schema: Schema): TUnsafe<Static<Schema> | null> {
  return CheckedByReader(Type.Union([schema, Type.Null()])) as TUnsafe<Static<Schema> | null>;
}

export const CompressedMatrix = Type.Object(
  {
    format: Choice(['csc', 'csr']),
    shape: Shape,
    indptr: CheckedByReader(Counts),
    indices: CheckedByReader(Counts),
    data: CheckedByReader(Numbers),
  },
  { ...CLOSED, title: 'CompressedMatrix', description: "The attributes of scipy's csc_matrix or csr_matrix." },
);

export const CoordinateMatrix = Type.Object(
  {
    format: Choice(['coo']),
    shape: Shape,
    row: CheckedByReader(Counts),
    col: CheckedByReader(Counts),
    data: CheckedByReader(Numbers),
  },
  { ...CLOSED, title: 'CoordinateMatrix', description: "The attributes of scipy's coo_matrix. Duplicates add up." },
);

export const ClarabelMatrix = Type.Object(
  {
    m: Count,
    n: Count,
    colptr: CheckedByReader(Counts),
    rowval: CheckedByReader(Counts),
    nzval: CheckedByReader(Numbers),
  },
  { ...CLOSED, title: 'ClarabelMatrix', description: "Compressed columns, as in Clarabel's JSON files." },
);

const AnyMatrix = Type.Union([Type.Array(Numbers), CompressedMatrix, CoordinateMatrix, ClarabelMatrix], {
  title: 'Matrix',
  description: 'An array of rows, or a sparse matrix. Indices start at 0.',
});
const Matrix = CheckedByReader(AnyMatrix);
const AnyVector = Type.Union([Numbers, Type.Array(Numbers), Type.Number()], {
  title: 'Vector',
  description: 'An array of numbers, a column such as [[1], [2]], or a single number.',
});
const AnyBounds = Type.Union([Type.Array(Bound), Type.Array(Type.Array(Bound)), Type.Number()], {
  title: 'Bounds',
  description: 'A vector in which null means no bound.',
});
const Vector = CheckedByReader(AnyVector);
const OptionalMatrix = Type.Optional(orNull(AnyMatrix));
const OptionalVector = Type.Optional(orNull(AnyVector));
const OptionalBounds = Type.Optional(orNull(AnyBounds));
const OptionalCount = Type.Optional(Count);
const OptionalCounts = Type.Optional(Counts);
const OpenObject = Type.Object({}, { additionalProperties: true });
const OptionalMatrices = Type.Optional(orNull(Type.Array(AnyMatrix)));
const OptionalIndices = Type.Optional(orNull(Counts));

/** Arguments that configure a solver and do not change the problem. */
function NotRead<const Name extends string>(...names: Name[]): Record<Name, TOptional<TUnknown>> {
  const schema = Type.Optional(Type.Unknown({ description: 'A setting of the solver. It is accepted and ignored.' }));
  return Object.fromEntries(names.map((name) => [name, schema])) as Record<Name, TOptional<TUnknown>>;
}

export const MatrixModel = Type.Object(
  {
    format: Choice(['matrix']),
    sense: Type.Optional(Choice(['min', 'max'])),
    c: Vector,
    constant: Type.Optional(Type.Number()),
    P: OptionalMatrix,
    A: Matrix,
    b: OptionalVector,
    cones: Type.Optional(orNull(Type.Array(SetDescription))),
    rowLower: OptionalBounds,
    rowUpper: OptionalBounds,
    lower: OptionalBounds,
    upper: OptionalBounds,
  },
  {
    ...CLOSED,
    title: 'MatrixModel',
    description:
      "Optimize ½x'Px + c'x + constant with lower ≤ x ≤ upper, and either Ax + b in the MathOptFormat sets of " +
      '`cones` or rowLower ≤ Ax ≤ rowUpper. P is symmetric, with both triangles given.',
  },
);

export const ScsModel = Type.Object(
  {
    format: Choice(['scs']),
    P: OptionalMatrix,
    A: Matrix,
    b: CheckedByReader(AnyBounds),
    c: Vector,
    cone: CheckedByReader(
      Type.Object(
        {
          z: OptionalCount,
          l: OptionalCount,
          bl: OptionalBounds,
          bu: OptionalBounds,
          q: OptionalCounts,
          s: OptionalCounts,
          cs: OptionalCounts,
          ep: OptionalCount,
          ed: OptionalCount,
          p: Type.Optional(Numbers),
        },
        { title: 'ScsCone' },
      ),
    ),
  },
  { ...CLOSED, title: 'ScsModel', description: "Minimize ½x'Px + c'x with b − Ax in the cone. The duals are y." },
);

export const ClarabelModel = Type.Object(
  {
    format: Choice(['clarabel']),
    P: OptionalMatrix,
    q: Vector,
    A: Matrix,
    b: CheckedByReader(AnyBounds),
    cones: CheckedByReader(Type.Array(OpenObject, { description: 'A cone, such as {"NonnegativeConeT": 2}.' })),
    settings: Type.Optional(orNull(OpenObject)),
  },
  { ...CLOSED, title: 'ClarabelModel', description: "Minimize ½x'Px + q'x with b − Ax in the cones. The duals are z." },
);

const ClarabelFile = Type.Object(
  { format: Choice(['clarabel']), text: Type.String() },
  { ...CLOSED, title: 'ClarabelFile', description: 'The text of a JSON file that Clarabel wrote.' },
);

export const EcosModel = Type.Object(
  {
    format: Choice(['ecos']),
    c: Vector,
    G: OptionalMatrix,
    h: OptionalBounds,
    dims: CheckedByReader(
      Type.Object({ l: OptionalCount, q: OptionalCounts, e: OptionalCount }, { title: 'EcosDims' }),
    ),
    A: OptionalMatrix,
    b: OptionalVector,
    bool_vars_idx: OptionalIndices,
    int_vars_idx: OptionalIndices,
    ...NotRead('verbose', 'feastol', 'abstol', 'reltol', 'feastol_inacc', 'abstol_inacc', 'reltol_inacc', 'max_iters'),
    ...NotRead('nitref', 'mi_verbose', 'mi_max_iters', 'mi_abs_eps', 'mi_rel_eps', 'mi_int_tol'),
  },
  {
    ...CLOSED,
    title: 'EcosModel',
    description: "Minimize c'x with h − Gx in the cones and Ax = b. The duals are z and y.",
  },
);

export const CvxoptModel = Type.Object(
  {
    format: Choice(['cvxopt']),
    P: OptionalMatrix,
    c: OptionalVector,
    q: OptionalVector,
    G: OptionalMatrix,
    h: OptionalBounds,
    dims: Type.Optional(
      orNull(Type.Object({ l: OptionalCount, q: OptionalCounts, s: OptionalCounts }, { title: 'CvxoptDims' })),
    ),
    Gl: OptionalMatrix,
    hl: OptionalBounds,
    Gq: OptionalMatrices,
    hq: Type.Optional(orNull(Type.Array(AnyVector))),
    Gs: OptionalMatrices,
    hs: OptionalMatrices,
    A: OptionalMatrix,
    b: OptionalVector,
    ...NotRead('solver', 'kktsolver', 'primalstart', 'dualstart', 'initvals', 'options'),
  },
  {
    ...CLOSED,
    title: 'CvxoptModel',
    description:
      "Minimize ½x'Px + c'x (c may be called q) with h − Gx in the cones and Ax = b. The duals are z and y. " +
      'With Gl, Gq or Gs in place of G, they are zl, zq, zs and y.',
  },
);

export const OsqpModel = Type.Object(
  {
    format: Choice(['osqp']),
    P: OptionalMatrix,
    q: OptionalVector,
    A: OptionalMatrix,
    l: OptionalBounds,
    u: OptionalBounds,
  },
  { ...CLOSED, title: 'OsqpModel', description: "Minimize ½x'Px + q'x with l ≤ Ax ≤ u. The duals are y." },
);

export const LinprogModel = Type.Object(
  {
    format: Choice(['linprog']),
    c: Vector,
    A_ub: OptionalMatrix,
    b_ub: OptionalBounds,
    A_eq: OptionalMatrix,
    b_eq: OptionalVector,
    bounds: Type.Optional(
      orNull(
        Type.Array(Type.Union([Type.Number(), Type.Null(), Type.Array(Bound)]), {
          description: 'One [lower, upper] pair for all variables, or a pair for each. The default is [0, null].',
        }),
      ),
    ),
    integrality: Type.Optional(
      orNull(
        Type.Union([Count, Counts], {
          description:
            '0 is continuous, 1 integer, 2 semicontinuous and 3 semi-integer: for all variables, or for each.',
        }),
      ),
    ),
    method: Type.Optional(Type.Union([Type.String(), Type.Null()])),
    ...NotRead('options', 'x0', 'callback'),
  },
  {
    ...CLOSED,
    title: 'LinprogModel',
    description: "The arguments of scipy's linprog. The duals are y = {ineqlin, eqlin, lower, upper}.",
  },
);

export const ArrayModel = Type.Union(
  [MatrixModel, ScsModel, ClarabelModel, ClarabelFile, EcosModel, CvxoptModel, OsqpModel, LinprogModel],
  { title: 'ArrayModel' },
);
export type ArrayModel = Static<typeof ArrayModel>;
