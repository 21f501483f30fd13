// The controls for the request's fields and options. Their choices come from the schemas; this file has only labels.
import { find, make, option } from './dom.js';
import type { Settings } from './request.js';

interface Setting {
  readonly label: string;
  /** What holds when the user sets nothing. */
  readonly usual: string;
  /** The choice that `usual` stands for, which is not listed again. */
  readonly implied?: string;
  /** Labels for the choices that do not read well as they are. */
  readonly words?: Readonly<Record<string, string>>;
  /** For a number: which values are allowed, and what to say of any other. */
  readonly rule?: readonly [allows: (value: number) => boolean, advice: string];
}

const FROM_ANSWER = 'From the answer';
const isNonnegative = (value: number): boolean => value >= 0 && value < Infinity;

const NAMES = {
  ...{ moi: 'MathOptInterface', shadow: 'Shadow prices', highs: 'HiGHS', cplex: 'CPLEX', glpk: 'GLPK', mosek: 'MOSEK' },
  ...{ cbc: 'CBC and Clp', cvxpy: 'CVXPY', ampl: 'AMPL', casadi: 'CasADi', csdp: 'CSDP', scip: 'SCIP' },
  ...{ soplex: 'SoPlex', sdpa: 'SDPA', mof: 'MathOptFormat', mps: 'MPS', lp: 'LP', cbf: 'CBF', nl: 'AMPL .nl' },
};

const MAIN: Record<string, Setting> = {
  claim: { label: 'Claim', usual: FROM_ANSWER, words: { reported: "The solver's status" } },
  tolerance: {
    label: 'Tolerance',
    usual: '1e-6',
    rule: [isNonnegative, 'Give a number that is not negative, such as 1e-8.'],
  },
  convention: { label: 'Sign convention', usual: FROM_ANSWER, words: NAMES },
  integers: { label: 'Integers', usual: 'Keep', words: { fix: 'Fix at x' } },
};

const MORE: Record<string, Setting> = {
  modelFormat: { label: 'Model format', usual: 'Detect', words: NAMES },
  solutionFormat: { label: 'Answer format', usual: 'Detect', words: NAMES },
  sense: { label: 'Objective sense', usual: 'From the model', words: { min: 'Minimize', max: 'Maximize' } },
  digits: {
    label: 'Digits printed',
    usual: FROM_ANSWER,
    rule: [(value) => Number.isInteger(value) && value >= 4, 'Give a whole number, 4 or more.'],
  },
  measure: { label: 'Measure', usual: 'Relative', implied: 'relative' },
  missing: { label: 'Missing values', usual: 'Refuse', implied: 'error', words: { zero: 'Read as 0' } },
  multipliers: { label: 'Multipliers', usual: FROM_ANSWER, implied: 'given' },
  numbers: { label: 'Numbers in a proof', usual: 'Default', words: { written: 'As written' } },
  proof: { label: 'Proof file', usual: 'JSON', implied: 'json', words: { vipr: 'VIPR' } },
  seconds: {
    label: 'Search time (s)',
    usual: 'All that is allowed',
    rule: [isNonnegative, 'Give a number of seconds, such as 30.'],
  },
};

const SETTINGS = new Map(Object.entries({ ...MAIN, ...MORE }));
const more = find('#more', HTMLDetailsElement);

type Control = HTMLInputElement | HTMLSelectElement;
const controls = new Map<string, Control>();
/** The controls that a remedy has changed, each with the value that the user had given it. */
const remedied = new Map<Control, string>();

export const choicesOf = (name: string): readonly string[] =>
  REQUESTS.prove.options[name] ?? REQUESTS.prove.fields[name] ?? [];

export const labelOf = (name: string): string | undefined => SETTINGS.get(name)?.label;

export function choiceLabel(name: string, choice: string): string {
  const { words = {}, implied, usual } = SETTINGS.get(name) ?? {};
  if (usual !== undefined && choice === implied) return usual;
  return Object.hasOwn(words, choice)
    ? words[choice]
    : choice.charAt(0).toUpperCase() + choice.slice(1).replaceAll('_', ' ');
}

function addControl(parent: Element, name: string, { label, usual, implied, rule }: Setting): void {
  const listed = choicesOf(name).filter((choice) => choice !== implied);
  const control = (
    rule
      ? Object.assign(make('input'), { placeholder: usual, spellcheck: false })
      : make(
          'select',
          option('', usual),
          listed.map((choice) => option(choice, choiceLabel(name, choice))),
        )
  ) as Control;
  control.id = name;
  control.addEventListener('input', () => {
    remedied.delete(control);
    control.setCustomValidity('');
  });
  controls.set(name, control);
  parent.append(make('div', Object.assign(make('label', label), { htmlFor: name }), control));
}

function reveal(control: Control): void {
  more.open ||= more.contains(control);
}

/** The settings that are not at their defaults. A control with a bad number is marked, for the form to report. */
export function readSettings(): Settings {
  const settings: Record<string, string | number> = {};
  for (const [name, control] of controls) {
    control.setCustomValidity('');
    if (control.value.trim() === '') continue;
    const [allows, advice = ''] = SETTINGS.get(name)?.rule ?? [];
    settings[name] = allows ? Number(control.value) : control.value;
    if (allows?.(Number(control.value)) === false) {
      control.setCustomValidity(advice);
      reveal(control);
    }
  }
  return settings;
}

export const hasControlsFor = (settings: Settings): boolean =>
  Object.entries(settings).every(([name, value]) =>
    SETTINGS.get(name)?.rule ? Number.isFinite(value) : controls.has(name) && choicesOf(name).includes(String(value)),
  );

export function applyRemedy(settings: Settings): void {
  for (const [name, control] of controls) {
    if (!(name in settings)) continue;
    if (!remedied.has(control)) remedied.set(control, control.value);
    control.value = settings[name] === SETTINGS.get(name)?.implied ? '' : String(settings[name]);
    reveal(control);
  }
}

/** A remedy lasts only for the input that it was offered for. */
export function undoRemedies(): void {
  for (const [control, value] of remedied) control.value = value;
  remedied.clear();
}

export function resetSettings(names: Iterable<string> = controls.keys()): void {
  for (const name of names) (controls.get(name) as Control).value = '';
}

export function focusSetting(name: string): void {
  const control = controls.get(name) as Control;
  reveal(control);
  control.focus();
}

// The settings would otherwise open behind the bar of buttons.
find('#more summary', HTMLElement).addEventListener('click', () =>
  requestAnimationFrame(() => more.open && more.scrollIntoView({ block: 'nearest' })),
);

for (const [name, setting] of Object.entries(MAIN)) addControl(find('#settings', HTMLElement), name, setting);
for (const [name, setting] of Object.entries(MORE)) addControl(find('#more-settings', HTMLElement), name, setting);
