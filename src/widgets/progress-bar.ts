import type { Region } from "../screen/region.js";
import { graphemes } from "../text/graphemes.js";
import { required } from "./checks.js";
import { clamp } from "./interaction.js";
import { rowOf } from "./layout.js";
import { drawLine, type StyledText, widthOf } from "./styled-text.js";
import { defaultTheme, over, type Theme } from "./theme.js";

export interface ProgressBar {
  /** From 0 to 1. */
  readonly value: number;
  /** At the right of the bar. By default the percentage; "" for none. */
  readonly label?: StyledText;
}

/** Rounded down, so that 100% means done; the nudge keeps 0.29 from becoming 28%. */
export const percentage = (share: number) => `${Math.floor(clamp(share, 0, 1) * 100 + 1e-9)}%`;

export function drawProgressBar(region: Region, progress: ProgressBar, theme: Theme = defaultTheme): void {
  const value = clamp(required(progress.value, "A progress bar's value", "a number"), 0, 1);
  const label = progress.label ?? percentage(value).padStart(4);
  const row = rowOf(region, 0);
  const labelCols = widthOf(label);
  const bar = row.region({ cols: Math.max(0, row.cols - (labelCols && labelCols + 1)) });
  drawLine(row, label, theme, { align: "right" });

  const steps = [...graphemes(theme.symbols.barSteps)];
  const filledStyle = over(theme.text, theme.accent);
  const fullCols = Math.floor(value * bar.cols);
  const partial = Math.floor((value * bar.cols - fullCols) * (steps.length - 1));
  bar.fill(steps[0], over(theme.text, theme.border));
  bar.region({ cols: fullCols }).fill(steps[steps.length - 1], filledStyle);
  if (partial > 0) bar.write({ row: 0, col: fullCols }, steps[partial], filledStyle);
}
