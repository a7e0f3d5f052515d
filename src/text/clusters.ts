// A cluster is what one cell holds: a character with the marks after it, or a whole emoji sequence. It differs from
// a grapheme only in scripts such as Devanagari, where terminals give each spacing part of a syllable its own cell.
import {
  codePointAt,
  DISPUTED,
  isRegionalIndicator,
  isSkinTone,
  PICTOGRAPH,
  traitsOf,
  UNPRINTABLE,
  unitsOf,
  WIDTH_BITS,
} from "./code-points.js";

const FIRST_MARK = 0x300;
const ZERO_WIDTH_JOINER = 0x200d;

/** The index just past the cluster that starts at `start`. */
export function clusterEnd(text: string, start: number): number {
  const base = codePointAt(text, start);
  const baseTraits = traitsOf(base);
  let end = start + unitsOf(base);
  if (baseTraits & UNPRINTABLE) return end;
  if (isRegionalIndicator(base) && isRegionalIndicator(codePointAt(text, end))) end += 2;

  for (let previous = base; ; ) {
    const next = codePointAt(text, end);
    if (next < FIRST_MARK) return end;
    const traits = traitsOf(next);
    const isMark = (traits & (WIDTH_BITS | UNPRINTABLE)) === 0;
    const extendsEmoji =
      (baseTraits & PICTOGRAPH) !== 0 &&
      (isSkinTone(next) || (previous === ZERO_WIDTH_JOINER && (traits & PICTOGRAPH) !== 0));
    if (!isMark && !extendsEmoji) return end;
    previous = next;
    end += unitsOf(next);
  }
}

/** The columns that a printable cluster takes: 0 for marks with no base, else 1 or 2. */
export function clusterWidth(cluster: string): number {
  const base = codePointAt(cluster, 0);
  const width = traitsOf(base) & WIDTH_BITS;
  const next = codePointAt(cluster, unitsOf(base));
  if (width !== 1 || next < 0xfe0f) return width;
  const isEmoji = isRegionalIndicator(next) || isSkinTone(next) || /^\p{Emoji}\ufe0f/u.test(cluster);
  return isEmoji ? 2 : 1;
}

/** The most columns that any terminal may give a cluster, or 0 if they all agree with `clusterWidth`. */
export function disputedWidth(cluster: string): number {
  let columns = 0;
  let isDisputed = false;
  for (let index = 0; index < cluster.length; ) {
    const codePoint = codePointAt(cluster, index);
    const traits = traitsOf(codePoint);
    isDisputed ||= (traits & DISPUTED) !== 0;
    columns += Math.max(traits & WIDTH_BITS, traits & DISPUTED ? 1 : 0, isRegionalIndicator(codePoint) ? 2 : 0);
    index += unitsOf(codePoint);
  }
  return isDisputed ? columns : 0;
}
