// Bundles the page into dist/web/. It runs after tsc, because the style sheet, formats and settings come from the compiled sources.
import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { build } from 'esbuild';
import { DualizeOptions } from '#schemas/dualize.js';
import { CheckProofRequest, ProveRequest } from '#schemas/prove.js';
import { SensitivityRequest } from '#schemas/sensitivity.js';
import { FileFields } from '#schemas/upload.js';
import { VerifyRequest } from '#schemas/verify.js';
import { LOOSE_ENDINGS, MODEL_ENDINGS, SOLUTION_ENDINGS } from '#src/formats/file-endings.js';
import { FILE_FORMATS } from '#src/formats/registry.js';
import { REPORT_STYLE } from '#src/reports/style.js';
import { licencesOf } from '../scripts/licences.js';

const OUTPUT = 'dist/web';

const FORMATS = {
  modelEndings: MODEL_ENDINGS,
  answerEndings: [...SOLUTION_ENDINGS, ...LOOSE_ENDINGS, '.xml'],
  written: [
    { name: 'mof', label: 'MathOptFormat', ending: '.mof.json' },
    ...FILE_FORMATS.filter(({ write }) => write).map(({ name, extensions: [ending] }) => ({
      name,
      label: name.toUpperCase(),
      ending,
    })),
  ],
};

/** Each of a schema's properties, with its choices if it has any. */
const choicesOf = ({ properties }) =>
  Object.fromEntries(Object.entries(properties).map(([name, property]) => [name, property.enum ?? null]));

function settingsOf(request) {
  const { solutionFormat, ...ofModel } = choicesOf(FileFields);
  const fields = { ...choicesOf(request), ...ofModel, ...('solution' in request.properties && { solutionFormat }) };
  return { fields, options: choicesOf(request.properties.options) };
}

const REQUESTS = {
  verify: settingsOf(VerifyRequest),
  prove: settingsOf(ProveRequest),
  sensitivity: settingsOf(SensitivityRequest),
  'proofs/check': settingsOf(CheckProofRequest),
};

const EXAMPLE_FILES = Object.fromEntries(
  [
    'dispatch.lp',
    'models/vans.lp',
    'models/vans.sol',
    ...['nl', 'row', 'col', 'sol'].map((end) => `nonlinear/tank.${end}`),
  ].map((path) => [basename(path), readFileSync(join('examples', path), 'utf8')]),
);

const CONSTANTS = { FORMATS, REQUESTS, EXAMPLE_FILES, DUAL_FORMS: DualizeOptions.properties.form.enum };

const { metafile } = await build({
  entryPoints: { page: 'web/main.ts' },
  outdir: OUTPUT,
  bundle: true,
  minify: true,
  format: 'esm',
  target: 'es2023',
  metafile: true,
  define: Object.fromEntries(Object.entries(CONSTANTS).map(([name, value]) => [name, JSON.stringify(value)])),
  banner: { js: '/*! The licences of the libraries in this file are in dist/web/licences.txt of the package. */' },
});

writeFileSync(join(OUTPUT, 'page.css'), REPORT_STYLE + readFileSync('web/page.css', 'utf8'));
for (const file of ['index.html', 'icon.svg']) copyFileSync(join('web', file), join(OUTPUT, file));

writeFileSync(join(OUTPUT, 'licences.txt'), licencesOf(metafile.outputs[`${OUTPUT}/page.js`]));
