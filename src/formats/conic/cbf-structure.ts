import type { Context } from '../../base/context.js';
import type { LimitName } from '../../base/limits.js';
import type { SetDescription } from '../../model/model.js';
import type { ModelSet } from '../../sets/set.js';
import { NameTable } from '../../text/name-table.js';
import { describeCone, type PowerTables } from './cbf-cones.js';
import type { CbfLines, STRUCTURE_KEYWORDS } from './cbf-lines.js';
import { psdTriangle, readSetAt } from './layout-sets.js';

const CONE_FIELDS = ['cone', 'size'];

/** A cone on a range of a section's variables or rows. */
export interface Domain {
  readonly set: ModelSet;
  readonly first: number;
  /** Its position in its section. */
  readonly position: number;
  /** The second word of a cone's line, or the side of a matrix. */
  readonly size: number;
}

/** The cones of one section, and how many variables or rows they cover. */
export interface Domains {
  readonly list: Domain[];
  length: number;
}

/** What the sections before the coordinates declare. Reading them allocates nothing for the sizes declared. */
export class CbfStructure {
  readonly scalars: Domains = { list: [], length: 0 };
  readonly matrixVariables: Domains = { list: [], length: 0 };
  readonly rows: Domains = { list: [], length: 0 };
  readonly matrixRows: Domains = { list: [], length: 0 };
  private readonly powers: PowerTables = { POWCONES: [], 'POW*CONES': [] };
  /** The set of each line of `spellings`. */
  private readonly knownSets: ModelSet[] = [];
  private readonly spellings = new NameTable();

  constructor(
    private readonly lines: CbfLines,
    private readonly context: Context,
  ) {}

  get variableCount(): number {
    return this.scalars.length + this.matrixVariables.length;
  }

  get rowCount(): number {
    return this.rows.length + this.matrixRows.length;
  }

  read(keyword: (typeof STRUCTURE_KEYWORDS)[number]): void {
    if (keyword === 'VAR') this.readCones(this.scalars, 'variables');
    else if (keyword === 'CON') this.readCones(this.rows, 'rows');
    else if (keyword === 'PSDVAR') this.readMatrices(this.matrixVariables);
    else if (keyword === 'PSDCON') this.readMatrices(this.matrixRows);
    else this.readWeights(this.powers[keyword]);
    this.checkLimit('variables', this.variableCount);
    this.checkLimit('rows', this.rowCount);
  }

  private readCones(domains: Domains, unit: 'variables' | 'rows'): void {
    const { lines } = this;
    const [total, coneCount] = lines.nextWholes(`number of ${unit}`, 'number of cones');
    this.checkLimit(unit, total);
    this.checkLimit('constraints', coneCount);
    for (let position = 0; position < coneCount; position++) {
      lines.record(CONE_FIELDS);
      const size = lines.whole(1, 'size');
      // Writers give `F 0` for a model with no scalar variables.
      if (size === 0 && /^(?:F|L[-+=])$/i.test(lines.text(0))) continue;
      this.add(domains, position, size, () => describeCone(lines.text(0), size, this.powers, lines));
    }
    if (domains.length !== total) {
      throw lines.problem(`${lines.section} declares ${total} ${unit}, but its cones cover ${domains.length}`);
    }
  }

  private readMatrices(domains: Domains): void {
    const [matrixCount] = this.lines.nextWholes('number of matrices');
    this.checkLimit('constraints', matrixCount);
    for (let position = 0; position < matrixCount; position++) {
      const [side] = this.lines.nextWholes('side');
      this.add(domains, position, side, () => psdTriangle(side));
    }
  }

  private readWeights(table: number[][]): void {
    const { lines } = this;
    const [coneCount, total] = lines.nextWholes('number of cones', 'number of weights');
    this.checkLimit('constraints', coneCount);
    let found = 0;
    while (table.length < coneCount) {
      const [length] = lines.nextWholes('number of weights');
      if (length === 0) throw lines.problem('a power cone needs at least one weight');
      this.checkLimit('rows', found + length);
      const weights: number[] = [];
      while (weights.length < length) {
        lines.record(['weight']);
        const weight = lines.number(0);
        if (!(weight > 0 && weight < Infinity))
          throw lines.problem(`a weight must be positive and finite, got ${weight}`);
        weights.push(weight);
      }
      table.push(weights);
      found += length;
    }
    if (found !== total) throw lines.problem(`${lines.section} declares ${total} weights, but its cones have ${found}`);
  }

  /** Cones whose lines are the same share one set. */
  private add(domains: Domains, position: number, size: number, describe: () => SetDescription): void {
    const { lines } = this;
    const spelling = this.spellings.intern(lines.bytes, lines.start[0], lines.end[lines.count - 1]);
    const set = (this.knownSets[spelling] ??= readSetAt(describe(), this.context, () => lines.place()));
    domains.list.push({ set, first: domains.length, position, size });
    domains.length += set.dimension;
  }

  private checkLimit(limit: LimitName, amount: number): void {
    this.context.checkLimit(limit, amount, 'The model', this.lines.place());
  }
}
