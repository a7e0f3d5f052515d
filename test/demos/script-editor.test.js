import * as fs from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { projectPath } from "../support/drive.js";
import { driveDemo, expectCleanExit, folderWith, MEGABYTE, pasteWhenReady } from "../support/scripts.js";
import { runSlsh } from "../support/slsh.js";

async function edit(contents, { prepare = () => {}, name = "a.txt", ...options } = {}) {
  const home = folderWith(contents === undefined ? {} : { "a.txt": contents });
  const path = (file = "a.txt") => join(home, file);
  prepare(path);
  const editor = driveDemo("editor.sl", [name], { home, ...options });
  await editor.waitForText("^S save");
  return Object.assign(editor, { path, read: (file) => fs.readFileSync(path(file), "utf8") });
}

test("wide text is edited, searched, undone and saved, through a resize", async () => {
  const editor = await edit("  a字e\u0301b\n\tx字\n", { rows: 6, cols: 40 });
  editor.press("end left backspace enter");
  editor.type("two 語");
  await editor.waitForText(/^ {3}1 {3}a字\n {3}2 {3}two 語b\n {3}3 {9}x字\n.*modified.* 2:9\n/s);
  expect(editor.screen.cursor).toEqual({ row: 1, col: 13 });
  editor.press("down");
  await editor.waitForText("3:9");
  editor.press("ctrl+z ctrl+z ctrl+z ctrl+z ctrl+y ctrl+f");
  editor.type("字\r");
  await editor.waitForText("2:10");
  editor.resize({ rows: 5, cols: 14 });
  await editor.waitForText(/^ {3}1 .*\n {3}2 +x字\n {3}3\n/);
  editor.press("ctrl+g delete ctrl+s ctrl+q");
  await expectCleanExit(editor);
  expect(editor.read()).toBe("  ab\n\tx字\n");
});

test("a paste of a megabyte is one edit, and makes a new file", async () => {
  const editor = await edit(undefined);
  await pasteWhenReady(editor, MEGABYTE);
  await editor.waitForText("65537:1");
  editor.press("ctrl+z");
  await editor.waitForText(/a.txt +UTF-8 {2}LF {2}1:1/);
  editor.press("ctrl+y ctrl+s ctrl+q");
  await expectCleanExit(editor);
  expect(editor.read() === MEGABYTE).toBe(true);
});

test("a paste that the terminal does not announce is not indented", async () => {
  const editor = await edit(undefined);
  editor.type("  line\r".repeat(100));
  await editor.waitForText(/ 100 {3}line\n.*101:1/s);
});

test("quitting or opening with changes asks first, and a save that fails keeps the editor open", async () => {
  const editor = await edit(undefined, { name: "no/folder.txt" });
  editor.press("x ctrl+q escape ctrl+q enter");
  await editor.waitForText("Cannot create a file in no: No such file or directory");
  editor.press("escape");
  await editor.waitFor((screen) => !screen.find("Cannot"));
  editor.press("ctrl+o");
  editor.type("other\r");
  await editor.waitForText("Save your changes?");
  editor.press("enter enter");
  editor.type("a.txt\r");
  await editor.waitForText(/ other +UTF-8/);
  expect(editor.read()).toBe("x");
});

test("another program's change, or a character that the encoding lacks, needs the user's consent", async () => {
  const editor = await edit(Buffer.from("é", "latin1"));
  fs.writeFileSync(editor.path(), "theirs");
  editor.press("字 ctrl+s");
  await editor.waitForText("Another program has changed this file.");
  editor.press("enter");
  await editor.waitForText("CP1252 lacks some of these characters.");
  expect(editor.read()).toBe("theirs");
  editor.press("enter ctrl+q");
  await expectCleanExit(editor);
  expect(editor.read()).toBe("字é");
});

