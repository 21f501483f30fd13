// Finds the variable or row of the model that each line of a solution file refers to.
import { flags, ints } from '../../base/arrays.js';
import { MISSING_IS_ZERO } from '../../base/problem.js';
import { count, listSome, quote } from '../../base/wording.js';
import { Names, NO_SUCH_NAME, REPEATED_NAME } from '../../model/names.js';
import { type Listing, problemAt } from './listing.js';

/** The variables or rows that a solution file gives values for. */
export interface Targets {
  readonly noun: 'variable' | 'row';
  readonly names: Names;
  /** Where the names are the model's own: the target of each index among them, or `NO_SUCH_NAME`. */
  readonly ofKnown?: (index: number) => number;
  /** What the first name looks like if the solver numbers them all, with its prefix and its number as groups. */
  readonly numbering: RegExp;
  /** True if what the file leaves out is 0. */
  readonly omitsZeros: boolean;
  /** Whether solvers may drop a target: a row with no bounds, or a variable that a writer added. */
  isOptional(target: number): boolean;
  /** Whether a name belongs to something that the solver added to the model, and that can be ignored. */
  isExtra(name: string): boolean;
  /** Sentences that may explain why the file lacks these targets, each after a space. */
  explainAbsence?(missing?: readonly number[]): string;
  /** The positions of such things in a file with no names: one list for each choice that a solver may make. */
  readonly extraPositions?: readonly (readonly number[])[];
}

export interface Match {
  /** Each line's target, or `EXTRA`. */
  readonly targetOf: Int32Array;
  /** True if the order of the lines decided, and not their names. */
  readonly byPosition: boolean;
}

/** In a matching: the line corresponds to nothing in the model. */
export const EXTRA = -1;
const UNMATCHED = -2;

export const ANOTHER_MODEL = 'so the file is the answer to another model';

/** Editors compose accents differently. Solvers make `weight_A` of `weight[A]` and `weight A`, or drop the space. */
const RESPELLINGS = [
  (name: string): string => name.normalize(),
  (name: string): string =>
    name
      .split(/[^\p{L}\p{N}]+/u)
      .filter(Boolean)
      .join('_'),
  (name: string): string => name.replaceAll(' ', ''),
];

/** What a solver calls a row that has no name, such as `r0`, `R1`, `c1` or `HiGHS_R3`, ends in a number, or is blank. */
function looksInvented(name: string): boolean {
  return name === '' || /\d$/.test(name);
}

function indicesWhere(length: number, test: (index: number) => boolean): number[] {
  const found = [];
  for (let index = 0; index < length; index++) if (test(index)) found.push(index);
  return found;
}

function holdsForAll(length: number, test: (index: number) => boolean): boolean {
  for (let index = 0; index < length; index++) if (!test(index)) return false;
  return true;
}

function namesAgreeInOrder(listing: Listing, { names }: Targets): boolean {
  return (
    listing.length === names.length &&
    holdsForAll(names.length, (k) => {
      const own = names.at(k);
      return own === undefined ? looksInvented(listing.name(k)) : own === listing.name(k);
    })
  );
}

/** Whether every name is blank, or a common prefix and its own position, as when a solver is given no names. */
function namesArePositions(listing: Listing, { names, numbering }: Targets): boolean {
  const { length, positions } = listing;
  if (!positions && length !== names.length) return false;
  if (holdsForAll(length, (k) => listing.name(k) === '')) return true;
  const [, prefix, number] = numbering.exec(listing.name(0)) ?? [];
  const first = Number(number) - (positions?.[0] ?? 0);
  const nameAt = (position: number): string =>
    prefix + String(position + first).padStart(number[0] === '0' ? number.length : 0, '0');
  return (first === 0 || first === 1) && holdsForAll(length, (k) => listing.name(k) === nameAt(positions?.[k] ?? k));
}

/** A matching while it is made: each line's target, and which targets are taken. */
class Matching {
  readonly targetOf: Int32Array;
  private readonly taken: Uint8Array;

  constructor(
    private readonly listing: Listing,
    private readonly targets: Targets,
  ) {
    this.targetOf = ints(listing.length).fill(UNMATCHED);
    this.taken = flags(targets.names.length);
  }

  get firstOpenLine(): number {
    return this.targetOf.indexOf(UNMATCHED);
  }

  get openLines(): number[] {
    return indicesWhere(this.targetOf.length, (k) => this.targetOf[k] === UNMATCHED);
  }

  get openTargets(): number[] {
    const { taken } = this;
    return taken.includes(0) ? indicesWhere(taken.length, (target) => !taken[target]) : [];
  }

  matchExactNames(): void {
    const { listing, targets } = this;
    for (let k = 0; k < listing.length; k++) {
      const target = this.exactTarget(k);
      if (target >= 0 && this.taken[target])
        throw problemAt(listing.lines[k], `${targets.noun} ${quote(listing.name(k))} is listed twice`);
      if (target >= 0) this.pair(k, target);
      else if (targets.isExtra(listing.name(k))) this.targetOf[k] = EXTRA;
    }
  }

