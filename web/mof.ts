// MathOptFormat as the service writes it, and its functions as rows of terms.
import { type Algebra, type Definition, type GraphNode, writeGraph } from './algebra.js';

interface AffineTerm {
  coefficient: number;
  variable: string;
}
interface QuadraticTerm {
  coefficient: number;
  variable_1: string;
  variable_2: string;
}
type InRow<Term> = { output_index: number; scalar_term: Term };

export type MofFunction =
  | { type: 'Variable'; name: string }
  | { type: 'VectorOfVariables'; variables: string[] }
  | { type: 'ScalarAffineFunction'; terms: AffineTerm[]; constant: number }
  | { type: 'ScalarQuadraticFunction'; affine_terms: AffineTerm[]; quadratic_terms: QuadraticTerm[]; constant: number }
  | { type: 'ScalarNonlinearFunction'; node_list: GraphNode[]; root: GraphNode }
  | { type: 'VectorNonlinearFunction'; node_list: GraphNode[]; rows: GraphNode[] }
  | { type: 'VectorAffineFunction'; terms: InRow<AffineTerm>[]; constants: number[] }
  | {
      type: 'VectorQuadraticFunction';
      affine_terms: InRow<AffineTerm>[];
      quadratic_terms: InRow<QuadraticTerm>[];
      constants: number[];
    };

export type MofSet = { type: string } & Record<string, unknown>;

export interface MofModel {
  variables: { name: string }[];
  objective: { sense: 'min' | 'max' | 'feasibility'; function?: MofFunction };
  constraints: { name?: string; function: MofFunction; set: MofSet }[];
}

/** A coefficient times no, one or two variables, or else a nonlinear expression. */
export interface Term {
  coefficient: number;
  factors: string[];
  algebra?: Algebra;
}
export type Row = Term[];

const bare = (name: string): Row => [{ coefficient: 1, factors: [name] }];

function row(quadratic: QuadraticTerm[], affine: AffineTerm[], constant: number): Row {
  return [
    // In ½x'Qx an entry off the diagonal appears twice, so only the diagonal keeps the half.
    ...quadratic.map(({ coefficient, variable_1, variable_2 }) => ({
      coefficient: variable_1 === variable_2 ? coefficient / 2 : coefficient,
      factors: [variable_1, variable_2],
    })),
    ...affine.map(({ coefficient, variable }) => ({ coefficient, factors: [variable] })),
    { coefficient: constant, factors: [] },
  ].filter(({ coefficient }) => coefficient !== 0);
}

const termsOfRow = <Kind>(terms: InRow<Kind>[], index: number): Kind[] =>
  terms.filter(({ output_index }) => output_index === index + 1).map(({ scalar_term }) => scalar_term);

/** The parts of a nonlinear function that get a symbol of their own are appended to `definitions`. */
export function rowsOf(f: MofFunction, definitions: Definition[]): Row[] {
  switch (f.type) {
    case 'ScalarNonlinearFunction':
    case 'VectorNonlinearFunction':
      return writeGraph(f.node_list, 'root' in f ? [f.root] : f.rows, definitions).map((algebra) => [
        { coefficient: 1, factors: [], algebra },
      ]);
    case 'Variable':
      return [bare(f.name)];
    case 'VectorOfVariables':
      return f.variables.map(bare);
    case 'ScalarAffineFunction':
      return [row([], f.terms, f.constant)];
    case 'ScalarQuadraticFunction':
      return [row(f.quadratic_terms, f.affine_terms, f.constant)];
    case 'VectorAffineFunction':
      return f.constants.map((constant, k) => row([], termsOfRow(f.terms, k), constant));
    case 'VectorQuadraticFunction':
      return f.constants.map((constant, k) =>
        row(termsOfRow(f.quadratic_terms, k), termsOfRow(f.affine_terms, k), constant),
      );
  }
}

export function countRows({ constraints }: MofModel): number {
  const dimension = (f: MofFunction): number =>
    'constants' in f ? f.constants.length : 'variables' in f ? f.variables.length : 'rows' in f ? f.rows.length : 1;
  return constraints.reduce((sum, constraint) => sum + dimension(constraint.function), 0);
}
