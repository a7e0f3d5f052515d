import type { Region } from "../screen/region.js";
import { textWidth } from "../text/width.js";
import { clamp } from "../widgets/interaction.js";
import { rowOf } from "../widgets/layout.js";
import { defaultTheme, over, type Theme } from "../widgets/theme.js";
import { fitGlyphsToTheme } from "./ascii.js";
import { BrailleSketch } from "./braille-sketch.js";
import { drawContrib } from "./contrib.js";
import { type Limits, type Range, rangeOf, shareOf, tickLabels, ticksOf, type Values } from "./scale.js";
import { drawLegend, inkOf, type Series, valuesOfEach } from "./series.js";

export interface LineChart extends Limits {
  readonly series: readonly Series[];
  /** A label for each position along the bottom. As many are shown as fit. */
  readonly labels?: readonly string[];
}

/** The pixels that the widget keeps at its left and bottom for axes, which we draw outside the plot instead. */
const LEFT_MARGIN = 12;
const BOTTOM_MARGIN = 11;
/** It also lifts the lines clear of its bottom axis. */
const LIFT = 2;
const LEAST_PLOT_COLS = 4;
const LABEL_GAP = 2;

/** Shares of the range. More points than dots become the lowest and highest under each dot, so that spikes still show. */
function pointsOf(values: Values, count: number, dots: number, range: Range): number[] {
  if (count <= 2 * dots)
    return Array.from({ length: Math.max(2, count) }, (_, index) => shareOf(values[count > 1 ? index : 0], range));
  return Array.from({ length: dots }, (_, dot) => {
    let low = Infinity;
    let high = -Infinity;
    for (let index = Math.floor((dot * count) / dots); index < Math.floor(((dot + 1) * count) / dots); index++) {
      if (!Number.isFinite(values[index])) continue;
      low = Math.min(low, values[index]);
      high = Math.max(high, values[index]);
    }
    return [shareOf(low, range), shareOf(high, range)];
  }).flat();
}

function drawLines(plot: Region, series: readonly Series[], count: number, range: Range, theme: Theme): void {
  const sketch = new BrailleSketch(plot);
  if (count === 0 || sketch.width === 0 || sketch.height === 0) return;
  const data = series.map(({ values, color }, index) => {
    const y = pointsOf(values, count, sketch.width, range);
    return { x: y.map(() => ""), y, style: { line: inkOf(theme, color, index) } };
  });
  // The widget leaves a point's worth of room after the last one.
  const { length } = data[0].y;
  const width = ((sketch.width - 1) * length) / (length - 1) + LEFT_MARGIN - 2;
  sketch.translate(-LEFT_MARGIN, LIFT);
  drawContrib("line", sketch, { width, height: sketch.height - 1 + BOTTOM_MARGIN }, { data, maxY: 1 });
}

/** Draws the scale at the left, if there is room, and returns the rest. */
function drawScale(region: Region, range: Range, theme: Theme): Region {
  const ticks = ticksOf(range, clamp(Math.floor(region.rows / 2) + 2, 2, region.rows));
  const labels = tickLabels(ticks);
  const col = Math.max(...labels.map(({ length }) => length));
  if (region.rows < 2 || region.cols <= col + LEAST_PLOT_COLS) return region;
  region.drawVerticalLine({ row: 0, col }, region.rows, over(theme.text, theme.border), theme.lines);
  const sketch = new BrailleSketch(region);
  for (const [index, tick] of ticks.entries()) {
    const { row } = sketch.cellOf(0, (1 - shareOf(tick, range)) * (sketch.height - 1));
    region.write({ row, col: 0 }, labels[index].padStart(col), over(theme.text, theme.muted));
  }
  return region.region({ col: col + 1 });
}

function drawLabels(row: Region, labels: readonly string[], count: number, theme: Theme): void {
  let freeCol = 0;
  for (const [index, label] of labels.slice(0, count).map(String).entries()) {
    const cols = textWidth(label);
    const center = (index * (row.cols - 1)) / Math.max(1, count - 1);
    const col = clamp(Math.round(center - (cols - 1) / 2), 0, row.cols - cols);
    if (cols === 0 || col < freeCol) continue;
    freeCol = col + row.write({ row: 0, col }, label, over(theme.text, theme.muted)) + LABEL_GAP;
  }
}

/** The series share one scale, and their values are spread evenly from the left edge to the right. */
export function drawLineChart(region: Region, chart: LineChart, theme: Theme = defaultTheme): void {
  const { series, labels = [] } = chart;
  const values = valuesOfEach(series);
  const count = Math.max(0, ...values.map(({ length }) => length));
  const range = rangeOf(values, chart);
  region.clear(theme.text);
  const body = drawLegend(region, series, theme);
  const labelRows = Number(labels.length > 0 && body.rows > 2);
  const plot = drawScale(body.region({ rows: body.rows - labelRows }), range, theme);
  drawLines(plot, series, count, range, theme);
  if (labelRows) drawLabels(rowOf(body, plot.rows).region({ col: body.cols - plot.cols }), labels, count, theme);
  fitGlyphsToTheme(region, theme);
}
