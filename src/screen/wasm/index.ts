// The engine's exports. ../engine/engine.ts declares them for JavaScript.
import { drawn, shown, wanted } from "./grid.js";
import { output } from "./output.js";
import { units } from "./text.js";

export { forgetCursorAndPen, getPen } from "./display.js";
export { copyRow, fillRow, noteCopied, put, restyleRow } from "./drawing.js";
export { outputCapacity } from "./output.js";
export { forgetPens, forgetStyles } from "./pens.js";
export { forgetScreen, refresh } from "./refresh.js";
export { getStoppedIndex, putText, putUtf8, unitsCapacity } from "./text.js";
export { forgetRow, touchAllRows } from "./updater.js";

export const drawnAddress = drawn.cells.address;
export const wantedAddress = wanted.cells.address;
export const shownAddress = shown.cells.address;
export const unitsAddress = units.address;
export const outputAddress = output.address;
