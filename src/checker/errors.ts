// The two ways in which a check ends early. Neither can make a false proof valid.

/** A file that is not checked at all. `pointer` is a JSON pointer into it. */
export class Refusal extends Error {
  constructor(
    readonly code: 'invalid_request' | 'invalid_model' | 'unsupported',
    detail: string,
    readonly pointer = '',
  ) {
    super(detail);
  }
}

/** Where something is false: in a constraint, in one of all the model's rows, or at a variable. */
export interface FaultPlace {
  readonly constraint?: number;
  readonly row?: number;
  readonly variable?: number;
  /** In a derivation, counted from 0. */
  readonly step?: number;
  /** The index by which a step names a line. */
  readonly line?: number;
}

/** A condition that the proof requires does not hold. */
export class Fault extends Error {
  constructor(
    reason: string,
    readonly place: FaultPlace = {},
  ) {
    super(reason);
  }
}

export function demand(holds: boolean, reason: string, place?: FaultPlace): asserts holds {
  if (!holds) throw new Fault(reason, place);
}
