import type { Region } from "../screen/region.js";
import type { Color } from "../terminal/color.js";
import type { Style } from "../terminal/style.js";
import { required } from "../widgets/checks.js";
import { centered } from "../widgets/layout.js";
import { defaultTheme, type Theme } from "../widgets/theme.js";
import { fitGlyphsToTheme } from "./ascii.js";
import { BrailleSketch, DOTS_ACROSS, DOTS_DOWN } from "./braille-sketch.js";
import { drawContrib } from "./contrib.js";
import { drawCentered, inkOf } from "./series.js";

export interface Lcd {
  /** Digits, English letters, spaces and `- + * ? . :`. Any other text is shown at its ordinary size. */
  readonly text: string | number;
  readonly color?: Color;
}

const SHOWABLE = /^[\dA-Za-z +*?.:-]+$/;
/** The widget has no segments for these. Each is dots at these shares of the height. */
const MARKS: Readonly<Record<string, readonly number[]>> = { ".": [1], ":": [0.3, 0.7] };
const MARK_COLS = 2;
const NARROWEST_DIGIT_COLS = 4;

/** A square of four dots. */
function drawMark(sketch: BrailleSketch, top: number): void {
  for (const y of [top, top + 1]) {
    sketch.moveTo(0, y);
    sketch.lineTo(1, y);
  }
}

function drawCharacter(cell: Region, character: string, color: Style): void {
  const sketch = new BrailleSketch(cell);
  sketch.strokeStyle = color;
  if (character in MARKS) {
    for (const share of MARKS[character]) drawMark(sketch, Math.round(share * (sketch.height - 2)));
    return;
  }
  // The widget adds 2 pixels of padding at each side, and 4 after a character, of which we keep 3.
  sketch.translate(-2, -2);
  const options = { display: character, elements: 1, color, segmentWidth: 0.12, segmentInterval: 0.04 };
  drawContrib("lcd", sketch, { width: sketch.width + 1, height: sketch.height + 3 }, options);
}

/** Sixteen-segment characters, as large as fit. With no room for them, the text is shown as it is. */
export function drawLcd(region: Region, lcd: Lcd, theme: Theme = defaultTheme): void {
  const text = String(required(lcd.text, "An LCD's text", "text"));
  const ink = inkOf(theme, lcd.color);
  const characters = [...text.toUpperCase()];
  const markCount = characters.filter((character) => character in MARKS).length;
  const digitCount = characters.length - markCount;
  const widest = Math.floor((region.rows * DOTS_DOWN * 0.75) / DOTS_ACROSS);
  const digitCols = Math.min(widest, Math.floor((region.cols - markCount * MARK_COLS) / Math.max(1, digitCount)));
  region.clear(theme.text);
  if (!SHOWABLE.test(text) || digitCols < NARROWEST_DIGIT_COLS) {
    drawCentered(region, text, theme, ink);
    return;
  }
  const display = centered(region, { rows: digitCols, cols: digitCount * digitCols + markCount * MARK_COLS });
  let col = 0;
  for (const character of characters) {
    const cols = character in MARKS ? MARK_COLS : digitCols;
    drawCharacter(display.region({ col, cols }), character, ink);
    col += cols;
  }
  fitGlyphsToTheme(region, theme);
}
