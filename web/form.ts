// The form: its two boxes, the files that are put in them, and the submission that it stands for.
import { find } from './dom.js';
import type { Example } from './examples.js';
import { isProof } from './files.js';
import type { Route, Sources, Submission } from './request.js';
import { choiceLabel, choicesOf, readSettings, resetSettings, undoRemedies } from './settings.js';
import { sortFiles } from './sort-files.js';
import { SourceBox } from './source-box.js';

const TOO_MANY = 'Give one model at a time, with one answer or one proof.';

export const form = find('#form', HTMLFormElement);
const [token, dualsPicker] = ['#token', '#duals-file'].map((id) => find(id, HTMLInputElement));
export const boxes = { model: new SourceBox('model', placeFiles), solution: new SourceBox('solution', placeFiles) };
const { model, solution } = boxes;

/** A proof is about the model as it was last read, so its arrival leaves the remedies in force. */
let keepsRemedies = false;

async function readSources(): Promise<Sources> {
  const [first, second] = [model.get(), solution.get()];
  const names = model.companions();
  if (await isProof(second)) return { model: first, ...names, proof: second };
  if (await isProof(first)) return { proof: first };
  return { model: first, ...names, solution: second, ...solution.companions() };
}

/** Undefined if the form is not ready, which it then shows. A proof is checked, whatever route was asked for. */
export async function readForm(route: Route): Promise<Submission | undefined> {
  const sources = await readSources();
  const settings = readSettings();
  model.textArea.setCustomValidity((sources.model ?? sources.proof) ? '' : 'Give a model, or pick an example.');
  token.setCustomValidity(/^[!-~]*$/.test(token.value.trim()) ? '' : 'A token is ASCII with no spaces.');
  if (!form.reportValidity()) return undefined;
  if (route === 'sensitivity' && sources.model !== undefined) delete sources.proof;
  return { route: sources.proof === undefined ? route : 'proofs/check', sources, settings, token: token.value.trim() };
}

export function loadExample(example: Example): void {
  model.set(example.model);
  solution.set(example.answer);
  resetSettings();
  // The names go as text, so that the curl command needs no files.
  for (const part of ['rows', 'columns'] as const) {
    const name = example.names?.[part];
    if (name !== undefined) model.attach(part, EXAMPLE_FILES[name], name);
  }
}

export function swapBoxes(): void {
  const [first = '', second = ''] = [model.get(), solution.get()];
  model.set(second);
  solution.set(first);
  resetSettings(['modelFormat', 'solutionFormat']);
}

export function askForToken(): void {
  find('#token-field', HTMLElement).hidden = false;
  token.focus();
}

/** A proof needs no further choice, so it is checked at once. */
async function placeFiles(files: File[], box?: SourceBox): Promise<void> {
  const target = box && (box === model ? 'model' : 'solution');
  const sorted = await sortFiles(files, target, model.get() !== undefined);
  if (sorted === undefined) {
    find('#status', HTMLElement).textContent = TOO_MANY;
    return;
  }
  const answer = sorted.proof ?? sorted.solution;
  if (sorted.model) {
    model.set(sorted.model);
    resetSettings(['modelFormat']);
  }
  if (answer) {
    keepsRemedies = answer === sorted.proof;
    solution.set(answer);
    keepsRemedies = false;
    resetSettings(['solutionFormat']);
  }
  if (sorted.rows) model.attach('rows', sorted.rows);
  if (sorted.columns) model.attach('columns', sorted.columns);
  if (sorted.duals) solution.attach('duals', sorted.duals);
  if (sorted.proof) form.dispatchEvent(new SubmitEvent('submit', { cancelable: true }));
}

// Files may be dropped anywhere on the page, where the browser would otherwise open them in its place.
document.addEventListener('dragover', (event) => {
  if (event.dataTransfer?.types.includes('Files')) event.preventDefault();
});
document.addEventListener('drop', (event) => {
  const files = Array.from(event.dataTransfer?.files ?? []);
  if (files.length === 0) return;
  event.preventDefault();
  void placeFiles(
    files,
    [model, solution].find((box) => box.holds(event.target)),
  );
});

find('#add-duals', HTMLElement).addEventListener('click', () => dualsPicker.click());
dualsPicker.addEventListener('change', () => {
  if (dualsPicker.files?.length) solution.attach('duals', dualsPicker.files[0]);
  dualsPicker.value = '';
});

for (const { textArea } of [model, solution]) textArea.addEventListener('input', () => keepsRemedies || undoRemedies());

form.addEventListener('input', () => {
  for (const field of [model.textArea, token]) field.setCustomValidity('');
});

find('#model-formats', HTMLElement).textContent = choicesOf('modelFormat')
  .map((name) => choiceLabel('modelFormat', name))
  .join(', ');
