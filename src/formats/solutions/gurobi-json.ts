// Gurobi's JSON: SolutionInfo, and the arrays Vars, Constrs and QConstrs. An entry is known by its name or its tag.
// With no tags it leaves out the variables that are 0, and with any tag all that have none.
// Gurobi 9 writes each double as a string.
import type { Context } from '../../base/context.js';
import { isObject, type JsonObject } from '../../base/json-values.js';
import { Problem } from '../../base/problem.js';
import { describeValue, quote } from '../../base/wording.js';
import type { Model } from '../../model/model.js';
import { readDecimal } from '../../text/decimal.js';
import { JsonReader } from '../../text/json.js';
import { STEP, Token } from '../../text/json-kernel.js';
import type { TextSource } from '../../text/text-source.js';
import { Listing, problemAt, readNumber, SOLUTION_TEXT } from './listing.js';
import { readObjective } from './objective.js';
import type { SolutionTable } from './solution-table.js';
import { isOptimal, noSolution, statusAt } from './status.js';

const STATUS_WORDS = new Map([
  [2, 'optimal'],
  [3, 'infeasible'],
  [4, 'infeasible or unbounded'],
  [5, 'unbounded'],
  [9, 'time limit'],
  [13, 'suboptimal'],
]);

type Role = 'name' | 'tag' | 'value' | 'dual' | 'ray';
const ROLES = new Map<string, Role>([
  ...['VarName', 'ConstrName', 'QCName'].map((key) => [key, 'name'] as const),
  ...['VTag', 'CTag', 'QCTag'].map((key) => [key, 'tag'] as const),
  ...['RC', 'Pi', 'QCPi'].map((key) => [key, 'dual'] as const),
  ...['UnbdRay', 'FarkasDual'].map((key) => [key, 'ray'] as const),
  ['X', 'value'],
]);

const TAGS_ADVICE =
  'Once a model has tags, Gurobi lists only the tagged variables. Tag them all, or none, or write a .sol file.';

/** JSON has no NaN, so its writers put null. */
const spellingOf = (value: unknown): string =>
  value === null
    ? 'NaN'
    : typeof value === 'string' || typeof value === 'number'
      ? String(value)
      : describeValue(value);
const fieldsOf = (value: unknown): JsonObject => (isObject(value) ? value : {});

