import { expect, test } from "vitest";
import { driveExample } from "../support/doc-examples.js";

test("the counter counts, and quits at its key sequence", async () => {
  const program = driveExample("docs/input.md", "counter.ts");
  await program.waitForPicture(["Count: 0"]);
  program.press("up up up down");
  await program.waitForPicture(["Count: 2"]);
  program.press("ctrl+x ctrl+c");
  expect(await program.waitForExit()).toEqual({ code: 0, signal: null });
});

test("the colour prompt completes and highlights", async () => {
  const program = driveExample("docs/line-editor.md", "colors.ts");
  await program.waitForPicture(["color>"]);
  program.press("g tab");
  await program.waitForPicture(["color> gr", "green  gray"]);
  program.press("tab enter enter");
  await program.waitForPicture(["color> green", "You chose green.", "color>"]);
  expect(program.screen.cell({ row: 0, col: 7 }).style).toEqual({ fg: 2 });
});
