// What every module that draws needs: scripts' byte strings as text, and regions of the screen that slsmg draws on.
import { smg } from "../../classic/smg-state.js";
import { tt } from "../../classic/tt-state.js";
import type { Kind } from "../../lang/runtime/data-type.js";
import { Errors, SlangError } from "../../lang/runtime/errors.js";
import { StringType } from "../../lang/runtime/types.js";
import type { Rect, Region } from "../../screen/region.js";
import { decodeChar, encodedLength, isAscii } from "../../text/byte-string.js";
import { hexStandIn } from "../../text/controls.js";

/** Up to this length, a loop is quicker than calling Node's decoder. */
const SHORT_BYTES = 32;
const LONGEST_REMEMBERED = 1024;
const MOST_REMEMBERED = 2048;

/** A byte string as the terminal is to show it. In UTF-8, a byte that is part of no character becomes `<FF>`. */
export function screenText(bytes: string): string {
  if (isAscii(bytes) || !tt.capabilities.isUtf8) return bytes;
  if (bytes.length > LONGEST_REMEMBERED) return decode(bytes);
  const { decodedTexts } = smg;
  let text = decodedTexts.get(bytes);
  if (text === undefined) {
    if (decodedTexts.size >= MOST_REMEMBERED) decodedTexts.clear();
    text = decode(bytes);
    decodedTexts.set(bytes, text);
  }
  return text;
}

function decode(bytes: string): string {
  const decoded = bytes.length > SHORT_BYTES ? Buffer.from(bytes, "latin1").toString() : undefined;
  if (decoded !== undefined && !decoded.includes("\ufffd")) return decoded;
  let text = "";
  for (let index = 0; index < bytes.length; ) {
    const code = decodeChar(bytes, index);
    if (code < 0) text += hexStandIn(-code);
    else text += code <= 0x10ffff ? String.fromCodePoint(code) : "\ufffd";
    index += code < 0 ? 1 : encodedLength(code);
  }
  return text;
}

/** A String parameter whose body gets `screenText` of it. */
export const ScreenText: Kind<string> = {
  name: StringType.name,
  unbox: (value) => screenText(StringType.unbox(value)),
  box: (text) => text,
};

/**
 * Calls `draw` with a region of the script's screen, in the coordinates of `slsmg_gotorc`; by default, all of it.
 * If `draw` sets the region's cursor, the script's cursor moves there.
 */
export function drawInRegion<Result>(rect: Partial<Rect>, draw: (region: Region) => Result): Result {
  const { screen, startRow, startCol } = smg;
  if (!screen) throw new SlangError(Errors.Usage, "There is no screen to draw on: call slsmg_init_smg first");
  const { row = startRow, col = startCol } = rect;
  const { cursor } = screen.canvas;
  cursor.row = -1;
  try {
    return draw(screen.region({ ...rect, row: row - startRow, col: col - startCol }));
  } finally {
    if (cursor.row >= 0) [smg.row, smg.col] = [cursor.row, cursor.col];
    cursor.isVisible = undefined;
  }
}
