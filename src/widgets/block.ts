import type { Region } from "../screen/region.js";
import { required } from "./checks.js";
import { atMost, inset, rowOf } from "./layout.js";
import { drawLine, padded, type StyledText, widthOf } from "./styled-text.js";
import { defaultTheme, over, type Theme } from "./theme.js";

/** A frame around other widgets. */
export interface Block {
  /** On the top edge, at the left. */
  readonly title?: StyledText;
  /** On the bottom edge, at the right. */
  readonly footer?: StyledText;
  /** Draws the frame in the theme's accent. */
  readonly focused?: boolean;
  /** Blank columns inside the frame, at each side. */
  readonly padding?: number;
}

/** Clears the region, frames it, and returns the inside. */
export function drawBlock(region: Region, block: Block = {}, theme: Theme = defaultTheme): Region {
  required(block, "A block", "an object");
  region.clear(theme.text);
  region.drawBox(over(theme.text, block.focused ? theme.accent : theme.border), theme.lines);
  if (block.title) {
    const title = padded(block.title);
    drawLine(atMost(inset(rowOf(region, 0), 0, 1), { cols: widthOf(title) }), title, theme, { style: theme.title });
  }
  if (block.footer && region.rows > 1) {
    const footer = padded(block.footer);
    const edge = inset(rowOf(region, region.rows - 1), 0, 1);
    drawLine(edge.region({ col: Math.max(0, edge.cols - widthOf(footer)) }), footer, theme, { style: theme.muted });
  }
  return inset(region, 1, 1 + (block.padding ?? 0));
}
