import { AMPL } from './ampl.js';
import { CBC } from './cbc.js';
import { CPLEX } from './cplex.js';
import { CSDP } from './csdp.js';
import type { SolutionFormat } from './format.js';
import { GLPK } from './glpk.js';
import { GUROBI } from './gurobi.js';
import { HIGHS } from './highs.js';
import { MOSEK } from './mosek.js';
import { SCIP } from './scip.js';
import { SDPA } from './sdpa.js';
import { SOPLEX } from './soplex.js';
import { TABLE } from './table.js';
import { XPRESS } from './xpress.js';

/** The formats that a text can show beyond doubt. */
export const SOLVER_FORMATS: readonly SolutionFormat[] = [
  // Its first line is any solver's message, which may look like that solver's own format.
  AMPL,
  HIGHS,
  GLPK,
  CSDP,
  CPLEX,
  MOSEK,
  GUROBI,
  SCIP,
  SOPLEX,
  CBC,
  XPRESS,
  SDPA,
];

/** Many texts look like a table, so it comes last. */
export const SOLUTION_FORMATS: readonly SolutionFormat[] = [...SOLVER_FORMATS, TABLE];
