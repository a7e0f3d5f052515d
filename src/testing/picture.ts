// Screens as pictures of lines: comparing them, and showing them in a failure.
import type { Emulator } from "../emulator/emulator.js";

/** The screen in a frame, with `>` beside each of `markedRows`. */
export function framedScreen(emulator: Emulator, markedRows: readonly number[] = []): string {
  const { rows, cols } = emulator.size();
  const rowText = (row: number) => Array.from({ length: cols }, (_, col) => emulator.cell({ row, col }).text).join("");
  const body = Array.from({ length: rows }, (_, row) => `${markedRows.includes(row) ? ">" : " "}│${rowText(row)}│`);
  return [` ┌${"─".repeat(cols)}┐`, ...body, ` └${"─".repeat(cols)}┘`].join("\n");
}

/** Trailing blanks do not count, and rows that the picture leaves out must be empty. */
export function differingRows(emulator: Emulator, picture: readonly string[]): number[] {
  const lines = emulator.lines();
  const rows = Array.from({ length: Math.max(lines.length, picture.length) }, (_, row) => row);
  return rows.filter((row) => (lines[row] ?? "") !== (picture[row] ?? "").replace(/ +$/, ""));
}

export function describeDifference(emulator: Emulator, picture: readonly string[]): string {
  const rows = differingRows(emulator, picture);
  const expected = rows.map((row) => `row ${row} should be ${JSON.stringify(picture[row] ?? "")}`);
  return [framedScreen(emulator, rows), ...expected].join("\n");
}

/** Throws, showing the screen, unless it looks like `picture`. */
export function assertPicture(emulator: Emulator, picture: readonly string[]): void {
  if (differingRows(emulator, picture).length === 0) return;
  throw new Error(`The screen differs from the picture.\n${describeDifference(emulator, picture)}`);
}
