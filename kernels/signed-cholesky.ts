// A = L S L' for an indefinite A, in place and without pivoting. S is a diagonal of signs.
import { solveTile, subtractProducts } from './cholesky';
import { COLUMN_BYTES, entryAddress, panelAddress, tileAddress } from './panels';

/** Panels that are factored together, so that each finished panel is fetched and signed once for all of them. */
const BLOCK_PANELS = 16;

/** Copies columns `from` up to `to` of a panel to the same columns of `scratch`, each times its sign. */
export function copySigned(panel: usize, from: i32, to: i32, signs: usize, scratch: usize): void {
  for (let column = from; column < to; column++) {
    const sign = v128.load64_splat(signs + <usize>column * 8);
    const offset = <usize>column * COLUMN_BYTES;
    v128.store(scratch + offset, f64x2.mul(v128.load(panel + offset), sign));
    v128.store(scratch + offset, f64x2.mul(v128.load(panel + offset, 16), sign), 16);
  }
}

function factorTile(tile: usize, signs: usize): void {
  for (let row = 0; row < 4; row++) {
    for (let column = 0; column <= row; column++) {
      let rest = load<f64>(entryAddress(tile, row, column));
      for (let k = 0; k < column; k++) {
        const product = load<f64>(entryAddress(tile, row, k)) * load<f64>(entryAddress(tile, column, k));
        rest -= product * load<f64>(signs + <usize>k * 8);
      }
      const own = load<f64>(signs + <usize>column * 8);
      if (column < row) {
        rest /= own * load<f64>(entryAddress(tile, column, column));
      } else {
        if (!(rest / own > 1)) rest = copysign(max(abs(rest), abs(own)), abs(rest) > 1e6 * abs(own) ? rest : own);
        store<f64>(signs + <usize>row * 8, copysign<f64>(1, rest));
        rest = sqrt(abs(rest));
      }
      store<f64>(entryAddress(tile, row, column), rest);
    }
  }
}

/**
 * Factors one block of panels and returns where it ends, so that the caller can check its deadline between blocks. On
 * entry `signs` holds each row's least pivot, with the sign that is expected of it. A pivot keeps the other sign only
 * if it is too large to be rounding. On return `signs` holds S. `scratch` must be large enough for the last panel.
 */
export function factorSignedBlock(blockStart: i32, panelCount: i32, signs: usize, scratch: usize): i32 {
  const blockEnd = min(blockStart + BLOCK_PANELS, panelCount);
  for (let column = 0; column < blockEnd; column++) {
    const own = panelAddress(column);
    copySigned(own, 0, 4 * column, signs, scratch);
    if (column >= blockStart) {
      subtractProducts(tileAddress(column, column), own, scratch);
      factorTile(tileAddress(column, column), signs + <usize>column * 32);
    }
    copySigned(own, 4 * column, 4 * column + 4, signs, scratch);
    for (let panel = max(blockStart, column + 1); panel < blockEnd; panel++) {
      const tile = tileAddress(panel, column);
      subtractProducts(tile, panelAddress(panel), scratch);
      solveTile(tile, scratch + <usize>(4 * column) * COLUMN_BYTES);
    }
  }
  return blockEnd;
}
