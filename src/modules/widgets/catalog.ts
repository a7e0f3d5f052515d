// The widgets as scripts see them: for each, the fields of its struct and the functions behind it.
import type { TerminalEvent } from "../../input/events.js";
import type { Kind } from "../../lang/runtime/data-type.js";
import { IntFlag } from "../../lang/runtime/kinds.js";
import { DoubleType, IntType, StringType } from "../../lang/runtime/types.js";
import { realValue, type Value } from "../../lang/runtime/values.js";
import type { Rect, Region } from "../../screen/region.js";
import * as widgets from "../../widgets/index.js";
import {
  arrayOf,
  inputKind,
  Keys,
  Label,
  oneOf,
  RegionKind,
  rememberingLast,
  Styled,
  sequenceOf,
  Text,
} from "./kinds.js";
import { type Fields, recordOf } from "./record.js";
import { scriptRect } from "./regions.js";

export interface WidgetKind<State = object> {
  readonly help: string;
  /** The first `required` of them are the arguments of the function that makes one; the others are its qualifiers. */
  readonly fields: Fields<State>;
  readonly required: number;
  readonly defaults?: Readonly<Record<string, Value>>;
  draw(region: Region, state: State, theme: widgets.Theme): void;
  handle?(state: State, event: TerminalEvent): widgets.Outcome;
}

const widget = <State>(kind: WidgetKind<State>) => kind as unknown as WidgetKind;

export const ConstraintKind: Kind<widgets.Constraint> = inputKind(
  "size",
  (value) => realValue(value) ?? (StringType.unbox(value) as widgets.Constraint),
);

const align = oneOf("left", "center", "right");
const interactive = { focused: IntFlag, keys: Keys };
const selectable = { selected: IntType, offset: IntType, scrollbar: IntFlag, ...interactive };
const firstSelected = { selected: 0, offset: 0 };

const Nodes: Kind<readonly widgets.TreeNode[]> = inputKind("list or array", (value, interp) =>
  arrayOf(Node).unbox(value, interp),
);
const Node = recordOf<widgets.TreeNode>({ label: Styled, children: Nodes, expanded: IntFlag });

export const CATALOG: Readonly<Record<string, WidgetKind>> = {
  paragraph: widget<widgets.Paragraph>({
    help: "Styled text, broken between words, that scrolls.",
    fields: { text: Styled, wrap: IntFlag, align, offset: IntType, ...interactive },
    required: 1,
    defaults: { offset: 0 },
    draw: widgets.drawParagraph,
    handle: widgets.handleParagraph,
  }),
  list: widget<widgets.List>({
    help: "Rows of which one is selected. Only the items in view are read.",
    fields: { items: sequenceOf(Styled), ...selectable },
    required: 1,
    defaults: firstSelected,
    draw: widgets.drawList,
    handle: widgets.handleList,
  }),
  table: widget<widgets.Table>({
    help: "A list with columns. A column is a title, or a struct with title, width and align; rows may be a 2-d array.",
    fields: {
      columns: arrayOf(recordOf<widgets.Column>({ title: Styled, width: ConstraintKind, align })),
      rows: sequenceOf(arrayOf(Styled)),
      ...selectable,
    },
    required: 2,
    defaults: firstSelected,
    draw: widgets.drawTable,
    handle: widgets.handleTable,
  }),
  tree: widget<widgets.Tree>({
    help: "A list of nodes that open and close. A node is a label, or a struct with label, children and expanded.",
    fields: { roots: Nodes, ...selectable },
    required: 1,
    defaults: firstSelected,
    draw: widgets.drawTree,
    handle: widgets.handleTree,
  }),
  tabs: widget<widgets.Tabs>({
    help: "A row of titles of which one is selected.",
    fields: { titles: arrayOf(Styled), selected: IntType, ...interactive },
    required: 1,
    defaults: { selected: 0 },
    draw: widgets.drawTabs,
    handle: widgets.handleTabs,
  }),
  text_field: widget<widgets.TextField>({
    help: "One line of text, edited with the line editor's keys. A cursor of NULL is at the end.",
    fields: { text: Text, cursor: IntType, placeholder: Label, masked: IntFlag, ...interactive },
    required: 1,
    draw: widgets.drawTextField,
    handle: widgets.handleTextField,
  }),
  check_box: widget<widgets.CheckBox>({
    help: "A label with a mark that Space, Enter or a click sets and clears.",
    fields: { label: Styled, checked: IntFlag, ...interactive },
    required: 1,
    defaults: { checked: 0 },
    draw: widgets.drawCheckBox,
    handle: widgets.handleCheckBox,
  }),
  button: widget<widgets.Button>({
    help: "A label that Space, Enter or a click activates.",
    fields: { label: Styled, ...interactive },
    required: 1,
    draw: widgets.drawButton,
    handle: widgets.handleButton,
  }),
  menu: widget<widgets.Menu>({
    help: "A framed list of choices. An item is a label, NULL for a line, or a struct with label, key and disabled.",
    fields: {
      items: arrayOf(recordOf<widgets.MenuItem>({ label: Styled, key: Text, disabled: IntFlag })),
      title: Styled,
      selected: IntType,
      ...interactive,
    },
    required: 1,
    defaults: { selected: 0 },
    draw: widgets.drawMenu,
    handle: widgets.handleMenu,
  }),
  dialog: widget<widgets.Dialog & { content: Rect }>({
    help: "A message and buttons over the middle of a region. Drawing sets content to the region of its content_rows.",
    fields: {
      text: Styled,
      buttons: arrayOf(Styled),
      title: Styled,
      selected: IntType,
      contentRows: IntType,
      content: RegionKind,
      ...interactive,
    },
    required: 2,
    defaults: { selected: 0 },
    draw(region, dialog, theme) {
      dialog.content = scriptRect(widgets.drawDialog(region, dialog, theme));
    },
    handle: widgets.handleDialog,
  }),
  pager: widget<widgets.Pager>({
    help: "A view of a long string with the keys of less, and a status line.",
    // biome-ignore format: a table
    fields: {
      content: rememberingLast(Text), title: Label, hint: Label, message: Text, wrap: IntFlag, column: IntType,
      lineNumbers: IntFlag, tabWidth: IntType, pattern: Text, ignoreCase: IntFlag, ...interactive,
    },
    required: 1,
    draw: widgets.drawPager,
    handle: widgets.handlePager,
  }),
  progress_bar: widget<widgets.ProgressBar>({
    help: "A bar that shows a value from 0 to 1.",
    fields: { value: DoubleType, label: Styled },
    required: 1,
    draw: widgets.drawProgressBar,
  }),
  scrollbar: widget<widgets.Scrollbar>({
    help: "Shows which part of some content is in view, and follows the mouse.",
    fields: { total: IntType, visible: IntType, offset: IntType, horizontal: IntFlag },
    required: 2,
    defaults: { offset: 0 },
    draw: widgets.drawScrollbar,
    handle: widgets.handleScrollbar,
  }),
  status_line: widget<widgets.StatusLine>({
    help: "A bar with text at its left, center and right.",
    fields: { left: Styled, center: Styled, right: Styled },
    required: 1,
    draw: widgets.drawStatusLine,
  }),
};
