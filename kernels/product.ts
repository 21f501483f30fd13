// The product of two matrices that are stored as panels of four rows, each panel with all of its columns.
import { subtractProducts } from './cholesky';
import { COLUMN_BYTES } from './panels';

/**
 * Writes −P Q' as one panel at `result`. P is the one panel at address 0, followed by space for one tile. Q is
 * `panelCount` panels from `right` on. Both have `depth` columns.
 */
export function negatedProduct(depth: i32, right: usize, panelCount: i32, result: usize): void {
  const panelBytes = <usize>depth * COLUMN_BYTES;
  const tileBytes = COLUMN_BYTES * 4;
  for (let panel = 0; panel < panelCount; panel++) {
    memory.fill(panelBytes, 0, tileBytes);
    subtractProducts(panelBytes, 0, right + <usize>panel * panelBytes);
    memory.copy(result + <usize>panel * tileBytes, panelBytes, tileBytes);
  }
}
