import type { TerminalEvent } from "../input/events.js";
import type { Region } from "../screen/region.js";
import { required } from "./checks.js";
import { clickIn, type Interactive, type Outcome, WidgetKeys } from "./interaction.js";
import { drawRows, handleRows, type RowAction, SCROLL_KEYS, type SelectableRows, select } from "./selectable-rows.js";
import { drawLine, type StyledText, spansOf } from "./styled-text.js";
import { defaultTheme, type Theme } from "./theme.js";

export interface TreeNode {
  label: StyledText;
  /** A node with this, even if it is empty, can be expanded. So children can be read when that happens. */
  children?: readonly TreeNode[];
  expanded?: boolean;
}

export type TreeAction = RowAction | "expand" | "collapse" | "toggle";

/** `selected` counts the rows that are showing. `selectedPath` gives the node. */
export interface Tree extends SelectableRows, Interactive<TreeAction> {
  roots: readonly TreeNode[];
}

interface TreeRow {
  readonly node: TreeNode;
  readonly depth: number;
  /** The index of the parent's row; -1 for a root. */
  readonly parent: number;
}

const INDENT_COLS = 2;

const treeKeys = new WidgetKeys<TreeAction>({
  ...SCROLL_KEYS,
  enter: "activate",
  right: "expand",
  left: "collapse",
  space: "toggle",
});

function rowsOf({ roots }: Tree): TreeRow[] {
  const rows: TreeRow[] = [];
  const waiting = required(roots, "A tree's roots", "an array")
    .map((node) => ({ node, depth: 0, parent: -1 }))
    .reverse();
  for (let row = waiting.pop(); row; row = waiting.pop()) {
    required(row.node, "A tree's node", "an object");
    const parent = rows.push(row) - 1;
    if (!row.node.expanded) continue;
    for (const node of row.node.children?.toReversed() ?? []) waiting.push({ node, depth: row.depth + 1, parent });
  }
  return rows;
}

/** The nodes from a root down to the selected one. */
export function selectedPath(tree: Tree): TreeNode[] {
  const rows = rowsOf(tree);
  const path: TreeNode[] = [];
  for (let row = rows[tree.selected]; row; row = rows[row.parent]) path.push(row.node);
  return path.reverse();
}

export function drawTree(region: Region, tree: Tree, theme: Theme = defaultTheme): void {
  const rows = rowsOf(tree);
  const { expanded, collapsed } = theme.symbols;
  tree.area = region.bounds;
  drawRows(region, tree, rows.length, theme, (row, index, highlight) => {
    const { node, depth } = rows[index];
    const marker = !node.children ? " " : node.expanded ? expanded : collapsed;
    const prefix = `${" ".repeat(depth * INDENT_COLS)}${marker} `;
    drawLine(row, [prefix, ...spansOf(node.label)], theme, { highlight });
  });
}

function toggle(node: TreeNode): Outcome {
  if (!node.children) return "handled";
  node.expanded = !node.expanded;
  return "changed";
}

/** On a node that is open already, "expand" steps into it; on one that is not, "collapse" steps out. */
function fold(tree: Tree, rows: readonly TreeRow[], action: "expand" | "collapse" | "toggle"): Outcome {
  if (!rows[tree.selected]) return "handled";
  const { node, parent } = rows[tree.selected];
  const isOpen = Boolean(node.children && node.expanded);
  if (action === "toggle" || isOpen === (action === "collapse")) return toggle(node);
  if (action === "collapse") return parent < 0 ? "handled" : select(tree, rows.length, parent);
  return node.children?.length ? select(tree, rows.length, tree.selected + 1) : "handled";
}

export function handleTree(tree: Tree, event: TerminalEvent): Outcome {
  const action = treeKeys.actionFor(tree, event);
  if (action === undefined && event.type !== "mouse") return undefined;
  const rows = rowsOf(tree);
  if (action === "expand" || action === "collapse" || action === "toggle") return fold(tree, rows, action);
  const click = clickIn(tree.area, event);
  const clicked = click ? (tree.offset ?? 0) + click.row : -1;
  if (rows[clicked]?.node.children && click?.col === rows[clicked].depth * INDENT_COLS) {
    tree.selected = clicked;
    return toggle(rows[clicked].node);
  }
  return handleRows(tree, rows.length, tree.area, event, action);
}
