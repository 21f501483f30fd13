import { ints } from '../../base/arrays.js';
import { isObject, type JsonObject } from '../../base/json-values.js';
import { count, quote } from '../../base/wording.js';
import { codeOf, codesNamed, OPERATORS } from '../../functions/expression/operators/index.js';
import type { TapeBuilder } from '../../model/tape.js';
import type { Cursor, Path } from './cursor.js';
import type { TermReader } from './read-terms.js';

const NODE_LIST = ['function', 'node_list'];
/** The state of a term that has been entered and has no node yet. One that has is its node plus 1. */
const OPEN = -1;

/** An operator whose arguments are being read, or a reference to an entry of the list. */
interface Frame {
  readonly term: JsonObject;
  readonly children: readonly unknown[];
  /** For a reference: the entry, from 0. */
  readonly entry?: number;
  /** Where its arguments start on the stack of nodes. */
  readonly base: number;
}

/** Reads the expression graph of one nonlinear function onto the tape, with a stack of its own. */
export class GraphReader {
  private readonly list: readonly unknown[];
  private readonly stateOfEntry: Int32Array;
  /** A library's caller may share the objects of nested terms too. */
  private stateOfNested: Map<JsonObject, number> | undefined;
  private readonly frames: Frame[] = [];
  private readonly nodes: number[] = [];
  private rootPath: Path = [];

  constructor(
    fields: JsonObject,
    private readonly tape: TapeBuilder,
    private readonly cursor: Cursor,
    private readonly terms: TermReader,
  ) {
    this.list = cursor.array(fields.node_list ?? [], NODE_LIST);
    this.stateOfEntry = ints(this.list.length);
  }

  /** The node of the term at `path`. */
  read(root: unknown, path: Path): number {
    const { frames, nodes } = this;
    this.rootPath = path;
    this.enter(root);
    for (let frame; (frame = frames.at(-1));) {
      const done = nodes.length - frame.base;
      if (done < frame.children.length) this.enter(frame.children[done]);
      else this.leave(frame);
    }
    return nodes.pop() as number;
  }

  /** Pushes a term's node, or else a frame that will make it. */
  private enter(term: unknown): void {
    const { cursor, nodes, frames, list } = this;
    if (typeof term === 'number' || typeof term === 'string') return this.addLeaf(term, typeof term);
    if (!isObject(term)) throw cursor.unexpected(term, 'a number, the name of a variable or an object', this.path());
    const type = term.type ?? term.head;
    if (type === 'real') return this.addLeaf(term.value, 'number', 'value');
    if (type === 'variable') return this.addLeaf(term.name, 'string', 'name');
    if (type === 'complex')
      throw cursor.problem('has a complex constant, which is not supported', this.path(), 'unsupported');
    if (typeof type !== 'string') throw cursor.unexpected(type, 'the name of an operator', this.path('type'));

    const entry = type === 'node' ? this.entryOf(term.index) : undefined;
    const isNested = entry === undefined && frames.at(-1)?.entry === undefined;
    const state = entry === undefined ? this.stateOfNested?.get(term) : this.stateOfEntry[entry];
    if (state === OPEN) {
      const culprit = entry === undefined ? 'a term' : `node ${entry + 1}`;
      throw cursor.problem(`has a cycle in its expression: ${culprit} depends on itself`, this.path());
    }
    if (state) return void nodes.push(state - 1);
    const children = entry === undefined ? this.argumentsOf(term, type) : [list[entry]];
    if (entry !== undefined) this.stateOfEntry[entry] = OPEN;
    else if (isNested || this.stateOfNested) (this.stateOfNested ??= new Map()).set(term, OPEN);
    frames.push({ term, children, entry, base: nodes.length });
  }

  private leave({ term, entry, base }: Frame): void {
    const { nodes, tape } = this;
    const name = (term.type ?? term.head) as string;
    let node = nodes[base];
    const code = entry === undefined ? codeOf(name, nodes.length - base) : -1;
    if (code >= 0) node = tape.add(code, nodes, base);
    // A longer product or difference goes from left to right.
    else for (let k = base + 1; k < nodes.length; k++) node = tape.add(codeOf(name, 2), [node, nodes[k]]);
    nodes.length = base;
    nodes.push(node);
    this.frames.pop();
    if (entry === undefined) this.stateOfNested?.set(term, node + 1);
    else this.stateOfEntry[entry] = node + 1;
  }

  private addLeaf(value: unknown, type: string, ...key: string[]): void {
    if (type === 'string') {
      const variable = this.terms.find(value);
      if (variable < 0) throw this.terms.unknownVariable(value, this.path(...key));
      this.nodes.push(variable);
    } else if (typeof value === 'number' && Number.isFinite(value)) this.nodes.push(this.tape.addConstant(value));
    else throw this.cursor.unexpected(value, 'a finite number', this.path(...key));
  }

  private entryOf(index: unknown): number {
    const { length } = this.list;
    if (typeof index === 'number' && Number.isInteger(index) && index >= 1 && index <= length) return index - 1;
    const expected = `the index of an entry of node_list, which has ${count(length, 'entry', 'entries')} counted from 1`;
    throw this.cursor.unexpected(index, expected, this.path('index'));
  }

  private argumentsOf(term: JsonObject, name: string): unknown[] {
    const { cursor } = this;
    const codes = codesNamed(name);
    if (codes.length === 0)
      throw cursor.problem(
        `uses the operator ${quote(name)}, which is not supported`,
        this.path('type'),
        'unsupported',
      );
    const { args } = term;
    if (!Array.isArray(args)) throw cursor.unexpected(args, 'an array', this.path('args'));
    const takesAny = name === '*' || name === '-' || OPERATORS[codes[0]].arity === 0;
    if (takesAny ? args.length > 0 : codeOf(name, args.length) >= 0) return args;
    const wanted = takesAny ? 'at least 1' : codes.map((code) => OPERATORS[code].arity).join(' or ');
    const complaint = `gives ${count(args.length, 'argument')} to the operator ${quote(name)}, which takes ${wanted}`;
    throw cursor.problem(complaint, this.path('args'));
  }

  /** The path of the term that is being entered. */
  private path(...keys: string[]): Path {
    const { frames, nodes } = this;
    const start = frames.findLastIndex(({ entry }) => entry !== undefined);
    const steps = frames
      .slice(start + 1)
      .flatMap(({ base }, k) => ['args', (frames[start + k + 2]?.base ?? nodes.length) - base]);
    return [...(start < 0 ? this.rootPath : [...NODE_LIST, frames[start].entry as number]), ...steps, ...keys];
  }
}
