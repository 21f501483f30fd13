import { CvxoptModel } from '../../../schemas/arrays.js';
import { floats } from '../../base/arrays.js';
import { validator } from '../../base/validate.js';
import type { Context } from '../../base/context.js';
import type { JsonObject } from '../../base/json-values.js';
import { count } from '../../base/wording.js';
import { psdTriangle } from '../conic/layout-sets.js';
import type { ArrayFormat } from '../format.js';
import { ConeDictionary, ConeList, secondOrder } from './cone-list.js';
import { type ConeRows, loadConeRows, readConeRows, type StackPaths } from './cone-rows.js';
import { FormReader } from './form-reader.js';
import { invalidField, isAbsent, labelOf, readList } from './fields.js';
import { readMatrix } from './matrices.js';

const validate = validator(CvxoptModel, 'invalid_model', '/model');

/** CVXOPT counts an entry below the diagonal twice in its scalar product, just as the triangle cone does. */
function readCones(fields: JsonObject, context: Context): ConeList {
  const dims = new ConeDictionary(fields, 'dims', ['l', 'q', 's'], context);
  dims.cones.addRows('nonnegative', dims.count('l'));
  dims.addSized('q', secondOrder);
  dims.addSized('s', psdTriangle, 'lowerOfSquare');
  return dims.cones;
}

/** The fields of `solvers.sdp` and `solvers.socp`, which give each cone's rows separately. */
const SEPARATE_FIELDS = ['Gl', 'hl', 'Gq', 'hq', 'Gs', 'hs'];

/** Reads each pair of a list of matrices and its list of right sides. */
function readPairs(form: FormReader, cone: 'q' | 's', read: (paths: StackPaths) => ConeRows): ConeRows[] {
  const [matrices, rightSides] = [`G${cone}`, `h${cone}`];
  const { length } = readList(form.fields[matrices] ?? [], [matrices]);
  readList(form.fields[rightSides] ?? [], [rightSides], { length, of: `entry of ${matrices}` });
  return Array.from({ length }, (_, k) =>
    read({ matrix: [matrices, k], rightSide: [rightSides, k], dual: [`z${cone}`, k] }),
  );
}

/** The matrix `hs[k]` by columns, which is the order of the rows of `Gs[k]`. */
function readSquare(form: FormReader, paths: StackPaths, side: number): Pick<ConeRows, 'rightSide' | 'duplicates'> {
  const extent = { length: side, of: `column of the matrices in ${labelOf(paths.matrix)}` };
  const { rowCount, row, column, value } = readMatrix(form.fields, paths.rightSide, extent, form.context);
  if (rowCount !== side) throw invalidField(paths.rightSide, `has ${count(rowCount, 'row')}, but needs ${side}`);
  const rightSide = floats(side * side);
  const duplicates: [number, number][] = [];
  for (let k = 0; k < value.length; k++) {
    const at = column[k] * side + row[k];
    if (rightSide[at] === 0) rightSide[at] = value[k];
    else duplicates.push([at, value[k]]);
  }
  return { rightSide, duplicates };
}

function readBlock(form: FormReader, paths: StackPaths): ConeRows {
  const matrix = form.matrix(...paths.matrix);
  const side = Math.sqrt(matrix.rowCount);
  if (!Number.isInteger(side)) {
    const complaint = `has ${count(matrix.rowCount, 'row')}, but needs n² for a block of side n: each column is a whole matrix`;
    throw invalidField(paths.matrix, complaint);
  }
  const cones = new ConeList('Gs', form.context);
  if (side > 0) cones.addCone(psdTriangle(side), paths.matrix, 'lowerOfSquare');
  return { paths, matrix, ...readSquare(form, paths, side), cones, side };
}

function readInequalities(form: FormReader): ConeRows[] {
  const { fields, context } = form;
  const isGiven = (field: string): boolean => !isAbsent(fields[field]);
  const separate = SEPARATE_FIELDS.find(isGiven);
  if (!separate) {
    const cones = isGiven('dims') ? readCones(fields, context) : 'nonnegative';
    return [readConeRows(form, { matrix: ['G'], rightSide: ['h'], dual: ['z'] }, cones)];
  }
  const stacked = ['G', 'h', 'dims'].find(isGiven);
  if (stacked)
    throw invalidField([stacked], `cannot be given together with ${separate}; linear rows then go in Gl and hl`);
  return [
    readConeRows(form, { matrix: ['Gl'], rightSide: ['hl'], dual: ['zl'] }, 'nonnegative'),
    ...readPairs(form, 'q', (paths) => readConeRows(form, paths, 'secondOrder')),
    ...readPairs(form, 's', (paths) => readBlock(form, paths)),
  ];
}

export const CVXOPT: ArrayFormat = {
  name: 'cvxopt',
  read(fields, context) {
    const { c, q } = validate(fields);
    if (isAbsent(c) && isAbsent(q)) throw invalidField(['c'], 'or q is required');
    if (!isAbsent(c) && !isAbsent(q)) throw invalidField(['q'], 'is another name for c, so give only one of them');
    const form = new FormReader(fields, isAbsent(c) ? 'q' : 'c', 'lower', context);
    return loadConeRows(form, 'cvxopt', [
      ...readInequalities(form),
      readConeRows(form, { matrix: ['A'], rightSide: ['b'], dual: ['y'] }, 'zero'),
    ]);
  },
};
