// Reads the colour codes that programs put in their output: the parameters of ECMA-48's "select graphic rendition".
import { type ColorCode, DEFAULT_COLOR, RGB_FLAG } from "./color.js";
import {
  BLINK,
  BOLD,
  DIM,
  ITALIC,
  type Pen,
  REVERSE,
  STRIKE,
  UNDERLINE,
  UNDERLINE_MASK,
  UNDERLINE_SHIFT,
} from "./style.js";

const SETS: Readonly<Record<number, number>> = {
  1: BOLD,
  2: DIM,
  3: ITALIC,
  5: BLINK,
  6: BLINK,
  7: REVERSE,
  9: STRIKE,
};
const CLEARS: Readonly<Record<number, number>> = {
  22: BOLD | DIM,
  23: ITALIC,
  24: UNDERLINE_MASK,
  25: BLINK,
  27: REVERSE,
  29: STRIKE,
};
const UNDERLINE_COLOR = 58;
const LAST_UNDERLINE_STYLE = 5;

/** `5;n` is a palette index and `2;r;g;b` a true colour. With colons, a colour space may stand before the red. */
function extendedColor([form, ...values]: readonly number[]): ColorCode | undefined {
  if (values.some((value) => value > 255)) return undefined;
  if (form === 5) return values[0];
  if (form !== 2 || values.length < 3) return undefined;
  const [red, green, blue] = values.slice(values.length > 3 ? 1 : 0);
  return RGB_FLAG | (red << 16) | (green << 8) | blue;
}

/** The pen after `\e[` `parameters` `m`. Unknown codes are ignored, and the link stays. */
export function applySgr(pen: Pen, parameters: string): Pen {
  let { fg, bg, attributes } = pen;
  const fields = parameters.split(";");
  for (let index = 0; index < fields.length; index++) {
    const [code, ...details] = fields[index].split(":").map(Number);
    if (code === 0) [fg, bg, attributes] = [DEFAULT_COLOR, DEFAULT_COLOR, 0];
    else if (code === 38 || code === 48 || code === UNDERLINE_COLOR) {
      if (details.length === 0) {
        const count = Number(fields[index + 1]) === 2 ? 4 : 2;
        details.push(...fields.slice(index + 1, index + 1 + count).map((field) => Number(field) || 0));
        index += count;
      }
      if (code === 38) fg = extendedColor(details) ?? fg;
      if (code === 48) bg = extendedColor(details) ?? bg;
    } else if (code === 4 || code === 21) {
      const style = code === 21 ? 2 : (details[0] ?? 1);
      attributes =
        (attributes & ~UNDERLINE_MASK) | (style > LAST_UNDERLINE_STYLE ? UNDERLINE : style << UNDERLINE_SHIFT);
    } else if (code >= 30 && code <= 39) fg = code === 39 ? DEFAULT_COLOR : code - 30;
    else if (code >= 40 && code <= 49) bg = code === 49 ? DEFAULT_COLOR : code - 40;
    else if (code >= 90 && code <= 97) fg = code - 82;
    else if (code >= 100 && code <= 107) bg = code - 92;
    else attributes = (attributes | (SETS[code] ?? 0)) & ~(CLEARS[code] ?? 0);
  }
  return { fg, bg, attributes, link: pen.link };
}
