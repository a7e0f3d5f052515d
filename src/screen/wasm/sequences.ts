// Escape sequences are spelt by JavaScript, which knows the terminal's description, and remembered here in
// direct-mapped caches, so that a steady frame never leaves the engine.
import { PEN_ID_SHIFT, Sequence } from "../protocol.js";
import { append, spell } from "./host.js";
import { output, outputLength, reserve, setOutputLength } from "./output.js";
import { allocate } from "./span.js";

/** The cost of what a terminal cannot do: more than any real choice, yet safe to add up. */
export const IMPOSSIBLE = 1 << 20;

/** Without this alignment, the JavaScript form of the engine would round addresses down. */
const UNALIGNED = 1;

/** The head of a cache's slot. The bytes follow, if they fit in it. */
@unmanaged
class Spelling {
  key: u64;
  length: i32;

  @inline
  get text(): usize {
    return changetype<usize>(this) + offsetof<Spelling>();
  }
}

/** Each sequence has a band of slots, wide enough for every count, forward and back, on all but huge screens. */
const BAND_SLOTS = 1 << 9;
const SLOTS = 32 * BAND_SLOTS;
const SLOT_BYTES = 32;
const spellings = allocate<u8>(SLOTS * SLOT_BYTES);

const TRANSITION_SLOTS = 1 << 12;
const TRANSITION_SLOT_BYTES = 64;
const transitions = allocate<u8>(TRANSITION_SLOTS * TRANSITION_SLOT_BYTES);

/** In bytes; 0 if the terminal lacks the sequence. @inline */
export function lengthOf(sequence: Sequence, first: i32 = 0, second: i32 = 0): i32 {
  return spellingOf(sequence, first, second).length;
}

/** In bytes; IMPOSSIBLE if the terminal lacks the sequence. */
export function costOf(sequence: Sequence, count: i32): i32 {
  return lengthOf(sequence, count) || IMPOSSIBLE;
}

export function send(sequence: Sequence, first: i32 = 0, second: i32 = 0): void {
  if (!copyOut(spellingOf(sequence, first, second), SLOT_BYTES)) sendAfresh(sequence, first, second);
}

/** `route` holds all that matters about `from`. Pens share routes, so a few spellings serve for all their pairs. */
export function sendTransition(from: i32, to: i32, route: i32): void {
  const slot = ((to >> PEN_ID_SHIFT) + route * 1021) & (TRANSITION_SLOTS - 1);
  const address = transitions.from(slot * TRANSITION_SLOT_BYTES).address;
  const key = keyOf(Sequence.Transition, to, route);
  const spelling = lookUp(address, TRANSITION_SLOT_BYTES, key, Sequence.Transition, from, to);
  if (!copyOut(spelling, TRANSITION_SLOT_BYTES)) sendAfresh(Sequence.Transition, from, to);
}

/** For what is too long to remember, or may be spelt otherwise next time. */
export function sendAfresh(sequence: Sequence, first: i32, second: i32 = 0): void {
  setOutputLength(append(sequence, first, second, outputLength));
}

export function forgetTransitions(): void {
  memory.fill(transitions.address, 0, TRANSITION_SLOTS * TRANSITION_SLOT_BYTES);
}

/** @inline */
function spellingOf(sequence: Sequence, first: i32, second: i32): Spelling {
  const slot = (sequence * BAND_SLOTS + first + 67 * second) & (SLOTS - 1);
  const key = keyOf(sequence, first, second);
  return lookUp(spellings.from(slot * SLOT_BYTES).address, SLOT_BYTES, key, sequence, first, second);
}

/** @inline */
function keyOf(sequence: Sequence, first: i32, second: i32): u64 {
  return u64(sequence) | (u64(u32(second)) << 5) | (u64(first) << 34);
}

/** @inline */
function lookUp(slot: usize, slotBytes: i32, key: u64, sequence: Sequence, first: i32, second: i32): Spelling {
  const spelling = changetype<Spelling>(slot);
  if (spelling.key !== key) {
    spelling.length = spell(sequence, first, second, spelling.text, slotBytes - offsetof<Spelling>());
    spelling.key = key;
  }
  return spelling;
}

/** Returns false if the slot was too small for the bytes. @inline */
function copyOut(spelling: Spelling, slotBytes: i32): bool {
  const length = spelling.length;
  if (length > slotBytes - offsetof<Spelling>()) return false;
  reserve(slotBytes);
  const start = outputLength;
  // Eight bytes at once, which may pass the last.
  for (let index = 0; index < length; index += 8) {
    store<u64>(output.from(start + index).address, load<u64>(spelling.text + index, 0, UNALIGNED), 0, UNALIGNED);
  }
  setOutputLength(start + length);
  return true;
}
