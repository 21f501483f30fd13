import { appendChildren, type Child, elementMaker } from '../src/reports/elements.js';

export const make = elementMaker(document);

/** The element of index.html that a selector names, checked to be of the kind expected. */
export function find<Kind extends Element>(selector: string, kind: new () => Kind): Kind {
  const element = document.querySelector(selector);
  if (!(element instanceof kind)) throw new Error(`The page has no ${kind.name} at ${selector}.`);
  return element;
}

export function fill(parent: Element, ...children: Child[]): void {
  parent.replaceChildren();
  appendChildren(parent, children);
}

export function button(label: string, onClick: () => unknown): HTMLButtonElement {
  const element = make('button', label) as HTMLButtonElement;
  element.setAttribute('type', 'button');
  element.addEventListener('click', onClick);
  return element;
}

export const option = (value: string, label: string): HTMLElement => Object.assign(make('option', label), { value });

export function saveFile(name: string, text: string): void {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(new Blob([text]));
  link.download = name;
  link.click();
  // Some browsers read the address only after the click has returned.
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
