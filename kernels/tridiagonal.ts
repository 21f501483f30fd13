// Householder reduction to tridiagonal form, from the last row up, without keeping the reflections.
//
// Reflecting by I − t u u' is the update A −= u w' + w u', with p = t A u and w = p − (t p'u / 2) u. Each update is
// put off until the next step, which applies it while it forms its own A u. A step thus passes over the matrix once.
import { COLUMN_BYTES, entryAddress, panelAddress } from './panels';

// The workspace has one record for each row of each panel, with these fields.
/** Two partial sums of the entry of A u. */
const PRODUCT: usize = 0;
/** The entries of u and w in the update that is still to be applied. */
const PENDING_U: usize = 16;
const PENDING_W: usize = 24;
/** The entry of this step's u. */
const NEXT_U: usize = 32;
const RECORD_BYTES: usize = 48;

/** The caller scales the largest entry far above 1, so a row with a sum of squares below this is negligible. */
const NEGLIGIBLE_SQUARES: f64 = 1e-270;

function recordAddress(workspace: usize, index: i32): usize {
  return workspace + <usize>index * RECORD_BYTES;
}

/** One field of two neighbouring records. V8 would rebuild a vector made from two scalars in every turn of a loop. */
function loadPair(field: usize): v128 {
  return v128.load64_lane(field + RECORD_BYTES, v128.load64_zero(field), 1);
}

/** Makes two sums the products of two neighbouring records. */
function startProducts(record: usize, sums: v128): void {
  v128.store(record, f64x2(f64x2.extract_lane(sums, 0), 0), PRODUCT);
  v128.store(record + RECORD_BYTES, f64x2(f64x2.extract_lane(sums, 1), 0), PRODUCT);
}

/** Applies the pending update to a panel, and adds its part and its mirror image's to A u. Call on rising panels. */
export function sweepPanel(panel: i32, workspace: usize): void {
  const topRecord = recordAddress(workspace, 4 * panel);
  const bottomRecord = topRecord + 2 * RECORD_BYTES;
  const topU = loadPair(topRecord + PENDING_U);
  const topW = loadPair(topRecord + PENDING_W);
  const topNext = loadPair(topRecord + NEXT_U);
  const bottomU = loadPair(bottomRecord + PENDING_U);
  const bottomW = loadPair(bottomRecord + PENDING_W);
  const bottomNext = loadPair(bottomRecord + NEXT_U);
  let topSum = f64x2.splat(0);
  let bottomSum = topSum;

  let record = workspace;
  const end = panelAddress(panel + 1);
  for (let column = panelAddress(panel); column < end; column += COLUMN_BYTES, record += RECORD_BYTES) {
    const u = v128.load64_splat(record, PENDING_U);
    const w = v128.load64_splat(record, PENDING_W);
    const top = f64x2.sub(v128.load(column), f64x2.add(f64x2.mul(topU, w), f64x2.mul(topW, u)));
    // Storing each half at once lets V8 keep the loop's constants in registers.
    v128.store(column, top);
    const bottom = f64x2.sub(v128.load(column, 16), f64x2.add(f64x2.mul(bottomU, w), f64x2.mul(bottomW, u)));
    v128.store(column, bottom, 16);
    const next = v128.load64_splat(record, NEXT_U);
    topSum = f64x2.add(topSum, f64x2.mul(top, next));
    bottomSum = f64x2.add(bottomSum, f64x2.mul(bottom, next));
    const mirrored = f64x2.add(f64x2.mul(top, topNext), f64x2.mul(bottom, bottomNext));
    v128.store(record, f64x2.add(v128.load(record, PRODUCT), mirrored), PRODUCT);
  }
  // The diagonal tile is stored whole and has no mirror image, so these overwrite what the loop added for it.
  startProducts(topRecord, topSum);
  startProducts(bottomRecord, bottomSum);
}

/** Copies a row, with the pending update applied, to NEXT_U, and retires its record. Returns the diagonal entry. */
function takeRow(row: i32, workspace: usize): f64 {
  const panel = panelAddress(row >> 2);
  const own = recordAddress(workspace, row);
  const u = load<f64>(own, PENDING_U);
  const w = load<f64>(own, PENDING_W);
  for (let k = 0; k <= row; k++) {
    const record = recordAddress(workspace, k);
    const update = u * load<f64>(record, PENDING_W) + w * load<f64>(record, PENDING_U);
    store<f64>(record, load<f64>(entryAddress(panel, row & 3, k)) - update, NEXT_U);
  }
  const diagonal = load<f64>(own, NEXT_U);
  memory.fill(own, 0, RECORD_BYTES);
  return diagonal;
}

/** Turns the row in NEXT_U into the u that reflects it onto its last entry, which goes to `coupling`. Returns t. */
function makeReflection(workspace: usize, end: usize, coupling: usize): f64 {
  const last = end - RECORD_BYTES;
  const lastEntry = load<f64>(last, NEXT_U);
  let squares: f64 = 0;
  for (let record = workspace; record < last; record += RECORD_BYTES) {
    squares += load<f64>(record, NEXT_U) * load<f64>(record, NEXT_U);
  }
  const isReduced = squares < NEGLIGIBLE_SQUARES;
  const image = isReduced ? lastEntry : -copysign(sqrt(squares + lastEntry * lastEntry), lastEntry);
  const scale = isReduced ? 0 : 1 / (lastEntry - image);
  for (let record = workspace; record < last; record += RECORD_BYTES) {
    store<f64>(record, load<f64>(record, NEXT_U) * scale, NEXT_U);
  }
  store<f64>(last, 1, NEXT_U);
  store<f64>(coupling, image);
  return isReduced ? 0 : (image - lastEntry) / image;
}

/** Makes this step's update the pending one. */
function deferUpdate(workspace: usize, end: usize, strength: f64): void {
  let overlap: f64 = 0;
  for (let record = workspace; record < end; record += RECORD_BYTES) {
    const product = strength * (load<f64>(record, PRODUCT) + load<f64>(record, PRODUCT + 8));
    store<f64>(record, product, PENDING_W);
    overlap += product * load<f64>(record, NEXT_U);
  }
  const correction = 0.5 * strength * overlap;
  for (let record = workspace; record < end; record += RECORD_BYTES) {
    const u = load<f64>(record, NEXT_U);
    store<f64>(record, u, PENDING_U);
    store<f64>(record, load<f64>(record, PENDING_W) - correction * u, PENDING_W);
  }
}

/** Writes `side` numbers at `diagonal` and `side − 1` at `couplings`, and destroys the matrix. */
export function tridiagonalize(side: i32, diagonal: usize, couplings: usize, workspace: usize): void {
  memory.fill(workspace, 0, <usize>((side + 3) & ~3) * RECORD_BYTES);
  for (let row = side - 1; row > 0; row--) {
    store<f64>(diagonal + <usize>row * 8, takeRow(row, workspace));
    const end = recordAddress(workspace, row);
    const strength = makeReflection(workspace, end, couplings + <usize>(row - 1) * 8);
    for (let panel = 0; 4 * panel < row; panel++) sweepPanel(panel, workspace);
    deferUpdate(workspace, end, strength);
  }
  store<f64>(diagonal, takeRow(0, workspace));
}
