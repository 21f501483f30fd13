// AMPL's .nl: a header, and then segments that each open with a letter.
import { flags, floats } from '../../base/arrays.js';
import type { Context } from '../../base/context.js';
import { count, quote } from '../../base/wording.js';
import { boundsFault } from '../../model/bounds.js';
import { ModelBuilder, OBJECTIVE } from '../../model/builder.js';
import type { Sense } from '../../model/model.js';
import type { TapeBuilder } from '../../model/tape.js';
import { NL_OPENING } from '../../text/decode.js';
import type { TextSource } from '../../text/text-source.js';
import { MODEL_FILE } from '../../text/text-window.js';
import type { FileFormat, LoadedModel, NameFiles } from '../format.js';
import { type Header, readHeader } from './header.js';
import { NameList } from './names.js';
import { ExpressionReader } from './read-expression.js';
import { BinaryScanner, cutShort, END, type Scanner, TextScanner } from './scanners.js';

/** The kinds of bound, as the digits that open their records. */
const [RANGE, UPPER, LOWER, FREE, EQUAL, COMPLEMENTS] = Buffer.from('012345');
/** The bits of a suffix's kind. */
const [SUFFIX_TARGET, SUFFIX_IS_REAL] = [3, 4];
/** Suffixes that number special ordered sets, and those of their weights. AMPL's own, `sos`, are all of type 2. */
const SOS_WEIGHTS = new Map([
  ['sosno', 'ref'],
  ['sos', 'sosref'],
]);
const SOS_SUFFIXES = [...SOS_WEIGHTS].flat();

class NlReader {
  private readonly builder: ModelBuilder;
  private readonly tape: TapeBuilder;
  private readonly expressions: ExpressionReader;
  private readonly rowNames: NameList;
  private readonly columnNames: NameList;
  private readonly lower: Float64Array;
  private readonly upper: Float64Array;
  /** For each of the letters C, O, J, G, r and b: which of its segments have been read. */
  private readonly seen: Record<string, Uint8Array>;
  private readonly entryCounts = { J: 0, G: 0 };
  private readonly suffixes = new Map<string, Map<number, number>>();
  private sense: Sense = 'feasibility';

  constructor(
    private readonly scanner: Scanner,
    private readonly header: Header,
    private readonly context: Context,
    { rows, columns }: NameFiles,
  ) {
    const { variables, constraints, objectives } = header;
    const builder = (this.builder = new ModelBuilder(context, () => scanner.place()));
    context.checkLimit('constraints', objectives, 'The model', scanner.place());
    builder.expect({ variables, constraints, rows: constraints, terms: header.jacobianEntries });
    this.tape = builder.tapeFor(variables);
    this.expressions = new ExpressionReader(scanner, this.tape, header, context);
    this.rowNames = new NameList('rows', constraints);
    this.columnNames = new NameList('columns', variables);
    rows?.consume(() => this.rowNames.readFile(rows, objectives, context));
    columns?.consume(() => this.columnNames.readFile(columns, header.definedVariables, context));
    builder.constraintName = (row) => (row < constraints ? this.rowNames.at(row) : undefined);
    builder.addRows(floats(constraints).fill(-Infinity), floats(constraints).fill(Infinity), 0);
    [this.lower, this.upper] = [floats(variables), floats(variables)];
    const [C, J, O, G, r, b] = [constraints, constraints, objectives, objectives, 1, 1].map((length) => flags(length));
    this.seen = { C, J, O, G, r, b };
  }

  read(): LoadedModel {
    const { scanner, builder, header, context } = this;
    for (let letter; (letter = scanner.letter()) !== END;) this.readSegment(String.fromCharCode(letter));
    this.checkComplete();
    if (header.objectives > 1) {
      const message = `The file has ${header.objectives} objectives. The first is used, and the others are ignored.`;
      context.warn('objective_ignored', message, { pointer: MODEL_FILE.pointer });
    }
    this.addVariableConstraints();
    for (const [numbers, weights] of SOS_WEIGHTS) this.addOrderedSets(numbers, weights);
    const [variables, constraints] = [this.columnNames.names(), this.rowNames.names(builder.constraintCount)];
    const model = builder.build({ sense: this.sense, variables, constraints });
    return { model, format: 'nl', listedConstraints: header.constraints };
  }

