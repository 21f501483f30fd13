// Bundles the page into dist/web/. It runs after tsc, because the report's style sheet and the formats come from the compiled sources.
import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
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

const { metafile } = await build({
  entryPoints: { page: 'web/main.ts' },
  outdir: OUTPUT,
  bundle: true,
  minify: true,
  format: 'esm',
  target: 'es2023',
  metafile: true,
  define: { FORMATS: JSON.stringify(FORMATS) },
  banner: { js: '/*! The licences of the libraries in this file are in dist/web/licences.txt of the package. */' },
});

writeFileSync(join(OUTPUT, 'page.css'), REPORT_STYLE + readFileSync('web/page.css', 'utf8'));
for (const file of ['index.html', 'icon.svg']) copyFileSync(join('web', file), join(OUTPUT, file));

writeFileSync(join(OUTPUT, 'licences.txt'), licencesOf(metafile.outputs[`${OUTPUT}/page.js`]));
