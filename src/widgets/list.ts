import type { TerminalEvent } from "../input/events.js";
import type { Region } from "../screen/region.js";
import { required } from "./checks.js";
import { type Interactive, type Outcome, WidgetKeys } from "./interaction.js";
import {
  drawRows,
  handleRows,
  type RowAction,
  SCROLL_KEYS,
  type SelectableRows,
  type Sequence,
} from "./selectable-rows.js";
import { drawLine, type StyledText } from "./styled-text.js";
import { defaultTheme, type Theme } from "./theme.js";

export interface List extends SelectableRows, Interactive<RowAction> {
  items: Sequence<StyledText>;
}

export const listKeys = new WidgetKeys<RowAction>({ ...SCROLL_KEYS, enter: "activate" });

const itemsOf = ({ items }: List) => required(items, "A list's items", "an array");

export function drawList(region: Region, list: List, theme: Theme = defaultTheme): void {
  const items = itemsOf(list);
  list.area = region.bounds;
  drawRows(region, list, items.length, theme, (row, index, highlight) =>
    drawLine(row, items.at(index) ?? "", theme, { highlight }),
  );
}

export function handleList(list: List, event: TerminalEvent): Outcome {
  return handleRows(list, itemsOf(list).length, list.area, event, listKeys.actionFor(list, event));
}