test("a signal leaves unsaved text in a file beside the original", async () => {
  const editor = await edit("old");
  editor.press("x");
  await editor.waitForText("xold");
  process.kill(editor.pid, "SIGTERM");
  await expectCleanExit(editor, 143);
  expect(editor.screen.text()).toContain("Your unsaved text is in a.txt.rescued");
  expect([editor.read(), editor.read("a.txt.rescued")]).toEqual(["old", "xold"]);
});

/** Has the editor's file functions put a line before the text of each file, and prints the text as it was read. */
function prependToFiles(cwd, names) {
  const code = `foreach $1 (strtok ("${names.join(" ")}"))
    try { ($2, $3) = read_text ($1); print ($2); save_bytes ($1, encode_text ("é\\n" + $2, $3)); }
    catch IOError: message (__get_exception_info.message);`;
  return runSlsh(["-e", code, projectPath("demos/editor/file.sl")], { cwd, encoding: "utf8" }).stdout;
}

test("a save keeps the encoding, the byte-order mark and the line ends", () => {
  const utf16 = (text) => Buffer.from(text, "utf16le");
  const forms = {
    plain: (text) => Buffer.from(text),
    bom: (text) => Buffer.from(`\ufeff${text}`),
    crlf: (text) => Buffer.from(text.replaceAll("\n", "\r\n")),
    cr: (text) => Buffer.from(text.replaceAll("\n", "\r")),
    latin1: (text) => Buffer.from(text, "latin1"),
    utf16: (text) => utf16(`\ufeff${text.replaceAll("\n", "\r\n")}`),
    unmarked: (text) => utf16(text).swap16(),
  };
  const filesOf = (text) => Object.fromEntries(Object.entries(forms).map(([name, save]) => [name, save(text)]));
  const names = Object.keys(forms);
  const home = folderWith({ ...filesOf("aü\nb"), mixed: "a\r\nb\n", binary: Buffer.of(1, 0, 0, 0, 2) });
  const printed = prependToFiles(home, [...names, "mixed", "binary"]);
  expect(printed).toBe(`${'"aü\\nb"\n'.repeat(names.length)}"a\\x0D\\nb\\n"\nbinary is not a text file\n`);
  const saved = Object.fromEntries([...names, "mixed"].map((name) => [name, fs.readFileSync(join(home, name))]));
  expect(saved).toEqual({ ...filesOf("é\naü\nb"), mixed: Buffer.from("é\na\r\nb\n") });
});

test("a save keeps the mode and both kinds of link, and leaves nothing behind", () => {
  const home = folderWith({ "real/target": "a", first: "b" });
  const path = (name) => join(home, name);
  fs.chmodSync(path("real/target"), 0o751);
  fs.symlinkSync("real/target", path("link"));
  fs.linkSync(path("first"), path("second"));
  prependToFiles(home, ["link", "first"]);
  expect(fs.readlinkSync(path("link"))).toBe("real/target");
  expect(fs.statSync(path("real/target")).mode & 0o777).toBe(0o751);
  expect(["real/target", "second"].map((name) => fs.readFileSync(path(name), "utf8"))).toEqual(["é\na", "é\nb"]);
  expect(fs.readdirSync(home, { recursive: true }).sort()).toEqual(["first", "link", "real", "real/target", "second"]);
});

test("a save that runs out of room leaves the file as it was", () => {
  const text = "a".repeat(5000);
  const home = folderWith({ big: text });
  const script = `() = evalfile ("${projectPath("demos/editor/file.sl")}"); signal (SIGXFSZ, SIG_IGN); save_bytes ("big", "${text}b");`;
  const command = ["/bin/sh", "-c", 'ulimit -f 2; exec "$@"', "sh", process.execPath, projectPath("dist/slsh.cjs")];
  expect(runSlsh(["-e", script], { cwd: home, command }).stderr).toContain("File too large");
  expect([fs.readdirSync(home), fs.readFileSync(join(home, "big"), "utf8")]).toEqual([["big"], text]);
});
