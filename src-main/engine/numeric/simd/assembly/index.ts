// AssemblyScript, compiled to WebAssembly SIMD by scripts/kernels-plugin.mjs. `../arena.ts` declares these for callers.
export { addOverFree, dotOverFree, pass, zeta } from './hypercube';
export { addTwoProducts, addWeighted, sumOfProducts } from './terms';
export { addScaled, distance, dot, rescale, sum } from './vectors';
