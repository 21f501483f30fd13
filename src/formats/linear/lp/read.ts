import type { Context } from '../../../base/context.js';
import { quote } from '../../../base/wording.js';
import { OBJECTIVE } from '../../../model/builder.js';
import { parseNumber } from '../../../text/number.js';
import type { TextSource } from '../../../text/text-source.js';
import type { LoadedModel } from '../../format.js';
import { PendingModel } from '../pending-model.js';
import { BINARY, INTEGER, MARKED, SEMI } from '../pending-variables.js';
import { Source } from '../source.js';
import { COLON, isOperator, isRelation, isSign } from './characters.js';
import { ColumnOrder } from './column-order.js';
import { readConstraint } from './constraint.js';
import {
  applyThresholds,
  orderedSetReader,
  readBound,
  readListedVariable,
  type Thresholds,
  warnOfOpenIntegers,
} from './declarations.js';
import { GLPK_RANGE, withoutComments, type Writer, writerOf } from './dialect.js';
import { atLabel, type LpFile, readExpression } from './expression.js';
import { type Keyword, leadingKeyword, mayStartKeyword, type SectionKind } from './keywords.js';
import { CUT_SHORT, Scanner } from './scanner.js';

const TRAITS_OF_LIST: Partial<Record<SectionKind, number>> = {
  general: INTEGER,
  integer: INTEGER | MARKED,
  binary: BINARY,
  semi: SEMI,
  semiInteger: SEMI | INTEGER,
};
const HEAD_LENGTH = 4096;
/** An estimate for preallocation: few files have more than one term per this many bytes. */
const BYTES_PER_TERM = 8;

const isObjective = (kind: SectionKind | undefined): boolean => kind === 'min' || kind === 'max';

/** Distinguishes section headers from statements, and passes each statement to its section. */
class LpReader implements LpFile {
  readonly source: Source;
  readonly scanner: Scanner;
  readonly pending: PendingModel;
  readonly writer: Writer | undefined;
  readonly columnOrder: ColumnOrder | undefined;
  private readonly head: string;
  private readonly thresholds: Thresholds = new Map();
  private section: SectionKind | undefined;
  /** Set until the objective's first term, where a keyword may also be its name or its first variable. */
  private objectiveIsEmpty = true;
  private headerIndent = 0;
  /** The indentation of the last line of the current list of variables. */
  private listIndent = Infinity;

  constructor(text: TextSource, context: Context) {
    this.head = text.head().slice(0, HEAD_LENGTH);
    this.writer = writerOf(this.head);
    this.columnOrder = this.writer === 'GLPK' ? new ColumnOrder() : undefined;
    this.scanner = new Scanner(text, context, this.writer);
    this.source = new Source(this.scanner, this.scanner.taken);
    this.pending = new PendingModel(this.source);
    this.pending.name = /^\\ ?Problem name:(.*)/m.exec(this.head)?.[1].trim() || undefined;
    this.pending.builder.guessTerms((text.size ?? 0) / BYTES_PER_TERM);
  }

  read(): LoadedModel {
    const { scanner, pending } = this;
    if (this.writer === 'GLPK') scanner.comments = '';
    this.readObjective();
    const omittedConstant = this.constantInComment();
    while (this.section !== 'end') this.readSection();
    if (!scanner.is('end of file')) throw scanner.invalid(`${quote(scanner.word())} comes after End`);
    applyThresholds(this, this.thresholds);
    warnOfOpenIntegers(this);
    const originalOrder = this.columnOrder
      ?.solve(pending.variables.count)
      ?.filter((variable) => !pending.variables.names.startsWith(variable, GLPK_RANGE));
    return { ...pending.build('lp'), originalOrder, omittedConstant };
  }

  /** GLPK writes the objective's constant as a comment after it, which no solver reads, GLPK included. */
  private constantInComment(): number | undefined {
    const { scanner, source } = this;
    const constant = parseNumber(/constant\s+term\s*=\s*([^\s*]+)/i.exec(scanner.comments ?? '')?.[1] ?? '');
    scanner.comments = undefined;
    if (!constant || !Number.isFinite(constant)) return undefined;
    const describe = (): string =>
      `the objective's constant, ${constant}, appears only in a comment, and is ignored, as solvers ignore it`;
    source.warn('constant_in_comment', describe);
    return constant;
  }

  atHeader(): boolean {
    return this.header() !== undefined;
  }

  /** The keyword at the current token, whatever its role. */
  private keyword(): Keyword | undefined {
    const { scanner } = this;
    if (!scanner.is('name') || !mayStartKeyword(scanner.bytes, scanner.start, scanner.end)) return undefined;
    const keyword = leadingKeyword(scanner.textAt(scanner.start, scanner.horizon));
    return keyword && scanner.start + keyword.text.length >= scanner.end ? keyword : undefined;
  }

  /** The keyword at the current token, unless what stands around it makes it a name. */
  private header(): Keyword | undefined {
    const { scanner } = this;
    const keyword = this.keyword();
    if (!keyword || (keyword.yieldsToVariable && this.atKnownVariable())) return undefined;
    if (scanner.start + keyword.text.length > scanner.end) return keyword;
    const { kind } = keyword;
    const { nextByte } = scanner;
    if (keyword.yieldsToVariable && (!scanner.endsLine || scanner.indent < 0)) return undefined;
    if (isObjective(kind) || (kind === 'constraints' && !isObjective(this.section))) return undefined;
    if (nextByte === COLON) return kind === 'constraints' && !this.objectiveIsEmpty ? keyword : undefined;
    if (isSign(nextByte)) {
      // Only constraints and bounds can start with a sign.
      const startsSection = kind === 'constraints' || (kind === 'bounds' && scanner.endsLine);
      return startsSection ? keyword : undefined;
    }
    if (isOperator(nextByte) && !(isRelation(nextByte) && kind === 'constraints')) return undefined;
    return this.namesVariable(keyword) ? undefined : keyword;
  }

