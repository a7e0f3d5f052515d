import { expect, test } from "vitest";
import { stage } from "./stage.js";

test("a prompt's colours and links take no columns, and it may have wide characters and lines", async () => {
  const { editor, screen, type, picture } = stage({ cols: 8 });
  editor.nextLine("\x1b]8;;file:///a\x07字\x1b]8;;\x07 top\n\x1b[31m> \x1b[39m");
  await type("abcdefg");
  expect(picture()).toEqual(["字 top", "> abcdef", "g|"]);
  const styles = [screen.cell({ row: 0, col: 0 }), screen.cell({ row: 1, col: 0 }), screen.cell({ row: 1, col: 2 })];
  expect(styles.map(({ style }) => style)).toEqual([{ link: "file:///a" }, { fg: 1 }, {}]);
});

test("output that did not end its row is not overwritten", async () => {
  const { editor, screen, picture } = stage();
  screen.write("no newline");
  editor.nextLine();
  expect(picture()).toEqual(["no newline", "> |"]);
});

test("a keystroke at the end of the line writes one byte", async () => {
  const { editor, type, writes } = stage({ cols: 80 });
  editor.nextLine("\x1b[32m$\x1b[m ");
  writes.length = 0;
  for (const character of "echo hello") await type(character);
  expect(writes).toEqual([..."echo hello"]);
});

test("Backspace leaves no half of a wide character, and one that does not fit moves to the next row", async () => {
  const { editor, type, press, picture } = stage({ cols: 7 });
  editor.nextLine();
  await type("字字字");
  expect(picture()).toEqual(["> 字字", "字|"]);
  await press("left backspace");
  expect(picture()).toEqual(["> 字|字"]);
});

test("at the right edge the cursor goes to the next row, and Enter leaves no empty one", async () => {
  const { editor, type, press, picture } = stage({ cols: 6 });
  const line = editor.nextLine();
  await type("abcd");
  expect(picture()).toEqual(["> abcd", "|"]);
  await press("enter");
  expect(await line).toBe("abcd");
  expect(picture()).toEqual(["> abcd", "|"]);
});

test("input taller than the window follows the cursor, and is all printed when it is accepted", async () => {
  const { editor, screen, paste, press, picture } = stage({ rows: 3, continuationPrompt: ". " });
  editor.nextLine();
  await paste("1\n2\n3\n4\n5");
  expect(picture()).toEqual([". 3", ". 4", ". 5|"]);
  await press("up up up");
  expect(picture()).toEqual([". 2|", ". 3", ". 4"]);
  await press("enter");
  expect([...screen.scrollback(), ...screen.lines()]).toEqual(["> 1", ". 2", ". 3", ". 4", ". 5", ""]);
});

test("resizes leave one prompt, and the output above it", async () => {
  const { editor, screen, type, resize, picture } = stage({ rows: 12 });
  screen.write("above\r\n");
  editor.nextLine();
  await type("abcdefghijklmnopqrstuvwxyz");
  for (const cols of [9, 7, 40, 14, 28, 5, 16]) await resize({ rows: 12, cols });
  expect(picture()).toEqual(["above", "> abcdefghijklmn", "opqrstuvwxyz|"]);
  expect(screen.scrollback()).toEqual([]);
});

test("so do resizes with the cursor in mid-line and a menu below it", async () => {
  const complete = () => ({ start: 0, candidates: ["first choice", "second choice"] });
  const { editor, screen, type, press, resize, picture } = stage({ rows: 16, cols: 30, complete });
  screen.write("above\r\n");
  editor.nextLine();
  await type("abcdefghijklmnopqrstuvwxyz0123456789");
  await press("home tab");
  for (const cols of [14, 9, 30]) await resize({ rows: 16, cols });
  expect(picture()).toEqual(["above", "> |abcdefghijklmnopqrstuvwxyz01", "23456789", "first choice   second choice"]);
});

test("an emoji that the terminal measures otherwise does not move the rest of the row", async () => {
  const { editor, screen, type } = stage({ joinsEmoji: false, cols: 8 });
  editor.nextLine();
  await type("👩‍🔬ab👩‍🔬c");
  expect([screen.find("ab"), screen.find("c"), screen.cursor]).toEqual([
    { row: 0, col: 4 },
    { row: 1, col: 0 },
    { row: 1, col: 1 },
  ]);
});

test("a paste of a megabyte is one edit and one frame, whose tabs and line ends are text", async () => {
  const complete = () => expect.unreachable();
  const { editor, paste, press, writes, picture } = stage({ rows: 2, complete });
  editor.nextLine();
  writes.length = 0;
  await paste(`${"line\tof text\r".repeat(80_660)}end`);
  expect(editor.text).toBe(`${"line\tof text\n".repeat(80_660)}end`);
  expect(picture()).toEqual(["line    of text", "end|"]);
  expect(writes).toHaveLength(1);
  await press("ctrl+_");
  expect(picture()).toEqual(["> |"]);
});

test("control characters in the text and in candidates never reach the terminal", async () => {
  const complete = () => ({ start: 0, candidates: ["\x1b[2Ja", "\x07b"] });
  const { editor, screen, paste, press, picture } = stage({ rows: 8, complete });
  editor.nextLine();
  await press("tab");
  expect(picture()).toEqual(["> |", "^[[2Ja  ^Gb"]);
  await paste("\x1b]2;title\x07\u009b and more text");
  await press("enter");
  expect(picture()).toEqual(["> ^[]2;title^G<9B> a", "nd more text", "|"]);
  expect([screen.title, screen.bells]).toEqual(["", 0]);
});

test("printing lifts the input, and puts the cursor back where it was", async () => {
  const { editor, type, press, picture } = stage({ cols: 8 });
  editor.nextLine();
  await type("abcdefgh");
  await press("home right");
  editor.print("one\ntwo");
  expect(picture()).toEqual(["one", "two", "> a|bcdef", "gh"]);
});

test("highlighting follows the text, and a bracket's partner is marked only while editing", async () => {
  const highlight = (text) =>
    [...text.matchAll(/\d+/g)].map(({ index }) => ({ start: index, end: index + 1, style: { fg: "red" } }));
  const { editor, screen, type, press } = stage({ highlight, prompt: "" });
  const styles = () => [0, 1, 2].map((col) => screen.cell({ row: 0, col }).style);
  editor.nextLine();
  await type('(1")")');
  expect(styles()).toEqual([{ bold: true, underline: true }, { fg: 1 }, {}]);
  await press("enter");
  expect(styles()).toEqual([{}, { fg: 1 }, {}]);
});

test("Ctrl+L moves the line to the top of a clear screen", async () => {
  const { editor, screen, type, press, picture } = stage();
  screen.write("old\r\n");
  editor.nextLine();
  await type("a");
  await press("ctrl+l");
  expect(picture()).toEqual(["> a|"]);
});
