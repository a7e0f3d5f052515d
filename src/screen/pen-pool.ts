import type { ColorCode } from "../terminal/color.js";
import type { Pen } from "../terminal/style.js";
import { IdPool } from "./id-pool.js";

const HASH_FACTOR = 0x2c1b3c6d;
const EMPTY = -1;

function hashOf(fg: ColorCode, bg: ColorCode, attributes: number, link: string): number {
  let hash = Math.imul(Math.imul(fg, HASH_FACTOR) ^ (attributes << 20), 31) ^ bg;
  for (let index = 0; index < link.length; index++) hash = Math.imul(hash, 31) ^ link.charCodeAt(index);
  return Math.imul(hash ^ (hash >>> 15), HASH_FACTOR);
}

/** Gives equal pens the same id. Its hash table is its own, because a pen is too large for a Map's quick keys. */
export class PenPool extends IdPool<Pen> {
  /** Ids, each at the first free place from its pen's hash on. At most half the places are taken. */
  private slots = new Int32Array(64).fill(EMPTY);

  /** Takes the parts of a pen, so that finding one allocates nothing. */
  idOf(fg: ColorCode, bg: ColorCode, attributes: number, link: string): number {
    const slot = this.slotOf(fg, bg, attributes, link);
    if (this.slots[slot] !== EMPTY) return this.slots[slot];
    const id = this.add({ fg, bg, attributes, link });
    this.slots[slot] = id;
    if (2 * this.idCount > this.slots.length) {
      this.slots = new Int32Array(2 * this.slots.length);
      this.refill();
    }
    return id;
  }

  override sweep(isLive: Uint8Array, cellsVisited: number): void {
    super.sweep(isLive, cellsVisited);
    this.refill();
  }

  private refill(): void {
    this.slots.fill(EMPTY);
    for (let id = 0; id < this.values.length; id++) {
      const pen = this.values[id];
      if (pen) this.slots[this.slotOf(pen.fg, pen.bg, pen.attributes, pen.link)] = id;
    }
  }

  /** The place that has the pen's id, or is to have it. */
  private slotOf(fg: ColorCode, bg: ColorCode, attributes: number, link: string): number {
    const { slots } = this;
    let slot = hashOf(fg, bg, attributes, link) >>> (Math.clz32(slots.length) + 1);
    for (; slots[slot] !== EMPTY; slot = (slot + 1) & (slots.length - 1)) {
      const pen = this.get(slots[slot]);
      if (pen.fg === fg && pen.bg === bg && pen.attributes === attributes && pen.link === link) break;
    }
    return slot;
  }
}
