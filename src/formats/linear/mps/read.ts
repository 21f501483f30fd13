import type { Context } from '../../../base/context.js';
import { Problem } from '../../../base/problem.js';
import { quote } from '../../../base/wording.js';
import type { MarkedLines } from '../../../text/marked-lines.js';
import type { TextSource } from '../../../text/text-source.js';
import type { LoadedModel } from '../../format.js';
import { applyDefaultBounds, Bounds } from './bounds.js';
import { Columns } from './columns.js';
import { MpsFile, type Section } from './file.js';
import { isKeyword, isSection, type SectionKeyword, UNSUPPORTED_SECTIONS } from './keywords.js';
import { indicatorSection, orderedSetSection } from './logical.js';
import { QuadraticSections } from './quadratic.js';
import { Rows } from './rows.js';

const SENSE = /^(?:(MAX)|MIN)(?:IMI[SZ]E|IMUM)?$/;
/** PuLP records the sense only in a comment. */
const SENSE_COMMENT = /^[ \t]*\*[ \t]*SENSE[ \t]*:[ \t]*(?:(Max)|Min)/im;
const REPEATABLE: readonly SectionKeyword[] = ['QSECTION', 'QCMATRIX', 'SOS', 'SETS', 'INDICATORS'];
const BEFORE_COLUMNS: readonly SectionKeyword[] = ['ROWS', 'LAZYCONS', 'USERCUTS', 'DELAYEDROWS', 'MODELCUTS'];
/** This many records are tested to decide whether a file may be in fixed format. */
const FIT_TESTS = 200;
const CUT_SHORT = 'the file ends without ENDATA, so it may have been cut short';

const isMisreading = (error: unknown): error is Problem => error instanceof Problem && error.code === 'invalid_model';

/** One pass over a file: distinguishes headers from records, and passes each record to its section. */
class MpsReader {
  private readonly file: MpsFile;
  private readonly rows: Rows;
  private readonly seen = new Set<SectionKeyword>();
  private readonly quadratic: QuadraticSections;
  private readonly text: TextSource;
  private section: Section | undefined;
  /** Set while OBJSENSE or OBJNAME waits for its value on the next line. */
  private awaited: 'OBJSENSE' | 'OBJNAME' | undefined;
  /** The indentation of headers: 0, unless the whole file is indented. */
  private margin = Infinity;
  /** Whether any record has started at the margin, as free format allows. */
  private recordsAtMargin = false;
  /** Whether the first records have all kept to the columns of fixed format. */
  private fitsColumns = true;
  private fitTests = 0;

  constructor(text: TextSource, context: Context) {
    this.text = text;
    this.file = new MpsFile(text, context);
    this.rows = new Rows(this.file);
    this.quadratic = new QuadraticSections(this.file);
  }

  read(senseIsGiven: boolean): LoadedModel {
    const { records, source, pending } = this.file;
    const comment = SENSE_COMMENT.exec(this.text.head());
    try {
      while (!this.seen.has('ENDATA')) this.readUpToHeader();
    } catch (error) {
      // Truncation leaves a broken last line, and an error about that line would be misleading.
      const broken = isMisreading(error) && error.line === records.line && this.seen.size > 0;
      throw broken && records.keyword(0) !== 'ENDATA' && !records.next() ? source.invalid(CUT_SHORT) : error;
    }
    for (const section of ['ROWS', 'COLUMNS'] as const) {
      if (!this.seen.has(section)) throw source.invalid(`the file has no ${section} section`);
    }
    const senseIsOpen = !senseIsGiven && !this.seen.has('OBJSENSE');
    if (senseIsOpen && comment?.[1]) this.maximizeByComment(comment.input.slice(0, comment.index));
    const freeRows = this.rows.finish();
    this.checkTail();
    this.quadratic.finish();
    applyDefaultBounds(this.file);
    return { ...pending.build('mps'), freeRows, senseIsDefault: senseIsOpen && !comment && pending.sense === 'min' };
  }

