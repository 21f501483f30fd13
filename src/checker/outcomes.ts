// The two ways in which a check ends early. Neither can make a false proof valid.

/** A file that is not checked at all. `pointer` is a JSON pointer into it. */
export class Refusal extends Error {
  readonly code: 'invalid_request' | 'invalid_model' | 'unsupported' | 'too_large';
  readonly pointer: string;

  constructor(code: Refusal['code'], detail: string, pointer = '') {
    super(detail);
    this.code = code;
    this.pointer = pointer;
  }
}

/** Where something is false: in a constraint, in one of all the model's rows, or at a variable. */
export interface FaultPlace {
  readonly constraint?: number;
  readonly row?: number;
  readonly variable?: number;
  /** In a derivation, counted from 0. */
  readonly step?: number;
}

/** Something that had to be true, and is not. */
export class Fault extends Error {
  readonly place: FaultPlace;

  constructor(reason: string, place: FaultPlace = {}) {
    super(reason);
    this.place = place;
  }
}

export function demand(holds: boolean, reason: string, place?: FaultPlace): asserts holds {
  if (!holds) throw new Fault(reason, place);
}
