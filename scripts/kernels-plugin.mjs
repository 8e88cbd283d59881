// Compiles the engine's AssemblyScript kernels, and serves them to the build and the tests as `virtual:kernels`.
import { fileURLToPath } from 'node:url';

const ID = 'virtual:kernels';
const SOURCES = fileURLToPath(new URL('../src-main/engine/numeric/simd/assembly', import.meta.url));

export async function compileKernels() {
  const { default: asc } = await import('assemblyscript/asc');
  let binary;
  const flags = '--outFile kernels.wasm -O3 --enable simd --runtime stub --importMemory --noExportMemory --noAssert';
  const { error, stderr } = await asc.main(['index.ts', '--baseDir', SOURCES, ...flags.split(' ')], {
    writeFile: (_name, contents) => void (binary = contents),
  });
  if (error) throw new Error(`The kernels did not compile.\n${stderr.toString()}`);
  return `export default '${Buffer.from(binary).toString('base64')}';`;
}

export function kernelsPlugin() {
  let compiled;
  return {
    name: 'runcard-kernels',
    resolveId: (id) => (id === ID ? `\0${ID}` : undefined),
    load: (id) => (id === `\0${ID}` ? (compiled ??= compileKernels()) : undefined),
  };
}
