// Seeded changes to a true proof file: an entry off by 1e-30, a sign, a row dropped.
const SHIFT = 10n ** 30n;

function fraction(text) {
  const [top, bottom = '1'] = text.split('/');
  const [mantissa, exponent = '0'] = top.toLowerCase().split('e');
  const [whole, decimals = ''] = mantissa.split('.');
  const power = BigInt(exponent) - BigInt(decimals.length);
  return [
    BigInt(whole + decimals) * 10n ** (power > 0n ? power : 0n),
    BigInt(bottom) * 10n ** (power < 0n ? -power : 0n),
  ];
}

const isZero = (text) => fraction(text)[0] === 0n;
const negated = (text) => (text.startsWith('-') ? text.slice(1) : `-${text.replace('+', '')}`);

function nudged(text, denominator = '1', sign = 1n) {
  const [[p, q], [top, bottom]] = [fraction(text), fraction(denominator)];
  return `${p * bottom * SHIFT + sign * top * q}/${q * bottom * SHIFT}`;
}

/** For each row: its constraint, and the variables that it surely holds. A quadratic function's rows list none. */
function rowsOf({ constraints }) {
  const held = (terms) =>
    terms
      .filter(
        (term) =>
          !isZero(term.coefficient) && terms.every((other) => other === term || other.variable !== term.variable),
      )
      .map((term) => term.variable);
  return constraints.flatMap(({ function: f, set }, constraint) => {
    const inRow = (k) => f.terms.filter((term) => term.output_index === k + 1).map((term) => term.scalar_term);
    const rows = {
      Variable: () => [[f.name]],
      VectorOfVariables: () => f.variables.map((name) => [name]),
      ScalarAffineFunction: () => [held(f.terms)],
      VectorAffineFunction: () => f.constants.map((_, k) => held(inRow(k))),
      ScalarQuadraticFunction: () => [[]],
      VectorQuadraticFunction: () => f.constants.map(() => []),
    }[f.type]();
    const isEquality = set.type === 'EqualTo' || set.type === 'Zeros';
    return rows.map((variables) => ({ constraint, variables, isEquality, isAlone: rows.length === 1 }));
  });
}

/** Those marked `isFalse` break a rule. The others may leave a true proof. */
function* forgedDerivations(proof, { steps }, pick) {
  const forge = (kind, isFalse, changed, model = proof.model) => ({
    kind: `derivation: ${kind}`,
    isFalse,
    proof: { ...proof, model, witnesses: [{ claim: 'derivation', steps: changed }] },
  });
  const first = 2 * rowsOf(proof.model).length;
  function* change(kind, isFalse, applies, changes) {
    const k = pick([...steps.keys()].filter((index) => applies(steps[index])));
    if (k !== undefined) yield forge(kind, isFalse, steps.with(k, { ...steps[k], ...changes(steps[k], k) }));
  }
  const hasMultiplier = ({ multipliers }) => multipliers?.length > 0;
  const isUnion = ({ rule }) => rule === 'uns';
  const tighter = ({ rhs, sense }) => ({ rhs: nudged(rhs, '1', sense === '>=' ? 1n : -1n) });

  yield* change('a side off by 1e-30', false, ({ rule }) => rule !== 'asm', tighter);
  yield* change('a sign', false, hasMultiplier, ({ multipliers: m }) => ({ multipliers: m.with(1, negated(m[1])) }));
  yield* change(
    'a bound dropped',
    false,
    ({ bounds }) => bounds?.length > 0,
    ({ bounds }) => ({ bounds: bounds.slice(1) }),
  );
  yield* change(
    'no rounding',
    false,
    ({ rule }) => rule === 'rnd',
    () => ({ rule: 'lin' }),
  );
  yield* change('branches crossed', false, isUnion, ({ lines: [i, k, j, l] }) => ({ lines: [i, l, j, k] }));
  yield* change('one branch twice', true, isUnion, ({ lines: [i, k] }) => ({ lines: [i, k, i, k] }));
  yield* change('a step that uses itself', true, hasMultiplier, (_, k) => ({ multipliers: [first + k, '1'] }));

  const union = pick(steps.filter(isUnion));
  const at = union ? union.lines[1] - first : -1;
  if (at >= 0)
    yield forge('a gap of 1e-30 between branches', true, steps.with(at, { ...steps[at], ...tighter(steps[at]) }));
  if (steps.some(({ rule, terms }) => rule === 'uns' || (rule === 'rnd' && Array.isArray(terms) && terms.length > 0))) {
    const relaxed = ({ type }) =>
      type === 'ZeroOne' ? { type: 'Interval', lower: '0', upper: '1' } : { type: 'LessThan', upper: '1e20' };
    const constraints = proof.model.constraints.map((row) =>
      /^(Integer|ZeroOne)$/.test(row.set.type) ? { ...row, set: relaxed(row.set) } : row,
    );
    yield forge('no variable is an integer', steps.some(isUnion), steps, { ...proof.model, constraints });
  }
}

/**
 * Those marked `isFalse` break an equation: stationarity, through the multiplier of a row that holds a variable, or an
 * equality, through a variable in it. The others change any entry, and may leave a true proof.
 */
export function* forgeriesOf(proof, { pick }) {
  const rows = rowsOf(proof.model);
  const pinned = new Set(rows.flatMap(({ isEquality, variables }) => (isEquality ? variables : [])));
  const isBound = {
    x: (claim, j) => claim !== 'dual_feasible' && pinned.has(proof.model.variables[j].name),
    y: (_, k) => rows[k].variables.length > 0,
  };

  for (const witness of proof.witnesses) {
    if (witness.claim === 'derivation') yield* forgedDerivations(proof, witness, pick);
    for (const key of ['x', 'y'].filter((key) => witness[key]?.length > 0)) {
      const entries = witness[key];
      const forge = (kind, isFalse, changed, model = proof.model) => ({
        kind: `${witness.claim}, ${key}: ${kind}`,
        isFalse,
        proof: { ...proof, model, witnesses: [{ ...witness, [key]: changed }] },
      });
      const nudge = (k) => entries.with(k, nudged(entries[k], witness.denominator, pick([1n, -1n])));
      const bound = [...entries.keys()].filter((k) => isBound[key](witness.claim, k));
      const live = bound.filter((k) => !isZero(entries[k]));
      const [off, flipped] = [pick(bound), pick(live)];
      const dropped = key === 'y' ? pick(live.filter((k) => rows[k].isAlone)) : undefined;

      yield forge('any entry off by 1e-30', false, nudge(pick([...entries.keys()])));
      if (off !== undefined) yield forge('an entry off by 1e-30', true, nudge(off));
      if (flipped !== undefined) yield forge('a sign', true, entries.with(flipped, negated(entries[flipped])));
      if (dropped !== undefined) {
        const constraints = proof.model.constraints.toSpliced(rows[dropped].constraint, 1);
        yield forge('a row dropped', true, entries.toSpliced(dropped, 1), { ...proof.model, constraints });
      }
    }
  }
}
