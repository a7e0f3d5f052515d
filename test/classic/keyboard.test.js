import { expect, test } from "vitest";
import { driveJob, terminalSettings } from "../support/job.js";

const start = (scene) => driveJob("test/classic/programs/keyboard.mjs", [scene]);
const printed = (program) => program.screen.text().split("\n").slice(2, -1);

test("raw mode, the byte queue, the abort character and waking on a resize", async () => {
  const program = await start("bytes");
  await program.waitForText('"flushed"');
  expect(terminalSettings(program, "-a")).toMatch(/intr = \^G.*susp = <undef>.*-icrnl -ixon.*-opost.*\sisig -icanon/s);
  program.press("ctrl+c ctrl+s enter");
  await program.waitForText('"typed"');
  program.press("ctrl+g");
  await program.waitForText('"waiting"');
  program.resize({ rows: 24, cols: 70 });
  await program.expectRestored(0);
  expect(printed(program)).toEqual([
    '"closed" 65535 0',
    '"init" 0 7 38400',
    '"queued" 3 120',
    '"flushed" 0',
    '"typed" 3 19 13',
    '"aborted" 7 1',
    '"waiting"',
    '"woken" 0 1',
  ]);
});

test("SLkp_getkey reads an unknown sequence whole and a lone Escape, also after Ctrl+Z and fg", async () => {
  const program = await start("keysyms");
  await program.waitForText('"ready" 0');
  program.type("\x1b[1~\x1b[1;5Da\x1b");
  await program.waitForText(/^27$/m);
  expect(program.screen.text()).toContain("263\n65535\n97\n27");
  program.press("ctrl+z");
  await program.expectRestored(148);
  program.press("enter");
  await program.waitFor(() => terminalSettings(program, "-a").includes("-icanon"));
  program.press("q");
  await program.expectRestored(0);
});

test("SLrline edits, takes bindings, keeps what is saved, and gives up at an interrupt", async () => {
  const program = await start("lines");
  await program.waitForText("3>");
  program.press("ctrl+c");
  await program.expectRestored(0);
  expect(printed(program)).toEqual([
    '3 2 "héxylo"',
    "1>!héxy-datelo",
    '"!héxy-datelo" 0',
    "2>!héxy-datelo?",
    '"!héxy-datelo?"',
    "3>",
    "null 1",
    '3 "aé" ["4>","aé",3,3,"data"]',
  ]);
});
