// `npm run bench`: prints a Markdown table of times and memory, each beside a baseline from the same run. Only a wrong
// verdict or a failed request makes it fail.
import { Command, InvalidArgumentError, Option } from 'commander';
import { Baseline, DEBIAN_PYTHON } from './baseline.js';
import { Inputs } from './inputs/index.js';
import { checkScipFolder, hugeCertificate } from './rows/certificates.js';
import { proveSdpaFolder, proveSdps } from './rows/conic-proofs.js';
import { scipFolder, scipGenerated, soplexFolder, soplexGenerated } from './rows/exact-solvers.js';
import { hugeFormats, hugeMps, mps30, mps300, start } from './rows/files.js';
import { cones, indefinite, lp, psd, qp } from './rows/large.js';
import { proveFolder, proveGenerated } from './rows/linear-proofs.js';
import { health, small } from './rows/load.js';
import { sensitivityFolder, sensitivityGenerated } from './rows/sensitivity.js';
import { control, controlTenfold } from './rows/nonlinear.js';
import { SERVICE, withServer } from './server.js';
import { formatHead, formatLine } from './table.js';

/** Gives each of these rows a fresh server among its tools. */
function served(rows) {
  const serve = (row) => (tools) => withServer(SERVICE, (server) => row({ ...tools, server }));
  return Object.fromEntries(Object.entries(rows).map(([name, row]) => [name, serve(row)]));
}

/** A row takes `{ baseline, inputs, runs, options }`, and gives lines of the table. */
const GROUPS = {
  files: { mps300, mps30, start },
  http: served({ lp, psd, indefinite, qp, cones, small, health }),
  linear: served({ proveGenerated, proveFolder }),
  soplex: { soplexGenerated, soplexFolder },
  integer: { scipGenerated, scipFolder },
  conic: served({ proveSdps, proveSdpaFolder }),
  sensitivity: { sensitivityGenerated, sensitivityFolder },
  certificates: { checkScipFolder },
  nonlinear: { control, controlTenfold },
  huge: { hugeMps, hugeFormats, hugeCertificate },
};
const ROWS = Object.assign({}, ...Object.values(GROUPS));

function positiveInteger(text) {
  if (!/^[1-9]\d{0,8}$/.test(text)) throw new InvalidArgumentError('It must be a positive integer.');
  return Number(text);
}

const options = new Command('npm run bench --')
  .addOption(
    new Option('--only <names...>', 'run only these groups or rows').choices(Object.keys({ ...GROUPS, ...ROWS })),
  )
  .option('--huge', 'also run the group huge, which writes 6 GB of files')
  .option('--targets', 'add the ratio that each line aims at, and whether it is met')
  .option('--runs <count>', 'timed runs behind each median', positiveInteger, 5)
  .option('--seed <number>', 'the seed of the inputs', positiveInteger, 1)
  .option('--keep <folder>', 'write the inputs there and keep them, to profile with or to use again')
  .option('--mps <folder>', 'a folder of MPS files, for the rows that take one')
  .option('--mip <folder>', 'integer models as MPS files, for the rows scipFolder and checkScipFolder')
  .option('--sdpa <folder>', 'also solve and prove each SDPA file there, in the row proveSdpaFolder')
  .option('--esolver-seconds <count>', 'when to stop esolver on one model', positiveInteger, 120)
  .option('--python <path>', 'the Python that runs the baseline', DEBIAN_PYTHON)
  .parse()
  .opts();

const chosen = options.only ?? Object.keys(GROUPS).filter((name) => name !== 'huge');
const names = [...chosen, ...(options.huge ? ['huge'] : [])].flatMap((name) =>
  name in GROUPS ? Object.keys(GROUPS[name]) : name,
);

const inputs = new Inputs(options.seed, options.keep);
const baseline = new Baseline(options.python);
try {
  console.log(formatHead(options));
  for (const name of new Set(names)) {
    const lines = await ROWS[name]({ baseline, inputs, runs: options.runs, options });
    for (const line of lines) console.log(formatLine(line, options));
  }
} finally {
  baseline.close();
  inputs.close();
}
