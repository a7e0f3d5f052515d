import { describe, expect, test } from "vitest";
import * as widgets from "../../src/widgets/index.js";
import { stage } from "./stage.js";

const numbered = (count) => Array.from({ length: count }, (_, index) => `item ${index}`);

/** A million items, and a record of the ones that were asked for. */
function watchedSequence(itemAt) {
  const asked = new Set();
  return { asked, length: 1_000_000, at: (index) => asked.add(index) && itemAt(index) };
}

describe("a list", () => {
  const show = (size, list) => stage(size, list, widgets.drawList, widgets.handleList);

  test("highlights the whole selected row and cuts wide text with an ellipsis", () => {
    const view = show([3, 6], { items: ["one", "日本語です", { text: "red", fg: "red" }], selected: 0 });
    view.shows("one", "日本…", "red");
    expect(view.styleAt({ row: 0, col: 5 })).toEqual({ fg: 6, reverse: true });
    expect(view.styleAt("red")).toEqual({ fg: 1 });
  });

  test("scrolls to keep the selection in view", () => {
    const list = { items: numbered(10), selected: 0, scrollbar: true };
    const view = show([3, 8], list);
    view.shows("item 0 █", "item 1 │", "item 2 │");
    expect(view.press("pagedown down")).toBe("changed");
    view.shows("item 2 │", "item 3 █", "item 4 │");
    view.press("end");
    view.shows("item 7 │", "item 8 │", "item 9 █");
    expect([view.press("down"), view.press("enter"), view.press("x")]).toEqual(["handled", "activated", undefined]);
    expect(list.selected).toBe(9);
  });

  test("follows clicks, the wheel and the scrollbar", () => {
    const list = { items: numbered(10), selected: 0, scrollbar: true };
    const view = show([3, 8], list);
    expect([view.click("item 2"), view.click("item 2")]).toEqual(["changed", "activated"]);
    view.wheel("down");
    expect([list.offset, list.selected]).toEqual([3, 3]);
    view.click({ row: 2, col: 7 });
    expect([list.offset, list.selected]).toEqual([7, 7]);
  });

  test("takes other keys, and sequences of them", () => {
    const list = { items: numbered(5), selected: 0, keys: { j: "down", "g g": "first", down: null } };
    const view = show([3, 8], list);
    expect([view.press("j j"), view.press("down"), list.selected]).toEqual(["changed", undefined, 2]);
    expect([view.press("g"), view.press("g"), list.selected]).toEqual(["handled", "changed", 0]);
    list.keys = { j: "sideways" };
    expect(() => view.press("j")).toThrow('Unknown action "sideways" for "j"');
  });

  test("keeps its selection in range when items go", () => {
    const list = { items: numbered(10), selected: 9 };
    const view = show([3, 8], list);
    list.items = numbered(2);
    view.redraw();
    view.shows("item 0", "item 1");
    expect(list.selected).toBe(1);
    list.items = [];
    expect(view.press("enter")).toBe("handled");
  });

  test("shows control characters as text", () => {
    show([1, 12], { items: ["\x1b[2Ja\nb"], selected: -1 }).shows("^[[2Ja^Jb");
  });

  test("asks only for the items in view", () => {
    const items = watchedSequence(String);
    show([2, 8], { items, selected: 500_000 }).shows("499999", "500000");
    expect([...items.asked]).toEqual([499_999, 500_000]);
  });
});

describe("a table", () => {
  const show = (size, table) => stage(size, table, widgets.drawTable, widgets.handleTable);
  const columns = [{ title: "Name" }, { title: "Size", width: 5, align: "right" }];

  test("aligns its columns under a header", () => {
    const table = { columns, rows: [["a.txt", "12"], ["長い名前.txt", "34567"], ["short"]], selected: 0 };
    const view = show([4, 14], table);
    view.shows("Name      Size", "a.txt       12", "長い名…  34567", "short");
    expect(view.styleAt("Name")).toEqual({ bold: true });
    expect([view.click("short"), view.click("Name"), table.selected]).toEqual(["changed", undefined, 2]);
  });

  test("has no header without titles", () => {
    show([1, 5], { columns: [{}, {}], rows: [["a", "b"]], selected: 0 }).shows("a  b");
  });

  test("asks only for the rows in view", () => {
    const rows = watchedSequence((index) => [`n${index}`, index % 7]);
    const view = show([3, 14], { columns, rows, selected: 0 });
    view.press("end");
    view.shows("Name      Size", "n999998      6", "n999999      0");
    expect(rows.asked.size).toBe(4);
  });
});

describe("a tree", () => {
  const newTree = () => ({
    roots: [
      { label: "src", children: [{ label: "画面", children: [{ label: "a" }] }, { label: "b" }] },
      { label: "c" },
    ],
    selected: 0,
  });
  const show = (tree) => stage([5, 10], tree, widgets.drawTree, widgets.handleTree);

  test("opens and closes with the arrows", () => {
    const tree = newTree();
    const view = show(tree);
    view.shows("▸ src", "  c");
    view.press("right right right right");
    view.shows("▾ src", "  ▾ 画面", "      a", "    b", "  c");
    expect(widgets.selectedPath(tree).map(({ label }) => label)).toEqual(["src", "画面", "a"]);
    view.press("left left");
    view.shows("▾ src", "  ▸ 画面", "    b", "  c");
    expect(tree.selected).toBe(1);
  });

  test("opens when its marker is clicked", () => {
    const view = show(newTree());
    expect(view.click("▸")).toBe("changed");
    view.shows("▾ src", "  ▸ 画面", "    b", "  c");
  });

  test("may be deeper than the call stack", () => {
    let root = { label: "leaf" };
    for (let depth = 0; depth < 50_000; depth++) root = { label: "n", children: [root], expanded: true };
    expect(widgets.selectedPath({ roots: [root], selected: 50_000 }).at(-1).label).toBe("leaf");
  });
});
