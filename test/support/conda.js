// The solvers and modelling tools from conda-forge. `.ci/run` creates their environment from `.ci/solvers.txt`.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const prefix = process.env.CONDA_SOLVERS ?? fileURLToPath(new URL('../../.solvers', import.meta.url));

/** The path of a program in that environment, such as `scip` or `python`. */
export function condaProgram(name) {
  const path = join(prefix, 'bin', name);
  if (existsSync(path)) return path;
  throw new Error(
    `${path} is missing. Run "micromamba create -y -p ${prefix} -c conda-forge --file .ci/solvers.txt", ` +
      'or set CONDA_SOLVERS to an environment that has those packages.',
  );
}

/** The process's environment with those programs first on the PATH, where Pyomo looks for its solvers. */
export const condaEnvironment = () => ({ ...process.env, PATH: `${join(prefix, 'bin')}:${process.env.PATH}` });
