// Compiles each module of AssemblyScript kernels to dist/kernels/, unless that file is newer than its sources.
import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const MODULES = { dense: '.', json: 'json', text: 'text' };

const root = fileURLToPath(new URL('.', import.meta.url));
const modified = (...path) => statSync(join(root, ...path), { throwIfNoEntry: false })?.mtimeMs ?? 0;

for (const [name, folder] of Object.entries(MODULES)) {
  const output = `../dist/kernels/${name}.wasm`;
  const sources = [folder, 'shared'].flatMap((own) => readdirSync(join(root, own)).map((file) => join(own, file)));
  if (sources.every((file) => !file.endsWith('.ts') || modified(file) < modified(output))) continue;
  const { main } = await import('assemblyscript/asc');
  const { error } = await main(
    [
      [join(folder, 'index.ts'), '--baseDir', root, '--outFile', output],
      ['--enable', 'simd', '--optimizeLevel', '3', '--noAssert'],
      // The caller owns the memory and lays it out, so the kernels need no allocator.
      ['--runtime', 'stub', '--importMemory', '--noExportMemory', '--use', 'abort='],
    ].flat(),
    { stdout: process.stdout, stderr: process.stderr },
  );
  if (error) {
    console.error(error.message);
    process.exitCode = 1;
  }
}