  private readSegment(letter: string): void {
    const { scanner } = this;
    switch (letter) {
      case 'C': {
        const row = this.segmentIndex(letter);
        this.rowNames.noteComment(row, scanner);
        return this.builder.addExpression(row, this.expressions.read(), this.tape);
      }
      case 'O': {
        const [index, isMaximized] = [this.segmentIndex(letter), scanner.integer() !== 0];
        const root = this.expressions.read();
        if (index > 0) return;
        this.sense = isMaximized ? 'max' : 'min';
        return this.builder.addExpression(OBJECTIVE, root, this.tape);
      }
      case 'V':
        return this.expressions.readDefinedVariable();
      case 'J':
      case 'G':
        return this.readLinearTerms(letter);
      case 'r':
      case 'b':
        return this.readBounds(letter);
      case 'S':
        return this.readSuffix();
      // Starting values are not part of a model, and the lengths of the columns follow from the J segments.
      case 'x':
      case 'd':
      case 'k':
      case 'K':
        for (let left = scanner.integer(); left > 0; left--) {
          scanner.record();
          scanner.integer();
          if (letter === 'x' || letter === 'd') scanner.real();
        }
        return;
      case 'F': {
        for (let field = 0; field < 3; field++) scanner.integer();
        throw scanner.problem(`the imported function ${quote(scanner.word())} is not supported`, 'unsupported');
      }
      case 'L':
        throw scanner.problem('logical constraints are not supported', 'unsupported');
      default:
        throw scanner.problem(`expected the start of a segment, got ${quote(letter)}`);
    }
  }

  private segmentIndex(letter: string, index = this.scanner.integer()): number {
    const seen = this.seen[letter];
    if (seen[index] === 0) {
      seen[index] = 1;
      return index;
    }
    const name = letter === 'r' || letter === 'b' ? letter : letter + index;
    throw this.scanner.problem(`the segment ${name} ${seen[index] ? 'appears twice' : 'is not counted in the header'}`);
  }

  private variableIndex(): number {
    const { scanner, header } = this;
    scanner.record();
    const index = scanner.integer();
    if (index >= 0 && index < header.variables) return index;
    throw scanner.problem(`there is no variable ${index}: the header counts ${header.variables}, numbered from 0`);
  }

  private readLinearTerms(letter: 'J' | 'G'): void {
    const { scanner, builder } = this;
    const index = this.segmentIndex(letter);
    const row = letter === 'J' ? index : OBJECTIVE;
    for (let left = scanner.integer(); left > 0; left--) {
      const variable = this.variableIndex();
      const coefficient = scanner.real();
      this.entryCounts[letter]++;
      if (coefficient !== 0 && (row !== OBJECTIVE || index === 0)) builder.addTerm(row, variable, coefficient);
    }
  }

  private readBounds(letter: 'r' | 'b'): void {
    const { scanner, header } = this;
    const isRows = letter === 'r';
    this.segmentIndex(letter, 0);
    for (let index = 0, length = isRows ? header.constraints : header.variables; index < length; index++) {
      const kind = scanner.letter();
      if (kind === END) throw cutShort(scanner, 'the end of the bounds');
      if (kind === COMPLEMENTS && isRows)
        throw scanner.problem('complementarity constraints are not supported', 'unsupported');
      if (kind < RANGE || kind > EQUAL)
        throw scanner.problem(`expected a kind of bound from 0 to 4, got ${quote(String.fromCharCode(kind))}`);
      const lower = kind === UPPER || kind === FREE ? -Infinity : scanner.real();
      const upper = kind === LOWER || kind === FREE ? Infinity : kind === EQUAL ? lower : scanner.real();
      (isRows ? this.rowNames : this.columnNames).noteComment(index, scanner);
      if (isRows) this.builder.setBounds(index, lower, upper);
      else {
        const fault = boundsFault(lower, upper, this.context);
        if (fault) throw scanner.problem(`the variable ${quote(this.columnNames.at(index))} has ${fault}`);
        this.lower[index] = lower;
        this.upper[index] = upper;
      }
    }
  }

