import type { Region } from "../screen/region.js";
import type { Color } from "../terminal/color.js";
import { textWidth } from "../text/width.js";
import { clamp } from "../widgets/interaction.js";
import { rowOf } from "../widgets/layout.js";
import { defaultTheme, type Theme } from "../widgets/theme.js";
import { fitGlyphsToTheme } from "./ascii.js";
import { EIGHTHS } from "./block-sketch.js";
import { contribSparkline } from "./contrib.js";
import { type Limits, rangeOf, shareOf, type Values } from "./scale.js";
import { inkOf, valuesOf } from "./series.js";

export interface Sparkline extends Limits {
  readonly values: Values;
  /** At the left. */
  readonly label?: string;
  readonly color?: Color;
}

/** A column for each of the last values that fit, as high as the region. */
export function drawSparkline(region: Region, sparkline: Sparkline, theme: Theme = defaultTheme): void {
  const { label = "" } = sparkline;
  const values = valuesOf(sparkline);
  region.clear(theme.text);
  region.write({ row: 0, col: 0 }, label, theme.text);
  const plot = region.region({ col: label ? textWidth(label) + 1 : 0 });
  const first = Math.max(0, values.length - plot.cols);
  const shown = Array.from({ length: values.length - first }, (_, index) => values[first + index]);
  const range = rangeOf([shown], sparkline);
  const levels = shown.map((value) => Math.round(shareOf(value, range) * (plot.rows * EIGHTHS - 1)));
  for (let row = 0; row < plot.rows; row++) {
    const inRow = levels.map((level) => level - row * EIGHTHS);
    const blocks = contribSparkline(inRow.map((level) => clamp(level, 0, EIGHTHS - 1)));
    const text = inRow.map((level, col) => (level >= 0 ? blocks[col] : " ")).join("");
    rowOf(plot, plot.rows - 1 - row).write({ row: 0, col: 0 }, text, inkOf(theme, sparkline.color));
  }
  fitGlyphsToTheme(region, theme);
}
