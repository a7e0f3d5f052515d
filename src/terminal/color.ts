// Colours: S-Lang's names for them, and the nearest one in a smaller palette.

/** The sixteen ANSI colours in palette order, as S-Lang names them: its `yellow` and `white` are the bright ones. */
const COLOR_NAMES = [
  "black",
  "red",
  "green",
  "brown",
  "blue",
  "magenta",
  "cyan",
  "lightgray",
  "gray",
  "brightred",
  "brightgreen",
  "yellow",
  "brightblue",
  "brightmagenta",
  "brightcyan",
  "white",
] as const;

/** What other libraries call the same colours. */
const COLOR_ALIASES: Readonly<Record<string, number>> = {
  lightgrey: 7,
  grey: 8,
  brightblack: 8,
  brightyellow: 11,
  brightwhite: 15,
};

/** A name, `"color123"` or the palette index 123, `"#rrggbb"` or `"#rgb"`, or `"default"`. */
export type Color = (typeof COLOR_NAMES)[number] | "default" | number | (string & Record<never, never>);

/** A colour as a number: DEFAULT_COLOR, a palette index from 0 to 255, or RGB_FLAG plus 0xRRGGBB. */
export type ColorCode = number;

export const DEFAULT_COLOR = -1;
export const RGB_FLAG = 0x1000000;

/** Gives undefined for what is not a colour. */
export function parseColor(color: Color): ColorCode | undefined {
  if (typeof color === "number") return Number.isInteger(color) && color >= 0 && color < 256 ? color : undefined;
  const rgb = parseRgb(color);
  if (rgb !== undefined) return rgb;
  const name = color.toLowerCase();
  if (/^color\d+$/.test(name)) return parseColor(Number(name.slice("color".length)));
  const index = (COLOR_NAMES as readonly string[]).indexOf(name);
  if (index >= 0) return index;
  if (name === "default" || name === "") return DEFAULT_COLOR;
  if (/^#[\da-f]{3}$/.test(name)) return RGB_FLAG | Number.parseInt(name.slice(1).replace(/./g, "$&$&"), 16);
  return Object.hasOwn(COLOR_ALIASES, name) ? COLOR_ALIASES[name] : undefined;
}

/** Reads only `"#rrggbb"`, of which a picture brings thousands in each frame. */
function parseRgb(color: string): ColorCode | undefined {
  if (color.length !== 7 || color.charCodeAt(0) !== 0x23) return undefined;
  let rgb = 0;
  for (let index = 1; index < 7; index++) {
    const code = color.charCodeAt(index);
    const letter = (code | 0x20) - 0x61;
    if (code >= 0x30 && code <= 0x39) rgb = (rgb << 4) | (code - 0x30);
    else if (letter >= 0 && letter < 6) rgb = (rgb << 4) | (letter + 10);
    else return undefined;
  }
  return RGB_FLAG | rgb;
}

/** The name that `parseColor` reads back as `code`. */
export function colorName(code: ColorCode): string {
  if (code === DEFAULT_COLOR) return "default";
  if (code >= RGB_FLAG) return `#${(code - RGB_FLAG).toString(16).padStart(6, "0")}`;
  return COLOR_NAMES[code] ?? `color${code}`;
}

/** xterm's values for the ANSI colours. Users change them, so they serve only to judge nearness. */
const ANSI_RGB = [
  0x000000, 0xcd0000, 0x00cd00, 0xcdcd00, 0x0000ee, 0xcd00cd, 0x00cdcd, 0xe5e5e5, 0x7f7f7f, 0xff0000, 0x00ff00,
  0xffff00, 0x5c5cff, 0xff00ff, 0x00ffff, 0xffffff,
];
const CUBE_START = 16;
const CUBE_LEVELS = [0, 95, 135, 175, 215, 255];
const GRAYS_START = 232;

function channelsOf(rgb: number): [red: number, green: number, blue: number] {
  return [(rgb >> 16) & 0xff, (rgb >> 8) & 0xff, rgb & 0xff];
}

/** 0xRRGGBB for any colour but the default. */
export function rgbOf(code: ColorCode): number {
  if (code >= RGB_FLAG) return code - RGB_FLAG;
  if (code < CUBE_START) return ANSI_RGB[code];
  if (code >= GRAYS_START) return (8 + 10 * (code - GRAYS_START)) * 0x010101;
  const level = (step: number) => CUBE_LEVELS[Math.floor((code - CUBE_START) / step) % 6];
  return (level(36) << 16) | (level(6) << 8) | level(1);
}

/** Perceived brightness, from 0 to 255. */
export function brightnessOf(code: ColorCode): number {
  const [red, green, blue] = channelsOf(rgbOf(code));
  return 0.299 * red + 0.587 * green + 0.114 * blue;
}

function distance(a: number, b: number): number {
  return ((a >> 16) - (b >> 16)) ** 2 + (((a >> 8) & 0xff) - ((b >> 8) & 0xff)) ** 2 + ((a & 0xff) - (b & 0xff)) ** 2;
}

/** The first sixteen are left out, because themes redefine them. */
function nearestOf256(rgb: number): ColorCode {
  const channels = channelsOf(rgb);
  const [red, green, blue] = channels.map((value) =>
    value < 48 ? 0 : value < 115 ? 1 : Math.floor((value - 35) / 40),
  );
  const cube = CUBE_START + 36 * red + 6 * green + blue;
  const mean = (channels[0] + channels[1] + channels[2]) / 3;
  const gray = GRAYS_START + Math.max(0, Math.min(23, Math.round((mean - 8) / 10)));
  return distance(rgbOf(gray), rgb) < distance(rgbOf(cube), rgb) ? gray : cube;
}

/** The nearest colour among the first 8, 16 or 256 of the palette. */
export function nearestColor(code: ColorCode, paletteSize: number): ColorCode {
  if (code < paletteSize) return code;
  if (code < CUBE_START) return code - 8;
  const rgb = rgbOf(code);
  if (paletteSize === 256) return nearestOf256(rgb);
  let best = 0;
  for (let index = 1; index < paletteSize; index++) {
    if (distance(ANSI_RGB[index], rgb) < distance(ANSI_RGB[best], rgb)) best = index;
  }
  return best;
}
