import { readFileSync } from 'node:fs';
import { relative } from 'node:path';

const isOurs = (path) => !relative('.', path).includes('node_modules');

/**
 * An esbuild plugin that bundles our modules, as `rewrite(source, path)` changes them, and the packages that match.
 * Other packages stay imports.
 */
export const bundleOwnModules = (packages, rewrite) => ({
  name: 'own-modules',
  setup(bundler) {
    bundler.onResolve({ filter: /^[^.#/]/ }, ({ path, importer }) =>
      importer !== '' && isOurs(importer) && !packages.test(path) ? { external: true } : undefined,
    );
    bundler.onLoad({ filter: /\.js$/ }, ({ path }) =>
      isOurs(path) ? { contents: rewrite(readFileSync(path, 'utf8'), path) } : undefined,
    );
  },
});
