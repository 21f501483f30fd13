// SCIP in its exact mode, which writes a VIPR certificate.
import { writeFileSync } from 'node:fs';
import { condaProgram } from './conda.js';

/** The command that solves a model, and writes its certificate to `path`. `settings` are lines of a settings file. */
export function certifying(model, path, settings = ['presolving/maxrounds = 0']) {
  writeFileSync(`${path}.set`, ['exact/enable = TRUE', `certificate/filename = "${path}"`, ...settings, ''].join('\n'));
  return [condaProgram('scip'), '-q', '-s', `${path}.set`, '-f', model];
}
