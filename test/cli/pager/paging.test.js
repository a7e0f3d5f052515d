import { appendFileSync, statSync, truncateSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { driveExample } from "../../support/doc-examples.js";
import { drive, driveNode, projectPath } from "../../support/drive.js";
import { folderWith, inShell, slpager, topIs } from "./support.js";

test("scrolling, the wheel, search, help and resizing", async () => {
  const pager = slpager(["long"]);
  await pager.waitForText("long  lines 1-5/200  2%");
  pager.press("space", "down");
  await topIs(pager, "line 7");
  pager.wheel("down");
  await topIs(pager, "line 10");
  pager.type("/e 5\rnn");
  await topIs(pager, "line 52");
  expect(pager.screen.cell({ row: 0, col: 3 }).style).toEqual({ reverse: true });
  pager.press("h");
  await pager.waitForText("Moving");
  pager.press("q", "ctrl+c");
  await pager.waitForText("Press q to quit");
  pager.press("k");
  await topIs(pager, "line 51");
  pager.resize({ rows: 4, cols: 5 });
  await pager.waitForPicture(["line", "51", "line", "line…"]);
  pager.press("q");
  expect(await pager.waitForExit()).toEqual({ code: 0, signal: null });
});

test("several files keep their places, and one that is missing is reported", async () => {
  const pager = inShell("echo piped | slpager -N long missing - short");
  await pager.waitForText("long (file 1 of 3)");
  pager.type("30g:n");
  await topIs(pager, "      1 piped");
  pager.type(":n:n");
  await pager.waitForText(/1 one.*No next file/s);
  pager.type("2:p");
  await topIs(pager, "     30 line 30");
  pager.type(":q");
  expect((await pager.waitForExit()).code).toBe(1);
  expect(pager.screen.text()).toBe("slpager: missing: no such file or directory");
});

test.each([
  ["seq 100000 | slpager +G", "99996"],
  ["slpager +120 long", "line 120"],
  ["slpager -i +/LINE.77 -I < long", "line 77"],
  ["mkfifo fifo; seq 50 > fifo & slpager -p ^42 fifo", "42"],
  ["printf 'a\\tb%070d\\n' 0 | LESS='-ix8RmPm Manual page NX$-S' slpager -x4", `a   b${"0".repeat(54)}>`],
])("%s", async (script, top) => {
  await topIs(inShell(script), top);
});

test("a file that is followed shows what is added, until Ctrl+C", async () => {
  const cwd = folderWith({ log: "" });
  const pager = slpager(["+F", "log"], { cwd });
  await pager.waitForText("Following");
  appendFileSync(join(cwd, "log"), "news\n");
  await topIs(pager, "news");
  pager.press("ctrl+c");
  await pager.waitForText("lines 1-1/1  (END)");
});

test("a file of 8 GB opens at once, and a search through it can be interrupted", async () => {
  const cwd = folderWith({ huge: "first\n".repeat(10) });
  truncateSync(join(cwd, "huge"), 2 ** 33);
  appendFileSync(join(cwd, "huge"), "\nlast\n");
  const pager = slpager(["huge"], { cwd });
  await topIs(pager, "first");
  pager.type("/absent\r");
  await pager.waitForText("Searching");
  pager.press("ctrl+c", "G");
  await pager.waitForText("last");
});

test("a pattern that would never finish is given up", async () => {
  const pager = inShell(`echo ${"a".repeat(50)}b | slpager '+/(a+)+$'`);
  await pager.waitForText("The pattern takes too long to match");
  pager.type("q");
  expect((await pager.waitForExit()).code).toBe(0);
});

test("an endless pipe is read only a little past the screen, and G on it can be stopped", async () => {
  const cwd = folderWith();
  const pager = inShell("yes | tee copy | slpager", { cwd });
  await pager.waitForText("lines 1-5");
  pager.type("5000j");
  await pager.waitForText("lines 5001-5005");
  expect(statSync(join(cwd, "copy")).size).toBeLessThan(2 << 20);
  pager.type("G");
  await pager.waitForText("Reading");
  pager.press("ctrl+c", "g");
  await pager.waitForText("lines 1-5");
  pager.type("q");
  expect((await pager.waitForExit()).code).toBe(0);
});

test("a pipe that is larger than what is kept in memory can be gone back over", async () => {
  const pager = inShell("seq 3000000 | slpager +G");
  await pager.waitForText("(END)");
  pager.type("2236040g");
  await pager.waitForText("lines 2236040-");
  expect(pager.screen.lines().slice(0, 5).map(Number)).toEqual([2236040, 2236041, 2236042, 2236043, 2236044]);
});

test("a slow pipe shows what has come, and keys still work", async () => {
  const cwd = folderWith();
  const pager = inShell("mkfifo fifo; (seq 8; cat fifo) | slpager", { cwd });
  await pager.waitForText("lines 1-5");
  pager.type("Gk");
  await topIs(pager, "3");
  appendFileSync(join(cwd, "fifo"), "late\n");
  pager.type("G");
  await pager.waitForPicture([
    "5",
    "6",
    "7",
    "8",
    "late",
    "lines 5-9/9  (END)                         h: help  q: quit",
  ]);
});

test("keys work after the program before it has put the terminal's settings back, as Node does at exit", async () => {
  const cwd = folderWith();
  const pager = inShell("mkfifo fifo; saved=$(stty -g); (seq 8; cat fifo; stty $saved) | slpager", { cwd });
  await pager.waitForText("lines 1-5");
  appendFileSync(join(cwd, "fifo"), "late\n");
  await pager.waitForText("lines 1-5/9");
  pager.type("j");
  await pager.waitForText("lines 2-6/9");
});

test("-F prints what fits on the normal screen, with its colours and nothing else", async () => {
  const pager = inShell("echo before; printf '\\033[31mred\\033[2J\\nB\\bB' | LESS=FRX slpager; echo after");
  await pager.waitForExit();
  expect(pager.screen.text()).toBe("before\nred^[[2J\nB\nafter");
  expect(["red", "B", "after"].map((text) => pager.screen.cell(pager.screen.find(text)).style)).toEqual([
    { fg: 1 },
    { bold: true },
    {},
  ]);
});

test("-F also ends for a pipe that turns out to be short only later", async () => {
  const cwd = folderWith();
  const pager = inShell("mkfifo fifo; (echo early; cat fifo) | slpager -F", { cwd });
  await pager.waitForText("waiting for input");
  appendFileSync(join(cwd, "fifo"), "late\n");
  await pager.waitForExit();
  expect(pager.screen.text()).toBe("early\nlate");
});

test("-X leaves the text on the screen, and what was there in the scrollback", async () => {
  const pager = inShell("echo before; slpager -FX long");
  await pager.waitForText("lines 1-5");
  expect(pager.screen.modes.alternateScreen).toBe(false);
  pager.type("q");
  await pager.waitForExit();
  expect([...pager.screen.scrollback(), pager.screen.text()].join("\n")).toBe(
    "before\nline 1\nline 2\nline 3\nline 4\nline 5",
  );
});

test("npm start pages a file named from where npm was run", async () => {
  const options = { env: { INIT_CWD: folderWith(), LESS: undefined } };
  await topIs(driveNode("scripts/start.mjs", ["short"], options), "one");
});

test("the demo pages a file", async () => {
  const demo = drive(process.execPath, [projectPath("build/demos/pager.js"), "long"], { rows: 4, cwd: folderWith() });
  await demo.waitForText("line 1 of 200");
  demo.press("space", "down");
  await demo.waitForPicture(["line 5", "line 6", "line 7", " line 5 of 200, q quits"]);
  demo.press("q");
  expect((await demo.waitForExit()).code).toBe(0);
});

test("the manual's viewer runs", async () => {
  const viewer = driveExample("docs/pager.md", "viewer.ts");
  await viewer.waitForText("Squares  lines 1-23/500");
  viewer.type("/is 400$\r");
  await topIs(viewer, "20 squared is 400");
  viewer.press("q");
  expect((await viewer.waitForExit()).code).toBe(0);
});
