import { BARE } from '../../model/model.js';

/** One of a function's arrays of terms, and what each term holds besides a coefficient. */
export interface TermField {
  readonly key: 'terms' | 'affine_terms' | 'quadratic_terms';
  readonly quadratic: boolean;
  readonly vector: boolean;
}

/** A type of function. One on bare variables has no terms, nor does a nonlinear one. */
export interface FunctionKind {
  readonly type: string;
  /** Its keys besides the type. */
  readonly keys: readonly string[];
  readonly vector: boolean;
  readonly affine: TermField | undefined;
  readonly quadratic: TermField | undefined;
  /** `BARE` if each row is one variable, and else 0. */
  readonly bare: number;
}

function withoutTerms(type: string, key: string, vector: boolean, bare = BARE): FunctionKind {
  return { type, keys: [key], vector, affine: undefined, quadratic: undefined, bare };
}

function polynomials(prefix: string, vector: boolean): FunctionKind[] {
  const constant = vector ? 'constants' : 'constant';
  return [
    {
      type: `${prefix}AffineFunction`,
      keys: ['terms', constant],
      vector,
      bare: 0,
      affine: { key: 'terms', vector, quadratic: false },
      quadratic: undefined,
    },
    {
      type: `${prefix}QuadraticFunction`,
      keys: ['affine_terms', 'quadratic_terms', constant],
      vector,
      bare: 0,
      affine: { key: 'affine_terms', vector, quadratic: false },
      quadratic: { key: 'quadratic_terms', vector, quadratic: true },
    },
  ];
}

export const TODAYS_KINDS: readonly FunctionKind[] = [
  withoutTerms('Variable', 'name', false),
  withoutTerms('VectorOfVariables', 'variables', true),
  ...polynomials('Scalar', false),
  ...polynomials('Vector', true),
];

export const FUNCTION_KINDS: readonly FunctionKind[] = [
  ...TODAYS_KINDS,
  withoutTerms('SingleVariable', 'variable', false),
];

/** These are never packed. */
export const NONLINEAR_KINDS: readonly FunctionKind[] = [
  withoutTerms('ScalarNonlinearFunction', 'root', false, 0),
  withoutTerms('VectorNonlinearFunction', 'rows', true, 0),
];
