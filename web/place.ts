// Where a JSON pointer into a request leads on the page: to a setting, or into one of the user's sources.
import type { Sources } from './request.js';
import { labelOf } from './settings.js';

export type Place = { setting: string } | { part: keyof Sources; path: string[] };

export const SOURCE_LABELS: Record<keyof Sources, string> = {
  model: 'the model',
  rows: "the model's row names",
  columns: "the model's variable names",
  solution: 'the answer',
  duals: 'the file of duals',
  proof: 'the proof',
};

const isPart = (name: string | undefined): name is keyof Sources => Object.hasOwn(SOURCE_LABELS, name ?? '');

export function placeOf(pointer: string | undefined, sources: Sources): Place | undefined {
  const keys = (pointer ?? '')
    .split('/')
    .slice(1)
    .map((key) => key.replaceAll('~1', '/').replaceAll('~0', '~'));
  const [first, second] = keys;
  if (first === undefined) return undefined;
  if (isPart(first) && isPart(second) && second !== 'model' && sources[second]) return { part: second, path: [] };
  if (isPart(first)) return { part: first, path: keys.slice(second === 'text' ? 2 : 1) };
  const setting = first === 'options' ? second : first;
  if (labelOf(setting) !== undefined) return { setting };
  // Fields such as x come from the answer, or from a whole request in the model's box.
  return { part: sources.solution === undefined ? 'model' : 'solution', path: keys };
}

/** A message, with its place in the page's words. */
export function locate(message: string, place: Place, line: number | undefined): string {
  if ('setting' in place) return `${message} See the setting “${labelOf(place.setting)}”.`;
  const source = SOURCE_LABELS[place.part];
  const opening = `Line ${line}:`;
  if (message.startsWith(opening)) return `Line ${line} of ${source}:${message.slice(opening.length)}`;
  if (message.startsWith(`Line ${line} of `)) return message;
  const path = place.path.map((key, k) => (/^\d+$/.test(key) ? `[${key}]` : k > 0 ? `.${key}` : key)).join('');
  const onLine = line === undefined || message.includes(` line ${line},`) ? '' : `, on line ${line}`;
  if (onLine === '' && path === '' && message.toLowerCase().includes(source)) return message;
  return `${message} This is in ${source}${onLine}${path && `, at ${path}`}.`;
}
