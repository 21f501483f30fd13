// An error in the page's own terms: which box or setting it is about, the line that it names, and what to press.
import type { Child } from '../src/reports/elements.js';
import { problemView } from '../src/reports/report-view.js';
import type { Failure } from './api.js';
import { button, make } from './dom.js';
import { linesAround, type Source } from './files.js';
import { boxes } from './form.js';
import { locate, placeOf, SOURCE_LABELS } from './place.js';
import type { Sources } from './request.js';
import { focusSetting } from './settings.js';

const LINES_EACH_SIDE = 3;
const LONGEST_LINE = 300;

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

/** It marks the line in the text box too. `remedies` are the service's own, and `actions` are the page's. */
export async function failureView(problem: Failure, sources: Sources, remedies: Child, actions: Child): Promise<Child> {
  const { code, detail, line, pointer, reason } = problem;
  const place = placeOf(pointer, sources);
  const part = place && 'part' in place ? place.part : undefined;
  const source = part && sources[part];
  const box = part === 'model' || part === 'solution' ? part : undefined;
  const isExchanged = reason === 'wrong_order';
  if (box && !isExchanged && boxes[box].get() === source) boxes[box].mark(line);

  const mayBeMisread = box && line !== undefined && !isExchanged && code !== 'unsupported';
  const buttons = [
    actions,
    mayBeMisread && button(`Name ${SOURCE_LABELS[box]}'s format`, () => focusSetting(`${box}Format`)),
  ];
  // What a route cannot do with a whole model has no place in it.
  const isGeneral = code === 'unsupported' && pointer === '/model' && line === undefined;
  const sentence = place && !isExchanged && !isGeneral ? locate(detail, place, line) : detail;
  return [
    problemView({ code, detail: sentence }, document, [remedies, make('span.buttons.remedies', buttons)]),
    source !== undefined && line !== undefined && !isExchanged && (await excerptView(source, line)),
  ];
}