export function isGurobiJson(head: string): boolean {
  return /^\s*\{/.test(head) && /"SolutionInfo"\s*:|^\s*\{\s*"(?:Vars|Q?Constrs)"\s*:/.test(head);
}

class GurobiReader {
  private readonly json: JsonReader;
  private readonly model: Model;
  private readonly columns: Listing;
  private readonly rows: Listing;
  private claim: SolutionTable['claim'];
  private hasTags = false;
  /** Where the member that is being read starts. */
  private line = 1;

  constructor(text: TextSource, model: Model, context: Context) {
    this.json = new JsonReader(text, context, SOLUTION_TEXT);
    this.model = model;
    this.columns = new Listing(model.variables, 1, context);
    this.rows = new Listing(model.constraints, 1, context);
  }

  read(): SolutionTable {
    const { json, columns, rows, model } = this;
    const document = json.document(() => json.objectWith((key) => this.readMember(key)));
    const { SolutionInfo: info, Vars, Constrs, QConstrs } = fieldsOf(document);
    const { Status: code, ObjVal: word } = fieldsOf(info);
    const status = code === undefined ? undefined : statusAt(1, STATUS_WORDS.get(Number(code)) ?? spellingOf(code));
    const { claim } = this;
    if (!Vars && !claim && (word === undefined || !status || !isOptimal(status)))
      throw status ? noSolution(status) : problemAt(1, "the JSON has neither Gurobi's SolutionInfo nor its Vars");
    // A ray has no reduced costs.
    if (claim) columns.dualCount = 0;
    const coversRows = (Constrs || QConstrs) && (QConstrs || model.quadratic.value.length === 0);
    return {
      columns,
      rows: coversRows ? rows : undefined,
      status,
      objective: word === undefined ? undefined : readObjective(spellingOf(word), 1),
      claim,
      omitsZeros: !this.hasTags || claim === 'primal_infeasible',
      whyColumnsLack: TAGS_ADVICE,
      omitsRows: true,
    };
  }

  private readMember(key: string): unknown {
    const { json } = this;
    const listing = key === 'Vars' ? this.columns : key === 'Constrs' || key === 'QConstrs' ? this.rows : undefined;
    if (!listing) return json.value();
    const isArray = json.peek() === Token.OpenArray;
    this.line = listing.line = json.nextLine();
    if (!isArray) throw problemAt(this.line, `${key} must be an array, got ${describeValue(json.value())}`);
    json.entries((index) => this.readEntry(listing, key, index));
    return true;
  }

  private readEntry(listing: Listing, array: string, index: number): void {
    const { json } = this;
    if (json.peek() !== Token.OpenObject) throw problemAt(this.line, `entry ${index} of ${array} must be an object`);
    const k = listing.length;
    listing.add(this.line, 0);
    let named: Role | undefined;
    let value: number | undefined;
    let dual: number | undefined;
    let ray: number | undefined;
    for (json.at += STEP; json.peek() !== Token.CloseObject;) {
      const role = ROLES.get(json.string());
      this.hasTags ||= role === 'tag';
      if (role === 'value') value = this.readNumber();
      else if (role === 'dual') dual = this.readNumber();
      else if (role === 'ray') ray = this.readNumber();
      else if (role === 'name' || (role === 'tag' && named !== 'name')) named = this.readName(listing) ? role : named;
      else json.value();
    }
    json.at += STEP;

    const isColumn = listing === this.columns;
    if (ray !== undefined) this.claim = isColumn ? 'dual_infeasible' : 'primal_infeasible';
    if (!named) throw problemAt(this.line, `entry ${index} of ${array} has neither a name nor a tag`);
    if (isColumn && (ray ?? value) === undefined && dual !== undefined)
      throw problemAt(this.line, `variable ${quote(listing.name(k))} has no X`);
    listing.values[k] = (isColumn ? ray : undefined) ?? value ?? NaN;
    dual = (isColumn ? undefined : ray) ?? dual;
    if (dual !== undefined) listing.setDual(k, dual);
  }

  /** A name is a string, and a tag an array that starts with one. */
  private readName(listing: Listing): boolean {
    const { json } = this;
    const inArray = json.peek() === Token.OpenArray;
    if (inArray) json.at += STEP;
    const kind = json.peek();
    const isText = kind >= Token.String || kind === Token.Piece;
    if (kind === Token.String && json.tape[json.at + 3] === 0) {
      listing.setName(json.bytes, json.tape[json.at + 1], json.tape[json.at + 2]);
      json.at += STEP;
    } else if (isText) listing.setNameText(json.string());
    else if (!inArray) json.value();
    while (inArray && json.peek() !== Token.CloseArray) json.value();
    if (inArray) json.at += STEP;
    return isText;
  }

  private readNumber(): number {
    const { json } = this;
    const kind = json.peek();
    const { at, tape } = json;
    const plain =
      kind === Token.Number
        ? json.numberAt(at)
        : kind === Token.String
          ? readDecimal(json.bytes, tape[at + 1], tape[at + 2])
          : NaN;
    if (!Number.isNaN(plain)) {
      json.at += STEP;
      return plain;
    }
    const line = json.nextLine();
    return readNumber(spellingOf(json.value()), line);
  }
}

export function parseGurobiJson(text: TextSource, model: Model, context: Context): SolutionTable {
  try {
    return new GurobiReader(text, model, context).read();
  } catch (error) {
    if (!(error instanceof Problem) || error.code !== 'invalid_json') throw error;
    throw new Problem('invalid_candidate', error.detail, error);
  }
}
