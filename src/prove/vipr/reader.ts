// Reads a VIPR certificate of version 1.0 or 1.1 (github.com/scipopt/vipr), one section or step at a time.
import type { Context } from '../../base/context.js';
import { count, quote } from '../../base/wording.js';
import type { IntegerProgram } from '../../checker/steps/derivation.js';
import type { Relation } from '../../checker/steps/relation.js';
import { type ExactVector, type Rational, vectorOf } from '../../exact/rational.js';
import { EMPTY_FORM, type Fractions, type LinearConstraint, type LinearForm, type Step } from '../../exact/steps.js';
import type { TextSource } from '../../text/text-source.js';
import type { CostMeter } from '../checker-support/meter.js';
import { words } from '../checker-support/prices.js';
import { fractionsOf } from './fractions.js';
import { Scanner } from './scanner.js';

/** What a name, a constraint or a term takes in memory, in words. */
const WORDS_PER = { name: 24, constraint: 48, term: 12 };

export interface Labelled {
  readonly name: string;
  /** In the file, from 1. */
  readonly line: number;
}

/** The sections before RTP. */
export interface CertifiedProgram extends IntegerProgram {
  readonly variables: readonly string[];
  readonly constraints: readonly (LinearConstraint & Labelled)[];
}

export class ViprReader {
  readonly program: CertifiedProgram;
  /** Added to each index of a constraint that a step names. */
  lineOffset = 0;
  /** Of the step that was read last: the last step that the file says refers to it, or −1. */
  lastUse = -1;
  private readonly scanner: Scanner;
  private variableCount = 0;
  private objective = EMPTY_FORM;
  private renumbering?: readonly number[];

  constructor(
    text: TextSource,
    private readonly context: Context,
    private readonly meter: CostMeter,
  ) {
    this.scanner = new Scanner(text, context, meter);
    this.program = this.readProgram();
  }

  get line(): number {
    return this.scanner.line;
  }

  /** From here on, variable j of the file is given as `columns[j]`, and the word OBJ as `objective`. */
  renumber(columns: readonly number[], objective: LinearForm): void {
    this.renumbering = columns;
    this.objective = objective;
  }

  readRelation(): Relation {
    const { scanner } = this;
    if (scanner.accept('infeas')) return 'infeasible';
    if (!scanner.accept('range')) scanner.expected('infeas or range');
    const bound = (...none: string[]): Rational | undefined =>
      none.some((word) => scanner.accept(word)) ? undefined : scanner.number();
    return { lower: bound('-inf', '-infinity'), upper: bound('inf', '+inf', 'infinity', '+infinity') };
  }

  *readPoints(): Generator<Labelled & { x: ExactVector }> {
    this.scanner.expect('SOL');
    for (let left = this.scanner.index('the number of points'); left > 0; left--) {
      const label = this.readLabel('a point');
      const { columns, numerators, denominator } = this.readForm();
      const x = new Array<bigint>(this.variableCount).fill(0n);
      numerators.forEach((value, k) => (x[columns[k]] = value));
      yield { ...label, x: { numerators: x, denominator } };
    }
  }

  readStepCount(): number {
    this.scanner.expect('DER');
    return this.scanner.index('the number of steps');
  }

  readLabel(what: string): Labelled {
    if (!this.scanner.next()) this.scanner.expected(what);
    return { name: this.scanner.word, line: this.scanner.line };
  }

  /** What follows a step's label. */
  readStep(): Step {
    const scanner: Scanner = this.scanner;
    const { form, sense, rhs } = this.readConstraint(true);
    scanner.expect('{');
    let step: Step;
    if (scanner.accept('lin')) step = this.readCombination('lin', { form, sense, rhs });
    else if (scanner.accept('rnd')) step = this.readCombination('rnd', { form, sense, rhs });
    else if (scanner.accept('asm')) step = { rule: 'asm', form, sense, rhs };
    else if (scanner.accept('sol')) step = { rule: 'sol', form, sense, rhs };
    else if (scanner.accept('uns')) {
      const lines = [this.readLine(), this.readLine(), this.readLine(), this.readLine()] as const;
      step = { rule: 'uns', form, sense, rhs, lines };
    } else scanner.expected('asm, lin, rnd, uns or sol');
    scanner.expect('}');
    this.lastUse = scanner.accept('-1') ? -1 : this.readLine();
    scanner.accept('global');
    return step;
  }

  readEnd(): void {
    if (this.scanner.next()) this.scanner.expected('the end of the file, after all the steps that DER counts');
  }

