import type { TerminalEvent } from "../input/events.js";
import type { Region } from "../screen/region.js";
import { textWidth } from "../text/width.js";
import { drawBlock } from "./block.js";
import { required } from "./checks.js";
import { clamp, clickIn, type Interactive, type Outcome, pointerIn, WidgetKeys } from "./interaction.js";
import { atMost } from "./layout.js";
import { drawRows, type SelectableRows } from "./selectable-rows.js";
import { drawLine, padded, type StyledText, widthOf } from "./styled-text.js";
import { defaultTheme, over, type Theme } from "./theme.js";

/** An item without a label is a separator. */
export interface MenuItem {
  readonly label?: StyledText;
  /** A key that activates the item, as an event names it: "s", "ctrl+s", "f2". It is shown at the right. */
  readonly key?: string;
  readonly disabled?: boolean;
}

export type MenuAction = "up" | "down" | "first" | "last" | "activate" | "cancel";

export interface Menu extends Omit<SelectableRows, "scrollbar">, Interactive<MenuAction> {
  items: readonly MenuItem[];
  title?: StyledText;
}

const menuKeys = new WidgetKeys<MenuAction>({
  up: "up",
  down: "down",
  home: "first",
  end: "last",
  enter: "activate",
  escape: "cancel",
});

const canChoose = (item: MenuItem | undefined) => item?.label !== undefined && !item.disabled;
const keyCols = ({ key }: MenuItem) => (key ? textWidth(key) + 2 : 0);

/** The first item that can be chosen, going round from `start`; -1 if there is none. */
function choosableFrom({ items }: Menu, start: number, step: 1 | -1): number {
  const order = items.map((_, distance) => (start + step * distance + 2 * items.length) % items.length);
  return order.find((index) => canChoose(items[index])) ?? -1;
}

/** Draws at the top left of the region, and no larger than the items need. */
export function drawMenu(region: Region, menu: Menu, theme: Theme = defaultTheme): void {
  const { title } = menu;
  const items = required(menu.items, "A menu's items", "an array");
  for (const item of items) required(item, "A menu's item", "an object");
  const itemCols = items.reduce(
    (widest, item) => Math.max(widest, widthOf(item.label ?? "") + keyCols(item)),
    widthOf(title ?? ""),
  );
  const box = atMost(region, { rows: items.length + 2, cols: itemCols + 4 });
  menu.area = box.bounds;
  menu.selected = choosableFrom(menu, clamp(menu.selected, 0, items.length - 1), 1);
  drawRows(drawBlock(box, { title, focused: true }, theme), menu, items.length, theme, (row, index, highlight) => {
    const item = items[index];
    if (item.label === undefined) {
      row.drawHorizontalLine({ row: 0, col: 0 }, row.cols, over(theme.text, theme.border), theme.lines);
      return;
    }
    const labelCols = Math.max(0, row.cols - keyCols(item));
    const style = item.disabled ? theme.muted : undefined;
    drawLine(row.region({ cols: labelCols }), padded(item.label), theme, { style, highlight });
    drawLine(row.region({ col: labelCols }), item.key ? padded(item.key) : "", theme, {
      style: theme.muted,
      highlight,
    });
  });
}

function moveTo(menu: Menu, index: number): Outcome {
  if (index === menu.selected || !canChoose(menu.items[index])) return "handled";
  menu.selected = index;
  return "changed";
}

function activate(menu: Menu, index: number): Outcome {
  if (!canChoose(menu.items[index])) return "handled";
  menu.selected = index;
  return "activated";
}

const actions: Readonly<Record<MenuAction | "prefix", (menu: Menu) => Outcome>> = {
  up: (menu) => moveTo(menu, choosableFrom(menu, menu.selected - 1, -1)),
  down: (menu) => moveTo(menu, choosableFrom(menu, menu.selected + 1, 1)),
  first: (menu) => moveTo(menu, choosableFrom(menu, 0, 1)),
  last: (menu) => moveTo(menu, choosableFrom(menu, -1, -1)),
  activate: (menu) => activate(menu, menu.selected),
  cancel: () => "cancelled",
  prefix: () => "handled",
};

/** A click outside the menu cancels it. */
export function handleMenu(menu: Menu, event: TerminalEvent): Outcome {
  const action = menuKeys.actionFor(menu, event);
  if (action) return actions[action](menu);
  if (event.type === "key" && !event.handled && menu.focused !== false) {
    const index = menu.items.findIndex(({ key }) => key === event.key);
    if (index < 0) return undefined;
    event.handled = true;
    return activate(menu, index);
  }
  if (event.type !== "mouse" || !menu.area) return undefined;
  const pointer = pointerIn(menu.area, event);
  if (!pointer) return event.action === "press" ? "cancelled" : undefined;
  if (event.action === "wheel") return actions[event.button === "wheelup" ? "up" : "down"](menu);
  if (pointer.row === 0 || pointer.row === menu.area.rows - 1) return "handled";
  return (clickIn(menu.area, event) ? activate : moveTo)(menu, (menu.offset ?? 0) + pointer.row - 1);
}
