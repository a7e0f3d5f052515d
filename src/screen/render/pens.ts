// A pen is a style as this terminal will show it. The engine compares pens by number, so styles that degrade to the
// same thing are equal. A space has its style's *blank* pen, which keeps only what shows on a space: so a blank whose
// foreground has changed is left alone, and any pen with the right background can print or erase it.
import type { Capabilities } from "../../terminal/capabilities.js";
import { DEFAULT_COLOR } from "../../terminal/color.js";
import { PenEncoder } from "../../terminal/pen-encoder.js";
import { DEFAULT_PEN, LINE_DRAWING, type Pen, REVERSE, STRIKE, UNDERLINE_MASK } from "../../terminal/style.js";
import { PenPool } from "../pen-pool.js";
import {
  ERASES,
  HAS_ATTRIBUTES,
  PEN_ID_SHIFT,
  PenFact,
  PLAIN_PEN,
  SPOILS_OTHER_TEXT,
  UNKNOWN_PEN,
} from "../protocol.js";

const SHOWS_ON_BLANKS = REVERSE | STRIKE | UNDERLINE_MASK;
const FIRST_LINKED_KIND = 1 << 12;

export class Pens {
  private readonly encoder: PenEncoder;
  private readonly erasesWithBackground: boolean;
  private readonly looks = new PenPool();
  /** By id. */
  private readonly blankPens = [UNKNOWN_PEN];

  constructor(capabilities: Capabilities) {
    this.encoder = new PenEncoder(capabilities);
    this.erasesWithBackground = capabilities.erasesWithBackground;
    // The first two ids are those of UNKNOWN_PEN, which is like no other, and PLAIN_PEN.
    this.looks.idOf(DEFAULT_COLOR, DEFAULT_COLOR, -1, "");
    this.intern(DEFAULT_PEN);
  }

  get isCrowded(): boolean {
    return this.looks.isCrowded;
  }

  nearest(look: Pen): number {
    return this.intern(this.encoder.degrade(look));
  }

  factOf(pen: number, fact: PenFact): number {
    if (fact === PenFact.Blank) return this.blankOf(pen);
    const { fg, bg, attributes, link } = this.lookOf(pen);
    if (fact !== PenFact.Kind) return fact === PenFact.Foreground ? fg : bg;
    // This is what the encoder reads of the pen that it starts from. One with a link is a kind of its own.
    const hasColor = fg !== DEFAULT_COLOR || bg !== DEFAULT_COLOR;
    return link === "" ? 1 + 2 * attributes + Number(hasColor) : FIRST_LINKED_KIND + (pen >> PEN_ID_SHIFT);
  }

  withLineDrawing(pen: number): number {
    const look = this.lookOf(pen);
    return this.intern({ ...look, attributes: look.attributes | LINE_DRAWING });
  }

  transition(from: number, to: number): string {
    return this.encoder.transition(from === UNKNOWN_PEN ? undefined : this.lookOf(from), this.lookOf(to));
  }

  /** Frees the pens that are in none of the arrays of cells, and are not the terminal's present one. */
  reclaim(holders: readonly Int32Array[], presentPen: number): void {
    const isLive = new Uint8Array(this.looks.idCount);
    const keep = (pen: number) => {
      isLive[pen >> PEN_ID_SHIFT] = isLive[this.blankOf(pen) >> PEN_ID_SHIFT] = 1;
    };
    [UNKNOWN_PEN, PLAIN_PEN, presentPen].forEach(keep);
    for (const cells of holders) for (let index = 1; index < cells.length; index += 2) keep(cells[index]);
    this.looks.sweep(isLive, holders[0].length / 2);
  }

  private blankOf(pen: number): number {
    return this.blankPens[pen >> PEN_ID_SHIFT];
  }

  private lookOf(pen: number): Pen {
    return this.looks.get(pen >> PEN_ID_SHIFT);
  }

  private intern({ fg, bg, attributes, link }: Pen): number {
    const showsOnBlanks = (attributes & SHOWS_ON_BLANKS) !== 0 || link !== "";
    const isOwnBlank = showsOnBlanks || (fg === DEFAULT_COLOR && attributes === 0);
    const blank = isOwnBlank ? undefined : this.intern({ fg: DEFAULT_COLOR, bg, attributes: 0, link: "" });
    const id = this.looks.idOf(fg, bg, attributes, link);
    const pen =
      (id << PEN_ID_SHIFT) |
      (attributes === 0 && link === "" && (bg === DEFAULT_COLOR || this.erasesWithBackground) ? ERASES : 0) |
      (attributes !== 0 ? HAS_ATTRIBUTES : 0) |
      (link !== "" || attributes & LINE_DRAWING ? SPOILS_OTHER_TEXT : 0);
    this.blankPens[id] = blank ?? pen;
    return pen;
  }
}
