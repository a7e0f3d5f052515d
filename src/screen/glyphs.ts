// Turns text into glyphs and back. protocol.ts has their layout.
import { clusterWidth, disputedWidth } from "../text/clusters.js";
import { DISPUTED, traitsOf, UNPRINTABLE, unitsOf, WIDTH_BITS } from "../text/code-points.js";
import { IdPool } from "./id-pool.js";
import { CLUSTER, GLYPH_VALUE, UNSURE_WIDTH, WIDE, WIDE_TAIL } from "./protocol.js";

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

/** The width of a UTF-16 unit that is printable, has a sure width and joins nothing before it; 0 for any other. */
export function simpleWidthOf(unit: number): number {
  const traits = traitsOf(unit);
  return traits & (UNPRINTABLE | DISPUTED) ? 0 : traits & WIDTH_BITS;
}

/** Turns clusters into glyphs and back. */
export class GlyphTable {
  private readonly clusters = new IdPool<string>();
  private readonly glyphs = new Map<string, number>();
  private readonly holders: () => readonly Int32Array[];

  /** `holders` gives every array of cells whose clusters must be kept. */
  constructor(holders: () => readonly Int32Array[]) {
    this.holders = holders;
  }

  /** The glyph must be stored in a holder before the next call, or it may be reclaimed. */
  glyphOf(cluster: string): number {
    const first = cluster.codePointAt(0) as number;
    if (cluster.length === unitsOf(first)) return glyphOfCodePoint(first);
    const text = cluster.length > MAX_CLUSTER_UNITS ? detachedPrefix(cluster) : cluster;
    return this.glyphs.get(text) ?? this.add(text.length < 13 ? text : detachedPrefix(text));
  }

  /** Empty for the right half of a wide glyph. */
  textOf(glyph: number): string {
    if (glyph === WIDE_TAIL) return "";
    return glyph & CLUSTER ? this.clusters.get(glyph & GLYPH_VALUE) : String.fromCodePoint(glyph & GLYPH_VALUE);
  }

  private add(cluster: string): number {
    if (this.clusters.isCrowded) this.reclaim();
    const flags = (clusterWidth(cluster) === 2 ? WIDE : 0) | (disputedWidth(cluster) > 0 ? UNSURE_WIDTH : 0);
    const glyph = CLUSTER | flags | this.clusters.add(cluster);
    this.glyphs.set(cluster, glyph);
    return glyph;
  }

  private reclaim(): void {
    const isLive = new Uint8Array(this.clusters.idCount);
    let cellsVisited = 0;
    for (const cells of this.holders()) {
      for (let index = 0; index < cells.length; index += 2) {
        if (cells[index] & CLUSTER) isLive[cells[index] & GLYPH_VALUE] = 1;
      }
      cellsVisited += cells.length / 2;
    }
    this.clusters.sweep(isLive, cellsVisited);
    for (const [cluster, glyph] of this.glyphs) if (!isLive[glyph & GLYPH_VALUE]) this.glyphs.delete(cluster);
  }
}

/** A copy that does not keep alive the text it was sliced from, as V8's slices of 13 units or more do. */
function detachedPrefix(cluster: string): string {
  return [...cluster.slice(0, MAX_CLUSTER_UNITS).replace(/[\ud800-\udbff]$/, "")].join("");
}
