// The scenes of the screen benchmark. script.mjs has their format.
import { BAR, COLS, createScript, FRAMES, PANEL, ROWS, times } from "./script.mjs";

function reader({ palette, codeLine, frames, page }, makeWord, step) {
  palette();
  const text = times(20000, () => codeLine(makeWord));
  let top = 5000;
  frames(FRAMES, () => {
    top += step();
    page(text, top, ` notes.txt  line ${top}`);
  });
}

/** The `cols` columns of a line from column `from` on, padded with spaces if `pads`. */
function window(runs, from, cols, pads = true) {
  const shown = [];
  let col = 0;
  for (const [color, text] of pads ? [...runs, [0, " ".repeat(from + cols)]] : runs) {
    const part = text.slice(Math.max(from - col, 0), Math.max(from + cols - col, 0));
    if (part) shown.push([color, part]);
    col += text.length;
  }
  return shown;
}

const classicScenes = {
  scroll: (script) => reader(script, script.word, () => 1),
  jump: (script) => reader(script, script.word, () => script.pick(49) - 24),
  wide(script) {
    const { pick } = script;
    const wideWord = () => times(1 + pick(4), () => String.fromCodePoint(0x4e00 + pick(3000))).join("");
    reader(script, wideWord, () => 1 + pick(3));
  },
  idle: (script) => reader(script, script.word, () => 0),
  editor({ palette, codeLine, frames, page, pick, word, put }) {
    palette();
    const text = times(ROWS, () => codeLine());
    let [row, typed, rest] = [10, "", text[10]];
    frames(FRAMES, (frame) => {
      if (frame % 20 === 19) {
        row = pick(ROWS - 2);
        if (pick(2)) text.splice(row, 0, codeLine());
        else {
          text.splice(row, 1);
          text.push(codeLine());
        }
        [typed, rest] = ["", text[row]];
      } else {
        typed += word()[0];
        text[row] = [[0, typed], ...rest];
      }
      page(text, 0, ` main.sl  ${row + 1}:${typed.length + 1}`);
      put(row, typed.length, []);
    });
  },
  monitor({ palette, frames, pick, word, line }) {
    palette();
    const tasks = times(ROWS - 1, () => ({ id: 1000 + pick(9000), load: pick(1000), name: times(4, word).join(" ") }));
    frames(FRAMES, (frame) => {
      times(6, () => {
        const task = tasks[pick(tasks.length)];
        task.load = Math.abs(task.load + pick(81) - 40);
      });
      tasks.sort((a, b) => b.load - a.load);
      line(0, [[BAR, `  PID   CPU  COMMAND   up ${frame}s`]], BAR);
      for (const [index, { id, load, name }] of tasks.entries()) {
        const bar = `  ${"|".repeat(load / 25).padEnd(70)}`;
        line(index + 1, [
          [0, ` ${id} `],
          [2, (load / 10).toFixed(1).padStart(5)],
          [1, bar],
          [0, name],
        ]);
      }
    });
  },
  menu({ palette, codeLine, frames, page, word, put }) {
    palette();
    const text = times(ROWS, () => codeLine());
    const items = times(16, () => ` ${word()} ${word()}`.padEnd(40));
    frames(FRAMES, (frame) => {
      page(text, 0, " F10 menu");
      if (frame % 20 < 16)
        times(16, (index) => put(8 + index, 30, [[index === frame % 20 ? BAR : PANEL, items[index]]]));
    });
  },
  life({ frames, pick, put }) {
    let cells = times(ROWS - 1, () => times(COLS, () => +(pick(3) === 0)));
    const across = (row, col) => (row ? (row[col - 1] ?? 0) + row[col] + (row[col + 1] ?? 0) : 0);
    frames(FRAMES, () => {
      cells = cells.map((row, index) =>
        row.map((alive, col) => {
          const near = across(cells[index - 1], col) + across(row, col) + across(cells[index + 1], col) - alive;
          return +(near === 3 || (near === 2 && alive === 1));
        }),
      );
      times(ROWS - 1, (row) => put(row, 0, [[0, cells[row].map((alive) => (alive ? "#" : " ")).join("")]]));
    });
  },
  plasma({ palette, frames, pick, put }) {
    palette(times(36, (index) => [15, 16 + 6 * index]));
    const phase = pick(100);
    const shade = (row, col, frame) =>
      1 + Math.floor(8.9 * (2 + Math.sin((col + frame + phase) / 9) + Math.sin((row - frame) / 5)));
    frames(FRAMES / 4, (frame) =>
      times(ROWS - 1, (row) =>
        put(
          row,
          0,
          times(COLS, (col) => [shade(row, col, frame), " "]),
        ),
      ),
    );
  },
};

