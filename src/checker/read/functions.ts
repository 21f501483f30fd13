import { ONE, ZERO } from '../../exact/rational.js';
import { type ExactFunction, LINEAR, type Term } from '../../exact/rows.js';
import type { Node } from './node.js';

/** A function of MathOptFormat, as one or more rows. `columns` gives each variable's index by its name. */
export function readFunction(node: Node, columns: Map<string, number>): { rows: ExactFunction[]; scalar: boolean } {
  const column = (name: Node): number =>
    columns.get(name.text()) ?? name.refuse('invalid_model', 'is not a variable of the model');
  const bare = (name: Node): ExactFunction => ({
    constant: ZERO,
    terms: [{ first: column(name), second: LINEAR, coefficient: ONE }],
  });
  const linear = (term: Node): Term => ({
    first: column(term.field('variable')),
    second: LINEAR,
    coefficient: term.field('coefficient').real(),
  });
  const quadratic = (term: Node): Term => {
    const pair = [column(term.field('variable_1')), column(term.field('variable_2'))];
    return { first: Math.min(...pair), second: Math.max(...pair), coefficient: term.field('coefficient').real() };
  };

  type TermLists = Record<string, (term: Node) => Term>;
  const scalar = (lists: TermLists): ExactFunction => ({
    constant: node.field('constant').real(),
    terms: Object.entries(lists).flatMap(([key, read]) => node.field(key).items().map(read)),
  });
  const vector = (lists: TermLists): ExactFunction[] => {
    const constants = node.field('constants').items();
    const rows = constants.map((constant): ExactFunction => ({ constant: constant.real(), terms: [] }));
    for (const [key, read] of Object.entries(lists)) {
      for (const term of node.field(key).items()) {
        const index = term.field('output_index');
        const row = rows[index.whole() - 1] ?? index.refuse('invalid_model', `must be from 1 to ${rows.length}`);
        row.terms.push(read(term.field('scalar_term')));
      }
    }
    return rows;
  };

  switch (node.field('type').text()) {
    case 'Variable':
      return { scalar: true, rows: [bare(node.field('name'))] };
    case 'ScalarAffineFunction':
      return { scalar: true, rows: [scalar({ terms: linear })] };
    case 'ScalarQuadraticFunction':
      return { scalar: true, rows: [scalar({ affine_terms: linear, quadratic_terms: quadratic })] };
    case 'VectorOfVariables':
      return { scalar: false, rows: node.field('variables').items().map(bare) };
    case 'VectorAffineFunction':
      return { scalar: false, rows: vector({ terms: linear }) };
    case 'VectorQuadraticFunction':
      return { scalar: false, rows: vector({ affine_terms: linear, quadratic_terms: quadratic }) };
    default:
      return node.field('type').refuse('unsupported', 'names a function that is neither affine nor quadratic');
  }
}
