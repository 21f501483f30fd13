import flippedSigns from '../examples/flipped-signs.json';
import lp from '../examples/lp.json';
import qp from '../examples/qp.json';
import squarePsd from '../examples/square-psd.json';
import type { Route } from './request.js';

export interface Example {
  readonly label: string;
  readonly model: string;
  readonly answer: string;
  /** The files in EXAMPLE_FILES that name an .nl model's rows and variables. */
  readonly names?: { readonly rows: string; readonly columns: string };
  readonly route?: Route;
}

const LINE_WIDTH = 60;

/** JSON with each short array or object on one line. */
function layOut(value: unknown, indent = ''): string {
  const flat = JSON.stringify(value, null, 1).replace(/\n */g, ' ');
  if (typeof value !== 'object' || value === null || (indent !== '' && flat.length <= LINE_WIDTH)) return flat;
  const inner = `${indent}  `;
  const [open, close] = Array.isArray(value) ? '[]' : '{}';
  const lines = Object.entries(value).map(
    ([key, entry]) => `${inner}${open === '{' ? `"${key}": ` : ''}${layOut(entry, inner)}`,
  );
  return `${open}\n${lines.join(',\n')}\n${indent}${close}`;
}

const fromRequest = (label: string, { model, ...answer }: { model: object }): Example => ({
  label,
  model: 'text' in model ? String(model.text) : layOut(model),
  answer: layOut(answer),
});

export const EXAMPLES: readonly Example[] = [
  fromRequest('LP', lp),
  fromRequest('QP', qp),
  fromRequest('Square PSD', squarePsd),
  { label: 'Integer', model: EXAMPLE_FILES['vans.lp'], answer: EXAMPLE_FILES['vans.sol'] },
  {
    label: 'Nonlinear',
    model: EXAMPLE_FILES['tank.nl'],
    answer: EXAMPLE_FILES['tank.sol'],
    names: { rows: 'tank.row', columns: 'tank.col' },
  },
  fromRequest('Flipped signs', flippedSigns),
  {
    label: 'Degenerate prices',
    model: EXAMPLE_FILES['dispatch.lp'],
    answer: layOut({ x: { coal: 100, gas: 0 }, y: { load: 30, coal_capacity: 0, gas_capacity: 0 } }),
    route: 'sensitivity',
  },
];