  private atKnownVariable(): boolean {
    const { bytes, start, end } = this.scanner;
    return this.pending.variables.names.find(bytes, start, end) >= 0;
  }

  /** For a keyword that no operator follows: whether it stands for the variable of that name. */
  private namesVariable({ kind }: Keyword): boolean {
    const { scanner, section } = this;
    if (scanner.nextByte === 0 && kind === 'end') return false;
    if (section === 'bounds')
      return /^\s+free(?!\S)/i.test(scanner.textAt(scanner.end, scanner.horizon)) && !scanner.endsLine;
    if (isObjective(section))
      return this.objectiveIsEmpty && scanner.indent < 0 && scanner.endsLine && kind !== 'constraints';
    if (!section || !TRAITS_OF_LIST[section]) return false;
    if (!this.atKnownVariable()) return false;
    if (kind === 'end' || scanner.indent < 0 || scanner.indent > this.headerIndent) return true;
    if (this.listIndent > scanner.indent) return false;
    throw scanner.invalid(
      `${quote(scanner.text())} may be a section or the variable of that name; indent the variables`,
    );
  }

  private takeHeader({ kind, text }: Keyword): void {
    const { scanner } = this;
    this.section = kind;
    this.headerIndent = Math.max(scanner.indent, 0);
    this.listIndent = Infinity;
    this.columnOrder?.startList();
    scanner.extendTo(scanner.start + text.length);
    scanner.advance();
    scanner.take(':');
  }

  private readObjective(): void {
    const { scanner, pending } = this;
    if (scanner.is('end of file')) throw scanner.invalid('the file is empty');
    const keyword = this.keyword();
    if (keyword?.kind === 'constraints') {
      pending.sense = 'feasibility';
      this.section = 'min';
      this.objectiveIsEmpty = false;
      return;
    }
    if (keyword?.kind !== 'min' && keyword?.kind !== 'max') throw scanner.unexpected('Minimize or Maximize');
    if (/^\w+\s*:[^;]*;/.test(withoutComments(this.head))) {
      throw scanner.unsupported("lp_solve's LP format, whose statements end in semicolons,");
    }
    pending.sense = keyword.kind;
    this.takeHeader(keyword);
    if (/^multi-objectives?\b/i.test(scanner.word())) throw scanner.unsupported('a multi-objective model');
    if (atLabel(scanner) && !this.atHeader()) {
      scanner.advance();
      scanner.advance();
    }
    if (this.atHeader()) return;
    this.objectiveIsEmpty = false;
    for (const constant of readExpression(this, OBJECTIVE)) pending.addConstant(OBJECTIVE, constant);
  }

  private readSection(): void {
    const { scanner, source } = this;
    const keyword = this.header();
    if (!keyword) throw this.notAHeader();
    if (keyword.kind === 'unsupported') throw scanner.unsupported(`the section ${quote(keyword.text)}`);
    if (keyword.kind === 'pool') {
      source.warn(
        'pool_read_as_rows',
        () => `the rows of ${quote(keyword.text)} are read as ordinary constraints`,
        scanner.line,
      );
    }
    this.takeHeader(keyword);
    if (keyword.kind === 'end') return;
    // Gurobi follows Lazy Constraints with a laziness level.
    if (keyword.kind === 'pool' && scanner.indent < 0 && scanner.endsLine) scanner.take('number');
    const readStatement = this.statementReader(keyword.kind);
    while (!scanner.is('end of file') && !this.atHeader()) readStatement();
  }

  private statementReader(kind: SectionKind): () => void {
    const traits = TRAITS_OF_LIST[kind];
    if (traits) {
      return () => {
        if (this.scanner.indent >= 0) this.listIndent = this.scanner.indent;
        readListedVariable(this, traits, this.headerIndent, this.thresholds);
      };
    }
    if (kind === 'sos') return orderedSetReader(this);
    return kind === 'bounds' ? () => readBound(this) : () => readConstraint(this);
  }

  private notAHeader(): Error {
    const { scanner, source } = this;
    if (scanner.is('end of file') || scanner.nextByte === 0) return scanner.invalid(CUT_SHORT);
    if (isObjective(this.keyword()?.kind)) return scanner.unsupported('a second objective');
    if (scanner.is('name') && scanner.indent >= 0 && !isOperator(scanner.nextByte)) {
      return scanner.invalid(`unknown section ${quote(scanner.text())}, or a variable with no sign before it`);
    }
    const { first, length } = this.pending.builder.objectiveAffine;
    if (scanner.taken.isLoneName && length > 0) {
      const name = this.pending.variables.quoted(first[length - 1]);
      return source.invalid(`unknown section ${name}, or a missing Subject To after it`);
    }
    return scanner.unexpected('a sign, or a section such as Subject To');
  }
}

export function readLp(text: TextSource, context: Context): LoadedModel {
  return new LpReader(text, context).read();
}

/**
 * Whether the first word outside comments opens an objective or, should that be misspelt, a later line can only belong
 * to the LP format.
 */
export function looksLikeLp(head: string): boolean {
  const text = withoutComments(head);
  return isObjective(leadingKeyword(text)?.kind) || /^[ \t]*(?:subject to|such that|s\.t\.|st):?[ \t]*$/im.test(text);
}