  /** Only the suffixes of special ordered sets are part of the model. */
  private readSuffix(): void {
    const { scanner } = this;
    const [kind, length, name] = [scanner.integer(), scanner.integer(), scanner.word()];
    const values = (kind & SUFFIX_TARGET) === 0 && SOS_SUFFIXES.includes(name) ? new Map<number, number>() : undefined;
    if (values) this.suffixes.set(name, values);
    for (let k = 0; k < length; k++) {
      if (!values) scanner.record();
      const index = values ? this.variableIndex() : scanner.integer();
      const value = kind & SUFFIX_IS_REAL ? scanner.real() : scanner.integer();
      if (values && !Number.isFinite(value)) throw scanner.problem(`the suffix ${name} must be finite, got ${value}`);
      values?.set(index, value);
    }
  }

  /** The format has no mark at its end, so the header's counts must tell whether the file is whole. */
  private checkComplete(): void {
    const { scanner, header, seen, entryCounts } = this;
    for (const letter of ['C', 'O']) {
      if (seen[letter].includes(0)) throw cutShort(scanner, `the segment ${letter}${seen[letter].indexOf(0)}`);
    }
    if (header.constraints > 0 && !seen.r[0]) throw cutShort(scanner, 'the bounds of the constraints');
    if (header.variables > 0 && !seen.b[0]) throw cutShort(scanner, 'the bounds of the variables');
    const missing =
      Math.max(header.jacobianEntries - entryCounts.J, 0) + Math.max(header.gradientEntries - entryCounts.G, 0);
    if (missing > 0) throw cutShort(scanner, `${count(missing, 'more coefficient')} that the header counts`);
  }

  private addVariableConstraints(): void {
    const { builder, lower, upper, header } = this;
    const bounded = lower.reduce((sum, least, j) => sum + Number(least > -Infinity || upper[j] < Infinity), 0);
    const total = header.discrete.reduce((sum, { start, end }) => sum + end - start, header.constraints + bounded);
    builder.expect({ constraints: total, rows: total });
    let variable = 0;
    const name = (): string => this.columnNames.at(variable);
    for (; variable < lower.length; variable++)
      builder.addVariableBounds(variable, lower[variable], upper[variable], name);
    const [integer, zeroOne] = [{ type: 'Integer' }, { type: 'ZeroOne' }];
    for (const { start, end, isBinary } of header.discrete) {
      for (let j = start; j < end; j++)
        builder.addVariableSet(j, isBinary && (lower[j] < 0 || upper[j] > 1) ? zeroOne : integer);
    }
  }

  /** A positive number is that of a set of type 1, and a negative one of type 2. */
  private addOrderedSets(numbersName: string, weightsName: string): void {
    const members = new Map<number, number[]>();
    for (const [variable, number] of this.suffixes.get(numbersName) ?? []) {
      if (number !== 0 && !members.get(number)?.push(variable)) members.set(number, [variable]);
    }
    for (const [number, variables] of members) {
      const type = number < 0 || numbersName === 'sos' ? 'SOS2' : 'SOS1';
      const weights = variables.map((variable) => this.suffixes.get(weightsName)?.get(variable) ?? 0);
      if (type === 'SOS2' && new Set(weights).size < weights.length)
        throw this.scanner.problem(
          `the set with ${numbersName} ${number} has two equal weights, so its order is not defined`,
        );
      this.builder.addVariableVector(undefined, { type, weights }, variables);
    }
  }
}

function read(text: TextSource, context: Context, _senseIsGiven?: boolean, names: NameFiles = {}): LoadedModel {
  const isBinary = /^b/i.test(text.head());
  const scanner = isBinary ? new BinaryScanner(text, MODEL_FILE) : new TextScanner(text, context, MODEL_FILE);
  const header = readHeader(scanner);
  if (scanner instanceof BinaryScanner) {
    if (!text.isBinary)
      throw scanner.problem('a binary .nl file cannot be sent inside JSON. Upload it, or write it as text');
    scanner.isLittleEndian = !header.isBigEndian;
  }
  return new NlReader(scanner, header, context, names).read();
}

export const NL: FileFormat = {
  name: 'nl',
  extensions: ['.nl'],
  takesNameFiles: true,
  recognizes: (head) => NL_OPENING.test(head.trimStart().slice(0, 512)),
  read,
};
