// The charts that show one share of a whole: the gauge and the donut.

import type { Region } from "../screen/region.js";
import type { Color } from "../terminal/color.js";
import { graphemes } from "../text/graphemes.js";
import { textWidth, truncate } from "../text/width.js";
import { clamp } from "../widgets/interaction.js";
import { centered, rowOf } from "../widgets/layout.js";
import { percentage } from "../widgets/progress-bar.js";
import { defaultTheme, over, type Theme } from "../widgets/theme.js";
import { fitGlyphsToTheme } from "./ascii.js";
import { BlockSketch, EIGHTHS, fillFrom } from "./block-sketch.js";
import { BrailleSketch, DOTS_ACROSS, DOTS_DOWN } from "./braille-sketch.js";
import { drawContrib } from "./contrib.js";
import { drawCentered, inkOf } from "./series.js";

export interface Meter {
  /** From 0 to 1. */
  readonly value: number;
  /** A gauge shows it in place of the percentage, and a donut under the ring. */
  readonly label?: string;
  readonly color?: Color;
}

const percentageOf = ({ value }: Meter) => (Number.isNaN(Number(value)) ? "?" : percentage(value));

/** From this width on, whole columns are fine enough. */
const WIDE_COLS = 40;

/** A bar that fills the region from the left, with its label across the middle. */
export function drawGauge(region: Region, gauge: Meter, theme: Theme = defaultTheme): void {
  const ink = inkOf(theme, gauge.color);
  const stepsPerCol = region.cols < WIDE_COLS ? EIGHTHS : 1;
  let eighths = 0;
  const sketch = new BlockSketch(({ width }) => {
    eighths = (Math.round(width) * EIGHTHS) / stepsPerCol;
  });
  // The widget keeps three pixels for its margins.
  drawContrib(
    "gauge",
    sketch,
    { width: region.cols * stepsPerCol + 3, height: 0 },
    { percent: clamp(gauge.value, 0, 1) },
  );
  region.fill(theme.symbols.barSteps[0], over(theme.text, theme.border));
  fillFrom(region, "left", eighths, ink);

  const label = truncate(gauge.label ?? percentageOf(gauge), region.cols, theme.symbols.ellipsis);
  const at = { row: (region.rows - 1) >> 1, col: (region.cols - textWidth(label)) >> 1 };
  for (const character of graphemes(label)) {
    const isOverBar = (at.col + 0.5) * EIGHTHS < eighths;
    at.col += region.write(at, character, isOverBar ? { ...ink, reverse: true } : theme.text);
  }
  fitGlyphsToTheme(region, theme);
}

const SMALLEST_RADIUS_DOTS = 8;

/** A ring, as large as fits, with the percentage inside. With no room for that, only the percentage shows. */
export function drawDonut(region: Region, donut: Meter, theme: Theme = defaultTheme): void {
  region.clear(theme.text);
  const labelRows = Number(Boolean(donut.label) && region.rows > 1);
  const rows = Math.min(region.rows - labelRows, Math.floor((region.cols * DOTS_ACROSS) / DOTS_DOWN));
  const whole = centered(region, { rows: Math.max(1, rows) + labelRows, cols: region.cols });
  const ring = centered(whole.region({ rows: whole.rows - labelRows }), { rows: Math.max(1, rows), cols: 2 * rows });
  const sketch = new BrailleSketch(ring);
  const radius = sketch.height / 2;
  if (labelRows) drawCentered(rowOf(whole, whole.rows - 1), donut.label ?? "", theme, theme.muted);
  drawCentered(whole.region({ rows: whole.rows - labelRows }), percentageOf(donut), theme, theme.title);
  if (radius < SMALLEST_RADIUS_DOTS) return;

  // The widget's ring is full at 103. It takes anything up to 1 for a fraction, and draws a dot even for 0.
  const percent = Math.round(clamp(donut.value, 0, 1) * 103);
  const remainColor = over(theme.text, theme.border);
  const data = [
    { percent: percent > 1 ? percent : percent / 100, color: percent ? inkOf(theme, donut.color) : remainColor },
  ];
  sketch.translate(-0.5, 0.5);
  const arcWidth = Math.round(radius / 4);
  drawContrib("donut", sketch, sketch, { data, radius, arcWidth, remainColor, yPadding: 1 });
  fitGlyphsToTheme(region, theme);
}
