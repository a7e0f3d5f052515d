// Turns pens into bytes. `degrade` says what a terminal will really show for a pen, and `transition` finds the
// shorter of two ways from one such pen to another: changing only what differs, or resetting and starting afresh.
import { type Capabilities, expansionOf, hasDirectColor, sequenceOf, TRUE_COLOR } from "./capabilities.js";
import { brightnessOf, type ColorCode, DEFAULT_COLOR, nearestColor, RGB_FLAG, rgbOf } from "./color.js";
import type { Expansion } from "./parameters.js";
import {
  BLINK,
  BOLD,
  DEFAULT_PEN,
  DIM,
  ITALIC,
  LINE_DRAWING,
  type Pen,
  REVERSE,
  STRIKE,
  UNDERLINE,
  UNDERLINE_MASK,
  UNDERLINE_SHIFT,
} from "./style.js";

/** Each attribute's capability, and the ECMA-48 code that turns it off. */
const ATTRIBUTES = [
  { mask: BOLD, capability: "bold", offCode: 22 },
  { mask: DIM, capability: "dim", offCode: 22 },
  { mask: ITALIC, capability: "sitm", offCode: 23 },
  { mask: UNDERLINE_MASK, capability: "smul", offCode: 24 },
  { mask: BLINK, capability: "blink", offCode: 25 },
  { mask: REVERSE, capability: "rev", offCode: 27 },
  { mask: STRIKE, capability: "smxx", offCode: 29 },
] as const;

const FOREGROUND = 0;
const BACKGROUND = 1;
type Layer = typeof FOREGROUND | typeof BACKGROUND;

