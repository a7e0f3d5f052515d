import { expect, test } from "vitest";
import { driveExample } from "../support/doc-examples.js";

test.each([
  ["docs/widgets.md", "todo.ts"],
  ["docs/widgets.md", "todo.sl"],
])("%s: %s adds and removes items", async (page, name) => {
  const program = driveExample(page, name, { rows: 7, cols: 22 });
  await program.waitForText("What needs doing?");
  program.type("買い物\r");
  program.press("tab", "enter");
  await program.waitForPicture([
    "╭ New ───────────────╮",
    "│What needs doing?   │",
    "╰────────────────────╯",
    "╭ To do ─────────────╮",
    "│買い物              │",
    "│                    │",
    "╰────────────────────╯",
  ]);
});

test.each([
  ["docs/charts.md", "wave.ts"],
  ["docs/charts.md", "wave.sl"],
])("%s: %s draws a wave", async (page, name) => {
  const program = driveExample(page, name);
  await program.waitForText(/sine.*-0\.8│.*[⠁-⣿]/s);
  program.press("q");
  expect(await program.waitForExit()).toEqual({ code: 0, signal: null });
});

test.each([
  ["docs/pane.md", "framed.ts"],
  ["docs/pane.md", "framed.sl"],
])("%s: %s runs a shell", async (page, name) => {
  const program = driveExample(page, name, { env: { PS1: "> ", ENV: undefined } });
  await program.waitForText("│> ");
  program.type("stty size; echo waiting$?; sleep 100\r");
  await program.waitForText(/22 78.*waiting0/s);
  program.press("ctrl+c");
  await program.waitForText(/\^C.*│> /s);
  program.resize({ rows: 12, cols: 40 });
  await program.waitFor((screen) => screen.lines()[11] === `╰${"─".repeat(38)}╯`);
  program.type("clear; stty size\r");
  await program.waitForText("10 38");
  program.type("exit 0\r");
  expect(await program.waitForExit()).toEqual({ code: 0, signal: null });
});
