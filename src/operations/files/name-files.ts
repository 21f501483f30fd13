import { existsSync } from 'node:fs';
import type { FileJob } from './job.js';

/** A job's inputs, with the `.row` and `.col` files that lie beside an `.nl` model. */
export function withNameFiles<Input>(inputs: FileJob<Input>['inputs']): FileJob<Input>['inputs'] {
  const stem = typeof inputs.model === 'string' ? /^(.*)\.nl(?:\.gz)?$/is.exec(inputs.model)?.[1] : undefined;
  if (stem === undefined) return inputs;
  const beside = (ending: string): string | undefined => [stem + ending, `${stem}${ending}.gz`].find(existsSync);
  return { rows: beside('.row'), columns: beside('.col'), ...inputs };
}
