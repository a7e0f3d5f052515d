import { describe, expect, test } from "vitest";
import { Screen } from "../../src/screen/screen.js";
import { Emulator } from "../../src/testing/index.js";
import * as widgets from "../../src/widgets/index.js";
import { stage } from "./stage.js";

test("a button answers to Enter, Space and a click on its face", () => {
  const view = stage([1, 12], { label: "保存" }, widgets.drawButton, widgets.handleButton);
  view.shows("[ 保存 ]");
  const outcomes = [view.press("enter"), view.press("space"), view.click("保"), view.click({ row: 0, col: 10 })];
  expect(outcomes).toEqual(["activated", "activated", "activated", undefined]);
});

test("a check box toggles", () => {
  const view = stage([1, 9], { label: "折り返す", checked: false }, widgets.drawCheckBox, widgets.handleCheckBox);
  view.shows("[ ] 折り…");
  expect(view.press("space")).toBe("changed");
  view.shows("[✓] 折り…");
});

test("Tab and clicks move the focus, and only the focused widget takes keys", () => {
  const boxes = ["a", "b", "c"].map((label) => ({ label, checked: false }));
  const draw = (screen) => {
    for (const [row, box] of boxes.entries()) widgets.drawCheckBox(screen.region({ row }), box);
  };
  const handle = (focus, event) =>
    widgets.handleFocus(focus, event) ?? boxes.map((box) => widgets.handleCheckBox(box, event)).find(Boolean);
  const view = stage([3, 6], widgets.focusOrder(boxes), draw, handle);
  view.press("shift+tab space");
  view.shows("[ ] a", "[ ] b", "[✓] c");
  view.click("b");
  view.shows("[ ] a", "[✓] b", "[✓] c");
  expect([view.styleAt("b").reverse, view.styleAt("c").reverse]).toEqual([true, undefined]);
});

test("tabs wrap around, slide to show the selected one, and can be clicked", () => {
  const tabs = { titles: ["One", "二番", "Three"], selected: 0 };
  const view = stage([1, 15], tabs, widgets.drawTabs, widgets.handleTabs);
  view.shows(" One │ 二番 │ …");
  view.press("left");
  view.shows(" 二番 │ Three");
  expect([view.click("二"), tabs.selected]).toEqual(["changed", 1]);
});

describe("a menu", () => {
  const items = [{ label: "開く", key: "o" }, { label: "Save", disabled: true }, {}, { label: "Quit", key: "ctrl+q" }];
  const show = (menu) => stage([7, 20], menu, widgets.drawMenu, widgets.handleMenu);

  test("is as large as its items, and skips what cannot be chosen", () => {
    const menu = { title: "File", items, selected: 0 };
    const view = show(menu);
    view.shows(
      "╭ File ────────╮",
      "│ 開く       o │",
      "│ Save         │",
      "│──────────────│",
      "│ Quit  ctrl+q │",
      "╰──────────────╯",
    );
    expect([view.press("down"), menu.selected]).toEqual(["changed", 3]);
    expect([view.press("o"), menu.selected]).toEqual(["activated", 0]);
    expect(view.press("escape")).toBe("cancelled");
  });

  test("takes a click on an item, and is cancelled by one outside", () => {
    const view = show({ items, selected: 0 });
    const outcomes = [view.click("Save"), view.click("Quit"), view.click({ row: 6, col: 19 })];
    expect(outcomes).toEqual(["handled", "activated", "cancelled"]);
  });
});

describe("a dialog", () => {
  const newDialog = () => ({ title: "Quit", text: "保存しますか?", buttons: ["Yes", "No"], selected: 0 });
  const drawOverDots = (screen, dialog) => {
    screen.fill(".");
    widgets.drawDialog(screen, dialog).fill("_");
  };
  const show = (size, dialog) => stage(size, dialog, drawOverDots, widgets.handleDialog);

  test("covers the middle of the screen", () => {
    show([7, 23], newDialog()).shows(
      ".......................",
      "..╭ Quit ───────────╮..",
      "..│ 保存しますか?   │..",
      "..│                 │..",
      "..│ [ Yes ]  [ No ] │..",
      "..╰─────────────────╯..",
      ".......................",
    );
  });

  test("reports the button that was chosen, and lets nothing through", () => {
    const dialog = newDialog();
    const view = show([7, 23], dialog);
    expect([view.press("tab"), view.press("enter"), dialog.selected]).toEqual(["changed", "activated", 1]);
    expect([view.click("Yes"), dialog.selected]).toEqual(["activated", 0]);
    expect([view.press("x"), view.click("."), view.paste("x")]).toEqual(["handled", "handled", "handled"]);
    expect(view.press("escape")).toBe("cancelled");
  });

  test("leaves room for other widgets", () => {
    show([6, 14], { text: "Name:", buttons: ["OK"], selected: 0, contentRows: 1 }).shows(
      "╭────────────╮",
      "│ Name:      │",
      "│ __________ │",
      "│            │",
      "│   [ OK ]   │",
      "╰────────────╯",
    );
  });

  test("keeps the selected button in view when it is cramped", () => {
    show([3, 12], { ...newDialog(), selected: 1 }).shows("╭ Quit ────╮", "│   [ No ] │", "╰──────────╯");
  });
});

test("the default theme still reads on a terminal without UTF-8", () => {
  const emulator = new Emulator({ rows: 1, cols: 8 });
  const screen = new Screen(emulator, { env: { TERM: "xterm", LANG: "C" } });
  widgets.drawCheckBox(screen, { label: "long label", checked: true });
  screen.refresh();
  expect(emulator.text()).toBe("[x] lon~");
});
