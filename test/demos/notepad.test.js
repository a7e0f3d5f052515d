import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { drive, projectPath } from "../support/drive.js";
import { withFiles } from "../support/slsh.js";

const open = (cwd, ...args) => drive(process.execPath, [projectPath("build/demos/notepad.js"), ...args], { cwd });

test("the rc file's keys edit, sort, save and quit", () =>
  withFiles({ "list.txt": "pear\n  fig\n" }, async (folder) => {
    const editor = open(folder, "list.txt");
    await editor.waitForText("Sort the lines");
    editor.press("down", "end", "enter");
    editor.type("date");
    editor.press("ctrl+x", "s", "ctrl+c");
    await editor.waitForText("has not been saved");
    editor.press("ctrl+s");
    await editor.waitForText("Wrote 18 characters");
    editor.press("ctrl+q");
    expect(await editor.waitForExit()).toEqual({ code: 0, signal: null });
    expect(readFileSync(join(folder, "list.txt"), "utf8")).toBe("  date\n  fig\npear\n");
    expect(editor.screen.modes).toMatchObject({ alternateScreen: false, cursorVisible: true });
  }));

test.each([
  ["UTF-16 with CR LF", (text) => Buffer.from(`\ufeff${text.replaceAll("\n", "\r\n")}`, "utf16le")],
  ["Latin-1", (text) => Buffer.from(text, "latin1")],
])("a file in %s is saved as it came", (_form, encode) =>
  withFiles({ "a.txt": encode("grün\nblau\n") }, async (folder) => {
    const editor = open(folder, "a.txt");
    await editor.waitForText("│grün ");
    editor.type("ä\r");
    editor.press("ctrl+s");
    await editor.waitForText("Wrote");
    expect(readFileSync(join(folder, "a.txt"))).toEqual(encode("ä\ngrün\nblau\n"));
  }),
);

test.each([
  [".", "it is not a regular file"],
  ["binary", "it holds a NUL, so it is not text"],
])("%s is refused in one line", (name, reason) =>
  withFiles({ binary: "abc\0def" }, (folder) => open(folder, name).waitForPicture([`Cannot open ${name}: ${reason}`])),
);

test("the prompt evaluates, rebinds keys, and survives errors and endless loops", () =>
  withFiles({ "mine.sl": 'define hi () { insert ("hello " + "there"); }\n1 / 0;\n' }, async (folder) => {
    const editor = open(folder, "new.txt", "mine.sl");
    await editor.waitForText("mine.sl:2: DivideByZeroError");
    editor.press("alt+x");
    const answers = {
      "6 * 7": "│42 ",
      'system ("true")': "system is undefined",
      "forever {}": "used up its budget of time",
      'setkey ("f5", &hi; help = "Gre" + "et")': "f5       Greet",
    };
    for (const [code, answer] of Object.entries(answers)) {
      editor.type(code);
      editor.press("enter");
      await editor.waitForText(answer);
    }
    editor.press("escape");
    await editor.waitForText("new.txt  line 1");
    editor.press("f5");
    await editor.waitForText("│hello there");
  }));
