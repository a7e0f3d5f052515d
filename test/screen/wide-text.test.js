import { expect, test } from "vitest";
import { stage } from "./stage.js";

const at = (row, col) => ({ row, col });

test("marks stay in the cell of their base, also when they are drawn after it", () => {
  const { screen, emulator, refresh } = stage(2, 8);
  screen.write(at(0, 0), "ปฏัก|");
  for (let frame = 0; frame < 3; frame++) {
    screen.write(at(1, 0), "e");
    screen.write(at(1, 1), "\u0301|");
  }
  refresh();
  expect([at(0, 1), at(0, 3), at(1, 0), at(1, 1)].map((cell) => emulator.cell(cell).text)).toEqual([
    "ฏั",
    "|",
    "e\u0301",
    "|",
  ]);
});

for (const joinsEmoji of [true, false]) {
  test.each(["👩‍🔬", "♻️", "🇯🇵", "🪷"])(`%s is sent whole and shifts nothing (joined: ${joinsEmoji})`, (emoji) => {
    const { screen, emulator, refresh } = stage(2, 12, { joinsEmoji });
    screen.write(at(0, 0), `a${emoji}|rest`);
    expect(refresh()).toContain(`${emoji}\x1b[;4H|`);
    expect(emulator.find("|rest")).toEqual(at(0, 3));
  });
}

test("overwriting or clipping half of a wide character blanks the other half", () => {
  const { screen, picture, writeLines } = stage(4, 7);
  writeLines(["字字字", "字字字", "#######", "#######"]);
  picture();
  screen.write(at(0, 1), "a");
  screen.write(at(1, 2), "b");
  screen.region({ row: 2, col: 1, cols: 4 }).write(at(0, -1), "字字字");
  screen.write(at(3, 4), "字字");
  expect(picture()).toEqual([" a字字", "字b 字", "# 字 ##", "####字"]);
});

test("a tab goes to the region's next stop, as spaces", () => {
  const { screen, picture } = stage(3, 14);
  screen.fill(".");
  screen.write(at(0, 0), "a\tb");
  screen.tabWidth = 4;
  screen.region({ col: 1 }).write(at(1, 0), "字\tb");
  screen.tabWidth = 0;
  screen.write(at(2, 0), "a\tb");
  expect(picture()).toEqual(["a       b.....", ".字  b........", "a^Ib.........."]);
});

test("a mark with no base, or half of a surrogate pair, shifts no neighbour", () => {
  const { screen, picture } = stage(2, 6);
  screen.write(at(0, 0), "\u0301ab");
  screen.write(at(1, 0), "a\ud83db");
  expect(picture()).toEqual(["ab", "a\ufffdb"]);
});
