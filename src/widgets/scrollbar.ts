import type { TerminalEvent } from "../input/events.js";
import type { Rect, Region } from "../screen/region.js";
import { required } from "./checks.js";
import { clamp, type Outcome, pointerIn } from "./interaction.js";
import { defaultTheme, over, type Theme } from "./theme.js";

export interface Scrollbar {
  /** The length of the content. */
  total: number;
  /** How much of it is in view. */
  visible: number;
  /** Where the view starts. */
  offset: number;
  horizontal?: boolean;
  area?: Rect;
}

/** The thumb touches an end of the track only when the view is at that end. */
function thumbOf({ total, visible, offset }: Scrollbar, trackLength: number): { start: number; size: number } {
  if (!(required(total, "A scrollbar's total", "a number") > visible)) return { start: 0, size: trackLength };
  const size = clamp(Math.round((trackLength * visible) / total), 1, trackLength - 1);
  const travel = trackLength - size;
  if (offset >= total - visible) return { start: travel, size };
  return { start: offset > 0 ? clamp(Math.round((travel * offset) / (total - visible)), 1, travel - 1) : 0, size };
}

export function drawScrollbar(region: Region, bar: Scrollbar, theme: Theme = defaultTheme): void {
  bar.area = region.bounds;
  const { start, size } = thumbOf(bar, bar.horizontal ? region.cols : region.rows);
  const trackStyle = over(theme.text, theme.border);
  region.clear(theme.text);
  if (bar.horizontal) region.drawHorizontalLine({ row: 0, col: 0 }, region.cols, trackStyle, theme.lines);
  else region.drawVerticalLine({ row: 0, col: 0 }, region.rows, trackStyle, theme.lines);
  const thumb = bar.horizontal ? { rows: 1, col: start, cols: size } : { cols: 1, row: start, rows: size };
  region.region(thumb).fill(theme.symbols.scrollThumb, over(theme.text, theme.accent));
}

/** A click or a drag on the track moves `offset` there. */
export function handleScrollbar(bar: Scrollbar, event: TerminalEvent): Outcome {
  if (event.type !== "mouse" || event.button !== "left" || event.action === "release") return undefined;
  const pointer = pointerIn(bar.area, event);
  if (!bar.area || !pointer) return undefined;
  const share = bar.horizontal ? pointer.col / (bar.area.cols - 1) : pointer.row / (bar.area.rows - 1);
  const offset = Math.round(clamp(share, 0, 1) * Math.max(0, bar.total - bar.visible));
  if (offset === bar.offset) return "handled";
  bar.offset = offset;
  return "changed";
}
