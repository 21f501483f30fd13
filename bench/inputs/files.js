// A HugeLp and its optimal answer as files, in each format. Each generator gives a file in short pieces.
import { closeSync, openSync, writeSync } from 'node:fs';
import { HugeLp } from './huge-lp.js';

const CHARACTERS_PER_WRITE = 2 ** 16;
const signed = (value) => (value < 0 ? `- ${-value}` : `+ ${value}`);

function* each(items, spell, separator = '') {
  for (let k = 0; k < items.length; k++) yield (k > 0 ? separator : '') + spell(items[k], k);
}

function* mps(lp) {
  // Clp reads free format only if the NAME line ends with FREE.
  yield 'NAME random FREE\nROWS\n N cost\n';
  yield* each(lp.y, (_, row) => ` ${lp.runOf(row).type} r${row}\n`);
  yield 'COLUMNS\n';
  for (const [column, entries] of lp.byColumns()) {
    let lines = ` x${column} cost ${lp.c[column]}\n`;
    for (const entry of entries) lines += ` x${column} r${lp.rowOf(entry)} ${lp.spell(entry)}\n`;
    yield lines;
  }
  yield 'RHS\n';
  yield* each(lp.rhs, (value, row) => ` rhs r${row} ${value}\n`);
  yield 'ENDATA\n';
}

function* cplexLp(lp) {
  const relations = { E: '=', G: '>=', L: '<=' };
  const term = (entry) => `${lp.spell(entry, 1, '+ ', '- ')} x${lp.columns[entry]}`;
  yield 'Minimize\n cost:';
  yield* each(lp.c, (cost, column) => ` ${signed(cost)} x${column}\n`);
  yield 'Subject To\n';
  yield* each(lp.rhs, (value, row) => {
    return ` r${row}: ${lp.entriesOf(row).map(term).join(' ')} ${relations[lp.runOf(row).type]} ${value}\n`;
  });
  yield 'End\n';
}

function* cbf(lp) {
  const { x, runLength, rowCount, columns } = lp;
  yield `VER\n1\n\nOBJSENSE\nMIN\n\nVAR\n${x.length} 1\nL+ ${x.length}\n\n`;
  yield `CON\n${rowCount} 3\nL= ${runLength}\nL+ ${2 * runLength}\nL- ${2 * runLength}\n\nOBJACOORD\n${x.length}\n`;
  yield* each(lp.c, (cost, column) => `${column} ${cost}\n`);
  yield `\nACOORD\n${columns.length}\n`;
  yield* each(columns, (column, entry) => `${lp.rowOf(entry)} ${column} ${lp.spell(entry)}\n`);
  yield `\nBCOORD\n${rowCount}\n`;
  yield* each(lp.rhs, (value, row) => `${row} ${-value}\n`);
}

/** Two diagonal blocks: the rows, each as ≥, and the bounds. The equalities' multipliers are positive, so they may be ≥ too. */
function* sdpa(lp) {
  yield `${lp.x.length}\n2\n${-lp.rowCount} ${-lp.x.length}\n`;
  yield* each(lp.c, String, ' ');
  yield '\n';
  yield* each(lp.rhs, (value, row) => `0 1 ${row + 1} ${row + 1} ${lp.runOf(row).sign * value}\n`);
  for (const [column, entries] of lp.byColumns()) {
    for (const entry of entries) {
      const row = lp.rowOf(entry);
      yield `${column + 1} 1 ${row + 1} ${row + 1} ${lp.spell(entry, lp.runOf(row).sign)}\n`;
    }
    yield `${column + 1} 2 ${column + 1} ${column + 1} 1\n`;
  }
}

function* mof(lp) {
  const sets = { E: '"EqualTo","value"', G: '"GreaterThan","lower"', L: '"LessThan","upper"' };
  const term = (coefficient, column) => `{"coefficient":${coefficient},"variable":"x${column}"}`;
  const affine = '"function":{"type":"ScalarAffineFunction","constant":0,"terms":[';
  yield '{"version":{"major":1,"minor":7},"variables":[';
  yield* each(lp.x, (_, column) => `{"name":"x${column}"}`, ',');
  yield `],"objective":{"sense":"min",${affine}`;
  yield* each(lp.c, term, ',');
  yield ']}},"constraints":[';
  yield* each(lp.rhs, (value, row) => {
    const terms = lp.entriesOf(row).map((entry) => term(lp.spell(entry), lp.columns[entry]));
    return `{"name":"r${row}",${affine}${terms}]},"set":{"type":${sets[lp.runOf(row).type]}:${value}}},`;
  });
  const bound = (_, column) => `{"function":{"type":"Variable","name":"x${column}"},"set":{"type":${sets.G}:0}}`;
  yield* each(lp.x, bound, ',');
  yield ']}\n';
}

function* highsSolution(lp) {
  function* block(columns, rows) {
    yield `# Columns ${columns.length}\n`;
    yield* each(columns, (value, column) => `x${column} ${value}\n`);
    yield `# Rows ${rows.length}\n`;
    yield* each(rows, (value, row) => `r${row} ${value}\n`);
  }
  yield `Model status\nOptimal\n\n# Primal solution values\nFeasible\nObjective ${lp.optimum}\n`;
  yield* block(lp.x, lp.activity);
  yield '\n# Dual solution values\nFeasible\n';
  yield* block(lp.z, lp.y);
}

function* jsonSolution(x, y) {
  yield '{"x":[';
  yield* each(x, String, ',');
  yield '],"y":[';
  yield* each(y, String, ',');
  yield ']}\n';
}

const FORMATS = {
  mps: { ending: '.mps', model: mps, solution: highsSolution },
  lp: { ending: '.lp', model: cplexLp, solution: highsSolution },
  cbf: { ending: '.cbf', model: cbf, solution: ({ x, y }) => jsonSolution(x, y) },
  sdpa: { ending: '.dat-s', model: sdpa, solution: ({ x, y, z }) => jsonSolution(x, [...y.map(Math.abs), ...z]) },
  mof: { ending: '.mof.json', model: mof, solution: ({ x, y, z }) => jsonSolution(x, [...y, ...z]) },
};

function writePieces(path, pieces) {
  const file = openSync(path, 'w');
  let text = '';
  for (const piece of pieces) {
    if ((text += piece).length < CHARACTERS_PER_WRITE) continue;
    writeSync(file, text, null, 'latin1');
    text = '';
  }
  writeSync(file, text, null, 'latin1');
  closeSync(file);
}

/** Writes a model and its optimal answer to paths that start with `stem`, and gives the paths and what is known of them. */
export function writeLpFiles(stem, format, nonzeros, seed = 1) {
  const lp = new HugeLp(seed, nonzeros);
  const model = stem + FORMATS[format].ending;
  const solution = `${model}.sol`;
  writePieces(model, FORMATS[format].model(lp));
  writePieces(solution, FORMATS[format].solution(lp));
  return { model, solution, nonzeros, rows: lp.rowCount, columns: lp.x.length, optimum: lp.optimum };
}
