// Branching on unbounded integers may never end: x − y = 1/2 has a fractional point beyond every bound on x. But the
// integer forms that vanish on every unbounded direction, here x − y, have finite ranges. Once these are integers, the
// directions reach an integer point that is as good, so a tree that branches on them first is finite.
import { abs } from '../../exact/integers.js';
import type { LinearForm } from '../../exact/steps.js';
import { directionProgram } from '../linear/feasibility.js';
import type { Optimize } from '../linear/optimizer.js';
import { type LinearProgram, withRows } from '../linear/program.js';
import { zeros } from '../solve/integer-matrix.js';

const dot = (a: readonly bigint[], b: readonly bigint[]): bigint => a.reduce((sum, entry, k) => sum + entry * b[k], 0n);

/** A lattice basis of the integer combinations of `forms` that vanish on a direction, by Euclid's algorithm. */
function vanishingOn(forms: readonly bigint[][], direction: readonly bigint[]): bigint[][] {
  const kept: bigint[][] = [];
  let others = forms.map((form) => ({ form, value: dot(form, direction) }));
  for (;;) {
    for (const { form, value } of others) if (value === 0n) kept.push(form);
    others = others.filter(({ value }) => value !== 0n).sort((a, b) => (abs(a.value) < abs(b.value) ? -1 : 1));
    if (others.length <= 1) return kept;
    const [least] = others;
    others = others.map((other) => {
      const times = other === least ? 0n : other.value / least.value;
      const form = other.form.map((entry, k) => entry - times * least.form[k]);
      return { form, value: other.value - times * least.value };
    });
  }
}

/**
 * A basis of the integer forms in some columns that are bounded over a program, or `undefined` if all of them are.
 * With `hasCutoff`, only the directions that do not raise the cost count.
 */
export function boundedForms(
  program: LinearProgram,
  columns: readonly number[],
  hasCutoff: boolean,
  optimize: Optimize,
): LinearForm[] | undefined {
  const sparse = (entries: readonly bigint[], at: readonly number[]): LinearForm => ({
    columns: at.filter((_, k) => entries[k] !== 0n),
    numerators: entries.filter((entry) => entry !== 0n),
    denominator: 1n,
  });
  const level = withRows(program, [sparse(program.cost, [...program.cost.keys()])]);
  const cone = directionProgram(hasCutoff ? { ...level, upper: level.upper.with(-1, 0n) } : program);
  let forms = columns.map((_, k) => zeros(columns.length).with(k, 1n));
  // A combination with scattered weights vanishes on the cone only if each form does, barring a coincidence.
  const directionOff = (sign: bigint): bigint[] | undefined => {
    const weights = forms.map((_, k) => sign * BigInt(1 + (Math.imul((k + 1) ** 2, 0x9e3779b1) >>> 12)));
    const cost = zeros(program.cost.length);
    columns.forEach((column, k) => (cost[column] = forms.reduce((sum, form, i) => sum + weights[i] * form[k], 0n)));
    const { numerators } = optimize({ ...cone, cost }, () => false).values;
    return dot(cost, numerators) < 0n ? columns.map((column) => numerators[column]) : undefined;
  };
  for (let direction; forms.length > 0 && (direction = directionOff(1n) ?? directionOff(-1n));) {
    forms = vanishingOn(forms, direction);
  }
  return forms.length < columns.length ? forms.map((form) => sparse(form, columns)) : undefined;
}