  private readProgram(): CertifiedProgram {
    const { scanner, context, meter } = this;
    const readCount = (what: 'variables' | 'constraints', size: number): number => {
      const amount = scanner.index(`the number of ${what}`);
      context.checkLimit(what, amount, 'The certificate', scanner.place);
      meter.hold(amount * size);
      return amount;
    };
    if (!scanner.accept('VER')) scanner.expected('VER, with which a VIPR certificate begins');
    if (!scanner.accept('1.0') && !scanner.accept('1.1')) {
      if (!/^\d+\.\d+$/.test(scanner.word)) scanner.expected('a version, such as 1.1');
      scanner.refuse(`its version is ${quote(scanner.word)}, and only 1.0 and 1.1 are read`, 'unsupported');
    }
    scanner.expect('VAR');
    const variables: string[] = [];
    this.variableCount = readCount('variables', WORDS_PER.name);
    while (variables.length < this.variableCount) {
      variables.push(scanner.next(false) ? scanner.word : scanner.expected("a variable's name"));
    }
    scanner.expect('INT');
    const integers = variables.map(() => false);
    for (let left = scanner.index('the number of integer variables'); left > 0; left--) {
      integers[scanner.index("a variable's index", variables.length)] = true;
    }
    scanner.expect('OBJ');
    const direction = scanner.accept('min') ? 1 : scanner.accept('max') ? -1 : scanner.expected('min or max');
    const objective = (this.objective = this.readForm());
    scanner.expect('CON');
    const declared = readCount('constraints', WORDS_PER.constraint);
    scanner.index('the number of bounds');
    return { variables, integers, direction, objective, constraints: this.readConstraints(declared) };
  }

  /** Reads up to the word RTP, and takes it. */
  private readConstraints(declared: number): (LinearConstraint & Labelled)[] {
    const { scanner } = this;
    const constraints: (LinearConstraint & Labelled)[] = [];
    while (constraints.length < declared) {
      const label = this.readLabel('a constraint');
      if (label.name === 'RTP' && (scanner.accept('range') || scanner.accept('infeas'))) {
        scanner.putBack();
        const missing = count(declared - constraints.length, 'constraint');
        const message = `CON counts ${missing} more than the certificate lists, as SCIP does for rows with no bound. The steps are numbered from the last one listed.`;
        this.context.warn('constraints_miscounted', message, { ...scanner.place, line: label.line });
        return constraints;
      }
      const constraint = this.readConstraint();
      this.meter.hold(constraint.form.columns.length * (words(constraint.form.numerators) + 4));
      constraints.push({ ...constraint, ...label });
    }
    scanner.expect('RTP');
    return constraints;
  }

  private readConstraint(isStep = false): LinearConstraint {
    const { scanner } = this;
    this.meter.releasePassingNumbers();
    scanner.next();
    const sense = scanner.is('G') ? 1 : scanner.is('L') ? -1 : scanner.is('E') ? 0 : scanner.expected('G, L or E');
    const rhs = scanner.number();
    return { form: scanner.accept('OBJ') ? this.objective : this.readForm(isStep), sense, rhs };
  }

  private readLength(what: string): number {
    const length = this.scanner.index(`the number of ${what}`);
    this.meter.allocate(length, WORDS_PER.term);
    return length;
  }

  private readForm(isStep = false): LinearForm {
    const { scanner, renumbering } = this;
    let columns: number[] = [];
    let values: Rational[] = [];
    let isTidy = true;
    for (let left = this.readLength('terms'), last = -1; left > 0; left--) {
      const index = scanner.index("a variable's index", this.variableCount);
      const [column, value] = [renumbering ? renumbering[index] : index, scanner.number()];
      isTidy &&= column > last && value.numerator !== 0n;
      columns.push((last = column));
      values.push(value);
    }
    if (!isTidy) {
      const order = [...columns.keys()].sort((a, b) => columns[a] - columns[b]);
      if (order.some((k, at) => columns[k] === columns[order[at + 1]])) scanner.refuse('a variable is listed twice');
      const kept = order.filter((k) => values[k].numerator !== 0n);
      [columns, values] = [kept.map((k) => columns[k]), kept.map((k) => values[k])];
    }
    const { numerators, denominator, divisors }: Fractions = isStep
      ? fractionsOf(values, false, this.meter)
      : vectorOf(values, this.meter);
    return { columns, numerators, denominator, divisors };
  }

  private readLine(): number {
    return this.scanner.index("a constraint's index") + this.lineOffset;
  }

  private readCombination(rule: 'lin' | 'rnd', { form, sense, rhs }: LinearConstraint): Step {
    const { scanner } = this;
    if (scanner.accept('incomplete')) {
      const advice = 'Complete the certificate with viprcomp, or run dualcert prove on the model';
      scanner.refuse(`an incomplete step has no multipliers to check. ${advice}`, 'unsupported');
    }
    const bounds = scanner.accept('weak') ? this.readBounds() : undefined;
    const [lines, values]: [number[], Rational[]] = [[], []];
    for (let left = this.readLength('multipliers'); left > 0; left--) {
      lines.push(this.readLine());
      values.push(scanner.number());
    }
    return { rule, form, sense, rhs, lines, multipliers: fractionsOf(values, true, this.meter), bounds };
  }

  /** A listed bound counts as what its own line says, so only that line's index matters. */
  private readBounds(): number[] {
    const { scanner } = this;
    const lines: number[] = [];
    scanner.expect('{');
    for (let left = this.readLength('bounds'); left > 0; left--) {
      if (!scanner.accept('L') && !scanner.accept('U')) scanner.expected('L or U');
      scanner.index("a variable's index", this.variableCount);
      lines.push(this.readLine());
      scanner.number();
    }
    scanner.expect('}');
    return lines;
  }
}
