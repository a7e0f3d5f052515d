// Remembers, in direct-mapped caches, what ../render/pens.ts has answered about styles and pens.
import { ERASES, PEN_ID_SHIFT, PenFact } from "../protocol.js";
import { factOfPen, penOfStyle } from "./host.js";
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

/** The answers for each `PenFact`. */
@unmanaged
export class PenFacts {
  pen: i32;
  blank: i32;
  foreground: i32;
  background: i32;
  kind: i32;
}

const PEN_SLOTS = 1 << 12;
const byPen = allocate<u8>(PEN_SLOTS * offsetof<PenFacts>());

/** @inline */
export function pensOf(style: i32): StylePens {
  // Colour objects count from 0 and other styles from 32,768, so the second term sets them apart.
  const slot = (style + ((style >> 15) << 12)) & (STYLE_SLOTS - 1);
  const pens = changetype<StylePens>(byStyle.from(slot * offsetof<StylePens>()));
  if (pens.style !== style || pens.generation !== generation) learnStyle(pens, style);
  return pens;
}

/** Valid until the next call. @inline */
export function factsOf(pen: i32): PenFacts {
  const facts = changetype<PenFacts>(byPen.from(((pen >> PEN_ID_SHIFT) & (PEN_SLOTS - 1)) * offsetof<PenFacts>()));
  if (facts.pen !== pen) learnPen(facts, pen);
  return facts;
}

export function blankOf(pen: i32): i32 {
  return factsOf(pen).blank;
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
  memory.fill(byPen.address, 0, PEN_SLOTS * offsetof<PenFacts>());
}

function learnStyle(pens: StylePens, style: i32): void {
  pens.text = penOfStyle(style);
  pens.blank = blankOf(pens.text);
  pens.style = style;
  pens.generation = generation;
}

function learnPen(facts: PenFacts, pen: i32): void {
  facts.blank = factOfPen(pen, PenFact.Blank);
  facts.foreground = factOfPen(pen, PenFact.Foreground);
  facts.background = factOfPen(pen, PenFact.Background);
  facts.kind = factOfPen(pen, PenFact.Kind);
  facts.pen = pen;
}
