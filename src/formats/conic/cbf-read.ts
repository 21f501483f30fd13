// The Conic Benchmark Format, versions 1 to 3.
import { ints } from '../../base/arrays.js';
import { Context } from '../../base/context.js';
import { quote } from '../../base/wording.js';
import { triangleEntry } from '../../linalg/triangle.js';
import { ModelBuilder } from '../../model/builder.js';
import { BARE, type Model, type Sense } from '../../model/model.js';
import { Names } from '../../model/names.js';
import { addConstraintIn } from '../../sets/constraints.js';
import { TextSource } from '../../text/text-source.js';
import type { LoadedModel } from '../format.js';
import { isReversed } from './cbf-cones.js';
import { readCoordinates } from './cbf-data.js';
import { CbfLines, DATA_KEYWORDS, type Keyword } from './cbf-lines.js';
import { CbfStructure, type Domain } from './cbf-structure.js';
import { Coordinates } from './coordinates.js';
import { describeRange, rangeAt } from './ranges.js';

const NEWEST_VERSION = 3;
const INTEGER = { type: 'Integer' };

interface CbfFile {
  readonly sense: Sense;
  readonly structure: CbfStructure;
  readonly integers: readonly number[];
  readonly entries: Coordinates;
}

export function recognizesCbf(head: string): boolean {
  const lines = new CbfLines(TextSource.of(head), new Context());
  return lines.next() && lines.count === 1 && lines.is(0, 'ver');
}

function readVersion(lines: CbfLines): void {
  if (lines.nextKeyword() !== 'VER') throw lines.problem('a CBF file must start with VER');
  const [version] = lines.nextWholes('version');
  if (version < 1 || version > NEWEST_VERSION) {
    throw lines.problem(
      `CBF version ${version} is not supported; only versions 1 to ${NEWEST_VERSION} are`,
      'unsupported',
    );
  }
}

function readSense(lines: CbfLines): Sense {
  lines.record(['MIN or MAX']);
  const word = lines.text(0);
  if (/^min(?:imi[sz]e|imum)?$/i.test(word)) return 'min';
  if (/^max(?:imi[sz]e|imum)?$/i.test(word)) return 'max';
  throw lines.problem(`OBJSENSE must be MIN or MAX, got ${quote(word)}`);
}

function readIntegers(lines: CbfLines, scalarCount: number, context: Context): number[] {
  const [lineCount] = lines.nextWholes('number of integer variables');
  context.checkLimit('variables', lineCount, 'The model', lines.place());
  const integers = new Set<number>();
  for (let k = 0; k < lineCount; k++) {
    lines.record(['variable']);
    const variable = lines.index(0, 'variable', scalarCount);
    if (integers.has(variable)) throw lines.problem(`INT repeats variable ${variable}`);
    integers.add(variable);
  }
  return [...integers].sort((a, b) => a - b);
}

function isData(keyword: Keyword): keyword is (typeof DATA_KEYWORDS)[number] {
  return DATA_KEYWORDS.some((known) => known === keyword);
}

/**
 * The format has no end marker, so constraints whose coordinates never came are the only sign of truncation between
 * sections.
 */
function requireSomeOf(keywords: Keyword[], declaration: Keyword, seen: ReadonlySet<Keyword>, lines: CbfLines): void {
  if (keywords.some((keyword) => seen.has(keyword))) return;
  const advice = `If they are all 0, add ${keywords[0]} with 0 entries`;
  throw lines.problem(`the file is cut short: it ends with no coordinates for ${declaration}. ${advice}`);
}

function readSections(text: TextSource, context: Context): CbfFile {
  const lines = new CbfLines(text, context);
  const structure = new CbfStructure(lines, context);
  const entries = new Coordinates(lines, text.size);
  const seen = new Set<Keyword>();
  let sense: Sense | undefined;
  let integers: number[] = [];
  readVersion(lines);
  for (let keyword = lines.nextKeyword(); keyword; keyword = lines.nextKeyword()) {
    if (keyword === 'CHANGE') {
      throw lines.problem(
        'CHANGE starts a sequence of problems, which is not supported; put each problem in its own file',
        'unsupported',
      );
    }
    if (keyword === 'VER' || seen.has(keyword)) throw lines.problem(`${keyword} appears a second time`);
    if (keyword === 'OBJSENSE') sense = readSense(lines);
    else if (keyword === 'INT') integers = readIntegers(lines, structure.scalars.length, context);
    else if (isData(keyword)) readCoordinates(keyword, lines, structure, entries);
    else if ([...seen].some(isData)) throw lines.problem(`${keyword} must come before all coordinates`);
    else structure.read(keyword);
    seen.add(keyword);
  }
  if (!sense) throw lines.problem('the file ends with no OBJSENSE; it may be cut short');
  if (!seen.has('VAR') && !seen.has('PSDVAR'))
    throw lines.problem('the file ends with no VAR or PSDVAR; it may be cut short');
  if (structure.rows.length > 0) requireSomeOf(['ACOORD', 'FCOORD', 'BCOORD'], 'CON', seen, lines);
  if (structure.matrixRows.length > 0) requireSomeOf(['HCOORD', 'DCOORD'], 'PSDCON', seen, lines);
  entries.warnOfRepeats(structure.rowCount, structure.variableCount);
  return { sense, structure, integers, entries };
}

