// The order of an assoc's keys. S-Lang promises none, but scripts print them unsorted, so we give the reference's.
// Observed from outside, it is the slot order of an open-addressed table under Bob Jenkins's public-domain lookup2
// hash. We keep entries in order, and replay their insertion into such a table only when the order is asked for.

const FIRST_TABLE_SIZE = 512;
const FEW_KEYS = 16;
const MAX_LOAD = 13 / 16;
const PROBE_MODULUS = 311;
const GOLDEN_RATIO = 0x9e3779b9 | 0;

/** Four bytes from `start` on, the first lowest, with zeros past the end. */
function wordAt(bytes: string, start: number): number {
  let word = 0;
  for (let i = Math.min(start + 3, bytes.length - 1); i >= start; i--) word = (word << 8) | bytes.charCodeAt(i);
  return word;
}

function lookup2(bytes: string): number {
  let a = GOLDEN_RATIO;
  let b = GOLDEN_RATIO;
  let c = 0;
  for (let start = 0; start <= bytes.length; start += 12) {
    const third = wordAt(bytes, start + 8);
    a = (a + wordAt(bytes, start)) | 0;
    b = (b + wordAt(bytes, start + 4)) | 0;
    c = (c + (start + 12 <= bytes.length ? third : (third << 8) + bytes.length)) | 0;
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
  return c >>> 0;
}

/** A slot holds the number of its key, counted from 1, or 0. */
function place(table: Int32Array, keyNumber: number, hash: number): void {
  let slot = hash & (table.length - 1);
  while (table[slot] !== 0) slot = nextSlot(slot, hash, table.length);
  table[slot] = keyNumber;
}

const nextSlot = (slot: number, hash: number, size: number) => (slot - ((hash % PROBE_MODULUS) | 1)) & (size - 1);

/** Keeps the taken slots in a sorted list, which for a few keys is quicker than making a table and walking it. */
function fewInHashOrder(keys: readonly string[]): number[] {
  const slots: number[] = [];
  const ordered: number[] = [];
  for (const key of keys) {
    const hash = lookup2(key);
    let slot = hash & (FIRST_TABLE_SIZE - 1);
    while (slots.includes(slot)) slot = nextSlot(slot, hash, FIRST_TABLE_SIZE);
    let at = slots.length;
    for (; at > 0 && slots[at - 1] > slot; at--) {
      slots[at] = slots[at - 1];
      ordered[at] = ordered[at - 1];
    }
    slots[at] = slot;
    ordered[at] = slots.length - 1;
  }
  return ordered;
}

/** The indices of the keys, which are in order of insertion. A table never shrinks from the count it once held. */
export function inHashOrder(keys: readonly string[], formerCount: number): number[] {
  let size = FIRST_TABLE_SIZE;
  while (size * MAX_LOAD < formerCount) size *= 2;
  if (keys.length <= FEW_KEYS && size === FIRST_TABLE_SIZE) return fewInHashOrder(keys);
  const hashes = new Uint32Array(keys.length + 1);
  let table = new Int32Array(size);
  for (let count = 0; count < keys.length; count++) {
    if (count === table.length * MAX_LOAD) {
      const full = table;
      table = new Int32Array(2 * full.length);
      for (let slot = 0; slot < full.length; slot++) if (full[slot] !== 0) place(table, full[slot], hashes[full[slot]]);
    }
    hashes[count + 1] = lookup2(keys[count]);
    place(table, count + 1, hashes[count + 1]);
  }
  const ordered: number[] = [];
  for (let slot = 0; slot < table.length; slot++) if (table[slot] !== 0) ordered.push(table[slot] - 1);
  return ordered;
}