const furtherScenes = {
  /** Three logs, one above another, each scrolling at its own pace and one of them backwards. */
  regions({ palette, codeLine, frames, pick, line }) {
    palette();
    const logs = times(3, () => ({ text: times(4000, () => codeLine()), top: 2000 }));
    frames(FRAMES, () => {
      for (const [index, log] of logs.entries()) {
        log.top += [1, -pick(3), pick(4)][index];
        line(16 * index, [[BAR, ` log ${index}  line ${log.top}`]], BAR);
        times(15, (row) => line(16 * index + 1 + row, log.text[log.top + row]));
      }
    });
  },
  /** Long lines, scrolled left and right. */
  sideways({ palette, codeLine, frames, page }) {
    palette();
    const text = times(ROWS, () => times(12, () => codeLine()).flat());
    let left = 0;
    frames(FRAMES / 2, (frame) => {
      left += (frame % 100 < 50 ? 1 : -1) * (frame % 5 ? 2 : 8);
      page(
        text.map((runs) => window(runs, left, COLS - 1, false)),
        0,
        ` column ${left}`,
      );
    });
  },
  /** A list of files beside two texts, of which one or the other scrolls. */
  panels({ palette, codeLine, frames, word, put, line }) {
    palette();
    const files = times(ROWS, () => ` ${word()}.sl`.padEnd(20));
    const texts = times(2, () => times(FRAMES + ROWS, () => codeLine()));
    const tops = [0, 0];
    frames(FRAMES, (frame) => {
      tops[+(frame % 100 >= 70)]++;
      times(ROWS - 1, (row) => {
        const [left, right] = [window(texts[0][tops[0] + row], 0, 88), window(texts[1][tops[1] + row], 0, 49)];
        put(row, 0, [[row === frame >> 4 ? BAR : 0, files[row]], [0, "│"], ...left, [0, "│"], ...right]);
      });
      line(ROWS - 1, [[BAR, ` ${tops.join(" ")}`]], BAR);
    });
  },
  /** Downloads, each with a bar, a percentage and a spinner. */
  progress({ palette, frames, pick, word, line }) {
    palette();
    const jobs = times(ROWS - 10, () => ({ name: word().padEnd(12), done: pick(1000), pace: 1 + pick(12) }));
    frames(FRAMES, (frame) => {
      for (const [row, job] of jobs.entries()) {
        job.done = (job.done + pick(job.pace + 1)) % 1000;
        const filled = Math.floor(job.done / 10);
        const [full, empty] = row % 2 ? "█░" : "= ";
        const label = `] ${String(filled).padStart(3)}% ${"|/-\\"[(frame >> 2) % 4]}`;
        line(row, [
          [0, `${job.name}[`],
          [1, full.repeat(filled)],
          [0, empty.repeat(100 - filled) + label],
        ]);
      }
    });
  },
  /** Text in a box on a coloured ground, with line numbers and a scrollbar. */
  boxed({ palette, frames, pick, word, put }) {
    palette();
    const text = times(2000, () => times(pick(16), word).join(" "));
    let top = 0;
    frames(FRAMES, () => {
      top += 1 + pick(2);
      put(0, 0, [[PANEL, `┌${"─".repeat(COLS - 3)}┐`]]);
      times(ROWS - 2, (row) => {
        const body = `${String(top + row).padStart(5)} ${text[top + row]}`.padEnd(COLS - 3);
        put(row + 1, 0, [[PANEL, `│${body}${row >> 2 === top >> 7 ? "█" : "│"}`]]);
      });
      put(ROWS - 1, 0, [[PANEL, `└${"─".repeat(COLS - 3)}┘`]]);
    });
  },
  /** Two charts side by side that advance by a column, above a table of changing figures. */
  charts({ palette, frames, pick, put, line }) {
    palette();
    const series = times(2, () => times(70, () => 10));
    const figures = times(20, () => times(10, () => pick(100000)));
    frames(FRAMES, () => {
      for (const [index, values] of series.entries()) {
        values.shift();
        values.push(Math.max(0, Math.min(24, values.at(-1) + pick(7) - 3)));
        times(24, (row) => {
          const bars = values.map((value) => (value >= 24 - row ? "█" : " ")).join("");
          put(row, 80 * index, [
            [0, `${String(24 - row).padStart(4)} │`],
            [1 + index, bars],
          ]);
        });
      }
      times(25, () => figures[pick(20)].splice(pick(10), 1, pick(100000)));
      times(20, (row) =>
        line(
          26 + row,
          figures[row].map((value) => [value % 3, String(value).padStart(12)]),
        ),
      );
    });
  },
  /** Scrolling text in which every line occurs many times. */
  repeats({ frames, pick, line }) {
    const lines = ["{", "}", "", "    return 0;", "    break;", "  end", "-".repeat(32)];
    const text = times(FRAMES + ROWS, () => [[0, lines[pick(lines.length)]]]);
    frames(FRAMES, (frame) => times(ROWS, (row) => line(row, text[frame + row])));
  },
  /** A spreadsheet that scrolls down and across, beside its row numbers. */
  sheet({ palette, frames, pick, put }) {
    palette();
    const cells = times(FRAMES, () => times(60, () => `${pick(3) ? pick(99999) : ""}|`.padStart(10)));
    let [top, left] = [0, 0];
    frames(FRAMES / 2, () => {
      if (pick(3)) top++;
      else left = (left + 1) % 40;
      times(ROWS - 1, (row) =>
        put(row, 0, [
          [BAR, String(top + row).padStart(5)],
          [0, cells[top + row].slice(left, left + 15).join("")],
        ]),
      );
    });
  },
  /** A game that erases everything and draws a few small things that wander. */
  sprites({ palette, frames, pick, put, line }) {
    palette();
    const sprites = times(30, () => ({ row: pick(ROWS - 1), col: pick(COLS - 4), color: 1 + pick(3) }));
    const wander = (place, room) => (place + room - 1 + pick(3)) % room;
    frames(FRAMES, () => {
      times(ROWS, (row) => line(row, []));
      for (const sprite of sprites) {
        [sprite.row, sprite.col] = [wander(sprite.row, ROWS - 1), wander(sprite.col, COLS - 4)];
        put(sprite.row, sprite.col, [[sprite.color, "<o>"]]);
      }
    });
  },
  /** A whole new page each frame, so nothing can be reused. */
  pages: (script) => reader(script, script.word, () => (script.pick(2) ? 60 : -60)),
  /** Coloured noise that changes everywhere at once. */
  fire({ palette, frames, pick, put }) {
    palette(times(24, (index) => [196 + index, 232 + index]));
    const heat = times(ROWS, () => times(COLS, () => 0));
    frames(FRAMES / 6, () => {
      heat[ROWS - 1] = times(COLS, () => 23);
      times(ROWS - 1, (row) => {
        heat[row] = times(COLS, (col) => Math.max(0, (heat[row + 1][col + pick(3) - 1] ?? 0) - pick(2)));
        put(
          row,
          0,
          heat[row].map((value) => [1 + value, " .:*#"[value % 5]]),
        );
      });
    });
  },
};

const scenes = { ...classicScenes, ...furtherScenes };

export const sceneNames = Object.keys(scenes);

/** With `frameCount`, the scene is cut short in proportion. */
export function sceneSource(name, seed = 1, frameCount = FRAMES) {
  if (!Object.hasOwn(scenes, name)) throw new Error(`There is no scene "${name}": use ${sceneNames.join(", ")}`);
  const script = createScript(seed, frameCount / FRAMES);
  scenes[name](script);
  return `${script.calls.join("\n")}\n`;
}
