import { expect, test } from "vitest";
import { driveExample } from "../support/doc-examples.js";

test.each([
  ["classic", () => driveExample("docs/screen.md", "classic-hello.ts")],
  ["slsmg", () => driveExample("docs/screen.md", "smg-hello.sl")],
])("the %s example shows the screen's size until a key is pressed", async (_, start) => {
  const program = start();
  await program.waitForPicture(["┌──────────────────┐", "│ 24 by 80         │", "└──────────────────┘"]);
  program.press("x");
  await program.waitForExit();
  expect([program.screen.text(), program.screen.modes.alternateScreen]).toEqual(["", false]);
});
