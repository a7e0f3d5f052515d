// A glyph is the text of one cell, packed in 32 bits: a code point, or the id of an interned cluster, and flags.
// Printable ASCII is its own code with no flags, so the common case needs no unpacking.
import { clusterWidth, disputedWidth } from "../text/clusters.js";
import { DISPUTED, traitsOf, UNPRINTABLE, unitsOf, WIDTH_BITS } from "../text/code-points.js";
import { Interner } from "./interner.js";

export const GLYPH_VALUE = (1 << 24) - 1;
/** The glyph takes two columns. It sits in the left cell; the right one holds WIDE_TAIL, in the same style. */
export const WIDE = 1 << 24;
/** The value is a cluster's id rather than a code point. */
export const CLUSTER = 1 << 25;
/** Terminals disagree on how far this glyph moves the cursor. */
export const UNSURE_WIDTH = 1 << 26;

export const WIDE_TAIL = 1 << 27;
export const SPACE = 0x20;
/** Stands, in the record of what the terminal shows, for a cell that may hold anything. */
export const UNKNOWN = 0;

/** The longest emoji sequences have 15 units, and Unicode's stream-safe text at most 30 marks in a row. */
const MAX_CLUSTER_UNITS = 64;

export function glyphWidth(glyph: number): number {
  return glyph & WIDE ? 2 : 1;
}

/** The glyph of a printable code point that takes at least one column. */
export function glyphOfCodePoint(codePoint: number): number {
  const traits = traitsOf(codePoint);
  return codePoint | ((traits & WIDTH_BITS) === 2 ? WIDE : 0) | (traits & DISPUTED ? UNSURE_WIDTH : 0);
}

/** The glyph of a UTF-16 unit that is printable, has a sure width and joins nothing before it; UNKNOWN for any other. */
export function simpleGlyphOf(unit: number): number {
  const traits = traitsOf(unit);
  if (traits & (UNPRINTABLE | DISPUTED) || (traits & WIDTH_BITS) === 0) return UNKNOWN;
  return (traits & WIDTH_BITS) === 2 ? unit | WIDE : unit;
}

/** Turns clusters into glyphs and back. */
export class GlyphTable {
  private readonly clusters = new Interner<string>();
  private readonly holders: () => readonly Int32Array[];

  /** `holders` gives every array of glyphs whose clusters must be kept. */
  constructor(holders: () => readonly Int32Array[]) {
    this.holders = holders;
  }

  /** The glyph must be stored in a holder before the next call, or it may be reclaimed. */
  glyphOf(cluster: string): number {
    const first = cluster.codePointAt(0) as number;
    if (cluster.length === unitsOf(first)) return glyphOfCodePoint(first);
    if (this.clusters.isCrowded) this.reclaim();
    const text = cluster.length < 13 ? cluster : detachedPrefix(cluster);
    const flags = (clusterWidth(text) === 2 ? WIDE : 0) | (disputedWidth(text) > 0 ? UNSURE_WIDTH : 0);
    return CLUSTER | flags | this.clusters.intern(text, text);
  }

  /** Empty for the right half of a wide glyph. */
  textOf(glyph: number): string {
    if (glyph === WIDE_TAIL) return "";
    return glyph & CLUSTER ? this.clusters.get(glyph & GLYPH_VALUE) : String.fromCodePoint(glyph & GLYPH_VALUE);
  }

  private reclaim(): void {
    const isLive = new Uint8Array(this.clusters.idCount);
    let cellsVisited = 0;
    for (const glyphs of this.holders()) {
      for (let index = 0; index < glyphs.length; index++) {
        if (glyphs[index] & CLUSTER) isLive[glyphs[index] & GLYPH_VALUE] = 1;
      }
      cellsVisited += glyphs.length;
    }
    this.clusters.sweep(isLive, cellsVisited);
  }
}

/** A copy that does not keep alive the text it was sliced from, as V8's slices of 13 units or more do. */
function detachedPrefix(cluster: string): string {
  return [...cluster.slice(0, MAX_CLUSTER_UNITS).replace(/[\ud800-\udbff]$/, "")].join("");
}
