import { ints } from '../../base/arrays.js';
import type { Context } from '../../base/context.js';
import { quote } from '../../base/wording.js';
import { Code } from '../../functions/expression/operators/index.js';
import type { TapeBuilder } from '../../model/tape.js';
import type { Header } from './header.js';
import {
  applyOn,
  COUNTED,
  type Opcode,
  OPCODES,
  PIECEWISE_LINEAR,
  piecewiseLinear,
  REFUSED_OPERATORS,
} from './opcodes.js';
import { cutShort, END, type Scanner } from './scanners.js';

const [OPERATOR, VARIABLE, REAL, SHORT, LONG, FUNCTION, STRING] = Buffer.from('ovnslfh');
const PIECEWISE: Opcode = { arity: COUNTED, code: -1, spelling: piecewiseLinear };

/** Reads expressions, which the file has in prefix order, onto the tape. */
export class ExpressionReader {
  /** The node of each defined variable plus 1, once its segment has been read. */
  private readonly defined: Int32Array;
  // For each operator whose arguments are being read: its opcode, and where they start and end on the stack of nodes.
  private readonly open: number[] = [];
  private readonly nodes: number[] = [];

  constructor(
    private readonly scanner: Scanner,
    private readonly tape: TapeBuilder,
    private readonly header: Header,
    private readonly context: Context,
  ) {
    context.checkLimit('nodes', header.definedVariables, 'The model', scanner.place());
    this.defined = ints(header.definedVariables);
  }

  /** Reads one expression, and returns its node. */
  read(): number {
    const { scanner, tape, open, nodes } = this;
    let depth = 0;
    let height = 0;
    for (;;) {
      const letter = scanner.letter();
      if (letter === OPERATOR) {
        const opcode = scanner.integer();
        open[depth] = opcode;
        open[depth + 1] = height;
        open[depth + 2] = height + this.arityOf(opcode);
        depth += 3;
      } else nodes[height++] = letter === VARIABLE ? this.variable(scanner.integer()) : this.constant(letter);
      if (((depth + height) & 0xfffff) === 0xfffff) this.checkStacks(depth + height);
      while (depth > 0 && open[depth - 1] === height) {
        depth -= 3;
        const { code, spelling } = OPCODES[open[depth]] ?? PIECEWISE;
        const base = open[depth + 1];
        nodes[base] = spelling
          ? spelling(applyOn(tape), nodes.slice(base, height), tape.addConstant(0))
          : tape.add(code, nodes, base, height);
        height = base + 1;
      }
      if (depth === 0) return nodes[0];
    }
  }

  /** Reads the rest of a V segment: linear terms, and then an expression. */
  readDefinedVariable(): void {
    const { scanner, tape, defined } = this;
    const index = scanner.integer();
    const place = index - this.header.variables;
    if (defined[place] !== 0) throw scanner.problem(`V${index} is defined twice, or is not counted in the header`);
    const termCount = scanner.integer();
    scanner.integer();
    const terms: number[] = [];
    for (let k = 0; k < termCount; k++) {
      scanner.record();
      const variable = this.variable(scanner.integer());
      terms.push(tape.add(Code.product, [this.constant(REAL), variable]));
    }
    terms.push(this.read());
    defined[place] = (terms.length > 1 ? tape.add(Code.sum, terms) : terms[0]) + 1;
  }

  private arityOf(opcode: number): number {
    const { scanner } = this;
    const arity = opcode === PIECEWISE_LINEAR ? COUNTED : OPCODES[opcode]?.arity;
    if (arity === undefined) {
      const name = REFUSED_OPERATORS[opcode];
      throw scanner.problem(
        `the operator o${opcode}${name ? `, ${quote(name)},` : ''} is not supported`,
        'unsupported',
      );
    }
    if (arity !== COUNTED) return arity;
    scanner.record();
    const count = scanner.integer();
    if (count < 1) throw scanner.problem(`the operator o${opcode} cannot have ${count} arguments`);
    // The count of a piecewise-linear term is that of its slopes.
    return opcode === PIECEWISE_LINEAR ? 2 * count : count;
  }

  private variable(index: number): number {
    const { variables } = this.header;
    const node = index >= variables ? this.defined[index - variables] - 1 : index;
    if (node >= 0) return node;
    throw this.scanner.problem(`v${index} is neither one of the ${variables} variables nor defined above`);
  }

  private constant(letter: number): number {
    const { scanner } = this;
    if (letter === END) throw cutShort(scanner, 'the end of an expression');
    if (letter === FUNCTION || letter === STRING)
      throw scanner.problem('imported functions and strings are not supported', 'unsupported');
    if (letter !== REAL && letter !== SHORT && letter !== LONG)
      throw scanner.problem(`expected an operator, a variable or a number, got ${quote(String.fromCharCode(letter))}`);
    const value = letter === REAL ? scanner.real() : letter === SHORT ? scanner.short() : scanner.integer();
    if (!Number.isFinite(value)) throw scanner.problem(`a constant must be finite, got ${value}`);
    return this.tape.addConstant(value);
  }

  private checkStacks(entries: number): void {
    const place = this.scanner.place();
    this.context.checkLimit('nodes', entries / 2, 'The model', place);
    this.context.checkMemory(24 * entries, 'The model', place);
  }
}
