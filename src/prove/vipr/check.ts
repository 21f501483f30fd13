// Checks a VIPR certificate as it is read, alone or against a model.
import type { ProofFault } from '../../../schemas/prove.js';
import type { Context } from '../../base/context.js';
import type { Control } from '../../base/control.js';
import { quote } from '../../base/wording.js';
import { conclude } from '../../checker/check.js';
import { Fault } from '../../checker/errors.js';
import { isInteger } from '../../checker/steps/constraints.js';
import { Derivation } from '../../checker/steps/derivation.js';
import { confirmRelation, type Relation, rescaleFacts } from '../../checker/steps/relation.js';
import type { ExactModel, Facts } from '../../exact/model.js';
import { compare } from '../../exact/rational.js';
import { CostMeter } from '../checker-support/meter.js';
import { type Checked, describeFault } from '../checking.js';
import { findLastUses, Sweeper } from './forgetting.js';
import { FROM_BOUNDS, type Match, matchModel, Mismatch, roundingSteps } from './match.js';
import { type CertifiedProgram, type Labelled, ViprReader } from './reader.js';
import type { ViprSource } from './source.js';

/** The limit on work stops a short file from asking for much. A long one may take time in proportion to its length. */
const WORK_PER_BYTE = 1000;
const STEPS_BETWEEN_REPORTS = 1024;

const PRESOLVED =
  'If SCIP wrote it, it may be about the presolved problem: solve again with the setting presolving/maxrounds = 0';
const INEXACT =
  'SCIP 10 reads a number with an exponent, such as 8.33E-4, inexactly: write such numbers as plain decimals, and solve again. The option `numbers` sets how dualcert reads the model';
const FRACTIONAL_BOUNDS =
  'An integer variable has a fractional bound, which SCIP rounds without writing a step for it: round it in the model, and solve again';

const SHIFTED =
  "RTP does not give the value of the best point in SOL. SCIP 10 can move RTP by the objective's constant: solve again without that constant";
const UNFINISHED = 'SCIP can leave out the last step, or round its bound down; use dualcert prove for such a model';

const meterFor = (text: ViprSource['text'], context: Context, { deadline }: Control): CostMeter =>
  new CostMeter(context, { deadline, extraWork: () => WORK_PER_BYTE * text.bytesRead });

/** One certificate on its way through the checker. */
class ViprCheck {
  private readonly reader: ViprReader;
  private match?: Match;
  private relationIsShifted = false;
  /** What is being checked, as the start of a fault's sentence. */
  private subject: Labelled & { kind: 'point' | 'step' | 'relation' } = { kind: 'relation', name: '', line: 1 };

  constructor(
    private readonly source: ViprSource,
    private readonly model: ExactModel | undefined,
    private readonly context: Context,
    private readonly control: Control,
    private readonly meter: CostMeter,
  ) {
    this.reader = new ViprReader(source.text, context, meter);
  }

  run(): Checked {
    const { model, reader, meter } = this;
    try {
      const match = (this.match = model && matchModel(reader.program, model, meter));
      const facts = this.readAndDerive(match ? this.startFromModel(match) : new Derivation(reader.program, meter));
      const sense = model?.sense ?? (reader.program.direction > 0 ? 'min' : 'max');
      const conclusion = conclude([match ? rescaleFacts(facts, match.factor, match.constant) : facts], meter);
      return { ...conclusion, sense, hasIntegers: reader.program.integers.includes(true) };
    } catch (error) {
      if (error instanceof Mismatch) {
        return {
          fault: {
            ...error.fault,
            message: `It is about another model: ${error.message}. ${error.isSlight ? INEXACT : PRESOLVED}`,
          },
        };
      }
      if (error instanceof Fault) return { fault: this.describe(error) };
      throw error;
    }
  }

  /** The model's rows are the first lines, and the certificate's constraints are derived from them. */
  private startFromModel({ program, columns, constraints }: Match): Derivation {
    const derivation = new Derivation(program, this.meter);
    for (const step of roundingSteps(program, this.meter)) derivation.derive(step);
    this.reader.lineOffset = derivation.lines.count;
    this.reader.renumber(columns, program.objective);
    for (const { constraint, reason } of constraints) derivation.restate(constraint, reason);
    return derivation;
  }

