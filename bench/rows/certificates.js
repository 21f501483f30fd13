// Checking VIPR certificates: SCIP's own, against the time that it took to write them, and one of a gigabyte.
import assert from 'node:assert/strict';
import { closeSync, openSync, readdirSync, rmSync, statSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import { certifying } from '../../test/support/scip-exact.js';
import { DUALCERT, run, runMeasured } from '../command.js';

const SCIP_SECONDS = 120;
const HUGE_BYTES = 1e9;
const VARIABLES = 60;

/** Each model is run once. One that SCIP does not finish is left out. */
export async function checkScipFolder({ inputs, options }) {
  if (options.mip === undefined) return [];
  const files = readdirSync(options.mip).filter((file) => /\.mps(\.gz)?$/i.test(file));
  const path = join(inputs.folder, 'scip.vipr');
  const lines = files.sort().flatMap((file) => {
    const model = join(options.mip, file);
    const scip = run(certifying(model, path, ['presolving/maxrounds = 0', `limits/time = ${SCIP_SECONDS}`]));
    if (scip.milliseconds >= 1000 * SCIP_SECONDS) return [];
    let work = `Check SCIP's certificate for ${file}, ${(statSync(path).size / 1e6).toFixed(1)} MB`;
    let checked;
    try {
      checked = run([...DUALCERT, 'check-proof', path, model]);
    } catch (error) {
      // SCIP has misread a number with an exponent, so that its certificate can only be checked alone.
      if (!/with an exponent/.test(error.message)) throw error;
      [work, checked] = [`${work}, without the model`, run([...DUALCERT, 'check-proof', path])];
    }
    assert.match(checked.stdout, /optimum is exactly|is infeasible/);
    return [{ work, ours: checked.milliseconds, against: 'SCIP writing it', theirs: scip.milliseconds }];
  });
  rmSync(path, { force: true });
  const [ours, theirs] = ['ours', 'theirs'].map((side) => lines.reduce((sum, line) => sum + line[side], 0));
  return [...lines, { work: `Check all ${lines.length}`, ours, against: 'SCIP writing them', theirs, atMost: 0.3 }];
}

/**
 * min Σ x_j with each x_j ≥ 1. Every step has terms of its own and uses the one before it, and none marks its last use,
 * so the checker must read the file twice or hold it all.
 */
function writeChain(path) {
  const each = (term) => `${VARIABLES} ${Array.from({ length: VARIABLES }, (_, j) => term(j)).join(' ')}`;
  const [ones, start, over] = [each((j) => `${j} 1`), 2 ** 50, 2 ** 40];
  const step = (k) => {
    const reason =
      k === 0 ? each((j) => `${j} ${start}/${over}`) : `1 ${VARIABLES + k - 1} ${start + k}/${start + k - 1}`;
    const rhs = `${BigInt(VARIABLES) * BigInt(start + k)}/${over}`;
    return `s${k} G ${rhs} ${each((j) => `${j} ${start + k}/${over}`)} { lin ${reason} } -1\n`;
  };
  const count = Math.ceil(HUGE_BYTES / step(1).length);
  const file = openSync(path, 'w');
  writeSync(file, `VER 1.1\nVAR ${each((j) => `x${j}`)}\nINT 0\nOBJ min ${ones}\nCON ${VARIABLES} `);
  writeSync(file, `${each((j) => `b${j} G 1 1 ${j} 1\n`)}RTP range ${VARIABLES} ${VARIABLES}\nSOL 1 best ${ones}\n`);
  writeSync(file, `DER ${count + 1}\n`);
  for (let k = 0; k < count; k++) writeSync(file, step(k));
  writeSync(file, `end G ${VARIABLES} OBJ { lin 1 ${VARIABLES + count - 1} ${over}/${start + count - 1} } -1\n`);
  closeSync(file);
}

export async function hugeCertificate({ inputs }) {
  const path = join(inputs.folder, 'chain.vipr');
  writeChain(path);
  const { bytes, stdout } = runMeasured([...DUALCERT, 'check-proof', path]);
  const { size } = statSync(path);
  rmSync(path);
  assert.match(stdout, new RegExp(`optimum is exactly ${VARIABLES}\\.`));
  return [
    {
      work: 'Peak memory to check a certificate of 1 GB',
      ours: bytes,
      against: 'the file',
      theirs: size,
      unit: 'bytes',
      atMost: 2,
    },
  ];
}
