import { ints } from '../../base/arrays.js';
import { OPERATORS } from '../../functions/expression/operators/index.js';
import { Sweep } from '../../functions/expression/sweep.js';
import { forEachLinearTerm, forEachQuadraticTerm, objectiveRow } from '../../functions/terms.js';
import type { Model } from '../../model/model.js';
import { CONSTANT, type Expressions, NO_NODE, VARIABLE } from '../../model/tape.js';
import type { ByteWriter } from '../../text/byte-writer.js';

/** Writes nonlinear functions. Each has a `node_list` of its own, so a node that several share is written in each. */
export class GraphWriter {
  private readonly sweep: Sweep;
  /** Each node's place among all that were written, from 1. Those up to `earlier` are in earlier functions' lists. */
  private readonly place: Int32Array;
  private earlier = 0;
  private written = 0;

  constructor(
    private readonly model: Model,
    private readonly tape: Expressions,
    private readonly out: ByteWriter,
    private readonly writeName: (variable: number) => void,
  ) {
    this.sweep = new Sweep(tape);
    this.place = ints(tape.operator.length);
  }

  /** Writes rows `start` up to `end` as a nonlinear function, if one of them has an expression. */
  write(start: number, end: number, vector: boolean): boolean {
    const { out, tape } = this;
    const roots = tape.root.subarray(start, end);
    if (roots.every((root) => root === NO_NODE)) return false;
    this.earlier = this.written;
    out.ascii(`{"type":"${vector ? 'Vector' : 'Scalar'}NonlinearFunction","node_list":[`);
    for (const root of roots) if (root !== NO_NODE) this.listNodes(root);
    out.ascii(vector ? '],"rows":[' : '],"root":');
    for (let row = start; row < end; row++) {
      if (row > start) out.ascii(',');
      this.row(row);
    }
    out.ascii(vector ? ']}' : '}');
    return true;
  }

  private listNodes(root: number): void {
    const { out, sweep, place } = this;
    const { operator, argumentStart, argument } = this.tape;
    sweep.run(root, place, this.earlier);
    for (let at = sweep.length - 1; at >= 0; at--) {
      const node = sweep.order[at];
      out.ascii(`${this.written > this.earlier ? ',' : ''}{"type":"${OPERATORS[operator[node]].name}","args":[`);
      for (let k = argumentStart[node]; k < argumentStart[node + 1]; k++) {
        if (k > argumentStart[node]) out.ascii(',');
        this.term(argument[k]);
      }
      out.ascii(']}');
      place[node] = ++this.written;
    }
  }

  private term(node: number): void {
    const { operator, constant } = this.tape;
    if (operator[node] === CONSTANT) this.out.number(constant[node]);
    else if (operator[node] === VARIABLE) this.writeName(node);
    else this.out.ascii(`{"type":"node","index":${this.place[node] - this.earlier}}`);
  }

  /** A row's expression, plus its other terms. */
  private row(row: number): void {
    const { model, out } = this;
    const root = this.tape.root[row];
    const constant = row === objectiveRow(model) ? model.objective.constant : model.constant[row];
    const products: number[][] = [];
    forEachLinearTerm(model, row, (j, coefficient) => products.push([coefficient, j]));
    forEachQuadraticTerm(model, row, (i, j, entry) => products.push([i === j ? entry / 2 : entry, i, j]));
    const hasConstant = root === NO_NODE || constant !== 0;
    const isSum = products.length > 0 || (root !== NO_NODE && hasConstant);
    if (isSum) out.ascii('{"type":"+","args":[');
    if (root !== NO_NODE) this.term(root);
    if (root !== NO_NODE && hasConstant) out.ascii(',');
    if (hasConstant) out.number(constant);
    for (const [coefficient, ...variables] of products) {
      out.ascii(',{"type":"*","args":[');
      out.number(coefficient);
      for (const variable of variables) {
        out.ascii(',');
        this.writeName(variable);
      }
      out.ascii(']}');
    }
    if (isSum) out.ascii(']}');
  }
}
