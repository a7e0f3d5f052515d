import type { Region } from "../screen/region.js";
import { isAscii } from "../text/byte-string.js";
import type { Theme } from "../widgets/theme.js";

const LOOK_ALIKES: readonly [glyphs: RegExp, ascii: string][] = [
  [/[\u2801-\u28ff●]/, "*"],
  [/[▁▂▃]/, "_"],
  [/[▄▅▆▇█▌▋▊▉■]/, "#"],
  [/[▏▎▍]/, "|"],
];

/** A theme that draws its bars in ASCII is for a terminal with no blocks or braille, so those that were drawn go. */
export function fitGlyphsToTheme(region: Region, theme: Theme): void {
  if (!isAscii(theme.symbols.barSteps)) return;
  for (let row = 0; row < region.rows; row++) {
    for (let col = 0; col < region.cols; col++) {
      const cell = region.cellAt({ row, col });
      const ascii = cell && LOOK_ALIKES.find(([glyphs]) => glyphs.test(cell.text))?.[1];
      if (ascii) region.write({ row, col }, ascii, cell.style);
    }
  }
}
