// The package as a user gets it: installed in an empty folder, from a packed file and from a git URL.
import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, existsSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import t from 'tap';
import { near } from '../support/assertions.js';
import { call, cleanEnvironment, post, until } from '../support/server.js';

const project = fileURLToPath(new URL('../..', import.meta.url));
const scratch = mkdtempSync(join(tmpdir(), 'dualcert-package-'));
t.teardown(() => rmSync(scratch, { recursive: true, force: true }));

/** What tap, npm and git set for their children would lead back to the project. How to reach a registry is kept. */
const INHERITED =
  /^(_?TAP|GIT_|NODE_(PATH|V8_COVERAGE)$|INIT_CWD$|npm_(?!config_(registry|cafile|\w*proxy|userconfig)$))/;
const env = Object.fromEntries(Object.entries(cleanEnvironment()).filter(([name]) => !INHERITED.test(name)));
env.PATH = env.PATH.split(delimiter)
  .filter((folder) => !folder.includes('node_modules'))
  .join(delimiter);

const output = (cwd, command, ...args) => execFileSync(command, args, { cwd, env, encoding: 'utf8', stdio: 'pipe' });

/** A repository of the project's files as they are now. Nothing in it is built, and nothing done to it touches ours. */
function makeRepository() {
  const folder = join(scratch, 'repository');
  const files = output(project, 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard').split('\0');
  for (const file of files.filter((name) => name !== '' && existsSync(join(project, name)))) {
    cpSync(join(project, file), join(folder, file));
  }
  const settings = ['user.name=test', 'user.email=test@example.com', 'commit.gpgsign=false'].flatMap((s) => ['-c', s]);
  for (const step of [['init'], ['add', '.'], ['commit', '-m', 'Snapshot']])
    output(folder, 'git', ...settings, ...step);
  return folder;
}

const repository = makeRepository();

function pack() {
  symlinkSync(join(project, 'node_modules'), join(repository, 'node_modules'));
  return join(repository, output(repository, 'npm', 'pack', '--silent').trim());
}

/** Minimize x with x·I − J ≽ 0, where J is all ones. J's largest eigenvalue is the side, so that is the least x. */
function largeBlock(x, side = 100) {
  const lines = ['1', '1', side, '1'];
  for (let i = 1; i <= side; i++) {
    lines.push(`1 1 ${i} ${i} 1`);
    for (let j = i; j <= side; j++) lines.push(`0 1 ${i} ${j} 1`);
  }
  return { model: { format: 'sdpa', text: lines.join('\n') }, x: [x] };
}

const PROGRAM = `
import { checkCone, convert, createApp, dualize, Problem, type Report, verify } from 'dualcert';

const model = { format: 'lp', text: 'Minimize\\n 2 a\\nSubject To\\n floor: a >= 4\\nEnd\\n' } as const;
const report: Report = verify({ model, x: [4], y: [2] });
const { sense } = dualize({ model }).dual.objective;
const lastLine = convert({ model, to: 'mps' }).model.text.trim().split('\\n').pop();
const { distance } = checkCone({ set: { type: 'Nonnegatives', dimension: 2 }, point: [-3, -4] });
let refusal = '';
try {
  // @ts-expect-error: there is no such claim
  verify({ model, x: [4], claim: 'best' });
} catch (error) {
  if (error instanceof Problem) refusal = error.code;
}
const app = await createApp({ logLevel: 'silent', workers: 1, limits: { denseSide: 8000 } });
const { statusCode } = await app.inject('/healthz');
await app.close();
console.log(JSON.stringify([report.verdict, sense, lastLine, distance, refusal, statusCode]));
`;

for (const [name, source] of [
  ['npm pack', pack],
  ['a git URL', () => `git+${pathToFileURL(repository)}`],
]) {
  t.test(`installed from ${name}`, async (t) => {
    const cwd = mkdtempSync(join(scratch, 'user-'));
    writeFileSync(join(cwd, 'package.json'), '{"type": "module"}');
    // With --engine-strict, what would be a warning that a package needs a later Node is an error.
    output(cwd, 'npm', 'install', '--engine-strict', '--no-audit', '--no-fund', '--prefer-offline', source());
    const command = join(cwd, 'node_modules/.bin/dualcert');
    // A program that does not end by itself is killed, and then has no status.
    const run = (...args) => spawnSync(args[0], args.slice(1), { cwd, env, encoding: 'utf8', timeout: 240_000 });

    t.test('the command', async (t) => {
      const examples = 'node_modules/dualcert/examples';
      const verified = run(command, 'verify', `${examples}/flipped-signs.json`, '--html', 'report.html');
      t.match(verified, { status: 1, stdout: /dual_sign/ });
      t.match(readFileSync(join(cwd, 'report.html'), 'utf8'), /<svg/);

      cpSync(join(cwd, examples, 'models'), join(cwd, 'models'), { recursive: true });
      writeFileSync(join(cwd, 'models/block.json'), JSON.stringify(largeBlock(100)));
      const suite = run(command, 'suite', 'models', '--jobs', '2');
      t.match(suite, { status: 0, stdout: /5 checked: 3 accepted, 2 feasible only/ });
    });

    t.test('a proof', async (t) => {
      writeFileSync(join(cwd, 'third.lp'), 'Minimize\n x\nSubject To\n least: 3 x >= 1\nEnd\n');
      t.match(run(command, 'prove', 'third.lp', '--proof', 'third.json'), { status: 0, stdout: /optimum +1\/3/ });
      t.match(run(command, 'check-proof', 'third.json', 'third.lp'), { status: 0, stdout: /optimum +1\/3/ });
      const script =
        "import { proveFile } from 'dualcert'; console.log((await proveFile({ model: 'third.lp' })).optimum);";
      t.match(run(process.execPath, '--input-type=module', '--eval', script), { status: 0, stdout: /^1\/3\n$/ });
    });

    t.test('the typed import', async (t) => {
      t.match(run(process.execPath, '--input-type=module', '--eval', "import 'dualcert'"), { status: 0, stdout: /^$/ });
      writeFileSync(join(cwd, 'program.ts'), PROGRAM);
      const tsc = [
        process.execPath,
        join(project, 'node_modules/typescript/bin/tsc'),
        '--strict',
        '--module',
        'nodenext',
      ];
      const nodeTypes = ['--typeRoots', join(project, 'node_modules/@types'), '--types', 'node'];
      t.match(run(...tsc, ...nodeTypes, 'program.ts'), { status: 0, stdout: /^$/ });
      const { status, stdout, stderr } = run(process.execPath, 'program.js');
      t.equal(status, 0, 'it ends by itself', { stderr });
      t.strictSame(JSON.parse(stdout), ['accepted', 'max', 'ENDATA', 5, 'invalid_request', 200]);
    });

    t.test('the server', async (t) => {
      const server = spawn(command, ['serve', '--port', '0'], { cwd, env, stdio: ['ignore', 'pipe', 'inherit'] });
      const exited = once(server, 'close');
      t.teardown(() => server.kill('SIGKILL'));
      let log = '';
      server.stdout.on('data', (chunk) => (log += chunk));
      const [, url] = await until(() => /"url":"([^"]+)"/.exec(log));

      const pages = {
        '/': /<title>dualcert/,
        '/page.js': /v1\//,
        '/docs': /swagger-ui/,
        '/docs/static/swagger-ui-bundle.js': /SwaggerUIBundle/,
        '/openapi.yaml': /^openapi: 3\.1/m,
      };
      for (const [path, text] of Object.entries(pages)) t.match(await call(url + path), { status: 200, text }, path);

      t.equal((await post(`${url}/v1/verify`, largeBlock(100))).json.verdict, 'accepted');
      // At x = 99 the one negative eigenvalue is −1.
      near(t, (await post(`${url}/v1/verify`, largeBlock(99))).json.checks.primalFeasibility.absolute, 1);
      server.kill('SIGTERM');
      t.strictSame(await exited, [0, null]);
    });
  });
}
