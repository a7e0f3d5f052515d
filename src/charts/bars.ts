// Bar charts. blessed-contrib draws only bars that stand, so negative values are drawn as a second chart, upside down.
import type { Region } from "../screen/region.js";
import type { Color } from "../terminal/color.js";
import type { Size } from "../terminal/device.js";
import { clamp } from "../widgets/interaction.js";
import { rowOf, splitRows } from "../widgets/layout.js";
import { drawLine } from "../widgets/styled-text.js";
import { defaultTheme, type Theme } from "../widgets/theme.js";
import { fitGlyphsToTheme } from "./ascii.js";
import { BlockSketch, EIGHTHS, fillFrom, fillSolid } from "./block-sketch.js";
import { drawContrib } from "./contrib.js";
import { rangeOf, shareOf, shortNumber, type Values } from "./scale.js";
import { drawLegend, inkOf, type Series, valuesOf, valuesOfEach } from "./series.js";

interface Bars {
  /** Under the bars. */
  readonly labels?: readonly string[];
  /** The value of a bar that reaches the top. By default the greatest. */
  readonly max?: number;
}

export interface BarChart extends Bars {
  readonly values: Values;
  readonly color?: Color;
}

export interface StackedBarChart extends Bars {
  /** The layers, from the baseline outward. Each has a value for every bar. */
  readonly series: readonly Series[];
}

/** The bars on one side of the baseline. */
interface Half {
  readonly region: Region;
  readonly baseline: "bottom" | "top";
  /** The columns of one bar. */
  columnOf(bar: number): Region;
  /** For each bar, the length of each layer as a share of the half's height. */
  readonly shares: number[][];
}

const WIDEST_BAR_COLS = 12;
/** From this height on, whole rows are fine enough, and a bar that changes little is not drawn again. */
const TALL_ROWS = 16;
/** With these options, a rectangle's x is this many times the number of its bar. */
const BAR_PITCH = 4;
const PLAIN_BARS = { barWidth: 1, barSpacing: BAR_PITCH, xOffset: 0, showText: false, showLegend: false };

/** The shares of layers that are laid end to end, and cut where they pass `limit`. */
function sharesOf(lengths: readonly number[], limit: number): number[] {
  let end = 0;
  return lengths.map((length) => {
    const start = end;
    end = Math.min(1, end + shareOf(length, { min: 0, max: limit }));
    return end - start;
  });
}

const sum = (values: readonly number[]) => values.reduce((total, value) => total + value, 0);

/** The totals if all fit under their bars, and the labels. A short chart keeps just the last, and a one-row chart none. */
function textRowsFor(
  totals: readonly number[],
  labels: readonly string[],
  { rows, cols }: Size,
): (readonly string[])[] {
  if (rows < 2) return [];
  const numbers = totals.map((total) => shortNumber(total, 3));
  const textRows: (readonly string[])[] = numbers.every(({ length }) => length <= cols) ? [numbers] : [];
  if (labels.length > 0) textRows.push(labels);
  return rows > 3 ? textRows : textRows.slice(-1);
}

/** Draws the totals and labels, and returns where the bars go. Bars that do not fit are left out. */
function drawFrame(region: Region, layers: readonly Values[], { labels = [], max }: Bars, theme: Theme): Half[] {
  const count = Math.min(region.cols, Math.max(0, ...layers.map(({ length }) => length)));
  const pitch = Math.min(WIDEST_BAR_COLS + 1, Math.floor((region.cols + 1) / count));
  const cols = pitch > 1 ? pitch - 1 : 1;
  const columnIn = (area: Region, bar: number) => area.region({ col: bar * pitch, cols });
  const bars = Array.from({ length: count }, (_, bar) => layers.map((values) => values[bar]).map(Number));

  const totals = bars.map((bar) => (bar.some(Number.isFinite) ? sum(bar.filter(Number.isFinite)) : Number.NaN));
  const textRows = textRowsFor(totals, labels, { rows: region.rows, cols });
  const plot = region.region({ rows: region.rows - textRows.length });
  for (const [index, row] of textRows.entries()) {
    const look = { align: "center", style: row === labels ? theme.muted : undefined } as const;
    for (const bar of bars.keys())
      drawLine(columnIn(rowOf(region, plot.rows + index), bar), row[bar] ?? "", theme, look);
  }

  const lengths = (sign: number) =>
    bars.map((bar) => bar.map((value) => (Number.isFinite(value) ? Math.max(0, sign * value) : 0)));
  const [rising, falling] = [lengths(1), lengths(-1)];
  const range = rangeOf([[0], rising.map(sum), falling.map((bar) => -sum(bar))], { max: max && Math.max(0, max) });
  const [leastAbove, leastBelow] = [Math.sign(range.max), Math.sign(-range.min)];
  const rowsBelow = clamp(Math.round(plot.rows * shareOf(0, range)), leastBelow, plot.rows - leastAbove);
  const halves = splitRows(plot, ["fill", rowsBelow]);
  // The baseline falls between two rows, so one half has rows to spare; both keep the scale of the other.
  const valuePerRow = Math.max(range.max / halves[0].rows || 0, -range.min / halves[1].rows || 0);
  return [rising, falling].map((side, index) => ({
    region: halves[index],
    baseline: index === 0 ? "bottom" : "top",
    columnOf: (bar) => columnIn(halves[index], bar),
    shares: side.map((bar) => sharesOf(bar, valuePerRow * halves[index].rows)),
  }));
}

/** A bar for each value, with the value under it where there is room. */
export function drawBarChart(region: Region, chart: BarChart, theme: Theme = defaultTheme): void {
  region.clear(theme.text);
  const barBgColor = inkOf(theme, chart.color);
  for (const { region: half, baseline, columnOf, shares } of drawFrame(region, [valuesOf(chart)], chart, theme)) {
    const stepsPerRow = half.rows < TALL_ROWS ? EIGHTHS : 1;
    // Any value but zero shows.
    const sketch = new BlockSketch(({ x, height }, ink) =>
      fillFrom(columnOf(x / BAR_PITCH), baseline, (height * EIGHTHS) / stepsPerRow || 1, ink),
    );
    // The widget keeps five pixels for its labels.
    const size = { width: 0, height: half.rows * stepsPerRow + 5 };
    drawContrib("bar", sketch, size, { ...PLAIN_BARS, barBgColor, maxHeight: 1, data: { data: shares.flat() } });
  }
  fitGlyphsToTheme(region, theme);
}

/** A bar for each position, made of a layer from each series, with the total under it where there is room. */
export function drawStackedBarChart(region: Region, chart: StackedBarChart, theme: Theme = defaultTheme): void {
  const { series } = chart;
  const layers = valuesOfEach(series);
  region.clear(theme.text);
  const barBgColor = series.map(({ color }, index) => inkOf(theme, color, index));
  const body = drawLegend(region, series, theme);
  for (const { region: half, baseline, columnOf, shares } of drawFrame(body, layers, chart, theme)) {
    // A pixel is a row here, since a cell cannot show three colours. The widget keeps two above the bars, and gives
    // heights one short.
    const sketch = new BlockSketch(({ x, y, height }, ink) => {
      const row = baseline === "bottom" ? y - 2 : half.rows + 1 - y - height;
      fillSolid(columnOf(x / BAR_PITCH).region({ row, rows: height + 1 }), ink);
    });
    const options = { ...PLAIN_BARS, barBgColor, maxValue: 1, data: { data: shares, barCategory: [] } };
    drawContrib("stackedBar", sketch, { width: 0, height: half.rows + 2 }, options);
  }
  fitGlyphsToTheme(region, theme);
}
