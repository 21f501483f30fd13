// Bundles the library, the service and their worker threads into dist/library/. Node takes about 1 ms to load a module,
// however small, and they have over 600 with TypeBox's.
import { rmSync, writeFileSync } from 'node:fs';
import { relative, sep } from 'node:path';
import { build } from 'esbuild';
import { bundleOwnModules } from './bundle-plugin.js';
import { licencesOf } from './licences.js';

const OUTPUT = 'dist/library';

function keepAddress(source, path) {
  const own = relative(OUTPUT, path).replaceAll(sep, '/');
  return source.replaceAll('import.meta.url', `new URL('${own}', import.meta.url).href`);
}

export async function bundleLibrary() {
  rmSync(OUTPUT, { recursive: true, force: true });
  const { metafile } = await build({
    entryPoints: {
      index: './dist/src/index.js',
      'file-worker': './dist/src/operations/files/worker.js',
      server: './dist/src/server/main.js',
      'server-worker': './dist/src/server/worker.js',
      // What `dualcert serve` imports.
      config: './dist/src/server/config.js',
      serve: './dist/src/server/serve.js',
    },
    outdir: OUTPUT,
    bundle: true,
    // What the sources import only when it is needed stays in files of its own.
    splitting: true,
    platform: 'node',
    format: 'esm',
    target: 'node20.19',
    legalComments: 'none',
    metafile: true,
    plugins: [bundleOwnModules(/^(@sinclair\/typebox|ml-matrix)(\/|$)/, keepAddress)],
    banner: { js: '// The licences of the libraries in this folder are in licences.txt.' },
  });
  writeFileSync(`${OUTPUT}/licences.txt`, licencesOf(metafile));
}
