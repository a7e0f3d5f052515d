import type { Region } from "../screen/region.js";
import { clamp } from "./interaction.js";
import { inset, rowOf } from "./layout.js";
import { drawLine, type StyledText, widthOf } from "./styled-text.js";
import { defaultTheme, type Theme } from "./theme.js";

/** When the parts do not fit, the center gives way first, then the left. */
export interface StatusLine {
  readonly left?: StyledText;
  readonly center?: StyledText;
  readonly right?: StyledText;
}

export function drawStatusLine(region: Region, status: StatusLine, theme: Theme = defaultTheme): void {
  const { left = "", center = "", right = "" } = status;
  const look = { style: theme.status };
  const row = inset(rowOf(region, 0), 0, 1);
  const colsWithGap = (text: StyledText) => widthOf(text) && widthOf(text) + 1;
  drawLine(rowOf(region, 0), "", theme, look);
  drawLine(row, right, theme, { ...look, align: "right" });
  const beforeRight = row.region({ cols: Math.max(0, row.cols - colsWithGap(right)) });
  drawLine(beforeRight, left, theme, look);
  const centerCol = clamp((row.cols - widthOf(center)) >> 1, colsWithGap(left), beforeRight.cols - widthOf(center));
  drawLine(beforeRight.region({ col: centerCol }), center, theme, look);
}
