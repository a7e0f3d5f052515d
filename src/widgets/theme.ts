import type { LineStyle } from "../screen/line-glyphs.js";
import type { Style } from "../terminal/style.js";

/** How widgets look. Every other style is laid over `text`, so a background set there shows through. */
export interface Theme {
  readonly text: Style;
  /** Placeholders, hints and disabled items. */
  readonly muted: Style;
  readonly border: Style;
  /** The frame of a focused block, a menu or a dialog; also the filled part of a bar. */
  readonly accent: Style;
  /** Titles, and the header of a table. */
  readonly title: Style;
  /** The selection of the widget that has the focus. */
  readonly selected: Style;
  /** The selection of a widget that lacks the focus. */
  readonly selectedUnfocused: Style;
  readonly field: Style;
  readonly status: Style;
  readonly lines: LineStyle;
  readonly symbols: Symbols;
}

export interface Symbols {
  readonly ellipsis: string;
  readonly checked: string;
  readonly unchecked: string;
  readonly expanded: string;
  readonly collapsed: string;
  readonly scrollThumb: string;
  /** One cell of a bar at each level of filling, from empty to full. */
  readonly barSteps: string;
}

/** It uses the terminal's own palette and background, and shows selections without colour too. */
export const defaultTheme: Theme = {
  text: {},
  muted: { dim: true },
  border: { fg: "gray" },
  accent: { fg: "cyan" },
  title: { bold: true },
  selected: { fg: "cyan", bg: "default", reverse: true, dim: false },
  selectedUnfocused: { fg: "cyan", bold: true },
  field: { underline: true },
  status: { reverse: true },
  lines: "rounded",
  symbols: {
    ellipsis: "…",
    checked: "[✓]",
    unchecked: "[ ]",
    expanded: "▾",
    collapsed: "▸",
    scrollThumb: "█",
    barSteps: "░▏▎▍▌▋▊▉█",
  },
};

/** For terminals that are not in a UTF-8 locale. */
export const asciiTheme: Theme = {
  ...defaultTheme,
  lines: "single",
  symbols: {
    ellipsis: "~",
    checked: "[x]",
    unchecked: "[ ]",
    expanded: "-",
    collapsed: "+",
    scrollThumb: "#",
    barSteps: ".#",
  },
};

/** `style` laid over `base`. */
export function over(base: Style, style: Style | undefined): Style {
  return style ? { ...base, ...style } : base;
}

export function selectionStyle(theme: Theme, focused: boolean | undefined): Style {
  return focused === false ? theme.selectedUnfocused : theme.selected;
}