const BLACK = 0;
const LIGHT_GRAY = 7;
const SGR = /^\x1b\[[\d;:]*m$/;
/** The Linux console and xterm.js drop a sequence with more parameters than 16 and 32. */
const MAX_SGR_PARAMETERS = 16;
/** What VTE and iTerm2 accept. */
const MAX_LINK_BYTES = 2083;

/** Joins neighbouring SGR sequences into one: `\e[1m\e[31m` becomes `\e[1;31m`. */
function mergeSgr(sequences: readonly string[]): string {
  let merged = "";
  let parameterCount = 0;
  for (const sequence of sequences) {
    const count = SGR.test(sequence) ? sequence.split(";").length : 0;
    if (count > 0 && parameterCount > 0 && parameterCount + count <= MAX_SGR_PARAMETERS) {
      merged = `${merged.slice(0, -1)}${merged.endsWith("[m") ? "0" : ""};${sequence.slice(2)}`;
      parameterCount += count;
    } else {
      merged += sequence;
      parameterCount = count;
    }
  }
  return merged;
}

/** Percent-encodes all but printable ASCII, so that a link's text can never end the sequence that carries it. */
function encodeLink(link: string): string {
  const encoded = link.replace(/[^!-~]+/g, (run) =>
    Array.from(new TextEncoder().encode(run), (byte) => `%${byte.toString(16).toUpperCase().padStart(2, "0")}`).join(
      "",
    ),
  );
  return encoded.length > MAX_LINK_BYTES ? "" : encoded;
}

/** `setf` and `setb` number the colours with red and blue exchanged. */
function withLegacyOrder(expansion: Expansion | undefined): Expansion | undefined {
  return expansion && ((code) => expansion((+code & ~5) | ((+code & 1) << 2) | ((+code & 4) >> 2)));
}

function rgbParameters(layer: Layer, code: ColorCode): string {
  return `${layer === FOREGROUND ? "38;2;" : "48;2;"}${(code >> 16) & 0xff};${(code >> 8) & 0xff};${code & 0xff}`;
}

export class PenEncoder {
  readonly #capabilities: Capabilities;
  /** The attributes that this terminal has, with the sequence that turns each on. */
  readonly #attributes: { mask: number; on: string; offCode: number }[] = [];
  readonly #supported: number;
  readonly #styledUnderline: Expansion | undefined;
  readonly #setColor: readonly (Expansion | undefined)[];
  readonly #paletteSize: number;
  readonly #paletteParameters = [new Map<ColorCode, string | undefined>(), new Map<ColorCode, string | undefined>()];
  /** A bare SGR 0 resets attributes and colours, and sequences can be merged. */
  readonly #speaksSgr: boolean;
  readonly #hasOffCodes: boolean;
  readonly #hasDefaultColorCodes: boolean;

  constructor(capabilities: Capabilities) {
    const { terminfo, resetAttributes, colorCount } = capabilities;
    const sequence = (name: string) => sequenceOf(terminfo, name);
    this.#capabilities = capabilities;
    // On "magic cookie" terminals a change of attributes takes up a cell, which would shift the text.
    if (resetAttributes && !terminfo.numbers.get("xmc")) {
      for (const { mask, capability, offCode } of ATTRIBUTES) {
        const on = sequence(capability) ?? (mask === REVERSE ? sequence("smso") : undefined);
        if (on) this.#attributes.push({ mask, on, offCode });
      }
    }
    this.#supported = this.#attributes.reduce((all, { mask }) => all | mask, LINE_DRAWING);
    this.#styledUnderline = expansionOf(terminfo, "Smulx");
    this.#setColor = [
      expansionOf(terminfo, "setaf") ?? withLegacyOrder(expansionOf(terminfo, "setf")),
      expansionOf(terminfo, "setab") ?? withLegacyOrder(expansionOf(terminfo, "setb")),
    ];
    this.#paletteSize = hasDirectColor(terminfo) ? (terminfo.numbers.get("CO") ?? 8) : Math.min(colorCount, 256);
    const allAreSgr = this.#attributes.every(({ on }) => SGR.test(on));
    this.#speaksSgr = capabilities.isAnsi && allAreSgr && /\x1b\[0?(;10)?m/.test(resetAttributes ?? "");
    this.#hasOffCodes = this.#speaksSgr && (sequence("rmul") === "\x1b[24m" || sequence("rmso") === "\x1b[27m");
    this.#hasDefaultColorCodes = this.#speaksSgr && (terminfo.flags.has("AX") || sequence("op") === "\x1b[39;49m");
  }

  /** The nearest pen that this terminal can show. Degrading it again changes nothing. */
  degrade(pen: Pen): Pen {
    const { colorCount, isXtermLike } = this.#capabilities;
    let { attributes } = pen;
    let fg = this.#nearest(pen.fg);
    const bg = this.#nearest(pen.bg);
    // As in S-Lang, bold stands in for the bright colours where there are only eight.
    if (colorCount === 8 && pen.fg >= 8 && pen.fg < 16) attributes |= BOLD;
    // Text must not vanish because two colours became one, nor a highlight because colour is gone.
    const staysVisible = fg === BLACK && attributes & BOLD;
    if (fg === bg && fg !== DEFAULT_COLOR && !staysVisible && rgbOf(pen.fg) !== rgbOf(pen.bg) && colorCount <= 16) {
      fg = brightnessOf(bg) > 127 ? BLACK : LIGHT_GRAY;
    }
    if (colorCount === 0 && pen.bg !== DEFAULT_COLOR) {
      if (brightnessOf(pen.bg) > brightnessOf(pen.fg === DEFAULT_COLOR ? LIGHT_GRAY : pen.fg)) attributes |= REVERSE;
    }
    if (attributes & UNDERLINE_MASK && !this.#styledUnderline) attributes = (attributes & ~UNDERLINE_MASK) | UNDERLINE;
    return {
      fg,
      bg,
      attributes: attributes & this.#supported,
      link: isXtermLike && pen.link ? encodeLink(pen.link) : "",
    };
  }

  /**
   * The bytes that change the terminal from one degraded pen to another; `from` is undefined when its state is
   * unknown. This searches, so a renderer should remember the answers.
   */
  transition(from: Pen | undefined, to: Pen): string {
    const link = (from?.link ?? "") === to.link ? "" : `\x1b]8;;${to.link}\x1b\\`;
    const recoloring = from && this.#recolor(from, to);
    if (recoloring !== undefined) return recoloring + link;
    const stepwise = from && this.#change(from, to, []);
    if (stepwise === "") return link;
    const afresh = this.#resetAndSet(from, to);
    return (stepwise !== undefined && stepwise.length <= afresh.length ? stepwise : afresh) + link;
  }

  /** The commonest change needs no search: to new colours, neither of them the default, with the same attributes. */
  #recolor(from: Pen, to: Pen): string | undefined {
    const changesFg = from.fg !== to.fg;
    const changesBg = from.bg !== to.bg;
    if (!this.#speaksSgr || from.attributes !== to.attributes) return undefined;
    if ((changesFg && to.fg === DEFAULT_COLOR) || (changesBg && to.bg === DEFAULT_COLOR)) return undefined;
    const fg = changesFg ? this.#colorParameters(FOREGROUND, to.fg) : "";
    const bg = changesBg ? this.#colorParameters(BACKGROUND, to.bg) : "";
    if (fg === undefined || bg === undefined) return undefined;
    return fg || bg ? `\x1b[${fg}${fg && bg ? ";" : ""}${bg}m` : "";
  }

  /** Undefined if this terminal sets the colour with something other than one SGR sequence. */
  #colorParameters(layer: Layer, code: ColorCode): string | undefined {
    if (code >= RGB_FLAG) return rgbParameters(layer, code);
    const known = this.#paletteParameters[layer];
    if (!known.has(code)) {
      const sequence = this.#colorSequence(layer, code);
      known.set(code, SGR.test(sequence) ? sequence.slice(2, -1) : undefined);
    }
    return known.get(code);
  }

  #nearest(code: ColorCode): ColorCode {
    const { colorCount } = this.#capabilities;
    if (colorCount === 0) return DEFAULT_COLOR;
    if (colorCount !== TRUE_COLOR) return nearestColor(code, colorCount);
    return code < this.#paletteSize ? code : RGB_FLAG | rgbOf(code);
  }

  #resetAndSet(from: Pen | undefined, to: Pen): string {
    const { resetAttributes = "", exitLineDrawing = "", terminfo, colorCount } = this.#capabilities;
    const wasLineDrawing = (from?.attributes ?? 0) & LINE_DRAWING;
    // SGR 0 leaves the character set alone, unless that is itself chosen with SGR.
    if (from && this.#speaksSgr && !(wasLineDrawing && SGR.test(exitLineDrawing))) {
      return this.#change({ ...DEFAULT_PEN, attributes: wasLineDrawing }, to, ["\x1b[m"]) ?? "";
    }
    const reset = [resetAttributes];
    if (wasLineDrawing && !resetAttributes.includes(exitLineDrawing)) reset.unshift(exitLineDrawing);
    const hadColor = from ? from.fg !== DEFAULT_COLOR || from.bg !== DEFAULT_COLOR : colorCount > 0;
    if (hadColor && !this.#speaksSgr) reset.push(sequenceOf(terminfo, "op") ?? "");
    return this.#change(DEFAULT_PEN, to, reset) ?? "";
  }

  /** Adds to `sequences` what differs between the pens. Undefined if something can only be undone by a reset. */
  #change(from: Pen, to: Pen, sequences: string[]): string | undefined {
    let current = from.attributes;
    for (const { mask, offCode } of this.#attributes) {
      if (!(current & mask) || to.attributes & mask) continue;
      if (!this.#hasOffCodes) return undefined;
      sequences.push(`\x1b[${offCode}m`);
      current &= mask & (BOLD | DIM) ? ~(BOLD | DIM) : ~mask;
    }
    for (const { mask, on } of this.#attributes) {
      const wanted = to.attributes & mask;
      if (wanted === (current & mask)) continue;
      const isStyled = wanted > UNDERLINE && this.#styledUnderline;
      sequences.push(isStyled ? isStyled(wanted >> UNDERLINE_SHIFT) : on);
    }
    if (!this.#changeColor(FOREGROUND, from.fg, to.fg, sequences)) return undefined;
    if (!this.#changeColor(BACKGROUND, from.bg, to.bg, sequences)) return undefined;
    if ((from.attributes ^ to.attributes) & LINE_DRAWING) {
      const { enterLineDrawing, exitLineDrawing } = this.#capabilities;
      sequences.push((to.attributes & LINE_DRAWING ? enterLineDrawing : exitLineDrawing) ?? "");
    }
    return this.#speaksSgr ? mergeSgr(sequences) : sequences.join("");
  }

  #changeColor(layer: Layer, from: ColorCode, to: ColorCode, sequences: string[]): boolean {
    if (from === to) return true;
    if (to === DEFAULT_COLOR && !this.#hasDefaultColorCodes) return false;
    sequences.push(this.#colorSequence(layer, to));
    return true;
  }

  #colorSequence(layer: Layer, code: ColorCode): string {
    const base = layer === FOREGROUND ? 30 : 40;
    if (code === DEFAULT_COLOR) return `\x1b[${base + 9}m`;
    if (code >= RGB_FLAG) return `\x1b[${rgbParameters(layer, code)}m`;
    // Where only COLORTERM speaks of true colour, the entry may know of no more than eight colours.
    if (this.#capabilities.colorCount !== TRUE_COLOR) return this.#setColor[layer]?.(code) ?? "";
    if (code < 16) return `\x1b[${code < 8 ? base + code : base + 52 + code}m`;
    return `\x1b[${base + 8};5;${code}m`;
  }
}
