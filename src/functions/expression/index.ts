// The public interface of expressions. Rows are the model's, and the objective is one more row after the last.
export { type TermConvexity, testTermConvexity } from './convexity.js';
export { jacobianOf } from './gradients.js';
export { HessianList, hessianProduct } from './hessians.js';
export { findKinks, type Kink } from './kinks.js';
export { multiplyOut } from './multiply-out.js';
export { HIGH_DEGREE } from './operators/operator.js';
export { ExpressionPoint, type UndefinedValue } from './point.js';
