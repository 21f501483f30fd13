// The form: what the user has given, as the parts of a request.
import type { Remedy } from '../schemas/problem.js';
import type { Parts } from './api.js';
import { find } from './dom.js';
import { type Source, SourceBox } from './source-box.js';

export interface Submission {
  model: Source;
  solution: Source | undefined;
  /** The request's fields and options, with only the settings that the user has changed. */
  parts: Parts;
  options: Record<string, string | number>;
  token: string;
}

const hasEnding = (name: string, endings: readonly string[]): number =>
  Number(endings.some((ending) => name.toLowerCase().replace(/\.gz$/, '').endsWith(ending)));

export const form = find('#form', HTMLFormElement);
const [model, solution] = [new SourceBox('model'), new SourceBox('solution')];
const [tolerance, digits, token] = ['#tolerance', '#digits', '#token'].map((id) => find(id, HTMLInputElement));
const more = find('#more', HTMLDetailsElement);

type Control = HTMLInputElement | HTMLSelectElement;
const selects = (...names: string[]): Control[] => names.map((name) => find(`#${name}`, HTMLSelectElement));
/** A control's id is the name of the field or the option that it sets. */
const FIELDS = selects('claim', 'convention', 'sense');
const OPTIONS = [tolerance, digits, ...selects('integers', 'measure', 'missing')];
const CONTROLS = new Map([...FIELDS, ...OPTIONS].map((control) => [control.id, control]));

function valuesOf(controls: Control[]): Record<string, string | number> {
  const changed = controls.filter(({ value }) => value.trim() !== '');
  return Object.fromEntries(changed.map((c) => [c.id, c instanceof HTMLInputElement ? Number(c.value) : c.value]));
}

/** The parts of a submission, with further options. */
export function partsWith({ parts, options }: Submission, further: Submission['options'] = {}): Parts {
  const text = JSON.stringify({ ...options, ...further });
  return { ...parts, options: text === '{}' ? undefined : text };
}

export function readForm(): Submission | undefined {
  const sources = { model: model.get(), solution: solution.get() };
  const options = valuesOf(OPTIONS);
  const [bound, places] = [Number(options.tolerance ?? 0), Number(options.digits ?? 4)];
  model.textArea.setCustomValidity(sources.model === undefined ? 'Give a model, or pick an example.' : '');
  tolerance.setCustomValidity(
    bound >= 0 && bound < Infinity ? '' : 'Give a number that is not negative, such as 1e-8.',
  );
  digits.setCustomValidity(Number.isInteger(places) && places >= 4 ? '' : 'Give a whole number, 4 or more.');
  token.setCustomValidity(/^[!-~]*$/.test(token.value.trim()) ? '' : 'A token is ASCII with no spaces.');
  more.open ||= !digits.validity.valid;
  if (!form.reportValidity() || sources.model === undefined) return undefined;
  const parts = { ...sources, ...(valuesOf(FIELDS) as Parts) };
  return { model: sources.model, solution: sources.solution, parts, options, token: token.value.trim() };
}

/** What makes the form follow a remedy, or nothing if it has no control for some part of it. */
export function changeFor({ claim, convention, sense, options }: Remedy): (() => void) | undefined {
  const changes = Object.entries({ claim, convention, sense, ...options })
    .filter(([, value]) => value !== undefined)
    .map(([id, value]) => [CONTROLS.get(id), `${value}`] as const);
  const fits = ([control, value]: (typeof changes)[number]): boolean =>
    control instanceof HTMLSelectElement
      ? [...control.options].some((option) => option.value === value)
      : control !== undefined && Number.isFinite(Number(value));
  if (!changes.every(fits)) return undefined;
  return () => {
    for (const [control, value] of changes) {
      if (control) control.value = value;
      more.open ||= more.contains(control ?? null);
    }
  };
}

export function loadExample(modelText: string, answerText: string): void {
  for (const control of CONTROLS.values()) control.value = '';
  model.set(modelText);
  solution.set(answerText);
}

export function askForToken(): void {
  find('#token-field', HTMLElement).hidden = false;
  token.focus();
}

/** One file dropped on a box goes there. Otherwise the names tell the model from the answer, or else the order does. */
function placeFiles(files: File[], target: EventTarget | null): void {
  const modelness = ({ name }: File): number =>
    hasEnding(name, FORMATS.modelEndings) - hasEnding(name, FORMATS.answerEndings);
  const [first, second] = files.toSorted((a, b) => modelness(b) - modelness(a));
  if (second !== undefined) {
    model.set(first);
    solution.set(second);
    return;
  }
  const isAnswer = modelness(first) < 0 || (modelness(first) === 0 && model.get() !== undefined);
  ([model, solution].find((box) => box.holds(target)) ?? (isAnswer ? solution : model)).set(first);
}

/** Takes files dropped anywhere on the page, which the browser would otherwise open in its place. */
export function acceptDrops(onTooMany: () => void): void {
  document.addEventListener('dragover', (event) => {
    if (event.dataTransfer?.types.includes('Files')) event.preventDefault();
  });
  document.addEventListener('drop', (event) => {
    const files = Array.from(event.dataTransfer?.files ?? []);
    if (files.length === 0) return;
    event.preventDefault();
    if (files.length > 2) onTooMany();
    else placeFiles(files, event.target);
  });
}

form.addEventListener('input', () => {
  for (const field of [model.textArea, tolerance, digits, token]) field.setCustomValidity('');
});
