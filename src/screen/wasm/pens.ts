// Remembers, in direct-mapped caches, what ../render/pens.ts has answered about styles and pens.
import { ERASES, PEN_ID_SHIFT } from "../protocol.js";
import { blankOfPen, penOfStyle } from "./host.js";
import { forgetTransitions } from "./sequences.js";
import { allocate } from "./span.js";

@unmanaged
export class StylePens {
  style: i32;
  generation: i32;
  /** For a space, and for anything else. */
  blank: i32;
  text: i32;
}

const STYLE_SLOTS = 1 << 15;
const byStyle = allocate<u8>(STYLE_SLOTS * offsetof<StylePens>());
let generation = 1;

const BLANK_SLOTS = 1 << 12;
/** Pairs of a pen and its blank pen. */
const blanks = allocate<i32>(2 * BLANK_SLOTS);

/** @inline */
export function pensOf(style: i32): StylePens {
  // Colour objects count from 0 and other styles from 32,768, so the second term sets them apart.
  const slot = (style + ((style >> 15) << 12)) & (STYLE_SLOTS - 1);
  const pens = changetype<StylePens>(byStyle.from(slot * offsetof<StylePens>()));
  if (pens.style !== style || pens.generation !== generation) learnStyle(pens, style);
  return pens;
}

/** The pen that keeps only what shows of `pen` on a space. */
export function blankOf(pen: i32): i32 {
  const pair = blanks.from(2 * ((pen >> PEN_ID_SHIFT) & (BLANK_SLOTS - 1)));
  if (pair[0] !== pen) {
    pair[1] = blankOfPen(pen);
    pair[0] = pen;
  }
  return pair[1];
}

/** @inline */
export function canErase(blankPen: i32): bool {
  return (blankPen & ERASES) !== 0;
}

/** For when style ids have come to mean something else. */
export function forgetStyles(): void {
  generation++;
}

/** For when pens have been reclaimed. */
export function forgetPens(): void {
  forgetStyles();
  forgetTransitions();
  memory.fill(blanks.address, 0, 2 * BLANK_SLOTS * sizeof<i32>());
}

function learnStyle(pens: StylePens, style: i32): void {
  pens.text = penOfStyle(style);
  pens.blank = blankOf(pens.text);
  pens.style = style;
  pens.generation = generation;
}
