// Makes the calls that slsmg-calls.c makes, on slang-tui/classic.
import { readFileSync } from "node:fs";

const classic = await import("../../dist/classic.js");

let start = [0, 0];
let shown = "";

function show() {
  const { SLtt_Screen_Rows: rows, SLtt_Screen_Cols: cols } = classic;
  const [row, col] = [classic.SLsmg_get_row(), classic.SLsmg_get_column()];
  const cells = Array.from({ length: rows * cols }, (_, index) => {
    const cell = {};
    classic.SLsmg_gotorc(start[0] + Math.floor(index / cols), start[1] + (index % cols));
    classic.SLsmg_char_at(cell);
    return [cell.color, ...cell.wchars];
  });
  shown += `${JSON.stringify({ row, col, cells })}\n`;
  classic.SLsmg_gotorc(row, col);
}

const copyCells = (write) => (count, row, col) => {
  const cells = [];
  const read = classic.SLsmg_read_raw(cells, count);
  classic.SLsmg_gotorc(row, col);
  write(cells, read);
};

const specialCalls = {
  show,
  set_screen_start(...origin) {
    start = origin;
    classic.SLsmg_set_screen_start(...origin);
  },
  write_raw: copyCells(classic.SLsmg_write_raw),
  write_color_chars: copyCells(classic.SLsmg_write_color_chars),
  strwidth: (text) => classic.SLsmg_forward(classic.SLsmg_strwidth(text)),
  strbytes(text, cols) {
    const fitting = text.slice(0, classic.SLsmg_strbytes(text, text.length, cols));
    classic.SLsmg_forward(Buffer.byteLength(fitting, encoding));
  },
};

const encoding = classic.SLutf8_enable(-1) ? "utf8" : "latin1";
classic.SLtt_get_terminfo();
classic.SLsmg_init_smg();
for (const line of readFileSync(0, "utf8").trim().split("\n")) {
  const [head, hex] = line.split("|");
  const [name, ...numbers] = head.trim().split(" ");
  const texts = hex === undefined ? [] : [Buffer.from(hex, "hex").toString(encoding)];
  if (name in classic.SLsmg) classic.SLsmg[name] = Number(numbers[0]);
  else (specialCalls[name] ?? classic[`SLsmg_${name}`])(...texts, ...numbers.map(Number));
}
process.stderr.write(shown);
