// SLtt: colour objects. An SLtt_Char_Type packs one into a number, as in C: the foreground in bits 8 to 15, the
// background in bits 16 to 23, and the masks below. Bits 0 and 1 say that these colours are the terminal's defaults.
import { type ColorCode, DEFAULT_COLOR, nearestColor } from "../terminal/color.js";
import { applySgr } from "../terminal/sgr.js";
import {
  BLINK,
  BOLD,
  DEFAULT_PEN,
  ITALIC,
  LINE_DRAWING,
  type Pen,
  parseColorSpec,
  REVERSE,
  UNDERLINE,
} from "../terminal/style.js";
import { tt } from "./tt-state.js";

export const SLTT_BOLD_MASK = 0x01000000;
export const SLTT_BLINK_MASK = 0x02000000;
export const SLTT_ULINE_MASK = 0x04000000;
export const SLTT_REV_MASK = 0x08000000;
export const SLTT_ALTC_MASK = 0x10000000;
export const SLTT_ITALIC_MASK = 0x20000000;

const ATTRIBUTE_MASKS = [
  [SLTT_BOLD_MASK, BOLD],
  [SLTT_BLINK_MASK, BLINK],
  [SLTT_ULINE_MASK, UNDERLINE],
  [SLTT_REV_MASK, REVERSE],
  [SLTT_ALTC_MASK, LINE_DRAWING],
  [SLTT_ITALIC_MASK, ITALIC],
] as const;

const DEFAULT_FOREGROUND = 1;
const DEFAULT_BACKGROUND = 2;
const OBJECT_MASK = 0x7fff;

function attributesOf(packed: number): number {
  return ATTRIBUTE_MASKS.reduce((all, [mask, attribute]) => (packed & mask ? all | attribute : all), 0);
}

function announce(object: number): number {
  tt.onColorChange?.(object, tt.penOf(object));
  return 0;
}

function define(object: number, pen: Pen): number {
  tt.colorObjects.set(object & OBJECT_MASK, pen);
  return announce(object & OBJECT_MASK);
}

/** Takes colours such as `brightred`, `color123`, `#rrggbb`, `default` and `red;bold`. Returns -1 for unknown ones. */
export function SLtt_set_color(object: number, _name: string | null, fg: string | null, bg: string | null): number {
  const [front, back] = [fg, bg].map((spec) => (spec === null ? undefined : parseColorSpec(spec)));
  if (!front || !back) return -1;
  return define(object, { fg: front.color, bg: back.color, attributes: front.attributes | back.attributes, link: "" });
}

/** Takes palette indexes, or -1 for the terminal's default. */
export function SLtt_set_color_fgbg(object: number, fg: number, bg: number): number {
  const codeOf = (index: number): ColorCode => (index < 0 ? DEFAULT_COLOR : index & 0xff);
  return define(object, { ...DEFAULT_PEN, fg: codeOf(fg), bg: codeOf(bg) });
}

export function SLtt_set_color_object(object: number, packed: number): number {
  return define(object, {
    fg: packed & DEFAULT_FOREGROUND ? DEFAULT_COLOR : (packed >> 8) & 0xff,
    bg: packed & DEFAULT_BACKGROUND ? DEFAULT_COLOR : (packed >> 16) & 0xff,
    attributes: attributesOf(packed),
    link: "",
  });
}

/** A true colour comes back as the nearest of the 256. */
export function SLtt_get_color_object(object: number): number {
  const { fg, bg, attributes } = tt.colorsOf(object & OBJECT_MASK);
  const colors =
    (fg === DEFAULT_COLOR ? DEFAULT_FOREGROUND : nearestColor(fg, 256) << 8) |
    (bg === DEFAULT_COLOR ? DEFAULT_BACKGROUND : nearestColor(bg, 256) << 16);
  return ATTRIBUTE_MASKS.reduce((all, [mask, attribute]) => (attributes & attribute ? all | mask : all), colors);
}

export function SLtt_add_color_attribute(object: number, mask: number): number {
  const pen = tt.colorsOf(object & OBJECT_MASK);
  return define(object, { ...pen, attributes: pen.attributes | attributesOf(mask) });
}

/** Sets the attributes that an object has on a terminal without colours. */
export function SLtt_set_mono(object: number, _name: string | null, mask: number): number {
  tt.monoAttributes.set(object & OBJECT_MASK, attributesOf(mask));
  return announce(object & OBJECT_MASK);
}

/**
 * S-Lang 1's way to define an object: by the escape sequence that selects it. The colours and attributes are read from
 * the sequence, so the object also works on other terminals.
 */
export function SLtt_set_color_esc(object: number, sequence: string): number {
  const parameters = Array.from(sequence.matchAll(/\x1b\[([\d;:]*)m/g), (match) => match[1]);
  return parameters.length > 0 ? define(object, parameters.reduce(applySgr, DEFAULT_PEN)) : -1;
}

/** Draws with an object from now on. */
export function SLtt_reverse_video(object: number): void {
  const lineDrawing = tt.pen.attributes & LINE_DRAWING;
  const pen = tt.penOf(object & OBJECT_MASK);
  tt.setPen({ ...pen, attributes: pen.attributes | lineDrawing });
}

export function SLtt_normal_video(): void {
  SLtt_reverse_video(0);
}

export function SLtt_bold_video(): void {
  tt.setPen({ ...tt.pen, attributes: tt.pen.attributes | BOLD });
}

export function SLtt_set_alt_char_set(on: number): void {
  tt.setPen({ ...tt.pen, attributes: (tt.pen.attributes & ~LINE_DRAWING) | (on ? LINE_DRAWING : 0) });
}
