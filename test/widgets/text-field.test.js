import { expect, test } from "vitest";
import { drawTextField, handleTextField } from "../../src/widgets/index.js";
import { stage } from "./stage.js";

const show = (cols, field) => stage([1, cols], field, drawTextField, handleTextField);

test("it edits with the line editor's keys, undo among them", () => {
  const field = { text: "", placeholder: "name" };
  const view = show(12, field);
  view.shows("name");
  expect(view.type("one two")).toBe("changed");
  view.press("ctrl+w ctrl+a ctrl+y");
  view.shows("twoone");
  view.press("ctrl+_");
  expect(field.text).toBe("one ");
  const outcomes = ["end", "enter", "escape", "tab", "up"].map(view.press);
  expect(outcomes).toEqual(["handled", "activated", "cancelled", undefined, undefined]);
});

test("it slides to keep the cursor in view, over wide text", () => {
  const field = { text: "日本語のtext" };
  const view = show(8, field);
  view.shows("のtext");
  expect(view.emulator.cursor.col).toBe(6);
  view.press("home");
  view.shows("日本語の");
  view.click({ row: 0, col: 3 });
  view.press("backspace");
  view.shows("本語のte");
});

test("a paste stays on one line, and control characters show as text", () => {
  const view = show(12, { text: "" });
  view.paste("a\nb\tc");
  view.shows("a b^Ic");
});

test("a mask hides each whole character", () => {
  show(8, { text: "pa👩‍🔬字", masked: true }).shows("****");
});

test("the caller may replace the text, and the keys", () => {
  const field = { text: "a long first text", keys: { f2: "kill-line", enter: null } };
  const view = show(8, field);
  view.press("left");
  field.text = "new";
  view.press("left f2");
  view.shows("ne");
  expect(view.press("enter")).toBeUndefined();
  field.keys = { f2: "nonsense" };
  expect(() => view.press("f2")).toThrow('Unknown action "nonsense" for "f2"');
});
