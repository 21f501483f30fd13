// An ESLint rule: imports point down the layers, and the trusted code is sealed off from the rest.
import { dirname, join, relative, sep } from 'node:path';
import { fileURLToPath } from 'node:url';

const ROOT = fileURLToPath(new URL('..', import.meta.url));

/** From the top down. The first two files are entry points, which start the server. */
const LAYERS = [
  'src/index.',
  'src/cli/main.',
  'src/server/',
  'routes/',
  'src/cli/',
  'web/',
  'src/operations/',
  'src/reports/',
  'src/prove/',
  'src/sensitivity/',
  'src/solver/',
  'src/verify/',
  'src/dualize/',
  'src/formats/',
  'src/sets/',
  'src/functions/',
  'src/model/',
  'src/linalg/',
  'src/checker/',
  'src/exact/',
  'src/text/',
  'src/base/',
  'schemas/',
];

/** All that these folders may import: no package, and nothing of Node's. */
const SEALED = { 'src/checker/': ['src/checker/', 'src/exact/'], 'src/exact/': ['src/exact/'] };

/** Within a layer, the folders that a folder may not import. */
const APART = {
  'src/verify/measure/': ['src/verify/judge/', 'src/verify/explain/'],
  'src/verify/judge/': ['src/verify/explain/'],
};

const fromRoot = (path) => relative(ROOT, path).replaceAll(sep, '/');
const folderOf = (path, folders) => folders.find((folder) => path.startsWith(folder));

function faultOf(file, source) {
  const target = source?.startsWith('.') ? fromRoot(join(ROOT, dirname(file), source)) : source?.replace(/^#/, '');
  const [from, to] = [folderOf(file, LAYERS), target && folderOf(target, LAYERS)];
  if (from === undefined) return `${file} is in no layer.`;
  if (from in SEALED && !SEALED[from].includes(to)) return `${from} may import only ${SEALED[from].join(' and ')}.`;
  if (!to) return undefined;
  if (LAYERS.indexOf(to) < LAYERS.indexOf(from)) return `${from} lies below ${to}, and may not import it.`;
  const folder = folderOf(file, Object.keys(APART));
  const barred = folder && folderOf(target, APART[folder]);
  return barred && `${folder} may not import ${barred}.`;
}

export const layers = {
  create(context) {
    const check = (node, source) => {
      const message = faultOf(fromRoot(context.filename), source.value ?? source.literal?.value);
      if (message) context.report({ node, message });
    };
    const visit = (node) => node.source && check(node, node.source);
    return {
      ImportDeclaration: visit,
      ImportExpression: visit,
      ExportAllDeclaration: visit,
      ExportNamedDeclaration: visit,
      TSImportType: (node) => check(node, node.source ?? node.argument),
    };
  },
};
