// A pen is a style as this terminal will show it. The renderer compares pen ids, so styles that degrade to the same
// thing are equal. A space has its style's *blank* pen, which keeps only what shows on a space: so a blank whose
// foreground has changed is left alone, and any pen with the right background can print or erase it.
import type { Capabilities } from "../../terminal/capabilities.js";
import { DEFAULT_COLOR } from "../../terminal/color.js";
import { PenEncoder } from "../../terminal/pen-encoder.js";
import { DEFAULT_PEN, LINE_DRAWING, type Pen, REVERSE, STRIKE, UNDERLINE_MASK } from "../../terminal/style.js";
import { Interner } from "../interner.js";
import { penKey, type StyleTable } from "../styles.js";

/** The terminal's pen before one has been set. */
export const UNKNOWN_PEN = 0;
export const PLAIN_PEN = 1;

const SHOWS_ON_BLANKS = REVERSE | STRIKE | UNDERLINE_MASK;
const TRANSITION_SLOTS = 1 << 12;

export class Pens {
  /** At 2 * style id, the pen for a space in that style, and after it the pen for text; 0 until `resolve` is called. */
  byStyle = new Int32Array(0);
  private readonly styles: StyleTable;
  private readonly encoder: PenEncoder;
  private readonly erasesWithBackground: boolean;
  private readonly pens = new Interner<Pen>();
  private readonly blankPens: number[] = [];
  private readonly erasable: boolean[] = [true];
  /** The styles that have an entry in `byStyle`, as of this generation of the style table. */
  private readonly resolved: number[] = [];
  private generation = 0;
  // A direct-mapped cache of the bytes from one pen to another.
  private readonly transitionPens = new Int32Array(2 * TRANSITION_SLOTS);
  private readonly transitions = new Array<string>(TRANSITION_SLOTS).fill("");

  constructor(styles: StyleTable, capabilities: Capabilities) {
    this.styles = styles;
    this.encoder = new PenEncoder(capabilities);
    this.erasesWithBackground = capabilities.erasesWithBackground;
    this.blankPens.push(this.pens.intern("unknown", DEFAULT_PEN));
    this.intern(DEFAULT_PEN);
  }

  get isCrowded(): boolean {
    return this.pens.isCrowded;
  }

  /** Catches up with the style table. Call it before each frame. */
  update(): void {
    if (this.byStyle.length < 2 * this.styles.idCount) {
      this.byStyle = new Int32Array(3 * this.styles.idCount);
      this.resolved.length = 0;
    }
    if (this.generation !== this.styles.generation) this.forgetStyles();
  }

  /** Fills in `byStyle` for the style ids in a range of an array. */
  resolve(styles: Int32Array, from: number, to: number): void {
    for (let index = from; index < to; index++)
      if (this.byStyle[2 * styles[index]] === 0) this.resolveStyle(styles[index]);
  }

  get(pen: number): Pen {
    return this.pens.get(pen);
  }

  blankOf(pen: number): number {
    return this.blankPens[pen];
  }

  /** Whether erasing can make blanks of this blank pen, or they must be printed. */
  canErase(blankPen: number): boolean {
    return this.erasable[blankPen];
  }

  withLineDrawing(pen: number): number {
    const look = this.get(pen);
    return this.intern({ ...look, attributes: look.attributes | LINE_DRAWING });
  }

  transition(from: number, to: number): string {
    const slot = (from * 67 + to) & (TRANSITION_SLOTS - 1);
    const pens = this.transitionPens;
    if (pens[2 * slot] !== from || pens[2 * slot + 1] !== to) {
      pens[2 * slot] = from;
      pens[2 * slot + 1] = to;
      this.transitions[slot] = this.encoder.transition(from === UNKNOWN_PEN ? undefined : this.get(from), this.get(to));
    }
    return this.transitions[slot];
  }

  /** Frees the pens that are in none of the arrays. */
  reclaim(holders: readonly Int32Array[]): void {
    const isLive = new Uint8Array(this.pens.idCount);
    isLive[UNKNOWN_PEN] = isLive[PLAIN_PEN] = 1;
    for (const pens of holders) {
      for (let index = 0; index < pens.length; index++) isLive[pens[index]] = isLive[this.blankPens[pens[index]]] = 1;
    }
    this.pens.sweep(isLive, holders[0].length);
    this.transitionPens.fill(UNKNOWN_PEN);
    this.forgetStyles();
  }

  private resolveStyle(style: number): void {
    const pen = this.intern(this.encoder.degrade(this.styles.penOf(style)));
    this.byStyle[2 * style] = this.blankPens[pen];
    this.byStyle[2 * style + 1] = pen;
    this.resolved.push(style);
  }

  private forgetStyles(): void {
    for (const style of this.resolved) this.byStyle[2 * style] = this.byStyle[2 * style + 1] = 0;
    this.resolved.length = 0;
    this.generation = this.styles.generation;
  }

  private intern(look: Pen): number {
    const showsOnBlanks = (look.attributes & SHOWS_ON_BLANKS) !== 0 || look.link !== "";
    const isOwnBlank = showsOnBlanks || (look.fg === DEFAULT_COLOR && look.attributes === 0);
    const blank = isOwnBlank ? undefined : this.intern({ fg: DEFAULT_COLOR, bg: look.bg, attributes: 0, link: "" });
    const pen = this.pens.intern(penKey(look), look);
    this.blankPens[pen] = blank ?? pen;
    this.erasable[pen] =
      look.attributes === 0 && look.link === "" && (look.bg === DEFAULT_COLOR || this.erasesWithBackground);
    return pen;
  }
}
