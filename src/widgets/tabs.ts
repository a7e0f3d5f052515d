import type { TerminalEvent } from "../input/events.js";
import type { Region } from "../screen/region.js";
import { required } from "./checks.js";
import { clamp, clickIn, type Interactive, type Outcome, WidgetKeys } from "./interaction.js";
import { atMost, rowOf } from "./layout.js";
import { drawLine, padded, type StyledText, widthOf } from "./styled-text.js";
import { defaultTheme, over, selectionStyle, type Theme } from "./theme.js";

export type TabsAction = "next" | "previous";

/** A row of titles, of which one is selected. The caller draws the page that goes with it. */
export interface Tabs extends Interactive<TabsAction> {
  titles: readonly StyledText[];
  selected: number;
}

const tabsKeys = new WidgetKeys<TabsAction>({ right: "next", left: "previous" });

/** The tabs that show, with a column between them. Early ones are left out until the selected one fits. */
function placeTabs({ titles, selected }: Tabs, cols: number): { index: number; col: number; cols: number }[] {
  let col = 0;
  const places = titles.map((title, index) => {
    const place = { index, col, cols: widthOf(padded(title)) };
    col += place.cols + 1;
    return place;
  });
  const chosen = places[selected];
  const first = chosen && (places.find((place) => chosen.col + chosen.cols - place.col <= cols) ?? chosen);
  return first ? places.slice(first.index).map((place) => ({ ...place, col: place.col - first.col })) : places;
}

const titlesOf = ({ titles }: Tabs) => required(titles, "The titles of tabs", "an array");

export function drawTabs(region: Region, tabs: Tabs, theme: Theme = defaultTheme): void {
  const row = rowOf(region, 0);
  const dividerStyle = over(theme.text, theme.border);
  tabs.area = row.bounds;
  tabs.selected = clamp(tabs.selected, 0, titlesOf(tabs).length - 1);
  row.clear(theme.text);
  for (const { index, col, cols } of placeTabs(tabs, row.cols)) {
    const highlight = index === tabs.selected ? selectionStyle(theme, tabs.focused) : undefined;
    row.drawVerticalLine({ row: 0, col: col - 1 }, 1, dividerStyle, theme.lines);
    drawLine(atMost(row.region({ col }), { cols }), padded(tabs.titles[index]), theme, { highlight });
  }
}

export function handleTabs(tabs: Tabs, event: TerminalEvent): Outcome {
  const { selected = 0, area } = tabs;
  const titles = titlesOf(tabs);
  const action = tabsKeys.actionFor(tabs, event);
  const click = clickIn(area, event);
  if (click && area) {
    const clicked = placeTabs(tabs, area.cols).find(({ col, cols }) => click.col >= col && click.col < col + cols);
    tabs.selected = clicked?.index ?? selected;
  } else if (action === undefined) {
    return undefined;
  } else if (action !== "prefix" && titles.length > 0) {
    tabs.selected = (selected + (action === "next" ? 1 : titles.length - 1)) % titles.length;
  }
  return (tabs.selected ?? 0) === selected ? "handled" : "changed";
}
