// The product of two matrices of doubles, in tiles of four rows by four columns whose sums stay in vector registers.
// Each sum takes its terms in order, so it rounds as a plain loop does. Arguments are addresses and counts.

/** Copies four columns of `b` to the panel, with zeros for any past the last. Returns whether all are finite. */
function fillPanel(panel: usize, b: usize, col: i32, shared: i32, cols: i32): bool {
  let check: f64 = 0;
  for (let k = 0; k < shared; k++) {
    for (let j = 0; j < 4; j++) {
      const number = col + j < cols ? load<f64>(b + 8 * (k * cols + col + j)) : 0;
      store<f64>(panel + 32 * k + 8 * j, number);
      check = reinterpret<f64>(reinterpret<i64>(check) | reinterpret<i64>(number - number));
    }
  }
  return check === 0;
}

/** Only the first `width` of the four. @inline */ function storeRow(
  at: usize,
  left: v128,
  right: v128,
  width: i32,
): void {
  v128.store64_lane(at, left, 0);
  if (width > 1) v128.store64_lane(at + 8, left, 1);
  if (width > 2) v128.store64_lane(at + 16, right, 0);
  if (width > 3) v128.store64_lane(at + 24, right, 1);
}

/** @inline */ function addProduct(sum: v128, a: v128, b: v128): v128 {
  return f64x2.add(sum, f64x2.mul(a, b));
}

function multiplyTile(a: usize, panel: usize, c: usize, shared: i32, cols: i32, width: i32): void {
  const rowBytes: usize = 8 * shared;
  const zero = f64x2.splat(0);
  let left0 = zero,
    left1 = zero,
    left2 = zero,
    left3 = zero;
  let right0 = zero,
    right1 = zero,
    right2 = zero,
    right3 = zero;
  for (let inA = a, inB = panel; inA < a + rowBytes; inA += 8, inB += 32) {
    const left = v128.load(inB);
    const right = v128.load(inB, 16);
    let factor = v128.load64_splat(inA);
    left0 = addProduct(left0, factor, left);
    right0 = addProduct(right0, factor, right);
    factor = v128.load64_splat(inA + rowBytes);
    left1 = addProduct(left1, factor, left);
    right1 = addProduct(right1, factor, right);
    factor = v128.load64_splat(inA + 2 * rowBytes);
    left2 = addProduct(left2, factor, left);
    right2 = addProduct(right2, factor, right);
    factor = v128.load64_splat(inA + 3 * rowBytes);
    left3 = addProduct(left3, factor, left);
    right3 = addProduct(right3, factor, right);
  }
  storeRow(c, left0, right0, width);
  storeRow(c + 8 * cols, left1, right1, width);
  storeRow(c + 16 * cols, left2, right2, width);
  storeRow(c + 24 * cols, left3, right3, width);
}

/** There must be four rows at least: the last tile overlaps its neighbour. It gives up, with false, unless `b` is finite. */
export function multiply(a: usize, b: usize, c: usize, panel: usize, rows: i32, shared: i32, cols: i32): bool {
  for (let col = 0; col < cols; col += 4) {
    if (!fillPanel(panel, b, col, shared, cols)) return false;
    for (let next = 0; next < rows; next += 4) {
      const row = min(next, rows - 4);
      multiplyTile(a + 8 * row * shared, panel, c + 8 * (row * cols + col), shared, cols, cols - col);
    }
  }
  return true;
}
