// A frame is one press of Page Down, drawing the table and refreshing, at 50 by 160.
import blessed from "blessed";
import { drawTable } from "../../dist/widgets.js";
import { blessedScreen, ourScreen } from "./screens.mjs";

const SIZE = { rows: 50, cols: 160 };
const TITLES = ["Number", "Name", "Size", "State"];
const ROUNDS = 7;
/** blessed lays out every row, which takes minutes beyond this. */
const MOST_BLESSED_ROWS = 1000;

const rowsOf = (count) =>
  Array.from({ length: count }, (_, n) => [
    `${n}`,
    `file-${(n * 7919) % 10007}.txt`,
    `${(n * 31) % 997}k`,
    n % 3 ? "ok" : "late",
  ]);

function ourFrame(rows) {
  const screen = ourScreen(SIZE, () => {});
  const table = { columns: TITLES.map((title) => ({ title })), rows, selected: 0, scrollbar: true };
  return () => {
    table.selected = (table.selected + SIZE.rows) % rows.length;
    drawTable(screen, table);
    screen.refresh();
  };
}

function blessedFrame(rows) {
  const screen = blessedScreen(SIZE, () => {});
  const table = blessed.listtable({ parent: screen, screen, width: "100%", height: "100%", data: [TITLES, ...rows] });
  return () => {
    table.select((table.selected + SIZE.rows) % rows.length);
    screen.refresh();
  };
}

function msPerFrame(frame, count) {
  const start = performance.now();
  for (let done = 0; done < count; done++) frame();
  return (performance.now() - start) / count;
}

export function tableFrameMs() {
  const tables = [100, 1000, 1_000_000].map((count) => {
    const rows = rowsOf(count);
    return { rows: count, ours: ourFrame(rows), blessed: count <= MOST_BLESSED_ROWS ? blessedFrame(rows) : undefined };
  });
  // The tables take turns, so that a busy spell on the machine falls on all of them.
  const rounds = Array.from({ length: ROUNDS }, () =>
    tables.map(({ ours, blessed }) => ({ ours: msPerFrame(ours, 200), blessed: blessed && msPerFrame(blessed, 10) })),
  );
  const median = (index, player) => rounds.map((round) => round[index][player]).sort((a, b) => a - b)[ROUNDS >> 1];
  return tables.map(({ rows }, index) => ({ rows, ours: median(index, "ours"), blessed: median(index, "blessed") }));
}
