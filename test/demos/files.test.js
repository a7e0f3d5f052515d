import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { driveNode } from "../support/drive.js";

function browse(fill) {
  const cwd = mkdtempSync(join(tmpdir(), "files-"));
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  fill((name) => join(cwd, name));
  return driveNode("build/demos/files.js", [], { cwd });
}

test("it opens on the working folder, previews, and goes into a folder and back", async () => {
  const browser = browse((path) => {
    mkdirSync(path("書類"));
    writeFileSync(path("書類/inner.txt"), "from inside");
    writeFileSync(path("notes.txt"), Buffer.from("\ufeffsaved on Windows\r\n", "utf16le"));
  });
  await browser.waitForText(/書類\/.*\n.*notes\.txt +38/);
  browser.press("enter");
  await browser.waitForText("from inside");
  browser.press("left", "down");
  await browser.waitForText(/saved on Windows +│/);
  browser.resize({ rows: 30, cols: 120 });
  await browser.waitFor((screen) => screen.lines()[29].includes("q quit"));
  browser.press("q");
  expect(await browser.waitForExit()).toEqual({ code: 0, signal: null });
});

test("odd entries get a word instead of a preview", async () => {
  const browser = browse((path) => {
    writeFileSync(path("a\x1b[2J.bin"), Uint8Array.of(127, 69, 76, 70, 0, 0, 0, 0, 1));
    symlinkSync("nowhere", path("broken"));
    execFileSync("mkfifo", [path("pipe")]);
  });
  await browser.waitForText("Binary file, 9 bytes");
  expect(browser.screen.text()).toContain("a^[[2J.bin");
  browser.press("down");
  await browser.waitForText("ENOENT");
  browser.press("down");
  await browser.waitForText("Not a regular file");
});
