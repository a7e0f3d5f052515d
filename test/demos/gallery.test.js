import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { driveNode, projectPath } from "../support/drive.js";
import { driveJob } from "../support/job.js";

test("npm start opens the gallery, which runs a demo and comes back", async () => {
  const gallery = driveNode("scripts/start.mjs");
  await gallery.waitForText("demos/dashboard.sl");
  gallery.click("keys  ");
  await gallery.waitForText("demos/keys.ts");
  gallery.press("enter");
  await gallery.waitForText("Press keys, click or paste");
  gallery.resize({ rows: 30, cols: 100 });
  gallery.press("q");
  await gallery.waitFor((screen) => screen.lines()[29].includes("enter run"));
  gallery.press("q");
  expect(await gallery.waitForExit()).toEqual({ code: 0, signal: null });
  expect(gallery.screen.modes).toMatchObject({ alternateScreen: false, cursorVisible: true, mouse: "none" });
});

test("with no terminal it prints its first screen as text, and says why", () => {
  const env = { ...process.env, LC_ALL: "C.UTF-8" };
  const { stdout, stderr, status } = spawnSync(process.execPath, [projectPath("scripts/start.mjs")], {
    env,
    encoding: "utf8",
  });
  expect({ stderr, status }).toEqual({ stderr: "", status: 0 });
  expect(stdout).toMatch(/╭ Demos ─.*│ dashboard +S-Lang │.*because there is no terminal/s);
  expect(stdout).not.toContain("\x1b");
});

test("the gallery lists every demo", () => {
  const source = readFileSync(projectPath("demos/gallery.sl"), "utf8");
  const demos = readdirSync(projectPath("demos")).filter((name) => /\.(sl|ts)$/.test(name) && name !== "gallery.sl");
  expect(demos.filter((name) => !source.includes(`demo ("${name}"`))).toEqual([]);
});

test.each([
  ["gallery", "Demos"],
  ["dashboard", "Processes"],
])("Ctrl+Z in the %s restores the terminal before its launcher stops", async (name, text) => {
  const demo = await driveJob("scripts/demo.mjs", [name]);
  await demo.waitForText(text);
  demo.press("ctrl+z");
  await demo.expectRestored(148);
  demo.press("enter");
  await demo.waitForText(text);
  demo.press("q");
  await demo.expectRestored(0);
});
