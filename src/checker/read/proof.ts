// From a parsed proof file to a model and its witnesses. Nothing in the file is trusted.
import type { AnyWitness, ExactModel, ExactSet } from '../../exact/model.js';
import { type ExactVector, type Rational, ZERO } from '../../exact/rational.js';
import { type ExactFunction, stackRows } from '../../exact/rows.js';
import type { Support } from '../support.js';
import { isQuadratic } from '../witnesses.js';
import { readFunction } from './functions.js';
import { Node } from './node.js';
import { readSet } from './sets.js';
import { readSteps } from './steps.js';

export interface Proof {
  readonly model: ExactModel;
  readonly witnesses: readonly AnyWitness[];
}

function readColumns(variables: Node): Map<string, number> {
  const columns = new Map<string, number>();
  for (const variable of variables.items()) {
    const name = variable.field('name');
    if (columns.has(name.text())) name.refuse('invalid_model', "repeats another variable's name");
    columns.set(name.text(), columns.size);
  }
  return columns;
}

function readObjective(node: Node, columns: Map<string, number>): { sense: ExactModel['sense']; row: ExactFunction } {
  const sense = node.field('sense').text();
  if (sense === 'feasibility') return { sense, row: { constant: ZERO, terms: [] } };
  if (sense !== 'min' && sense !== 'max')
    return node.refuse('invalid_model', 'must have the sense min, max or feasibility');
  const { scalar, rows } = readFunction(node.field('function'), columns);
  return scalar ? { sense, row: rows[0] } : node.refuse('unsupported', 'is a vector, but must be a scalar');
}

function readModel(node: Node): ExactModel {
  const columns = readColumns(node.field('variables'));
  const { sense, row: objective } = readObjective(node.field('objective'), columns);
  const lower: (Rational | undefined)[] = [];
  const upper: (Rational | undefined)[] = [];
  const sets: (ExactSet | undefined)[] = [];
  const constraintNames: (string | undefined)[] = [];
  const constraintStart = [0];

  function* readConstraints(): Generator<ExactFunction> {
    for (const constraint of node.field('constraints').items()) {
      const { scalar, dimension, set, bounds } = readSet(constraint.field('set'));
      const given = readFunction(constraint.field('function'), columns);
      if (given.scalar !== scalar || given.rows.length !== dimension) {
        const needed = scalar ? 'a scalar function' : `a vector function of dimension ${dimension}`;
        constraint.refuse('invalid_model', `needs ${needed} for its set`);
      }
      for (let row = 0; row < dimension; row++) [lower[lower.length], upper[upper.length]] = bounds(row);
      const name = constraint.field('name').value;
      constraintNames.push(typeof name === 'string' && name !== '' ? name : undefined);
      sets.push(set);
      constraintStart.push(lower.length);
      yield* given.rows;
    }
  }
  const rows = stackRows(readConstraints(), (entries) => node.keepTogether(entries));
  return {
    sense,
    variables: [...columns.keys()],
    objective: stackRows([objective], (entries) => node.keepTogether(entries)),
    rows,
    lower,
    upper,
    constraintStart: new Int32Array(constraintStart),
    sets,
    constraintNames,
  };
}

function readWitness(node: Node, model: ExactModel, format: number): AnyWitness {
  const vector = (key: 'x' | 'y'): ExactVector => {
    const items = node.field(key).items();
    const [length, each] = key === 'x' ? [model.variables.length, 'variable'] : [model.lower.length, 'row'];
    if (items.length !== length) {
      node
        .field(key)
        .refuse('invalid_request', `must have ${length} entries, one per ${each}, but has ${items.length}`);
    }
    return node.overDenominator(node.keepTogether(items.map((item) => item.real())));
  };

  const claim = node.field('claim').text();
  if (claim === 'derivation' && format === 2) {
    node.allowOnly('claim', 'steps');
    return { claim, steps: readSteps(node.field('steps'), model) };
  }
  switch (claim) {
    case 'primal_feasible':
    case 'dual_infeasible':
      node.allowOnly('claim', 'x', 'denominator');
      return { claim, x: vector('x') };
    case 'primal_infeasible':
      node.allowOnly('claim', 'y', 'denominator');
      return { claim, y: vector('y') };
    case 'dual_feasible':
      node.allowOnly('claim', 'x', 'y', 'denominator');
      if (node.field('x').value === undefined && !isQuadratic(model)) return { claim, y: vector('y') };
      return { claim, x: vector('x'), y: vector('y') };
    default:
      return node
        .field('claim')
        .refuse(
          'invalid_request',
          'must be primal_feasible, dual_feasible, primal_infeasible or dual_infeasible; or derivation, in format 2',
        );
  }
}

export function readProof(file: unknown, support: Support): Proof {
  const node = new Node(file, support);
  const format = node.field('proof').value;
  if (format !== 1 && format !== 2)
    return node.field('proof').refuse('invalid_request', 'must be 1 or 2, the version of the format');
  node.allowOnly('proof', 'model', 'witnesses');
  const witnesses = node.field('witnesses').items();
  const model = readModel(node.field('model'));
  return { model, witnesses: witnesses.map((witness) => readWitness(witness, model, format)) };
}
