// Compiles the engine's AssemblyScript kernels, and serves them to the build and the tests as `virtual:kernels`.
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const ID = 'virtual:kernels';
const SOURCES = fileURLToPath(new URL('../src-main/engine/numeric/simd/assembly', import.meta.url));
const CACHE = fileURLToPath(new URL('../node_modules/.cache/kernels', import.meta.url));
const COMPILER = fileURLToPath(new URL('../node_modules/assemblyscript/package.json', import.meta.url));

async function compileKernels() {
  const { default: asc } = await import('assemblyscript/asc');
  let binary;
  const flags = '--outFile kernels.wasm -O3 --enable simd --runtime stub --importMemory --noExportMemory --noAssert';
  const { error, stderr } = await asc.main(['index.ts', '--baseDir', SOURCES, ...flags.split(' ')], {
    writeFile: (_name, contents) => void (binary = contents),
  });
  if (error) throw new Error(`The kernels did not compile.\n${stderr.toString()}`);
  return `export default '${Buffer.from(binary).toString('base64')}';`;
}

/** Compiling takes longer than the rest of the main build, so the result is kept for as long as its inputs last. */
async function cachedKernels() {
  const inputs = [fileURLToPath(import.meta.url), COMPILER, ...readdirSync(SOURCES).map((name) => join(SOURCES, name))];
  const hash = inputs.reduce((sofar, input) => sofar.update(readFileSync(input)), createHash('sha256'));
  const file = join(CACHE, `${hash.digest('hex')}.js`);
  if (!existsSync(file)) {
    mkdirSync(CACHE, { recursive: true });
    writeFileSync(`${file}.${process.pid}`, await compileKernels());
    renameSync(`${file}.${process.pid}`, file);
  }
  return readFileSync(file, 'utf8');
}

export function kernelsPlugin() {
  let compiled;
  return {
    name: 'runcard-kernels',
    resolveId: (id) => (id === ID ? `\0${ID}` : undefined),
    load: (id) => (id === `\0${ID}` ? (compiled ??= cachedKernels()) : undefined),
  };
}
