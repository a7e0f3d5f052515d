// Splitting text. The cuts are found first, so that the array of pieces is made once, and at its size.
import { checkValueCount } from "../../lang/runtime/arrays/storage.js";

const SHARED_CUTS = 4096;
const sharedCuts = new Int32Array(SHARED_CUTS);

/** Room for so many byte indices. It lasts until the next call. */
export const roomForCuts = (count: number): Int32Array => (count <= SHARED_CUTS ? sharedCuts : new Int32Array(count));

/** `cuts` has the start and the end of each piece. */
export function piecesOf(text: string, cuts: Int32Array, count: number): string[] {
  checkValueCount(count);
  const pieces = new Array<string>(count);
  for (let i = 0; i < count; i++) pieces[i] = text.substring(cuts[2 * i], cuts[2 * i + 1]);
  return pieces;
}

/** Like `split`, which costs more on short text because it enters the engine's runtime. */
export function splitAt(text: string, delimiter: string): string[] {
  if (2 * text.length >= SHARED_CUTS) return text.split(delimiter);
  const cuts = sharedCuts;
  let count = 1;
  cuts[0] = 0;
  for (let end = text.indexOf(delimiter); end >= 0; end = text.indexOf(delimiter, end + delimiter.length)) {
    cuts[2 * count - 1] = end;
    cuts[2 * count++] = end + delimiter.length;
  }
  cuts[2 * count - 1] = text.length;
  return piecesOf(text, cuts, count);
}
