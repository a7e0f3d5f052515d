import type { TerminalEvent } from "../input/events.js";
import type { Region } from "../screen/region.js";
import { required } from "./checks.js";
import type { Interactive, Outcome } from "./interaction.js";
import { type Constraint, divide, rowOf } from "./layout.js";
import { listKeys } from "./list.js";
import {
  contentCols,
  drawRows,
  handleRows,
  type RowAction,
  type SelectableRows,
  type Sequence,
} from "./selectable-rows.js";
import { type Align, drawLine, type LineLook, type StyledText } from "./styled-text.js";
import { defaultTheme, type Theme } from "./theme.js";

export interface Column {
  /** The table has a header if any column has a title. */
  readonly title?: StyledText;
  /** "fill" by default. Widths never depend on the cells, which would mean reading every row. */
  readonly width?: Constraint;
  readonly align?: Align;
}

export interface Table extends SelectableRows, Interactive<RowAction> {
  columns: readonly Column[];
  rows: Sequence<readonly StyledText[]>;
}

const COLUMN_GAP = 1;

const rowsOf = ({ rows }: Table) => required(rows, "A table's rows", "an array");
const columnsOf = ({ columns }: Table) =>
  required(columns, "A table's columns", "an array").map((column) => required(column, "A table's column", "an object"));
const headerRows = (table: Table) => Number(columnsOf(table).some(({ title }) => title !== undefined));

export function drawTable(region: Region, table: Table, theme: Theme = defaultTheme): void {
  const [columns, rows] = [columnsOf(table), rowsOf(table)];
  table.area = region.bounds;
  const body = region.region({ row: headerRows(table) });
  const widths = columns.map(({ width }) => width ?? "fill");
  const extents = divide(contentCols(body, table, rows.length), widths, COLUMN_GAP);
  const drawCells = (row: Region, cells: readonly (StyledText | undefined)[], look: LineLook) => {
    drawLine(row, "", theme, look);
    for (const [index, { start, size }] of extents.entries()) {
      const { align } = columns[index];
      drawLine(row.region({ col: start, cols: size }), cells[index] ?? "", theme, { ...look, align });
    }
  };
  const titles = columns.map(({ title }) => title);
  if (headerRows(table)) drawCells(rowOf(region, 0), titles, { style: theme.title });
  drawRows(body, table, rows.length, theme, (row, index, highlight) =>
    drawCells(row, required(rows.at(index) ?? [], "A table's row", "an array"), { highlight }),
  );
}

export function handleTable(table: Table, event: TerminalEvent): Outcome {
  const { area } = table;
  const header = headerRows(table);
  const body = area && { ...area, row: area.row + header, rows: Math.max(0, area.rows - header) };
  return handleRows(table, rowsOf(table).length, body, event, listKeys.actionFor(table, event));
}
