// Draws an emulator's screen as SVG. Lines, blocks and braille become shapes, so that they join up in any font.
import type { EmulatedCell, EmulatedColor, EmulatedStyle, Emulator } from "../emulator/emulator.js";
import { rgbOf } from "../terminal/color.js";
import { CELL_HEIGHT, CELL_WIDTH, shapeOf } from "./svg-shapes.js";

const MARGIN = 10;
const BASELINE = 14;
const FONT = `font-family="ui-monospace,Menlo,Consolas,'DejaVu Sans Mono',monospace" font-size="15"`;
const FOREGROUND = "#d8dee9";
const BACKGROUND = "#161b22";

/** Terminals choose their own first sixteen colours; these read well on the background. */
// biome-ignore format: a table
const ANSI_COLORS = [
  "#161b22", "#f47067", "#57ab5a", "#c69026", "#539bf5", "#b083f0", "#39c5cf", "#d8dee9",
  "#636e7b", "#ff938a", "#6bc46d", "#eac55f", "#6cb6ff", "#dcbdfb", "#56d4dd", "#ffffff",
];

function cssColor(color: EmulatedColor): string {
  if (typeof color === "string") return color;
  return ANSI_COLORS[color] ?? `#${rgbOf(color).toString(16).padStart(6, "0")}`;
}

function colorsOf({ fg = FOREGROUND, bg = BACKGROUND, reverse }: EmulatedStyle): { ink: string; paper: string } {
  return { ink: cssColor(reverse ? bg : fg), paper: cssColor(reverse ? fg : bg) };
}

const escapeXml = (text: string) =>
  text.replace(/[&<>]/g, (character) => `&#${character.charCodeAt(0)};`).replace(/[\ufffe\uffff]/g, "\ufffd");

function inkAttributes(style: EmulatedStyle): string {
  return `fill="${colorsOf(style).ink}"${style.dim ? ' opacity=".6"' : ""}`;
}

function fontAttributes({ bold, italic, underline, strike }: EmulatedStyle): string {
  const decoration = [underline && "underline", strike && "line-through"].filter(Boolean).join(" ");
  return [
    bold && ' font-weight="bold"',
    italic && ' font-style="italic"',
    decoration && ` text-decoration="${decoration}"`,
  ]
    .filter(Boolean)
    .join("");
}

interface PlacedCell extends EmulatedCell {
  readonly x: number;
}

/** Neighbouring cells with the same key, leaving out those that have none. */
function runsBy(cells: readonly PlacedCell[], keyOf: (cell: PlacedCell) => string | undefined) {
  const runs: { key: string; x: number; width: number; text: string }[] = [];
  for (const cell of cells) {
    const key = keyOf(cell);
    if (key === undefined) continue;
    let run = runs.at(-1);
    if (run?.key !== key || run.x + run.width !== cell.x) {
      run = { key, x: cell.x, width: 0, text: "" };
      runs.push(run);
    }
    run.width += cell.width * CELL_WIDTH;
    run.text += cell.text;
  }
  return runs;
}

function backgrounds(cells: readonly PlacedCell[], y: number): string[] {
  return runsBy(cells, ({ style }) => colorsOf(style).paper)
    .filter(({ key }) => key !== BACKGROUND)
    .map(({ key, x, width }) => `<rect x="${x}" y="${y}" width="${width}" height="${CELL_HEIGHT}" fill="${key}"/>`);
}

/** Each word is placed and stretched by itself, since the viewer's font may be narrower or wider than a cell. */
function words(cells: readonly PlacedCell[], y: number): string[] {
  const isDrawn = ({ text, style }: PlacedCell) => (text !== " " || style.underline) && !shapeOf(text, 0, 0);
  return runsBy(cells, (cell) =>
    isDrawn(cell) ? inkAttributes(cell.style) + fontAttributes(cell.style) : undefined,
  ).map(
    ({ key, x, width, text }) =>
      `<text x="${x}" y="${y + BASELINE}" textLength="${width}" ${key}>${escapeXml(text)}</text>`,
  );
}

export function screenToSvg(emulator: Emulator): string {
  const { rows, cols } = emulator.size();
  const elements: string[] = [];
  const paths = new Map<string, string>();
  for (let row = 0; row < rows; row++) {
    const y = MARGIN + row * CELL_HEIGHT;
    const placed = (_: unknown, col: number) => ({ ...emulator.cell({ row, col }), x: MARGIN + col * CELL_WIDTH });
    const cells = Array.from({ length: cols }, placed).filter(({ width }) => width > 0);
    elements.push(...backgrounds(cells, y), ...words(cells, y));
    for (const { text, style, x } of cells) {
      const shape = shapeOf(text, x, y);
      if (shape) paths.set(inkAttributes(style), (paths.get(inkAttributes(style)) ?? "") + shape);
    }
  }
  const width = cols * CELL_WIDTH + 2 * MARGIN;
  const height = rows * CELL_HEIGHT + 2 * MARGIN;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" ${FONT} xml:space="preserve">`,
    `<rect width="${width}" height="${height}" rx="6" fill="${BACKGROUND}"/>`,
    ...elements,
    ...[...paths].map(([attributes, path]) => `<path ${attributes} d="${path}"/>`),
    "</svg>\n",
  ].join("\n");
}