function variableNames({ scalars, matrixVariables, variableCount }: CbfStructure): Names {
  return new Names(variableCount, (variable) => {
    if (variable < scalars.length) return `x[${variable}]`;
    const offset = variable - scalars.length;
    const { first, position } = rangeAt(matrixVariables.list, offset);
    const [column, row] = triangleEntry(offset - first);
    return `X${position}[${row},${column}]`;
  });
}

/** `sections` are in the Model's order, each with the way to name one of its cones. */
function constraintNames(length: number, sections: [readonly Domain[], (domain: Domain) => string][]): Names {
  return new Names(length, (constraint) => {
    let offset = constraint;
    for (const [list, name] of sections) {
      if (offset < list.length) return name(list[offset]);
      offset -= list.length;
    }
    return undefined;
  });
}

/** The Model's row for each of the file's, and the file's entry for each row; nothing if the two orders agree. */
function entryOrder(domains: readonly Domain[], rowCount: number): { modelRow?: Int32Array; userEntry?: Int32Array } {
  if (!domains.some(({ set }) => isReversed(set.description))) return {};
  const modelRow = ints(rowCount);
  const userEntry = ints(rowCount);
  let firstRow = 0;
  for (const { set } of domains) {
    const reversed = isReversed(set.description);
    for (let k = 0; k < set.dimension; k++) {
      userEntry[firstRow + k] = reversed ? set.dimension - 1 - k : k;
      modelRow[firstRow + k] = firstRow + userEntry[firstRow + k];
    }
    firstRow += set.dimension;
  }
  return { modelRow, userEntry };
}

function buildModel({ sense, structure, integers, entries }: CbfFile, context: Context): Model {
  const { scalars, matrixVariables, rows, matrixRows } = structure;
  const restricted = scalars.list.filter(({ set }) => set.description.type !== 'Reals');
  const domains = rows.list.concat(matrixRows.list, restricted, matrixVariables.list);
  const rowCount = domains.reduce((sum, { set }) => sum + set.dimension, integers.length);

  const builder = new ModelBuilder(context, () => ({ pointer: '/model/text' }));
  entries.giveTerms(builder);
  builder.expect({
    variables: structure.variableCount,
    constraints: domains.length + integers.length,
    rows: rowCount,
    terms: entries.termCount + rowCount - structure.rowCount,
  });
  const { modelRow, userEntry } = entryOrder(domains, rowCount);
  const constrainVariables = (list: readonly Domain[], offset: number): void => {
    for (const { set, first } of list) {
      const firstRow = addConstraintIn(builder, undefined, set, BARE);
      for (let k = 0; k < set.dimension; k++) {
        builder.addTerm(firstRow + k, offset + first + (userEntry?.[firstRow + k] ?? k), 1);
      }
    }
  };
  for (const { set } of rows.list.concat(matrixRows.list)) addConstraintIn(builder, undefined, set);
  if (modelRow) builder.renumberRows(modelRow);
  entries.addConstants(builder, modelRow);
  constrainVariables(restricted, 0);
  constrainVariables(matrixVariables.list, scalars.length);
  for (const variable of integers) builder.addVariableSet(variable, INTEGER);

  const constraints = constraintNames(builder.constraintCount, [
    [rows.list, ({ position, first, size }) => `CON[${position}] (${describeRange(first, size)})`],
    [matrixRows.list, ({ position }) => `PSDCON[${position}]`],
    [restricted, ({ position, first, size }) => `VAR[${position}] (${describeRange(first, size, 'variable')})`],
    [matrixVariables.list, ({ position }) => `PSDVAR[${position}]`],
  ]);
  return builder.build({ sense, variables: variableNames(structure), constraints, userEntry });
}

export function readCbf(text: TextSource, context: Context): LoadedModel {
  const file = readSections(text, context);
  const { rows, matrixRows } = file.structure;
  return {
    model: buildModel(file, context),
    format: 'cbf',
    listedConstraints: rows.list.length + matrixRows.list.length,
  };
}
