// The dense kernels, in AssemblyScript. src/linalg/kernels.ts loads them and fills their memory.
export { factor } from './cholesky';
export { negatedProduct } from './product';
export { factorSignedBlock } from './signed-cholesky';
export { tridiagonalize } from './tridiagonal';

// Exporting the inner loops stops the compiler from inlining them. V8 switches to optimized code only between calls,
// so a loop inlined into one long call would run unoptimized from start to end.
export { solveTile, subtractProducts } from './cholesky';
export { copySigned } from './signed-cholesky';
export { sweepPanel } from './tridiagonal';
