import type { Region } from "../screen/region.js";
import type { Color } from "../terminal/color.js";
import type { Style } from "../terminal/style.js";
import { required } from "../widgets/checks.js";
import { rowOf } from "../widgets/layout.js";
import { drawLine, type Span } from "../widgets/styled-text.js";
import { over, type Theme } from "../widgets/theme.js";
import type { Values } from "./scale.js";

/** One line of a line chart, or one layer of a stacked bar chart. */
export interface Series {
  /** The chart has a legend if any series has a label. */
  readonly label?: string;
  readonly values: Values;
  readonly color?: Color;
}

export function valuesOfEach(series: readonly Series[]): Values[] {
  return required(series, "A chart's series", "an array").map((each) =>
    valuesOf(required(each, "Each series", "an object")),
  );
}

/** The first value stands for all: it catches strings and bigints, which would otherwise count as missing. */
export function valuesOf({ values }: { readonly values: Values }): Values {
  required(required(values, "A chart's values", "an array")[0] ?? 0, "Each of a chart's values", "a number");
  return values;
}

const LATER_COLORS: readonly Color[] = ["magenta", "green", "yellow", "brightblue", "red"];

/** Without a colour, the first of a chart's parts has the theme's accent, and the others take turns with a few more. */
export function inkOf(theme: Theme, color: Color | undefined, index = 0): Style {
  const fg = color ?? LATER_COLORS[(index % (LATER_COLORS.length + 1)) - 1];
  return over(theme.text, fg === undefined ? theme.accent : { fg });
}

/** Takes the top row for a legend if there are labels and room, and returns the rest. */
export function drawLegend(region: Region, series: readonly Series[], theme: Theme): Region {
  const entries = series.flatMap(({ label, color }, index): (Span | string)[] =>
    label ? [{ ...inkOf(theme, color, index), text: " ■ " }, label] : [],
  );
  if (entries.length === 0 || region.rows < 3) return region;
  drawLine(rowOf(region, 0), entries, theme, { align: "right" });
  return region.region({ row: 1 });
}

/** A line of text across the middle of a region. */
export function drawCentered(region: Region, text: string, theme: Theme, style?: Style): void {
  drawLine(rowOf(region, (region.rows - 1) >> 1), text, theme, { align: "center", style });
}
