import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import * as scroll from "../../src/classic/slscroll.js";
import { seededRandom } from "../screen/random-frames.js";
import { projectPath } from "../support/drive.js";
import { testNeeding } from "../support/reference.js";

const CALLS = {
  t: scroll.SLscroll_find_top,
  l: scroll.SLscroll_find_line_num,
  n: scroll.SLscroll_next_n,
  p: scroll.SLscroll_prev_n,
  U: scroll.SLscroll_pageup,
  D: scroll.SLscroll_pagedown,
};

/** Does what slscroll-calls.c does. */
function play(script) {
  const [rows, border, mode, hidden, calls] = script.split(" ");
  const lines = Array.from(hidden, (flag) => ({ flags: Number(flag) }));
  for (const [index, line] of lines.entries()) {
    Object.assign(line, { next: lines[index + 1] ?? null, prev: lines[index - 1] ?? null });
  }
  const window = { lines: lines[0], current_line: lines[0], hidden_mask: 1, line_num: 1 };
  Object.assign(window, { nrows: Number(rows), border: Number(border), cannot_scroll: Number(mode) });
  return calls.match(/../g).map(([name, count]) => {
    const result = CALLS[name](window, Number(count));
    const places = [window.current_line, window.top_window_line, window.bot_window_line].map((l) => lines.indexOf(l));
    return [result, ...places, window.window_row ?? 0, window.line_num, window.num_lines ?? 0].join(",");
  });
}

test("the window follows the current line, past hidden ones", () => {
  // The result, the current, top and bottom lines, the row, the line's number and the number of lines.
  expect(play("3 0 0 0010000 l0t0n3t0D0D0U0")).toEqual([
    "0,0,-1,-1,0,1,6",
    "0,0,0,3,0,1,6",
    "3,4,0,3,0,4,6",
    "0,4,1,4,2,4,6",
    "0,4,4,6,0,4,6",
    "0,6,6,-1,0,6,6",
    "0,6,4,6,2,6,6",
  ]);
});

testNeeding("/usr/include/slang.h", "libslang2-dev")("random calls give what libslang gives", () => {
  const folder = mkdtempSync(join(tmpdir(), "slscroll-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  execFileSync("cc", [projectPath("test/classic/slscroll-calls.c"), "-o", join(folder, "calls"), "-lslang"]);
  const random = seededRandom(1);
  const call = () => ["t0", "l0", "U0", "D0", "n1t0", "p1t0", `n${random(10)}`, `p${random(10)}t0`][random(8)];
  const scripts = Array.from({ length: 1000 }, () => {
    const rows = 1 + random(9);
    const hidden = Array.from({ length: random(40) }, () => Number(random(4) === 0)).join("");
    // Turning the pages of a window of two rows, libslang loses the current line.
    const mode = random(rows > 2 ? 3 : 2);
    return `${rows} ${random(1 + (rows >> 1))} ${mode} 0${hidden} ${Array.from({ length: 12 }, call).join("")}`;
  });
  const answers = execFileSync(join(folder, "calls"), { input: scripts.join("\n"), encoding: "utf8" }).split(" \n");
  for (const [index, script] of scripts.entries()) expect(play(script).join(" "), script).toBe(answers[index]);
});
