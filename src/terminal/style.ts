// How text looks. Users write a Style; the library works with a Pen, which is the same thing checked and packed.
import { type Color, type ColorCode, colorName, DEFAULT_COLOR, parseColor } from "./color.js";

const UNDERLINE_STYLES = ["single", "double", "curly", "dotted", "dashed"] as const;
export type UnderlineStyle = (typeof UNDERLINE_STYLES)[number];

/** What a terminal cannot show is replaced by the nearest thing that it can, or left out. */
export interface Style {
  /** As in S-Lang, attributes may follow a name: `"red;bold"`. */
  readonly fg?: Color;
  readonly bg?: Color;
  readonly bold?: boolean;
  readonly dim?: boolean;
  readonly italic?: boolean;
  readonly underline?: boolean | UnderlineStyle;
  readonly blink?: boolean;
  readonly reverse?: boolean;
  readonly strike?: boolean;
  /** The URL that the text links to. */
  readonly link?: string;
}

export const BOLD = 1;
export const DIM = 2;
export const ITALIC = 4;
export const BLINK = 8;
export const REVERSE = 16;
export const STRIKE = 32;
/** Bytes are drawn from the terminal's alternate character set. */
export const LINE_DRAWING = 64;
/** Three bits hold 0 for no underline, or its style from 1 (single) to 5 (dashed). */
export const UNDERLINE_SHIFT = 7;
export const UNDERLINE = 1 << UNDERLINE_SHIFT;
export const UNDERLINE_MASK = 7 << UNDERLINE_SHIFT;

export interface Pen {
  readonly fg: ColorCode;
  readonly bg: ColorCode;
  /** A set of the bits above. */
  readonly attributes: number;
  /** Empty for no link. */
  readonly link: string;
}

export const DEFAULT_PEN: Pen = { fg: DEFAULT_COLOR, bg: DEFAULT_COLOR, attributes: 0, link: "" };

const ATTRIBUTE_BITS = {
  bold: BOLD,
  dim: DIM,
  italic: ITALIC,
  blink: BLINK,
  reverse: REVERSE,
  strike: STRIKE,
  underline: UNDERLINE,
};

/** Reads a colour with S-Lang's optional attributes, such as `red;bold;underline`. Undefined if any part is unknown. */
export function parseColorSpec(spec: Color): { color: ColorCode; attributes: number } | undefined {
  const plain = typeof spec === "string" ? parseColor(spec) : undefined;
  if (plain !== undefined) return { color: plain, attributes: 0 };
  const [name, ...words] = typeof spec === "string" ? spec.split(";").map((part) => part.trim()) : [spec];
  const color = typeof name === "string" || typeof name === "number" ? parseColor(name) : undefined;
  let attributes = 0;
  for (const word of words.filter(Boolean)) {
    if (!Object.hasOwn(ATTRIBUTE_BITS, word)) return undefined;
    attributes |= ATTRIBUTE_BITS[word as keyof typeof ATTRIBUTE_BITS];
  }
  return color === undefined ? undefined : { color, attributes };
}

function checkedColorSpec(spec: Color | undefined): { color: ColorCode; attributes: number } {
  const parsed = spec === undefined ? { color: DEFAULT_COLOR, attributes: 0 } : parseColorSpec(spec);
  if (parsed) return parsed;
  throw new RangeError(
    `Unknown colour ${JSON.stringify(spec)}: use a name such as "brightred", "color0" to "color255", "#rrggbb" or "default"`,
  );
}

function underlineBits(underline: true | UnderlineStyle): number {
  const index = underline === true ? 0 : UNDERLINE_STYLES.indexOf(underline);
  if (index < 0)
    throw new RangeError(`Unknown underline style ${JSON.stringify(underline)}: use ${UNDERLINE_STYLES.join(", ")}`);
  return (index + 1) << UNDERLINE_SHIFT;
}

/** Throws a RangeError that names an unknown colour or underline style. */
export function penOf(style: Style): Pen {
  const fg = checkedColorSpec(style.fg);
  const bg = checkedColorSpec(style.bg);
  let attributes = fg.attributes | bg.attributes;
  if (style.bold) attributes |= BOLD;
  if (style.dim) attributes |= DIM;
  if (style.italic) attributes |= ITALIC;
  if (style.blink) attributes |= BLINK;
  if (style.reverse) attributes |= REVERSE;
  if (style.strike) attributes |= STRIKE;
  if (style.underline) attributes = (attributes & ~UNDERLINE_MASK) | underlineBits(style.underline);
  return { fg: fg.color, bg: bg.color, attributes, link: style.link ?? "" };
}

/** The shortest Style that gives `pen`. */
export function styleOf(pen: Pen): Style {
  const style: { -readonly [Key in keyof Style]: Style[Key] } = {};
  if (pen.fg !== DEFAULT_COLOR) style.fg = colorName(pen.fg);
  if (pen.bg !== DEFAULT_COLOR) style.bg = colorName(pen.bg);
  for (const name of ["bold", "dim", "italic", "blink", "reverse", "strike"] as const) {
    if (pen.attributes & ATTRIBUTE_BITS[name]) style[name] = true;
  }
  const underline = (pen.attributes & UNDERLINE_MASK) >> UNDERLINE_SHIFT;
  if (underline) style.underline = underline === 1 || UNDERLINE_STYLES[underline - 1];
  if (pen.link) style.link = pen.link;
  return style;
}

export function samePen(a: Pen, b: Pen): boolean {
  return a.fg === b.fg && a.bg === b.bg && a.attributes === b.attributes && a.link === b.link;
}
