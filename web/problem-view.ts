// An error in the page's own terms: which box or setting it is about, the line that it names, and what to press.
import type { Child } from '../src/reports/elements.js';
import { problemView } from '../src/reports/report-view.js';
import type { Failure } from './api.js';
import { button, make } from './dom.js';
import { linesAround, type Source } from './files.js';
import { boxes } from './form.js';
import type { Sources } from './request.js';
import { focusSetting, labelOf } from './settings.js';

const LINES_EACH_SIDE = 3;
const LONGEST_LINE = 300;

const SOURCE_LABELS: Record<keyof Sources, string> = {
  model: 'the model',
  rows: "the model's row names",
  columns: "the model's variable names",
  solution: 'the answer',
  duals: 'the file of duals',
  proof: 'the proof',
};

const isPart = (name: string | undefined): name is keyof Sources => Object.hasOwn(SOURCE_LABELS, name ?? '');

/** Where a JSON pointer into the request leads: to a setting, or to a path inside one of the user's sources. */
type Place = { setting: string } | { part: keyof Sources; path: string[] };

function placeOf(pointer: string | undefined, sources: Sources): Place | undefined {
  const keys = (pointer ?? '')
    .split('/')
    .slice(1)
    .map((key) => key.replaceAll('~1', '/').replaceAll('~0', '~'));
  const [first, second] = keys;
  if (first === undefined) return undefined;
  if (isPart(second) && second !== 'model' && isPart(first) && sources[second]) return { part: second, path: [] };
  if (isPart(first)) return { part: first, path: second === 'text' ? keys.slice(2) : keys.slice(1) };
  const setting = first === 'options' ? second : first;
  if (labelOf(setting) !== undefined) return { setting };
  // Fields such as x come from the answer, or from a whole request in the model's box.
  return { part: sources.solution === undefined ? 'model' : 'solution', path: keys };
}

function describePlace(place: Place, line: number | undefined): string {
  if ('setting' in place) return `See the setting “${labelOf(place.setting)}”.`;
  const path = place.path.map((key, k) => (/^\d+$/.test(key) ? `[${key}]` : k > 0 ? `.${key}` : key)).join('');
  return `This is in ${SOURCE_LABELS[place.part]}${line === undefined ? '' : `, on line ${line}`}${path && `, at ${path}`}.`;
}

async function excerptView(source: Source, line: number): Promise<Child> {
  const rows = (await linesAround(source, line, LINES_EACH_SIDE)).map(([number, text]) => {
    const shown = text.length > LONGEST_LINE ? `${text.slice(0, LONGEST_LINE)}…` : text;
    return make(
      number === line ? 'div.marked' : 'div',
      make('span.number', String(number)),
      make('span', shown.replaceAll('\t', '    ')),
    );
  });
  return rows.length > 0 && make('div.excerpt', rows);
}

/** It marks the line in the text box too. `remedies` are the service's own, and `swap` exchanges the two boxes. */
export async function failureView(
  problem: Failure,
  sources: Sources,
  remedies: Child,
  swap: () => unknown,
): Promise<Child> {
  const { code, detail, line, pointer, reason } = problem;
  const place = placeOf(pointer, sources);
  const part = place && 'part' in place ? place.part : undefined;
  const source = part && sources[part];
  const box = part === 'model' || part === 'solution' ? part : undefined;
  const isExchanged = reason === 'wrong_order';
  if (box && !isExchanged && boxes[box].get() === source) boxes[box].mark(line);

  const mayBeMisread = box && line !== undefined && !isExchanged && code !== 'unsupported';
  const buttons = [
    isExchanged && button('Swap the model and the answer', swap),
    mayBeMisread && button(`Name ${SOURCE_LABELS[box]}'s format`, () => focusSetting(`${box}Format`)),
  ];
  const sentence = place && !isExchanged ? `${detail} ${describePlace(place, line)}` : detail;
  return [
    problemView({ code, detail: sentence }, document, [remedies, make('span.buttons.remedies', buttons)]),
    source !== undefined && line !== undefined && !isExchanged && (await excerptView(source, line)),
  ];
}
