import type { ExactModel, ExactRows } from '../exact/model.js';
import { compare, type Rational } from '../exact/rational.js';
import { functionOf, type Term } from '../exact/rows.js';
import { Fault } from './errors.js';

function sameNumber(a?: Rational, b?: Rational): boolean {
  return a && b ? compare(a, b) === 0 : a === b;
}

function sameFunction(a: ExactRows, b: ExactRows, row: number): boolean {
  const [ours, theirs] = [functionOf(a, row), functionOf(b, row)];
  const sameTerm = ({ first, second, coefficient }: Term, k: number): boolean => {
    const other = theirs.terms[k];
    return first === other.first && second === other.second && sameNumber(coefficient, other.coefficient);
  };
  return (
    sameNumber(ours.constant, theirs.constant) &&
    ours.terms.length === theirs.terms.length &&
    ours.terms.every(sameTerm)
  );
}

/** The first way in which a proof's model is not the given one, if there is any. Constraints' names do not count. */
export function findDifference(proved: ExactModel, given: ExactModel): Fault | undefined {
  for (const [what, ours, theirs] of [
    ['variables', proved.variables.length, given.variables.length],
    ['constraints', proved.sets.length, given.sets.length],
  ]) {
    if (ours !== theirs) return new Fault(`the number of its ${what} is ${ours}, not ${theirs}`);
  }
  const variable = proved.variables.findIndex((name, j) => name !== given.variables[j]);
  if (variable >= 0) return new Fault('the names differ', { variable });
  if (proved.sense !== given.sense) return new Fault(`its sense is ${proved.sense}, not ${given.sense}`);
  if (!sameFunction(proved.objective, given.objective, 0)) return new Fault('the objectives differ');

  for (const [constraint, ours] of proved.sets.entries()) {
    const theirs = given.sets[constraint];
    const end = proved.constraintStart[constraint + 1];
    if (end !== given.constraintStart[constraint + 1]) return new Fault('the dimensions differ', { constraint });
    if (ours?.type !== theirs?.type || !sameNumber(ours?.exponent, theirs?.exponent)) {
      return new Fault('the sets differ', { constraint });
    }
    for (let row = proved.constraintStart[constraint]; row < end; row++) {
      if (!sameFunction(proved.rows, given.rows, row)) return new Fault('the functions differ', { row });
      if (!sameNumber(proved.lower[row], given.lower[row]) || !sameNumber(proved.upper[row], given.upper[row])) {
        return new Fault('the bounds differ', { row });
      }
    }
  }
  return undefined;
}
