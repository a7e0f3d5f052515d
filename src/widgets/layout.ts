import type { Region } from "../screen/region.js";
import type { Size } from "../terminal/device.js";
import { required } from "./checks.js";

/**
 * A share of a length: so many cells, a percentage, `"fill"` for what is left over (`"fill 2"` takes twice as much as
 * `"fill"`), or `"min 10"`, which fills but takes at least 10 cells.
 */
export type Constraint = number | `${number}%` | "fill" | `fill ${number}` | `min ${number}`;

/** A part gets `least` cells, and grows past that in proportion to `weight`. */
interface Demand {
  readonly least: number;
  readonly weight: number;
}

const CONSTRAINT = /^(?:(?<percent>\d+(?:\.\d+)?)%|fill(?: (?<weight>\d+(?:\.\d+)?))?|min (?<least>\d+))$/;

function demandOf(constraint: Constraint, length: number): Demand {
  if (typeof constraint === "number" && constraint >= 0) return { least: Math.min(constraint, length), weight: 0 };
  const parts = CONSTRAINT.exec(String(constraint))?.groups;
  if (!parts) {
    throw new RangeError(
      `Unknown constraint "${constraint}": use a number of cells, "30%", "fill", "fill 2" or "min 10"`,
    );
  }
  if (parts.percent) return { least: (length * Number(parts.percent)) / 100, weight: 0 };
  return { least: Number(parts.least ?? 0), weight: Number(parts.weight ?? 1) };
}

/** Shares `length` by weight. Parts whose share would fall below their least are fixed there, and the rest try again. */
function share(demands: readonly Demand[], length: number): number[] {
  const spare = demands.reduce((left, { least, weight }) => (weight ? left : left - least), length);
  const totalWeight = demands.reduce((sum, { weight }) => sum + weight, 0);
  const sizes = demands.map(({ least, weight }) => (weight ? (spare * weight) / totalWeight : least));
  const isShort = (index: number) => sizes[index] < demands[index].least;
  if (!demands.some((_, index) => isShort(index))) return sizes;
  return share(
    demands.map((demand, index) => (isShort(index) ? { least: demand.least, weight: 0 } : demand)),
    length,
  );
}

/** Where each part starts and how long it is. When the parts ask for too much, the last ones are cut. */
export function divide(length: number, constraints: readonly Constraint[], gap = 0): { start: number; size: number }[] {
  required(constraints, "The constraints", "an array");
  const room = Math.max(0, length - gap * (constraints.length - 1));
  const demands = constraints.map((constraint) => demandOf(constraint, room));
  // Edges are rounded rather than sizes, so that the errors do not add up.
  const edgeAt = (exact: number) => Math.min(room, Math.round(exact));
  let exactEnd = 0;
  return share(demands, room).map((exactSize, index) => {
    const start = edgeAt(exactEnd);
    exactEnd += exactSize;
    return { start: Math.min(length, start + index * gap), size: edgeAt(exactEnd) - start };
  });
}

/** Regions stacked from top to bottom, one for each constraint, `gap` rows apart. */
export function splitRows(region: Region, constraints: readonly Constraint[], gap = 0): Region[] {
  return divide(region.rows, constraints, gap).map(({ start, size }) => region.region({ row: start, rows: size }));
}

/** Regions side by side, one for each constraint, `gap` columns apart. */
export function splitColumns(region: Region, constraints: readonly Constraint[], gap = 0): Region[] {
  return divide(region.cols, constraints, gap).map(({ start, size }) => region.region({ col: start, cols: size }));
}

/** The middle of `region`, at most `size` large. */
export function centered(region: Region, size: Size): Region {
  const rows = Math.min(size.rows, region.rows);
  const cols = Math.min(size.cols, region.cols);
  return region.region({ row: (region.rows - rows) >> 1, col: (region.cols - cols) >> 1, rows, cols });
}

/** `region` less a margin: `rows` above and below, `cols` at each side. */
export function inset(region: Region, rows: number, cols = rows): Region {
  return region.region({
    row: rows,
    col: cols,
    rows: Math.max(0, region.rows - 2 * rows),
    cols: Math.max(0, region.cols - 2 * cols),
  });
}

/** The top left of `region`, at most `size` large. */
export function atMost(region: Region, { rows = Infinity, cols = Infinity }: Partial<Size>): Region {
  return region.region({ rows: Math.min(rows, region.rows), cols: Math.min(cols, region.cols) });
}

export function rowOf(region: Region, row: number): Region {
  return region.region({ row, rows: 1 });
}