  /** Pairs the names that are the same once respelled, where that leaves no choice. */
  matchRespelledNames(respell: (name: string) => string): void {
    if (this.firstOpenLine < 0) return;
    const { openLines, openTargets } = this;
    const inFile = Names.of(openLines.map((k) => respell(this.listing.name(k))));
    const inModel = Names.of(openTargets.map((target) => respell(this.targets.names.at(target) ?? '')));
    openLines.forEach((k, position) => {
      const spelling = inFile.at(position);
      if (!spelling || inFile.indexOf(spelling) !== position || inModel.indexOf(spelling) < 0) return;
      this.pair(k, openTargets[inModel.indexOf(spelling)]);
    });
  }

  /** Solvers keep rows in order, so invented names go to the rows with no name of their own, if they are as many. */
  matchInventedNames(): void {
    if (this.firstOpenLine < 0) return;
    const { listing } = this;
    const { names } = this.targets;
    const lines = this.openLines.filter(
      (k) => looksInvented(listing.name(k)) || names.indexOf(listing.name(k)) === REPEATED_NAME,
    );
    const nameless = this.openTargets.filter((target) => {
      const name = names.at(target);
      return name === undefined || names.indexOf(name) === REPEATED_NAME;
    });
    const needed = nameless.filter((target) => !this.targets.isOptional(target));
    const { positions } = listing;
    const numbered = positions && lines.map((k) => positions[k]);
    const open = new Set(numbered && nameless);
    const partners = numbered?.every((target) => open.has(target))
      ? numbered
      : [nameless, needed].find((list) => list.length === lines.length);
    partners?.forEach((target, position) => this.pair(lines[position], target));
  }

  private exactTarget(k: number): number {
    const { listing } = this;
    const { names, ofKnown } = this.targets;
    if (ofKnown && listing.known[k] >= 0) return ofKnown(listing.known[k]);
    const name = listing.name(k);
    return ofKnown && listing.names.indexOf(name) === NO_SUCH_NAME ? NO_SUCH_NAME : names.indexOf(name);
  }

  private pair(k: number, target: number): void {
    this.targetOf[k] = target;
    this.taken[target] = 1;
  }
}

function inOrder(length: number): Int32Array {
  const order = ints(length);
  for (let k = 0; k < length; k++) order[k] = k;
  return order;
}

function refuseMissing(listing: Listing, targets: Targets, missing: readonly number[]): never {
  const { noun, names } = targets;
  const describe = (target: number): string => {
    const name = names.at(target);
    return name === undefined ? `${noun} ${target}` : quote(name);
  };
  const cause = `the file has no value for ${count(missing.length, noun)} of the model (${listSome(missing, describe)})`;
  const reason = targets.explainAbsence?.(missing) || ' It may be cut short, or belong to another model.';
  const advice = 'If it leaves out zeros, set `missing` to "zero"';
  const line = listing.length > 0 ? listing.lines[listing.length - 1] : listing.line;
  throw problemAt(line, `${cause}.${reason} ${advice}`, {
    remedies: [MISSING_IS_ZERO],
  });
}

/**
 * Each possible reading of a file whose names carry no information. Its length tells which rows the solver kept or
 * dropped.
 */
function matchPositions(listing: Listing, targets: Targets): Match[] {
  const { noun, names, isOptional, extraPositions = [] } = targets;
  const { length, positions } = listing;
  const ways: Int32Array[] = [];
  if (positions) {
    if (positions[length - 1] < names.length) ways.push(positions.slice(0, length));
  } else {
    for (const extras of [[], ...extraPositions].filter((list) => names.length + list.length === length)) {
      const targetOf = ints(length);
      for (const position of extras) targetOf[position] = EXTRA;
      let next = 0;
      ways.push(targetOf.map((target) => (target === EXTRA ? EXTRA : next++)));
    }
    const kept = ways.length === 0 && inOrder(names.length).filter((target) => !isOptional(target));
    if (kept && kept.length === length) ways.push(kept);
  }
  if (ways.length > 0) return ways.map((targetOf) => ({ targetOf, byPosition: true }));
  const listed = count(positions ? positions[length - 1] + 1 : length, noun);
  const reason = length < names.length && targets.explainAbsence?.().slice(0, -1);
  const cause = `the file has ${listed} and the model has ${names.length}`;
  throw problemAt(listing.line, reason ? `${cause}.${reason}` : `${cause}, ${ANOTHER_MODEL}`);
}

/** The possible matches, likeliest first. Names decide, and positions only where the names leave no doubt about them. */
export function matchListing(listing: Listing, targets: Targets): Match[] {
  if (!listing.named && listing.length > 0) return matchPositions(listing, targets);
  const matching = new Matching(listing, targets);
  const allKnown = targets.ofKnown && holdsForAll(listing.length, (k) => listing.known[k] >= 0);
  if (!allKnown && namesAgreeInOrder(listing, targets))
    return [{ targetOf: inOrder(listing.length), byPosition: false }];

  matching.matchExactNames();
  for (const respell of RESPELLINGS) matching.matchRespelledNames(respell);
  matching.matchInventedNames();
  const unknown = matching.firstOpenLine;
  if (unknown < 0) {
    const missing = targets.omitsZeros ? [] : matching.openTargets.filter((target) => !targets.isOptional(target));
    return missing.length > 0
      ? refuseMissing(listing, targets, missing)
      : [{ targetOf: matching.targetOf, byPosition: false }];
  }
  if (namesArePositions(listing, targets)) return matchPositions(listing, targets);
  throw problemAt(
    listing.lines[unknown],
    `the model has no ${targets.noun} ${quote(listing.name(unknown))}, ${ANOTHER_MODEL}`,
  );
}