  private readAndDerive(derivation: Derivation): Facts {
    const { reader, source, meter, control } = this;
    const relationLine = reader.line;
    const relation = reader.readRelation();
    for (const { name, line, x } of reader.readPoints()) {
      this.subject = { kind: 'point', name, line };
      derivation.addPoint(x);
    }
    const sweeper = new Sweeper(derivation.lines, meter, source.reopen && (() => this.readAgain()));
    for (let step = 0, count = reader.readStepCount(); step < count; step++) {
      if (step % STEPS_BETWEEN_REPORTS === 0) control.progress({ stage: `Checking step ${step + 1} of ${count}` });
      const { name, line } = reader.readLabel(`a step, since DER counts ${count} and there have been ${step}`);
      this.subject = { kind: 'step', name, line };
      derivation.derive(reader.readStep());
      sweeper.note(reader.lastUse);
    }
    reader.readEnd();
    this.subject = { kind: 'relation', name: '', line: relationLine };
    deriveFromBounds(relation, derivation);
    this.relationIsShifted = isShifted(relation, derivation);
    return confirmRelation(relation, derivation);
  }

  private readAgain(): Uint32Array {
    this.control.progress({ stage: "Reading ahead for each step's last use" });
    const text = (this.source.reopen as NonNullable<ViprSource['reopen']>)();
    const context = this.context.fork();
    const meter = meterFor(text, context, this.control);
    return text.consume(() => findLastUses(new ViprReader(text, context, meter)));
  }

  private describe({ message, place: { variable, constraint, line: index } }: Fault): ProofFault {
    const { model, match, reader } = this;
    const { kind, name, line } = this.subject;
    if (kind === 'relation') {
      const isScips = reader.program.variables.every((variable) => variable.startsWith('t_'));
      const ofScip = this.relationIsShifted ? SHIFTED : UNFINISHED;
      const advice = hasFractionalBound(reader.program) ? `. ${FRACTIONAL_BOUNDS}` : isScips ? `. ${ofScip}` : '';
      return { message: `The relation in RTP, on line ${line}, does not follow: ${message}${advice}`, line };
    }
    const lead = `The ${kind} ${quote(name)}, on line ${line}, is false: ${message}`;
    if (index !== undefined) return { message: `${lead} (index ${index - reader.lineOffset})`, line };
    if (model && (variable ?? 0) < model.variables.length && (constraint ?? 0) < 2 * model.lower.length) {
      const row = constraint === undefined ? undefined : constraint >> 1;
      return { ...describeFault(model, new Fault(lead, { variable, row })), line };
    }
    const { variables, constraints } = reader.program;
    if (variable !== undefined) {
      const own = match ? match.columns.indexOf(variable) : variable;
      return { message: `${lead}, at variable ${quote(variables[own])}`, line, variable: own, name: variables[own] };
    }
    if (constraint === undefined || match) return { message: lead, line };
    const violated = constraints[constraint].name;
    return { message: `${lead}, in constraint ${quote(violated)}`, line, constraint, name: violated };
  }
}

/** Where propagation settles a model, SCIP leaves out the step from the variables' bounds to the objective's. */
function deriveFromBounds(relation: Relation, derivation: Derivation): void {
  const { objective: form, direction: sense } = derivation.program;
  const rhs = relation === 'infeasible' ? undefined : sense > 0 ? relation.lower : relation.upper;
  try {
    if (rhs) derivation.derive({ ...FROM_BOUNDS, form, sense, rhs });
  } catch (error) {
    if (!(error instanceof Fault)) throw error;
  }
}

/** Whether RTP states an optimum other than the value of the best point. */
function isShifted(relation: Relation, { incumbent }: Derivation): boolean {
  if (relation === 'infeasible' || !relation.lower || !relation.upper || !incumbent) return false;
  return compare(relation.lower, relation.upper) === 0 && compare(relation.lower, incumbent) !== 0;
}

function hasFractionalBound({ constraints, integers }: CertifiedProgram): boolean {
  return constraints.some(
    ({ form, rhs }) =>
      form.columns.length === 1 &&
      form.numerators[0] === form.denominator &&
      integers[form.columns[0]] &&
      !isInteger(rhs),
  );
}

export function checkVipr(
  source: ViprSource,
  model: ExactModel | undefined,
  context: Context,
  control: Control,
): Checked {
  const { text } = source;
  const meter = meterFor(text, context, control);
  return text.consume(() => new ViprCheck(source, model, context, control, meter).run());
}
