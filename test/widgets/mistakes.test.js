// What a program without a type checker is told.
import { expect, test } from "vitest";
import * as charts from "../../src/charts/index.js";
import { Keymap, Screen } from "../../src/index.js";
import { openPane } from "../../src/pane/index.js";
import { Emulator } from "../../src/testing/index.js";
import * as widgets from "../../src/widgets/index.js";

const newScreen = () => new Screen(new Emulator({ rows: 5, cols: 20 }));
const right = () => ({ type: "key", key: "right" });

test.each([
  ["drawList", {}, "A list's items must be an array, not undefined"],
  ["drawList", { items: [{ label: "x" }] }, "A span's text must be a string, not undefined"],
  ["drawTable", { columns: ["Name"], rows: [] }, `A table's column must be an object, not "Name"`],
  ["drawTable", { columns: [{}], rows: [{ name: "x" }] }, "A table's row must be an array, not an object"],
  ["drawTree", { roots: ["x"] }, `A tree's node must be an object, not "x"`],
  ["drawTabs", {}, "The titles of tabs must be an array"],
  ["drawTextField", { text: 5 }, "A text field's text must be a string, not 5"],
  ["drawParagraph", "hello", "A paragraph's text must be text, not undefined"],
  ["drawDialog", { text: "Sure?" }, "A dialog's buttons must be an array"],
  ["drawMenu", { items: ["Open"] }, `A menu's item must be an object, not "Open"`],
  ["drawButton", { text: "OK" }, "A label must be text"],
  ["drawProgressBar", 0.5, "A progress bar's value must be a number"],
  ["drawScrollbar", {}, "A scrollbar's total must be a number"],
  ["drawBlock", "Title", `A block must be an object, not "Title"`],
  ["splitRows", 3, "The constraints must be an array, not 3"],
  ["drawLineChart", { series: [[1, 2]] }, "Each series must be an object, not an array"],
  ["drawBarChart", { values: ["1"] }, `Each of a chart's values must be a number, not "1"`],
  ["drawSparkline", [1, 2], "A chart's values must be an array"],
  ["drawLcd", {}, "An LCD's text must be text"],
  ["drawMap", { markers: [{ lat: 1, lon: 2 }] }, "A marker's latitude must be a number"],
])("%s names what is wrong with %j", (name, state, message) => {
  expect(() => ({ ...widgets, ...charts })[name](newScreen(), state)).toThrow(message);
});

test("so do handlers, themes, keymaps and panes", () => {
  const list = { items: ["a"], selected: 0 };
  expect(() => widgets.handleList(list, undefined)).toThrow("takes the widget and then an event");
  expect(() => widgets.drawList(newScreen(), list, { text: {} })).toThrow("A theme's symbols must be an object");
  expect(() => new Keymap({ right: "next" }).handle(right())).toThrow('"right" is not bound to a function');
  expect(() => openPane("ls", { cwd: "/" })).toThrow("A command's arguments must be an array, not an object");
  expect(() => openPane("ls", [], { rows: Number.NaN })).toThrow("A terminal cannot be NaN rows by 80 columns");
});

test("tabs with no selection start from the first", () => {
  const tabs = { titles: ["a", "b"] };
  expect([widgets.handleTabs(tabs, right()), tabs.selected]).toEqual(["changed", 1]);
});
