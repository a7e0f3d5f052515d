// slang-tui/widgets: each widget is a plain object that the caller owns, a `draw` function that paints it into a
// region, and, if it takes input, a `handle` function that applies one event to it.
export { type Block, drawBlock } from "./block.js";
export { type Button, type CheckBox, drawButton, drawCheckBox, handleButton, handleCheckBox } from "./buttons.js";
export { type Dialog, type DialogAction, drawDialog, handleDialog } from "./dialog.js";
export { type Focus, type FocusAction, focusOrder, handleFocus, moveFocus } from "./focus.js";
export type { Focusable, Interactive, KeyBindings, Outcome } from "./interaction.js";
export { type Constraint, centered, inset, splitColumns, splitRows } from "./layout.js";
export { drawList, handleList, type List } from "./list.js";
export { drawMenu, handleMenu, type Menu, type MenuAction, type MenuItem } from "./menu.js";
export { drawPager } from "./pager/draw.js";
export { advancePager, handlePager } from "./pager/handle.js";
export type { PagerAction } from "./pager/keys.js";
export type { PagerContent, PagerSource } from "./pager/source.js";
export type { Pager, PagerActivity } from "./pager/state.js";
export { drawParagraph, handleParagraph, type Paragraph } from "./paragraph.js";
export { drawProgressBar, type ProgressBar } from "./progress-bar.js";
export { drawScrollbar, handleScrollbar, type Scrollbar } from "./scrollbar.js";
export type { RowAction, ScrollAction, SelectableRows, Sequence } from "./selectable-rows.js";
export { drawStatusLine, type StatusLine } from "./status-line.js";
export type { Align, Span, StyledText } from "./styled-text.js";
export { type Column, drawTable, handleTable, type Table } from "./table.js";
export { drawTabs, handleTabs, type Tabs, type TabsAction } from "./tabs.js";
export { drawTextField, handleTextField, type TextField } from "./text-field.js";
export { asciiTheme, defaultTheme, type Symbols, type Theme } from "./theme.js";
export { drawTree, handleTree, selectedPath, type Tree, type TreeAction, type TreeNode } from "./tree.js";
