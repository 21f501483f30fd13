// The service's messages name fields, options and indices. The page has labels, boxes and formulas in their place.
import type { Warning } from '../schemas/problem.js';
import { formulaText } from './mathematics.js';
import { locate, placeOf } from './place.js';
import type { Run } from './run.js';
import { choiceLabel, choicesOf, labelOf } from './settings.js';

const SENTENCE_KEYS = new Set(['summary', 'message', 'detail', 'label']);
/** These hold the user's own names and numbers, which must stay as they are. */
const DATA_KEYS = new Set(['proof', 'point', 'y', 'z', 'options']);
const UNNAMED = /^constraint (\d+)$/;

/** Each pattern first skips what is in quotes, since that is the user's text. */
const outsideQuotes = (pattern: RegExp): RegExp => new RegExp(`"[^"]*"|${pattern.source}`, 'g');
/** A setting's name in any of the ways that messages write it, or else the end of a sentence. */
const SETTING = outsideQuotes(
  /(?:\b(?:[Tt]he )?option |\boptions\.)`?(\w+)`?|`(?:options\.)?(\w+)`|\bthe (claim)(?= to ")|\. /,
);
const CLAIM = outsideQuotes(/\bclaim ([a-z]+_[a-z]+)\b/);
const INDEX = outsideQuotes(/\b[Cc]onstraint (\d+)\b/);

const PHRASES: [RegExp, string][] = [
  [/The reply's `point` is/, 'Listed below is'],
  [
    / The model and the answer seem to be in the wrong order: .*/,
    ' The first box takes the model, and the second the answer.',
  ],
  [/\bUse prove to /, 'Use “Prove” to '],
  [/^The solution is a model/, 'The answer is a model'],
  [
    /The options rows and variables restrict .*/,
    'The command and the API can analyze chosen rows and variables alone.',
  ],
];

type NameOf = (constraint: number) => string;

/** Puts the form's labels in place of a setting's name, and of the choices that the same sentence advises for it. */
function labelSettings(message: string): string {
  let setting = '';
  return message.replace(SETTING, (whole, spelled?: string, quoted?: string, claim?: string, offset?: number) => {
    if (whole.startsWith('"')) {
      const choice = whole.slice(1, -1);
      const isAdvised =
        /( to|\bor|option \w+:) $/.test(message.slice(0, offset)) && choicesOf(setting).includes(choice);
      return isAdvised ? `“${choiceLabel(setting, choice)}”` : whole;
    }
    const name = spelled ?? quoted ?? claim ?? '';
    const label = labelOf(name);
    setting = label === undefined ? '' : name;
    return label === undefined ? whole : `“${label}”`;
  });
}

function reword(message: string, nameOf: NameOf): string {
  return labelSettings(PHRASES.reduce((text, [pattern, words]) => text.replace(pattern, words), message))
    .replace(CLAIM, (whole, claim?: string) => (claim ? `claim “${choiceLabel('claim', claim)}”` : whole))
    .replace(INDEX, (whole, index?: string) =>
      index === undefined ? whole : `${whole.split(' ')[0]} [${nameOf(Number(index))}]`,
    );
}

/** Calls `visit` on each object of a reply that the service wrote. */
function forEachEntry(value: unknown, visit: (entry: Record<string, unknown>) => void): void {
  if (typeof value !== 'object' || value === null) return;
  if (!Array.isArray(value)) visit(value as Record<string, unknown>);
  for (const [key, inner] of Object.entries(value)) if (!DATA_KEYS.has(key)) forEachEntry(inner, visit);
}

const isUnnamed = ({ name, constraint }: Record<string, unknown>): boolean =>
  typeof name === 'string' && Number(UNNAMED.exec(name)?.[1]) === constraint;

/** A constraint with no name goes by its formula or, in a model too large to fetch, by its place counted from 1. */
async function namesFor(reply: object, run: Run): Promise<NameOf> {
  let isNeeded = false;
  forEachEntry(reply, (entry) => {
    isNeeded ||= isUnnamed(entry) || /onstraint \d/.test(String(entry.summary ?? entry.message ?? entry.detail));
  });
  // A fault in a proof counts the constraints of the proof's own model.
  const primal = isNeeded && run.submission.route !== 'proofs/check' ? await run.primal() : undefined;
  const constraints = primal && 'reply' in primal && primal.reply.keepsOrder ? primal.reply.model.constraints : [];
  return (index) => {
    const constraint = constraints.at(index);
    const place = `no. ${index + 1} in the model`;
    if (constraint === undefined) return place;
    return constraint.name ?? formulaText(constraint) ?? `${constraint.set.type}, ${place}`;
  };
}

/** The page has no JSON to point into, so a warning keeps its place only if that is a line. */
function locateWarning(warning: Warning, { submission }: Run): void {
  const place = placeOf(warning.pointer, submission.sources);
  delete warning.pointer;
  if (place === undefined || warning.line === undefined) return;
  warning.message = locate(warning.message, place, warning.line);
  delete warning.line;
}

/** Rewrites a reply or a problem in place. */
export async function putInPageWords(reply: object, run: Run): Promise<void> {
  const nameOf = await namesFor(reply, run);
  forEachEntry(reply, (entry) => {
    if (isUnnamed(entry)) entry.name = nameOf(entry.constraint as number);
    if ('message' in entry && 'pointer' in entry) locateWarning(entry as Warning, run);
    for (const key of SENTENCE_KEYS) if (typeof entry[key] === 'string') entry[key] = reword(entry[key], nameOf);
  });
}
