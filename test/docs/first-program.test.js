import { test } from "vitest";
import { driveExample } from "../support/doc-examples.js";
import { expectCleanExit } from "../support/scripts.js";

const SIZE = { rows: 4, cols: 14 };

test.each([
  ["TypeScript", () => driveExample("docs/first-program.md", "star.ts", SIZE)],
  ["S-Lang", () => driveExample("docs/first-program.md", "star.sl", SIZE)],
])("the star in %s follows keys, clicks and the window", async (_language, start) => {
  const program = start();
  await program.waitForPicture(["┌─ 2, 4 ─────┐", "│            │", "│   *        │", "└────────────┘"]);
  program.press("up up right");
  await program.waitForText("1, 5");
  program.click({ row: 2, col: 12 });
  await program.waitForText("2, 12");
  program.resize({ rows: 3, cols: 10 });
  await program.waitForPicture(["┌─ 1, 8 ─┐", "│       *│", "└────────┘"]);
  program.press("q");
  await expectCleanExit(program);
});

test("a script reads lines, with its own key and completion", async () => {
  const program = driveExample("docs/scripting.md", "shout.sl", { env: { HOME: "/nonexistent" } });
  await program.waitForPicture(["say>"]);
  program.press("h tab ctrl+t enter");
  await program.waitForPicture(["say> HELLO", "HELLO", "say>"]);
});
