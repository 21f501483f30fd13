// Our own form: Ax + b in MathOptFormat sets, or bounded rows.
import { MatrixModel } from '../../../schemas/arrays.js';
import { validator } from '../../base/validate.js';
import { ints } from '../../base/arrays.js';
import { pointerTo, Problem } from '../../base/problem.js';
import { count } from '../../base/wording.js';
import { OBJECTIVE } from '../../model/builder.js';
import { setReader } from '../../sets/cache.js';
import { addConstraintIn } from '../../sets/constraints.js';
import type { ModelSet } from '../../sets/set.js';
import { describeRange } from '../conic/ranges.js';
import type { ArrayFormat } from '../format.js';
import { boundedCount, FormReader, rowName } from './form-reader.js';
import { invalidField, isAbsent, placeOf, readList } from './fields.js';
import { readRightSide, type Triplets } from './matrices.js';

const validate = validator(MatrixModel, 'invalid_model', '/model');

function readSets({ fields, context }: FormReader, rowCount: number): ModelSet[] {
  const list = readList(fields.cones, ['cones']);
  context.checkLimit('constraints', list.length, 'The model', placeOf(['cones']));
  const sets: ModelSet[] = [];
  const locate = (): { pointer: string; owner: string } => ({
    pointer: pointerTo('/model/cones', sets.length),
    owner: `cones[${sets.length}]`,
  });
  const readSet = setReader(context, locate);
  let covered = 0;
  while (sets.length < list.length) {
    const set = readSet(list[sets.length]);
    if (set.kind === 'parameter' || set.kind === 'complements') {
      const detail = `The set ${set.description.type} applies to variables directly, so it needs a MathOptFormat model.`;
      throw new Problem('unsupported', detail, locate());
    }
    covered += set.dimension;
    sets.push(set);
  }
  if (covered !== rowCount) throw invalidField(['cones'], `covers ${count(covered, 'row')}, but A has ${rowCount}`);
  return sets;
}

function addCones(form: FormReader, matrix: Triplets, sets: readonly ModelSet[], constant: Float64Array): void {
  const { builder } = form;
  const starts = ints(sets.length + 1);
  form.nameNext((k) => `cones[${k}] (${describeRange(starts[k], starts[k + 1] - starts[k])})`);
  sets.forEach((set, k) => (starts[k + 1] = addConstraintIn(builder, undefined, set) + set.dimension));
  for (let row = 0; row < constant.length; row++) builder.addConstant(row, constant[row]);
  form.addTerms(matrix, 0);
}

export const MATRIX: ArrayFormat = {
  name: 'matrix',
  read(fields, context) {
    const { sense, constant = 0, b, cones, rowLower, rowUpper } = validate(fields);
    const form = new FormReader(fields, 'c', 'whole', context);
    const { builder } = form;
    const matrix = form.matrix('A');
    const variableBounds = form.bounds('lower', 'upper', form.variables);
    const expect = (constraints: number): void => {
      const bounded = boundedCount(variableBounds);
      const terms = matrix.value.length + bounded;
      builder.expect({ constraints: constraints + bounded, rows: matrix.rowCount + bounded, terms });
    };

    const conic = !isAbsent(b) || !isAbsent(cones);
    const bounded = !isAbsent(rowLower) || !isAbsent(rowUpper);
    if (conic && bounded)
      throw invalidField([isAbsent(b) ? 'cones' : 'b'], 'cannot be given together with rowLower or rowUpper');
    if (conic) {
      if (isAbsent(cones)) throw invalidField(['cones'], 'is required with b');
      const sets = readSets(form, matrix.rowCount);
      const rightSide = readRightSide(fields, ['b'], ['A'], matrix);
      expect(sets.length);
      addCones(form, matrix, sets, rightSide);
    } else {
      if (!bounded && matrix.rowCount > 0)
        throw invalidField(['A'], 'needs either b and cones, or rowLower and rowUpper');
      const rowBounds = form.rowBounds('rowLower', 'rowUpper', matrix);
      expect(matrix.rowCount);
      form.addBoundedRows(matrix, rowBounds, rowName);
    }
    const listedConstraints = builder.constraintCount;
    form.addVariableBounds(variableBounds);
    builder.addConstant(OBJECTIVE, constant);
    return { model: form.build(sense), format: 'matrix', listedConstraints };
  },
};
