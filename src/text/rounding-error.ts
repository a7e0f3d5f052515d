/** Adding this and taking it away again rounds to a whole number. */
export const ROUNDER = 1.5 * 2 ** 52;

const SPLITTER = 2 ** 27 + 1;

/** What rounding took from `product`, the floating product of the two (Dekker's method). */
export function productError(left: number, right: number, product: number): number {
  const leftHigh = left * SPLITTER - (left * SPLITTER - left);
  const rightHigh = right * SPLITTER - (right * SPLITTER - right);
  const leftLow = left - leftHigh;
  const rightLow = right - rightHigh;
  return leftHigh * rightHigh - product + leftHigh * rightLow + leftLow * rightHigh + leftLow * rightLow;
}
