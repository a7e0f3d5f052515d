import { test } from "vitest";
import { driveDemo, expectCleanExit, folderWith, MEGABYTE, pasteWhenReady, waitForEnding } from "../support/scripts.js";

test("the pager scrolls and pans wide text, follows a resize and ignores a paste", async () => {
  const text = Array.from({ length: 20 }, (_, index) => `${index + 1} 字字字字字 end\r\n`).join("");
  const home = folderWith({ "a.txt": Buffer.from(`\ufeff${text}`, "utf16le") });
  const pager = driveDemo("pager.sl", ["a.txt"], { home, rows: 3, cols: 40 });
  await pager.waitForPicture(["1 字字字字字 end", "2 字字字字字 end", " a.txt  line 1 of 20, q quits"]);
  await pasteWhenReady(pager, `q${MEGABYTE}`);
  pager.press("space right");
  await pager.waitForPicture(["字字 end", "字字 end", " a.txt  line 3 of 20, q quits"]);
  pager.press("left G");
  await pager.waitForText("line 19 of 20");
  pager.resize({ rows: 4, cols: 9 });
  await pager.waitForPicture(["18 字字字", "19 字字字", "20 字字字", " a.txt  l"]);
  pager.press("q");
  await expectCleanExit(pager);
});

test.each([
  ["pager.sl", "absent", "pager: Unable to open absent: No such file or directory"],
  ["editor.sl", "/", "editor: / is not an ordinary file"],
])("%s says why it cannot open %s", async (name, path, complaint) => {
  const demo = driveDemo(name, [path]);
  await demo.waitForPicture([complaint]);
  await expectCleanExit(demo, 1);
});

test("the snake moves by itself, eats, dies, and is drawn to fit the window", async () => {
  const game = driveDemo("snake.sl");
  await game.waitForText(/🍎 0 .*Press an arrow.* o{6}@@ +\*\* /s);
  await pasteWhenReady(game, `q${MEGABYTE}`);
  game.type("字");
  game.press("right");
  await game.waitForText(/🍎 [1-9].*Game over/s);
  game.resize({ rows: 10, cols: 40 });
  await game.waitForPicture(["Snake needs 78 by 24"]);
  game.resize({ rows: 60, cols: 200 });
  game.press("space");
  await game.waitForText(/🍎 0 +best [1-9].*Press an arrow.* o{12}@{4} +\*{4} /s);
  game.press("q");
  await expectCleanExit(game);
});

test("the calculator computes, completes and explains mistakes, through a resize and a paste", async () => {
  const calculator = driveDemo("calculator.sl");
  const enter = (line, ...answer) => {
    calculator.type(`${line}\r`);
    return waitForEnding(calculator, ...answer, "calc>");
  };
  await waitForEnding(calculator, "calc>");
  await enter("面积 = -2 ^ 2 + 2 * (3 + 7) % 30", "= 16");
  calculator.type("sq\t面\t/ 1e1");
  await waitForEnding(calculator, "calc> sqrt 面积 / 1e1");
  calculator.resize({ rows: 24, cols: 100 });
  await enter("\x1b=", "calc> 0.4", "= 0.4");
  await enter("exit (1)", "exit is unknown");
  await enter("1 +", "the sum is unfinished");
  calculator.paste(`${"1.0000000000000 + 0.000000000 + ".repeat(1 << 15)}ans`);
  await enter("", "= 32768.4");
  calculator.press("ctrl+d");
  await expectCleanExit(calculator);
});
