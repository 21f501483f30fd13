// Bundles the compiled command into dist/command/, for src/cli/launch.cts.
import { execFileSync } from 'node:child_process';
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, posix, relative, sep } from 'node:path';
import { build } from 'esbuild';
import { bundleLibrary } from './bundle-library.js';
import { bundleOwnModules } from './bundle-plugin.js';
import { licencesOf } from './licences.js';

const OUTPUT = 'dist/command';
const LAUNCHER = 'dist/src/cli/launch.cjs';
/** Large parts that few commands need. They stay modules, as do all packages but those that every command loads. */
const LEFT_OUT = /\bimport\(["'](\.\.\/server\/[^"']+|\.\/html\.js|[a-z@][^"':]*)["']\)/g;
const BUNDLED_PACKAGES = /^(commander|@sinclair\/typebox|ml-matrix|p-limit|csv-parse)(\/|$)/;

/**
 * Each module keeps the address that it has in dist/, by which it finds its kernels and workers.
 * The threads that run files load the bundle itself, which is faster.
 */
function keepAddress(source, path) {
  const own = `./${relative(dirname(LAUNCHER), path).replaceAll(sep, '/')}`;
  const fromLauncher = (name) => (name.startsWith('.') ? `./${posix.join(posix.dirname(own), name)}` : name);
  return source
    .replace(/^#!.*/, '')
    .replace("new URL('../../../library/file-worker.js', import.meta.url)", 'launcher')
    .replaceAll('import.meta.url', `new URL('${own}', require('node:url').pathToFileURL(launcher)).href`)
    .replace(LEFT_OUT, (_, name) => `importModule('${fromLauncher(name).replace('../server/', '../../library/')}')`);
}

// The command takes the service from there.
await bundleLibrary();

const { metafile, outputFiles } = await build({
  entryPoints: { command: './dist/src/cli/main.js' },
  outdir: OUTPUT,
  bundle: true,
  platform: 'node',
  format: 'cjs',
  target: 'node20.19',
  supported: { 'dynamic-import': false },
  write: false,
  minify: true,
  lineLimit: 200,
  legalComments: 'none',
  metafile: true,
  plugins: [bundleOwnModules(BUNDLED_PACKAGES, keepAddress)],
  banner: {
    js: '// The licences of the libraries in this file are in licences.txt.\n(function (require, launcher, importModule) { "use strict";',
  },
  footer: { js: '})' },
});
rmSync(OUTPUT, { recursive: true, force: true });
mkdirSync(OUTPUT);
// ASCII is the quickest to read. esbuild leaves other characters only in regular expressions, where an escape is the same.
const escaped = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
writeFileSync(`${OUTPUT}/command.js`, outputFiles[0].text.replace(/[^\0-\x7f]/g, escaped));
writeFileSync(`${OUTPUT}/licences.txt`, licencesOf(metafile.outputs[`${OUTPUT}/command.js`]));

// V8 compiles a function when it is first called, so the compiled code is taken after a run.
const warmUp = `
  process.argv.splice(1, Infinity, 'verify', 'examples/models/diet.mps', 'examples/models/diet.sol');
  const { script, compiled } = require('./${LAUNCHER}');
  process.on('exit', () => require('node:fs').writeFileSync(compiled, script.createCachedData()));`;
execFileSync(process.execPath, ['-e', warmUp], { stdio: ['ignore', 'ignore', 'inherit'], env: {} });
