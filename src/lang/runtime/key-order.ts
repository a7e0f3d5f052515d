// The order of an assoc's keys. S-Lang promises none, but scripts print them unsorted, so we give the reference's.
// Observed from outside, it is the slot order of an open-addressed table under Bob Jenkins's public-domain lookup2
// hash. We keep entries in order, and replay their insertion into such a table only when the order is asked for.

const FIRST_TABLE_SIZE = 512;
const FEW_KEYS = 16;
const MAX_LOAD = 13 / 16;
const PROBE_MODULUS = 311;
const GOLDEN_RATIO = 0x9e3779b9 | 0;

function lookup2(bytes: string): number {
  let a = GOLDEN_RATIO;
  let b = GOLDEN_RATIO;
  let c = 0;
  for (let start = 0; start <= bytes.length; start += 12) {
    // In the last block, the third word's first byte is left for the length.
    const isLast = start + 12 > bytes.length;
    for (let i = 0; i < 12 && start + i < bytes.length; i++) {
      const shifted = bytes.charCodeAt(start + i) << (8 * (i & 3));
      if (i < 4) a = (a + shifted) | 0;
      else if (i < 8) b = (b + shifted) | 0;
      else c = (c + (isLast ? shifted << 8 : shifted)) | 0;
    }
    if (isLast) c = (c + bytes.length) | 0;
    a = (a - b - c) ^ (c >>> 13);
    b = (b - c - a) ^ (a << 8);
    c = (c - a - b) ^ (b >>> 13);
    a = (a - b - c) ^ (c >>> 12);
    b = (b - c - a) ^ (a << 16);
    c = (c - a - b) ^ (b >>> 5);
    a = (a - b - c) ^ (c >>> 3);
    b = (b - c - a) ^ (a << 10);
    c = (c - a - b) ^ (b >>> 15);
  }
  return c;
}

/** A slot holds the number of its key, counted from 1, or 0. */
function place(table: Int32Array, keyNumber: number, hash: number): void {
  let slot = hash & (table.length - 1);
  while (table[slot] !== 0) slot = nextSlot(slot, hash, table.length);
  table[slot] = keyNumber;
}

const nextSlot = (slot: number, hash: number, size: number) =>
  (slot - (((hash >>> 0) % PROBE_MODULUS) | 1)) & (size - 1);

function isAmong(slots: readonly number[], count: number, slot: number): boolean {
  for (let i = 0; i < count; i++) if (slots[i] === slot) return true;
  return false;
}

/** Keeps the taken slots in a sorted list, which for a few keys is quicker than making a table and walking it. */
function fewInHashOrder(keys: readonly string[]): number[] {
  const slots = new Array<number>(keys.length);
  const ordered = new Array<number>(keys.length);
  for (let count = 0; count < keys.length; count++) {
    const hash = lookup2(keys[count]);
    let slot = hash & (FIRST_TABLE_SIZE - 1);
    while (isAmong(slots, count, slot)) slot = nextSlot(slot, hash, FIRST_TABLE_SIZE);
    let at = count;
    for (; at > 0 && slots[at - 1] > slot; at--) {
      slots[at] = slots[at - 1];
      ordered[at] = ordered[at - 1];
    }
    slots[at] = slot;
    ordered[at] = count;
  }
  return ordered;
}

// Each loop has a function of its own. V8 compiles one while its first loop runs, and again at the next if they share it.

function hashesOf(keys: readonly string[]): Int32Array {
  const hashes = new Int32Array(keys.length + 1);
  for (let i = 0; i < keys.length; i++) hashes[i + 1] = lookup2(keys[i]);
  return hashes;
}

function placeAll(table: Int32Array, hashes: Int32Array, first: number, last: number): void {
  for (let keyNumber = first; keyNumber <= last; keyNumber++) place(table, keyNumber, hashes[keyNumber]);
}

function doubled(full: Int32Array, hashes: Int32Array): Int32Array {
  const table = new Int32Array(2 * full.length);
  for (let slot = 0; slot < full.length; slot++) if (full[slot] !== 0) place(table, full[slot], hashes[full[slot]]);
  return table;
}

function indicesIn(table: Int32Array, count: number): number[] {
  const indices = new Array<number>(count);
  for (let slot = 0, found = 0; found < count; slot++) if (table[slot] !== 0) indices[found++] = table[slot] - 1;
  return indices;
}

/** The indices of the keys, which are in order of insertion. A table never shrinks from the count it once held. */
export function inHashOrder(keys: readonly string[], formerCount: number): number[] {
  let size = FIRST_TABLE_SIZE;
  while (size * MAX_LOAD < formerCount) size *= 2;
  if (keys.length <= FEW_KEYS && size === FIRST_TABLE_SIZE) return fewInHashOrder(keys);
  const hashes = hashesOf(keys);
  let table: Int32Array = new Int32Array(size);
  for (let placed = 0; ; table = doubled(table, hashes)) {
    const last = Math.min((table.length * MAX_LOAD) | 0, keys.length);
    placeAll(table, hashes, placed + 1, last);
    placed = last;
    if (placed === keys.length) return indicesIn(table, placed);
  }
}