  /** Reads the records of the current section, and the header after them. */
  private readUpToHeader(): void {
    const { records, source } = this.file;
    const { section } = this;
    while (records.next()) {
      if (records.count === 1 || records.indent <= this.margin || !section) {
        if (this.awaited) return this.readSetting(this.awaited, 0);
        if (!section || this.isHeader()) return this.readHeader();
        if (records.indent <= this.margin && !this.recordsAtMargin) {
          this.readFirstAtMargin(section);
          continue;
        }
      }
      if (this.file.fixed) this.readByColumns(section);
      else if (this.fitsColumns) this.readEitherWay(section);
      else section.read();
      if (records.marked && section.takeEntries && this.takesPlainRecords()) this.readMarked(records.marked, section);
    }
    throw source.invalid(this.seen.size > 0 ? CUT_SHORT : 'the file is empty');
  }

  /** Free format reads every fixed file too, unless a name has spaces or is left blank. Only then do columns count. */
  private readEitherWay(section: Section): void {
    const { file } = this;
    const { records } = file;
    if (this.fitTests++ < FIT_TESTS) this.fitsColumns = records.fitsColumns();
    try {
      section.read();
    } catch (asFree) {
      if (!isMisreading(asFree) || asFree.line !== records.line || !records.splitByColumns()) throw asFree;
      file.fixedSince = records.line;
      try {
        if (records.count > 0) section.read();
      } catch (asFixed) {
        throw isMisreading(asFixed) ? asFree : asFixed;
      }
    }
  }

  private readByColumns(section: Section): void {
    const { records, source } = this.file;
    if (!records.splitByColumns()) {
      throw source.invalid(
        `the fields are not in the columns of fixed MPS, without which line ${this.file.fixedSince} cannot be read`,
      );
    }
    if (records.count > 0) section.read();
  }

  /** Whether a plain record needs nothing but its section. */
  private takesPlainRecords(): boolean {
    const { fixed, records } = this.file;
    return !fixed && !records.context.exact && (!this.fitsColumns || this.fitTests >= FIT_TESTS);
  }

  /** The fast path for plain records. It stops before any other record, and before an unknown row. */
  private readMarked(marked: MarkedLines, section: Section): void {
    const { records, pending } = this.file;
    const leastIndent = this.recordsAtMargin ? 0 : this.margin + 1;
    for (let count; (count = marked.readEntries(pending.rowNames, leastIndent)) > 0;) {
      const { line } = records;
      section.takeEntries?.(marked, count, line + 1 - marked.next);
      records.line = line;
      records.skipMarkedTo(marked, marked.entryLine(count - 1) + 1);
    }
  }

  private isHeader(): boolean {
    const { records, pending } = this.file;
    const commented = records.count > 1 && records.marksComment(1) && records.find(pending.rowNames, 1) < 0;
    if (this.recordsAtMargin && ((records.count > 2 && !commented) || records.end[0] - records.start[0] < 3))
      return false;
    const word = records.keyword(0);
    if (records.count === 1) return isKeyword(word) || (records.indent <= this.margin && !this.recordsAtMargin);
    // "RHS row value" is a record.
    return isKeyword(word) && (records.count === 2 || commented || word !== 'RHS');
  }

  /** A line at the margin that is no known header is a record if it reads as one, and else an unknown section. */
  private readFirstAtMargin(section: Section): void {
    try {
      section.read();
    } catch (error) {
      throw isMisreading(error) ? this.unknownSection() : error;
    }
    this.recordsAtMargin = true;
    this.fitsColumns = false;
  }

  private unknownSection(): Problem {
    const { records, source } = this.file;
    return source.invalid(`unknown section ${quote(records.text(0))}`);
  }

  private readHeader(): void {
    const { records, source } = this.file;
    this.section?.close?.();
    const word = records.keyword(0);
    const holds = UNSUPPORTED_SECTIONS.get(word);
    if (holds) throw source.unsupported(`the section ${word} (${holds})`);
    if (!isSection(word)) throw this.unknownSection();
    if (word !== 'NAME' || this.seen.size === 0) this.margin = records.indent;
    const keyword = word === 'OBJSENS' ? 'OBJSENSE' : word;
    if (this.seen.has(keyword) && !REPEATABLE.includes(keyword))
      throw source.invalid(`the section ${word} is repeated`);
    if (BEFORE_COLUMNS.includes(keyword) && this.seen.has('COLUMNS'))
      throw source.invalid(`${word} must come before COLUMNS`);
    if (keyword === 'OBJNAME' && this.seen.has('ROWS')) throw source.invalid('OBJNAME must come before ROWS');
    this.seen.add(keyword);
    this.section = this.open(keyword);
  }

