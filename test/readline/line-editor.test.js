import { describe, expect, test } from "vitest";
import { History } from "../../src/readline/history.js";
import { stage } from "./stage.js";

const withHistory = (entries, options) => {
  const staged = stage({ history: new History({ entries }), cols: 40, ...options });
  return { ...staged, line: staged.editor.nextLine() };
};

describe("history", () => {
  test("Up moves within an entry before it moves to an older one, and Down brings the draft back", async () => {
    const { type, press, picture } = withHistory(["old", "one\ntwo"]);
    await type("draft");
    await press("up up");
    expect(picture()).toEqual(["> one|", "two"]);
    await press("up");
    expect(picture()).toEqual(["> old|"]);
    await press("down down");
    expect(picture()).toEqual(["> draft|"]);
  });

  test("a prefix search skips other entries and repeats", async () => {
    const { editor, type, press } = withHistory(["git add", "ls", "git push", "git push", "make"]);
    await type("gi");
    await press("pageup pageup");
    expect(editor.text).toBe("git add");
    await press("pagedown pagedown");
    expect(editor.text).toBe("gi");
  });

  test("an incremental search narrows, goes on, backs up and accepts", async () => {
    const { type, press, picture, line } = withHistory(["cat Notes", "ls", "vi notes"]);
    await press("ctrl+r");
    await type("not");
    expect(picture()).toEqual(["> vi |notes", "search back: not"]);
    await press("ctrl+r z");
    expect(picture()).toEqual(["> cat |Notes", "search back: notz  (not found)"]);
    await press("backspace enter");
    expect(await line).toBe("cat Notes");
    expect(picture()).toEqual(["> cat Notes", "|"]);
  });

  test("Ctrl+G ends a search with the line as it was", async () => {
    const { press, picture } = withHistory(["ls"]);
    await press("x ctrl+r l ctrl+g");
    expect(picture()).toEqual(["> x|"]);
  });

  test("a hint is dim, is taken by a word or whole, and is no part of the line", async () => {
    const { screen, press, picture, line } = withHistory(["git commit --amend"]);
    await press("g");
    expect(picture()).toEqual(["> g|it commit --amend"]);
    expect(screen.cell({ row: 0, col: 3 }).style).toEqual({ dim: true });
    await press("alt+f alt+f enter");
    expect(await line).toBe("git commit");
    expect(picture()).toEqual(["> git commit", "|"]);
  });

  test("Alt+. takes the last word of ever older entries, also as Escape and then a dot", async () => {
    const { editor, press } = withHistory(["cp a b", "ls c"]);
    await press("alt+. alt+.");
    expect(editor.text).toBe("b");
    await press("space escape .");
    expect(editor.text).toBe("b c");
  });
});

describe("completion", () => {
  const names = ["apple", "apricot", "apron", "banana"];
  const complete = (text, cursor) => ({
    start: 0,
    candidates: names.filter((name) => name.startsWith(text.slice(0, cursor))),
  });

  test("one candidate is inserted, and none rings the bell", async () => {
    const { screen, press, picture } = withHistory([], { complete });
    await press("b tab x tab");
    expect(picture()).toEqual(["> bananax|"]);
    expect(screen.bells).toBe(1);
  });

  test("several give their common start and a menu, in which Enter chooses without accepting", async () => {
    const { screen, press, picture } = withHistory([], { complete, cols: 17 });
    await press("a tab");
    expect(picture()).toEqual(["> ap|", "apple    apricot", "apron"]);
    await press("tab down");
    expect(screen.cell({ row: 2, col: 0 }).style).toEqual({ reverse: true });
    await press("enter");
    expect(picture()).toEqual(["> apron|"]);
  });

  test("Escape takes the choice back", async () => {
    const { press, picture } = withHistory([], { complete });
    await press("a tab shift+tab escape");
    expect(picture()).toEqual(["> ap|"]);
  });

  test("a long menu is shown a page at a time, with descriptions", async () => {
    const candidates = Array.from({ length: 50 }, (_, index) => ({
      text: `n${index}`,
      description: `number ${index}`,
    }));
    const { press, picture } = withHistory([], { complete: () => ({ start: 0, candidates }) });
    await press("tab shift+tab");
    expect(picture()).toEqual(["> n49|", "n48  number 48", "n49  number 49", "49-50 of 50"]);
  });

  test("candidates may come later, and are dropped if the text has changed by then", async () => {
    const answers = [];
    const { editor, press } = withHistory([], { complete: () => new Promise((resolve) => answers.push(resolve)) });
    await press("a tab b tab");
    answers[0]({ start: 0, candidates: ["stale"] });
    answers[1]({ start: 0, candidates: ["about"] });
    await press("ctrl+e");
    expect(editor.text).toBe("about");
  });
});

test("Enter continues an unfinished entry, which is one item of the history", async () => {
  const { editor, type, line } = withHistory([], { isComplete: (text) => text.endsWith(";") });
  await type("a\rb;\r");
  expect(await line).toBe("a\nb;");
  expect(editor.history.entries).toEqual(["a\nb;"]);
});

test("lines typed ahead are each read, and Ctrl+D ends the loop", async () => {
  const { editor, screen, type } = stage();
  const lines = [];
  const loop = (async () => {
    for await (const line of editor) lines.push(line);
  })();
  await type("one\rtwo\rdropped\x03three\r\x04");
  await loop;
  expect(lines).toEqual(["one", "two", "three"]);
  expect(screen.text()).toBe("> one\n> two\n> dropped^C\n> three\n>");
  expect(screen.modes.bracketedPaste).toBe(false);
});

test("a password is not shown, and stays out of the history, the kill ring and undo", async () => {
  const { editor, type, press, writes } = stage();
  const password = editor.nextLine({ prompt: "Key: ", echo: false });
  await type("hunter\x15\x192\r");
  expect(await password).toBe("hunter2");
  editor.nextLine();
  await press("ctrl+y up ctrl+_");
  expect(editor.text).toBe("");
  expect(writes.join("")).not.toContain("hunter");
});

test("vi's normal mode reaches the history and accepts", async () => {
  const { press, line } = withHistory(["one two"], { mode: "vi" });
  await press("escape k b D enter");
  expect(await line).toBe("one ");
});

test("a hook that throws ends the read with the terminal given back", async () => {
  const highlight = (text) => (text ? expect.fail("broken hook") : []);
  const { screen, type, line } = withHistory([], { highlight });
  const failure = expect(line).rejects.toThrow("broken hook");
  await type("a");
  await failure;
  expect(screen.modes.bracketedPaste).toBe(false);
});

test("closing ends a read, and reading twice at once or after closing is an error", async () => {
  const { editor, line } = withHistory([]);
  await expect(editor.nextLine()).rejects.toThrow("already reading");
  editor.close();
  expect(await line).toBeUndefined();
  expect(() => editor.readLine()).toThrow("closed");
});
