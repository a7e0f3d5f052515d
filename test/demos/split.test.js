import { expect, test } from "vitest";
import { driveNode } from "../support/drive.js";

const startSplit = () =>
  driveNode("build/demos/split.js", [], { env: { SHELL: "/bin/sh", PS1: "> ", ENV: undefined } });

test("each shell takes its own keys and size, and the demo ends with the last", async () => {
  const split = startSplit();
  await split.waitForText(/│> +││> +│/);
  split.type("echo 左$((1+1))\r");
  split.press("ctrl+o");
  split.type("stty size\r");
  await split.waitForText(/│左2 +││21 38 +│/);
  split.type("exit\r");
  await split.waitForText(/│左2 {75}│/);
  split.resize({ rows: 30, cols: 100 });
  await split.waitFor((screen) => screen.lines()[29].includes("quit"));
  split.type("stty size\r");
  await split.waitForText("27 98");
  split.press("ctrl+d");
  expect(await split.waitForExit()).toEqual({ code: 0, signal: null });
});

test("Ctrl+Q quits while the shells run", async () => {
  const split = startSplit();
  await split.waitForText(/│> +││> +│/);
  split.press("ctrl+q");
  expect(await split.waitForExit()).toEqual({ code: 0, signal: null });
  expect(split.screen.modes.alternateScreen).toBe(false);
});