  private open(keyword: Exclude<SectionKeyword, 'OBJSENS'>): Section | undefined {
    const { file, rows } = this;
    const { records, source, pending } = file;
    switch (keyword) {
      case 'NAME':
        pending.name = records.count > 1 ? records.rest(1) : undefined;
        return undefined;
      case 'OBJSENSE':
      case 'OBJNAME':
        records.dropComment(keyword === 'OBJNAME' ? 2 : 1);
        if (records.count > 1) this.readSetting(keyword, 1);
        else this.awaited = keyword;
        return undefined;
      case 'QUADOBJ':
      case 'QMATRIX':
      case 'QSECTION':
      case 'QCMATRIX':
        return this.quadratic.open(keyword);
    }
    records.dropComment(1);
    if (records.count > 2) throw file.misshapen(`${keyword} alone on its line`);
    switch (keyword) {
      case 'ROWS':
        return rows.declarations();
      case 'LAZYCONS':
      case 'USERCUTS':
      case 'DELAYEDROWS':
      case 'MODELCUTS':
        source.warn('pool_read_as_rows', () => `the rows of ${keyword} are read as ordinary constraints`);
        return rows.declarations(true);
      case 'COLUMNS':
        return new Columns(file, this.text.size);
      case 'RHS':
      case 'RANGES':
        return rows.values(keyword);
      case 'BOUNDS':
        return new Bounds(file);
      case 'SOS':
      case 'SETS':
        return orderedSetSection(file);
      case 'INDICATORS':
        return indicatorSection(file);
      case 'ENDATA':
        return undefined;
    }
  }

  private readSetting(keyword: 'OBJSENSE' | 'OBJNAME', field: number): void {
    const { records, source, pending } = this.file;
    this.awaited = undefined;
    records.dropComment(field + 1);
    records.joinFrom(field);
    if (keyword === 'OBJNAME') {
      this.rows.objectiveName = records.text(field);
      return;
    }
    const sense = SENSE.exec(records.keyword(field));
    if (!sense) throw source.invalid(`OBJSENSE must be MIN or MAX, not ${quote(records.text(field))}`);
    pending.sense = sense[1] ? 'max' : 'min';
  }

  /** Notes after ENDATA are harmless. More sections are not: they would change the model. */
  private checkTail(): void {
    const { records, source } = this.file;
    const end = source.line;
    while (records.next()) {
      if (isKeyword(records.keyword(0))) throw source.invalid(`the section ${records.keyword(0)} comes after ENDATA`);
      source.warn('text_after_end', () => 'the text after ENDATA is not read');
    }
    records.line = end;
  }

  private maximizeByComment(textBefore: string): void {
    const { source, pending } = this.file;
    pending.sense = 'max';
    const describe = (): string =>
      "the model is maximized, as PuLP's comment says, though a solver minimizes it unless told otherwise. To choose, set the model's sense";
    source.warn('sense_in_comment', describe, textBefore.split(/\r\n?|\n/).length);
  }
}

export function readMps(text: TextSource, context: Context, senseIsGiven = false): LoadedModel {
  return new MpsReader(text, context).read(senseIsGiven);
}

/** Whether the first lines that are not comments are MPS headers. */
export function looksLikeMps(head: string): boolean {
  const words = head
    .split(/[\r\n]+/)
    .map((line) => line.trim().split(/\s/, 1)[0].toUpperCase())
    .filter((word) => word !== '' && !word.startsWith('*'));
  const opens = ['NAME', 'ROWS', 'OBJSENSE', 'OBJSENS', 'OBJNAME'].includes(words[0]);
  // Two of its sections show the format, though the first word or ROWS is misspelt.
  return [opens, words.slice(0, 8).includes('ROWS'), /^COLUMNS[ \t]*$/m.test(head)].filter(Boolean).length > 1;
}
