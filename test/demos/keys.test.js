import { expect, test } from "vitest";
import { drive, projectPath } from "../support/drive.js";

test("the key viewer, started by name, shows each kind of event", async () => {
  const viewer = drive(process.execPath, [projectPath("scripts/demo.mjs"), "keys"], { rows: 8, cols: 70 });
  await viewer.waitForText("Press keys");
  viewer.press("ctrl+left");
  viewer.click({ row: 2, col: 5 });
  viewer.paste("字\tq");
  await viewer.waitForText("3 characters");
  viewer.resize({ rows: 6, cols: 60 });
  await viewer.waitForPicture([
    " Press keys, click or paste. q quits, ctrl+x ctrl+l clears.",
    " key     ctrl+left                sent as ^[[1;5D",
    " mouse   press left at row 2, column 5",
    " mouse   release left at row 2, column 5",
    " paste   3 characters: 字       q",
    " resize  6 rows, 60 columns",
  ]);
  viewer.press("q");
  expect(await viewer.waitForExit()).toEqual({ code: 0, signal: null });
});

test("a name that is no demo gets the list", async () => {
  const runner = drive(process.execPath, [projectPath("scripts/demo.mjs"), "nothing"], { cols: 200 });
  expect((await runner.waitForExit()).code).toBe(2);
  expect(runner.screen.text()).toMatch(/no demo named "nothing".*keys.*shell/s);
});
