// AssemblyScript, compiled to WebAssembly SIMD by scripts/kernels-plugin.mjs. `../arena.ts` declares these for callers.
export { biasDownward, biasUpward, sweepStationary } from './chain';
export { addLosses, sumBlocks } from './chain-measures';
export { addOverFree, dotOverFree, pass, zeta } from './hypercube';
export { addAtListed, keepBusy, listFree, packBits, sumAtListed } from './samples';
export { addTwoProducts, addWeighted, sumOfProducts } from './terms';
export { addScaled, distance, dot, rescale, sum } from './vectors';
