// What the user has given, and the parts of the upload that it becomes for each route.
import type { Remedy } from '../schemas/problem.js';
import type { Parts } from './api.js';
import { sizeOf, type Source } from './files.js';

export type Route = keyof typeof REQUESTS;

/** Fields and options alike, by name. Only those that the user has changed are there. */
export type Settings = Readonly<Record<string, string | number>>;

/** `rows` and `columns` are the names of an .nl model, and `duals` is a solver's second file. */
export type Sources = Partial<Record<'model' | 'rows' | 'columns' | 'solution' | 'duals' | 'proof', Source>>;

export interface Submission {
  readonly route: Route;
  readonly sources: Sources;
  readonly settings: Settings;
  readonly token: string;
}

export const bytesOf = ({ sources }: Submission): number =>
  Object.values(sources).reduce((sum, source) => sum + sizeOf(source), 0);

export function settingsOf({ claim, convention, sense, options }: Remedy): Settings {
  const given = Object.entries({ claim, convention, sense, ...options }).filter(([, value]) => value !== undefined);
  return Object.fromEntries(given) as Settings;
}

/** The model with the settings that say how to read it. */
export function modelParts({ sources: { model, rows, columns }, settings }: Submission): Parts {
  if (model === undefined) return {};
  return { model, rows, columns, modelFormat: settings.modelFormat?.toString(), sense: settings.sense?.toString() };
}

/** A setting that the route does not take, such as the claim in a sensitivity analysis, is left out. */
export function partsOf(submission: Submission, further: Settings = {}): Parts {
  const { route, sources } = submission;
  const settings = { ...(route === 'prove' && { proof: 'json' }), ...submission.settings, ...further };
  const taken = (kind: 'fields' | 'options'): [string, string | number][] =>
    Object.entries(settings).filter(([name, value]) => {
      const choices = REQUESTS[route][kind][name];
      return choices === null || choices?.includes(String(value));
    });
  const options = taken('options');
  const text = options.length > 0 ? JSON.stringify(Object.fromEntries(options)) : undefined;
  if (route === 'proofs/check')
    return { proof: sources.proof, ...(sources.model !== undefined && { ...modelParts(submission), options: text }) };
  const fields = taken('fields').map(([name, value]) => [name, String(value)]);
  const { solution, duals } = sources;
  return { ...modelParts(submission), solution, duals, ...Object.fromEntries(fields), options: text };
}
