// Mistakes in which the vectors are right, but the claim, the sense or the reported objective is wrong.
import type { Claim } from '../../../../schemas/verify.js';
import { unlessRefused } from '../../../base/problem.js';
import { formatFigure } from '../../../base/wording.js';
import { scaleMultipliers } from '../../candidate/candidate.js';
import { conventionFactor } from '../../candidate/conventions.js';
import { prepareCertificate } from '../../candidate/prepare.js';
import type { Certificate } from '../../certificate.js';
import { withSense } from '../../compiled.js';
import { type DualRejection, type Rejection, type Repair, withMultipliers } from './repair.js';

const SENSE_WORDS = { min: 'minimize', max: 'maximize' } as const;

function senseAdvice({ loaded }: Rejection, sense: 'min' | 'max'): string {
  if (loaded.nativeDuals) return 'This form always minimizes, so to maximize, negate the objective.';
  const cause = loaded.format === 'mps' ? 'An MPS file often loses its sense, and some solvers ignore OBJSENSE. ' : '';
  return `${cause}If you meant to ${SENSE_WORDS[sense]}, set the model's sense to "${sense}"; if not, tell the solver the sense.`;
}

export function* oppositeSense(rejection: DualRejection): Iterable<Repair> {
  const { certificate, source, loaded, given } = rejection;
  const { claim, compiled } = certificate;
  if ((claim !== 'optimal' && claim !== 'locally_optimal') || compiled.model.sense === 'feasibility') return;
  const sense = compiled.sign > 0 ? 'max' : 'min';
  const finding = `This answer is ${claim.replace('_', ' ')} if the objective is ${SENSE_WORDS[sense]}d, and the model ${SENSE_WORDS[compiled.model.sense]}s it`;
  const turned = (negated: boolean): Certificate => ({
    ...(negated
      ? withMultipliers(
          rejection,
          scaleMultipliers(given, (value) => -value),
        )
      : certificate),
    compiled: withSense(compiled, sense),
  });
  // Shadow prices change sign with the sense, and MathOptInterface's multipliers do not.
  const arePrices = conventionFactor(source.convention, claim, -1) < 0;
  const remedy = loaded.nativeDuals ? undefined : ({ label: `Check it as a ${sense}imization`, sense } as const);
  yield {
    code: 'opposite_sense',
    certificate: turned(arePrices),
    describe: () => ({
      message: `${finding}. ${senseAdvice(rejection, sense)}`,
      ...(remedy && { remedies: [remedy] }),
    }),
  };
  if (source.origin === 'solution' || source.convention !== 'moi' || sense === 'min' || !remedy) return;
  yield {
    code: 'opposite_sense',
    certificate: turned(true),
    describe: () => ({
      message: `${finding}. Its multipliers are then shadow prices, so set \`convention\` to "shadow". ${senseAdvice(rejection, sense)}`,
      remedies: [{ ...remedy, convention: 'shadow' }],
    }),
  };
}

export function* objectiveValue({ certificate, results }: Rejection): Iterable<Repair> {
  const { objective: reported, compiled } = certificate;
  if (reported === undefined || results.claimedObjective?.passed !== false) return;
  const { constant } = compiled.model.objective;
  const figure = formatFigure(constant, 9);
  const negation = 'as when a solver is given the negated objective';
  const repairs: [number, string][] = [[-reported, `is negated, ${negation}`]];
  if (constant !== 0) {
    repairs.push(
      [reported + constant, `lacks the objective's constant, ${figure}`],
      [constant - reported, `is negated, ${negation}, and lacks the constant, ${figure}`],
      [reported + 2 * constant, `has the objective's constant, ${figure}, with the opposite sign`],
    );
  }
  for (const [objective, slip] of repairs) {
    const message = `The answer passes, but the value reported for it ${slip}: report ${formatFigure(objective, 12)}.`;
    yield { code: 'objective_value', certificate: { ...certificate, objective }, describe: () => ({ message }) };
  }
}

/** The same request under another claim, unless that would be refused. */
function underClaim({ certificate, source, written }: Rejection, claim: Claim): Certificate | undefined {
  const { settings, context } = certificate;
  return unlessRefused(() => prepareCertificate(written, source, claim, settings, context.fork()))?.certificate;
}

const RAYS = [
  [
    'primal_infeasible',
    'multipliers',
    'y passes as a Farkas ray, which says that the model is infeasible',
    'infeasibility',
  ],
  [
    'dual_infeasible',
    'point',
    'x passes as an unbounded ray, which says that the model is unbounded or infeasible',
    'unboundedness',
  ],
] as const;

export function* otherClaim(rejection: Rejection): Iterable<Repair> {
  for (const [claim, vector, finding, noun] of RAYS) {
    if (claim === rejection.certificate.claim || !rejection.source[vector]) continue;
    const certificate = underClaim(rejection, claim);
    if (!certificate) continue;
    yield {
      code: 'other_claim',
      certificate,
      describe: () => ({
        message: `${finding}: check it with the claim "${claim}".`,
        remedies: [{ label: `Check it as a certificate of ${noun}`, claim }],
      }),
    };
  }
}
