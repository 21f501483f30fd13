// CPLEX's XML: one CPLEXSolution, or several within CPLEXSolutions. All the data is in attributes.
import type { Context } from '../../base/context.js';
import { quote } from '../../base/wording.js';
import type { Model } from '../../model/model.js';
import type { TextSource } from '../../text/text-source.js';
import type { LoadedModel } from '../format.js';
import { tableFormat } from './answer.js';
import { Listing, problemAt, readNumber, SOLUTION_TEXT } from './listing.js';
import { readObjective } from './objective.js';
import { opening } from './reader.js';
import type { SolutionTable } from './solution-table.js';
import { statusAt } from './status.js';
import { type Element, XmlReader } from './xml.js';

/** Write levels 3 and 4 leave out zeros. */
const SPARSE_LEVELS = ['3', '4'];

interface Solution {
  header: Pick<SolutionTable, 'status' | 'objective' | 'omitsZeros'>;
  readonly columns: Listing;
  readonly linearRows: Listing;
  readonly quadraticRows: Listing;
}

function numberIn({ attributes }: Element, key: string): number | undefined {
  const attribute = attributes.get(key);
  return attribute && readNumber(attribute.value.trim(), attribute.line);
}

function readHeader({ attributes, line }: Element): Solution['header'] {
  const text = attributes.get('solutionstatusstring')?.value;
  const objective = attributes.get('objectivevalue');
  return {
    status: text ? statusAt(line, text) : undefined,
    objective: objective && readObjective(objective.value.trim(), objective.line),
    omitsZeros: SPARSE_LEVELS.includes(attributes.get('writelevel')?.value ?? ''),
  };
}

function addElement(element: Element, { columns, linearRows, quadraticRows }: Solution): void {
  const { parent, line, attributes } = element;
  const name = attributes.get('name')?.value ?? '';
  if (parent === 'variables') {
    const value = numberIn(element, 'value');
    if (value === undefined) throw problemAt(line, `variable ${quote(name)} has no value`);
    columns.add(line, value, numberIn(element, 'reducedcost'));
    columns.setNameText(name);
  } else if (parent === 'linearconstraints' || parent === 'quadraticconstraints') {
    const rows = parent === 'linearconstraints' ? linearRows : quadraticRows;
    rows.add(line, 0, numberIn(element, 'dual'));
    rows.setNameText(name);
  }
}

/** The incumbent, which has the index −1 in a pool of solutions, or else the first. */
function chooseSolution(xml: XmlReader, { variables, constraints }: Model, context: Context): Solution {
  let chosen: Solution | undefined;
  let current: Solution | undefined;
  let total = 0;
  xml.forEachElement((element) => {
    const { tag, line, attributes } = element;
    if (tag === 'cplexsolution') {
      const capacity = total++ === 0 ? undefined : 0;
      current = {
        header: {},
        columns: new Listing(variables, line, context, capacity),
        linearRows: new Listing(constraints, line, context, capacity),
        quadraticRows: new Listing(constraints, line, context, 0),
      };
      chosen ??= current;
    } else if (current && tag === 'header') {
      current.header = readHeader(element);
      if (attributes.get('solutionindex')?.value === '-1') chosen = current;
    } else if (current && current === chosen) addElement(element, current);
  });
  if (!chosen) throw problemAt(1, 'the file has no CPLEXSolution element');
  if (total > 1) {
    const { line } = chosen.columns;
    const message = `The file holds ${total} solutions. Only the one that starts on line ${line} is checked.`;
    context.warn('several_solutions', message, { pointer: SOLUTION_TEXT, line });
  }
  return chosen;
}

/** CPLEX lists the quadratic constraints after the linear ones, and mostly gives them no dual. */
function rowsWithDuals(
  { columns, linearRows, quadraticRows }: Solution,
  model: Model,
  context: Context,
): Listing | undefined {
  for (const { dualCount, hasDuals, line } of [columns, linearRows])
    if (dualCount > 0 && !hasDuals) throw problemAt(line, 'only some entries of this solution have a dual value');
  if (linearRows.dualCount + quadraticRows.dualCount + columns.dualCount === 0 || !linearRows.hasDuals)
    return undefined;
  // Listed apart from the others, quadratic constraints can be told only by their own names.
  const { length, known, hasDuals, lines } = quadraticRows;
  const complete = length > 0 && hasDuals && known.subarray(0, length).every((index) => index >= 0);
  if ((model.quadratic.value.length > 0 || length > 0) && !complete) {
    const message = 'The file has no duals by name for the quadratic constraints, so its other duals are not read.';
    context.warn('duals_not_read', message, { pointer: SOLUTION_TEXT, line: lines[0] });
    return undefined;
  }
  linearRows.append(quadraticRows);
  return linearRows;
}

function parse(text: TextSource, { model }: LoadedModel, context: Context): SolutionTable {
  const solution = chooseSolution(new XmlReader(text, context), model, context);
  return { ...solution.header, columns: solution.columns, rows: rowsWithDuals(solution, model, context) };
}

export const CPLEX = tableFormat({
  name: 'cplex',
  convention: 'cplex',
  recognizes: (head) => /<cplexsolution/i.test(opening(head)),
  parse,
});
