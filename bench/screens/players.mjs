// The JavaScript players of a scene. Each writes its bytes to standard output, and is made before the clock starts.
import { writeSync } from "node:fs";
import { createRequire } from "node:module";
import { Writable } from "node:stream";
import { playScript } from "./script.mjs";

const colorName = (index) => (index < 0 ? "default" : `color${index}`);

/** Plays through a Screen, and leaves the cursor where drawing ended, as the C libraries do. */
export function screenPlayer(screen) {
  const at = { row: 0, col: 0 };
  let color = 0;
  return {
    defineColor: (object, fg, bg) => screen.defineColor(object, { fg: colorName(fg), bg: colorName(bg) }),
    goTo(row, col) {
      at.row = row;
      at.col = col;
    },
    useColor(object) {
      color = object;
    },
    write(text) {
      at.col += screen.write(at, text, color);
    },
    eraseRest: () => screen.eraseToLineEnd(at, color),
    refresh() {
      screen.setCursor({ row: at.row, col: Math.min(at.col, screen.cols - 1) });
      screen.refresh();
    },
  };
}

async function playerOfScreen({ rows, cols }) {
  const { Screen } = await import("../../dist/index.js");
  const device = { size: () => ({ rows, cols }), write: (bytes) => writeSync(1, bytes) };
  return screenPlayer(new Screen(device, { env: process.env }));
}

async function playerOfClassic() {
  const classic = await import("../../dist/classic.js");
  classic.SLutf8_enable(1);
  classic.SLtt_get_terminfo();
  classic.SLtt_set_color(0, null, "default", "default");
  classic.SLsmg_init_smg();
  return {
    defineColor: (object, fg, bg) => classic.SLtt_set_color(object, null, colorName(fg), colorName(bg)),
    goTo: classic.SLsmg_gotorc,
    useColor: classic.SLsmg_set_color,
    write: classic.SLsmg_write_string,
    eraseRest: classic.SLsmg_erase_eol,
    refresh: classic.SLsmg_refresh,
  };
}

/** blessed at its fastest: by writing to its cell buffer. */
function playerOfBlessed({ rows, cols }) {
  const blessed = createRequire(import.meta.url)("blessed");
  const write = (chunk, _encoding, done) => {
    writeSync(1, chunk);
    done();
  };
  const output = Object.assign(new Writable({ write }), { rows, columns: cols, isTTY: true });
  const screen = blessed.screen({ output, fullUnicode: true, forceUnicode: true, smartCSR: true, useBCE: true });
  const attributes = [screen.dattr];
  let [row, col, attribute] = [0, 0, screen.dattr];
  const put = (character) => {
    const cell = screen.lines[row][col++];
    if (!cell || (cell[0] === attribute && cell[1] === character)) return;
    cell[0] = attribute;
    cell[1] = character;
    screen.lines[row].dirty = true;
  };
  return {
    defineColor(object, fg, bg) {
      attributes[object] = ((fg & 0x1ff) << 9) | (bg & 0x1ff);
    },
    goTo(toRow, toCol) {
      row = toRow;
      col = toCol;
    },
    useColor(object) {
      attribute = attributes[object];
    },
    write(text) {
      for (const character of text) {
        put(character);
        if (character > "~" && blessed.unicode.charWidth(character) === 2) put("\x03");
      }
    },
    eraseRest() {
      const start = col;
      while (col < cols) put(" ");
      col = start;
    },
    refresh() {
      screen.draw(0, rows - 1);
      screen.program.flush();
    },
  };
}

export const players = { Screen: playerOfScreen, classic: playerOfClassic, blessed: playerOfBlessed };

/** The bytes of each frame of a scene, as a Screen of this class sends them. */
export function recordFrames(script, Screen, env) {
  const frames = [];
  const device = { size: () => script, write: (bytes) => frames.splice(-1, 1, bytes.slice()) };
  const player = screenPlayer(new Screen(device, { env }));
  const refresh = () => {
    frames.push(new Uint8Array());
    player.refresh();
  };
  playScript(script, { ...player, refresh });
  return frames;
}
