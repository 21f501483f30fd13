// A discretized control problem in .nl, laid out as Pyomo would write it:
// minimize h Σ (x_k² + u_k²) subject to x_{k+1} = x_k + h (u_k − sin x_k), with x_0 = 1.
import { writeFileSync } from 'node:fs';

const HORIZON = 10;

/** State k is variable k, and control k is variable `steps + 1 + k`. */
export function writeControlProblem(path, steps) {
  const h = HORIZON / steps;
  const variables = 2 * steps + 1;
  const each = (length, lines) => Array.from({ length }, (_, k) => lines(k)).join('');
  let entries = 0;
  const columnLength = (j) => (j === 0 || j >= steps ? 1 : 2);
  const parts = [
    `g3 1 1 0\n ${variables} ${steps} 1 0 ${steps}\n ${steps} 1\n 0 0\n ${steps} ${variables} ${steps}\n 0 0 0 1\n`,
    ` 0 0 0 0 0\n ${3 * steps} ${variables}\n 0 0\n 0 0 0 0 0\n`,
    each(steps, (k) => `C${k}\no2\nn${h}\no41\nv${k}\n`),
    `O0 0\no54\n${variables}\n`,
    each(variables, (j) => `o2\nn${h}\no5\nv${j}\nn2\n`),
    `r\n${'4 0\n'.repeat(steps)}b\n4 1\n${'3\n'.repeat(variables - 1)}k${variables - 1}\n`,
    each(variables - 1, (j) => `${(entries += columnLength(j))}\n`),
    each(steps, (k) => `J${k} 3\n${k} -1\n${k + 1} 1\n${steps + 1 + k} ${-h}\n`),
    `G0 ${variables}\n`,
    each(variables, (j) => `${j} 0\n`),
  ];
  writeFileSync(path, parts.join(''));
}
