// The place where a result is drawn, and drawn again at a new width.
import type { Child } from '../src/reports/elements.js';
import type { Surface } from '../src/reports/plots.js';
import { fill, find, make } from './dom.js';

export type View = (surface: Surface) => Child;

const [output, section] = ['#output', '#result'].map((id) => find(id, HTMLElement));

/** What is on show, by the element that it is drawn in. */
const views = new Map<HTMLElement, View>();
let drawnWidth = 0;

function draw(place: HTMLElement, view: View): void {
  views.set(place, view);
  drawnWidth = output.clientWidth;
  fill(place, view({ document, width: drawnWidth }));
}

/** Adds a view below those on show, and gives a function that puts another in its place. */
export function addView(view: View): (replacement: View) => void {
  const place = section.appendChild(make('div'));
  section.hidden = false;
  draw(place, view);
  return (replacement) => draw(place, replacement);
}

export function focusResult(): void {
  section.focus({ preventScroll: true });
  const { top } = section.getBoundingClientRect();
  if (top < 0 || top > innerHeight / 2) section.scrollIntoView();
}

export function hideResult(): void {
  views.clear();
  section.hidden = true;
  fill(section);
}

addEventListener('resize', () => {
  if (output.clientWidth !== drawnWidth) views.forEach((view, place) => draw(place, view));
});
