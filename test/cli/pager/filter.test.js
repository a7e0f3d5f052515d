import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { parseOptions } from "../../../src/cli/pager/options.js";
import { folderWith, inShell, SLPAGER, slpager } from "./support.js";

const BINARY = Buffer.from([0xff, 0xfe, 0x1b, 0x5b, 0x6d, 0x0d, 0x0a, 0x00, 0xfc]);
const run = (args, input) => spawnSync(process.execPath, [SLPAGER, ...args], { cwd: folderWith({ BINARY }), input });

test("output that is not a terminal gets the bytes unchanged", () => {
  const { stdout, status } = run(["-N", "BINARY", "-", "short"], "piped");
  expect([stdout, status]).toEqual([Buffer.concat([BINARY, Buffer.from("pipedone\ntwo\n")]), 0]);
});

test("a reader that goes away ends the copy quietly", async () => {
  const shell = inShell("yes | slpager | head -n 1");
  await shell.waitForExit();
  expect(shell.screen.text()).toBe("y");
});

test.each([
  [["no\x1bfile"], 1, "no^[file: no such file or directory"],
  [["."], 1, ".: is a directory"],
  [["/proc/self/mem"], 1, "/proc/self/mem: i/o error"],
  [["/dev/tty"], 1, "/dev/tty: is a terminal"],
  [["-SZ", "short"], 2, "unknown flag -Z (see slpager --help)"],
  [[], 2, "name a file, or pipe something in (see slpager --help)"],
])("%j gets one line and the status %i", async (args, code, message) => {
  const pager = slpager(args, { cols: 80 });
  expect((await pager.waitForExit()).code).toBe(code);
  expect(pager.output().toString()).toBe(`slpager: ${message}\r\n`);
});

test("a file whose size says nothing is read all the same", async () => {
  await slpager(["/proc/self/status"]).waitForText("Name:");
});

test("a file's name need not be UTF-8", async () => {
  await inShell(`cp short "$(printf 'gr\\374n')"; slpager gr*`).waitForText("grün  lines 1-2/2");
});

test("on a terminal with one screen, the prompt takes the status line's place", async () => {
  const shell = inShell("slpager long; printf prompt", { env: { TERM: "vt100" } });
  await shell.waitForText("q: quit");
  const text = shell.screen.lines().slice(0, -1);
  shell.press("q");
  await shell.waitForPicture([...text, "prompt"]);
});

test("--help lists the flags", () => {
  expect(run(["--help"]).stdout.toString()).toMatch(/^Usage: slpager.*-S, --chop-long-lines/s);
});

test("flags may be run together, follow files, and end at --", () => {
  expect(parseOptions(["a", "-RSx4N", "--pattern=x=y", "--no-mouse", "--", "-i", "+G"])).toEqual({
    files: ["a", "-i", "+G"],
    wrap: false,
    tabWidth: 4,
    lineNumbers: true,
    mouse: false,
    startKeys: "/x=y\r",
  });
  expect(() => parseOptions(["-x"])).toThrow("-x needs a value");
  expect(() => parseOptions(["--tabs", "0"])).toThrow('the tab width must be a number from 1 to 999, not "0"');
  expect(() => parseOptions(["--no-init=1"])).toThrow("--no-init takes no value");
});

test.each([
  ["FRX", { quitIfShort: true, alternateScreen: false }],
  ["-ix8RmPm Manual page FIND(1) ?ltline %lt$PM SN$", { ignoreCase: "smart", tabWidth: 8 }],
  ["--use-color -Dd+r$Du+b$ --mouse -z-4 -S --ignore-case", { wrap: false, ignoreCase: "smart" }],
])("LESS=%s", (less, settings) => {
  expect(parseOptions([], less)).toEqual({ files: [], startKeys: "", mouse: true, ...settings });
});
