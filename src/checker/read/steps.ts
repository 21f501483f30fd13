// The steps of a derivation, which format 2 adds.
import type { ExactModel } from '../../exact/model.js';
import type { ExactVector } from '../../exact/rational.js';
import { formOf } from '../../exact/rows.js';
import type { LinearForm, Sense, Step } from '../../exact/steps.js';
import type { Node } from './node.js';

const SENSES = new Map<string, Sense>().set('>=', 1).set('=', 0).set('<=', -1);
const STATEMENT = ['rule', 'terms', 'sense', 'rhs'];

const indices = (node: Node): number[] => node.items().map((item) => item.whole());

function pairs(node: Node, what: string): [indices: number[], values: ExactVector] {
  const items = node.items();
  if (items.length % 2 !== 0) node.refuse('invalid_request', `must hold pairs of ${what} and a number`);
  const at = (offset: number): Node[] => items.filter((_, k) => k % 2 === offset);
  return [at(0).map((item) => item.whole()), node.keepTogether(at(1).map((item) => item.real()))];
}

function readForm(node: Node, variables: number): LinearForm {
  const [columns, coefficients] = pairs(node, "a variable's index");
  if (columns.some((j, k) => j <= (columns[k - 1] ?? -1) || j >= variables || coefficients.numerators[k] === 0n)) {
    node.refuse('invalid_request', 'must list variables of the model in increasing order, and no coefficient of 0');
  }
  return { columns, ...coefficients };
}

export function readSteps(list: Node, model: ExactModel): Step[] {
  const objective = formOf(model.objective, 0);
  return list.items().map((node): Step => {
    const [rule, terms, written] = [node.field('rule').text(), node.field('terms'), node.field('sense')];
    const form = terms.value === 'objective' ? objective : readForm(terms, model.variables.length);
    const sense = SENSES.get(written.text()) ?? written.refuse('invalid_request', 'must be >=, = or <=');
    const rhs = node.field('rhs').real();
    if (rule === 'asm') {
      node.allowOnly(...STATEMENT);
      return { rule, form, sense, rhs };
    }
    if (rule === 'uns') {
      node.allowOnly(...STATEMENT, 'lines');
      const lines = indices(node.field('lines'));
      if (lines.length !== 4) node.field('lines').refuse('invalid_request', 'must have 4 entries');
      return { rule, form, sense, rhs, lines: [lines[0], lines[1], lines[2], lines[3]] };
    }
    if (rule !== 'lin' && rule !== 'rnd') {
      return node.field('rule').refuse('invalid_request', 'must be asm, lin, rnd or uns');
    }
    node.allowOnly(...STATEMENT, 'multipliers', 'denominator', 'bounds');
    const [lines, multipliers] = pairs(node.field('multipliers'), "a line's index");
    const bounds = node.field('bounds').value === undefined ? undefined : indices(node.field('bounds'));
    return { rule, form, sense, rhs, lines, multipliers: node.overDenominator(multipliers), bounds };
  });
}
