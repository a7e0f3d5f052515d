// The slsmg functions that move the cursor, choose colours and draw.
import * as smg from "../../classic/slsmg.js";
import * as shapes from "../../classic/slsmg-shapes.js";
import * as text from "../../classic/slsmg-text.js";
import { SLtt_set_color } from "../../classic/sltt-colors.js";
import { smg as state } from "../../classic/smg-state.js";
import { forLiteralFormats } from "../../intrinsics/formatting.js";
import { sprintf } from "../../intrinsics/sprintf.js";
import { Errors } from "../../lang/runtime/errors.js";
import { type Intrinsic, intrinsic, param, rest } from "../../lang/runtime/intrinsic.js";
import { AnyValue, nullable } from "../../lang/runtime/kinds.js";
import { IntType, StringType } from "../../lang/runtime/types.js";
import { ScreenText, screenText } from "./script-screen.js";

type IntegerCall = readonly [name: string, params: string, run: (...args: number[]) => void, help: string];

/** The calls that take only integers and return nothing. */
const INTEGER_CALLS: readonly IntegerCall[] = [
  ["gotorc", "row col", smg.SLsmg_gotorc, "Move the cursor. Rows and columns count from 0."],
  ["forward", "cols", smg.SLsmg_forward, "Move the cursor right, or left if `cols` is negative."],
  ["set_color", "object", smg.SLsmg_set_color, "Draw in this colour object from now on."],
  ["normal_video", "", smg.SLsmg_normal_video, "Draw in colour object 0 from now on."],
  ["reverse_video", "", smg.SLsmg_reverse_video, "Draw in colour object 1 from now on."],
  ["set_char_set", "on", smg.SLsmg_set_char_set, "While on, SLSMG_HLINE_CHAR and the like are written as lines."],
  ["write_char", "code", text.SLsmg_write_char, "Write the character with this code at the cursor."],
  ["erase_eol", "", shapes.SLsmg_erase_eol, "Blank the row from the cursor on, in the current colour."],
  ["erase_eos", "", shapes.SLsmg_erase_eos, "Blank the screen from the cursor on, in the current colour."],
  [
    "cls",
    "",
    shapes.SLsmg_cls,
    "Blank the screen, select colour 0, and have the next refresh clear the terminal. slsmg_erase_eos sends less.",
  ],
  ["fill_region", "row col rows cols code", shapes.SLsmg_fill_region, "Fill a rectangle with one character."],
  ["draw_hline", "length", shapes.SLsmg_draw_hline, "Draw a line to the right of the cursor, and move past it."],
  ["draw_vline", "length", shapes.SLsmg_draw_vline, "Draw a line down from the cursor, and move below it."],
  ["draw_object", "row col object", shapes.SLsmg_draw_object, "Draw a line character, such as SLSMG_PLUS_CHAR."],
  ["draw_box", "row col rows cols", shapes.SLsmg_draw_box, "Draw the border of a rectangle, and move to its corner."],
  [
    "set_color_in_region",
    "object row col rows cols",
    shapes.SLsmg_set_color_in_region,
    "Recolour a rectangle, keeping its text.",
  ],
  [
    "set_screen_start",
    "row col",
    smg.SLsmg_set_screen_start,
    "Give the screen's top left cell these coordinates, which scrolls whatever is drawn afterwards.",
  ],
  ["touch_lines", "row count", smg.SLsmg_touch_lines, "Have the next refresh send these rows again."],
  ["touch_screen", "", smg.SLsmg_touch_screen, "Have the next refresh clear the terminal and send everything again."],
];

const integer = (name: string) => param(name, IntType);

function integerIntrinsic([name, params, run, help]: IntegerCall): Intrinsic {
  const names = params.split(" ").filter(Boolean);
  return intrinsic({ name: `slsmg_${name}`, params: names.map(integer), help, run: run as () => void });
}

/** Simple text is left to the engine to decode. */
function writeBytes(bytes: string): void {
  if (!state.writeSimple(bytes, state.simpleBytes)) text.SLsmg_write_string(screenText(bytes));
}

function writeField(bytes: string, cols: number): void {
  if (!state.writeSimpleField(bytes, state.simpleBytes, cols)) text.SLsmg_write_nstring(screenText(bytes), cols);
}

export const drawingIntrinsics = (): Intrinsic[] => [
  ...INTEGER_CALLS.map(integerIntrinsic),
  intrinsic({
    name: "slsmg_define_color",
    params: [integer("object"), param("fg", StringType), param("bg", StringType)],
    help:
      'Set the look of a colour object, also where it has been drawn. Colours are names such as "brightred" and ' +
      '"default", "color0" to "color255", or "#rrggbb"; attributes follow them, as in "red;bold;underline".',
    run: (object, fg, bg) => void SLtt_set_color(object, null, fg, bg),
  }),
  intrinsic({
    name: "slsmg_set_link",
    params: [param("url", nullable(ScreenText))],
    help: 'Make the text that is written from now on a link, until this is called with NULL or "".',
    run: smg.SLsmg_set_link,
  }),
  intrinsic({
    name: "slsmg_write_string",
    params: [param("text", StringType)],
    help: "Write text at the cursor, and move past it. It is cut at the right edge.",
    run: writeBytes,
  }),
  intrinsic({
    name: "slsmg_write_nchars",
    params: [param("text", StringType), integer("count")],
    help: "Write the first `count` bytes of the text.",
    run: (bytes, count) => writeBytes(bytes.slice(0, Math.max(count, 0))),
  }),
  intrinsic({
    name: "slsmg_write_nstring",
    params: [param("text", StringType), integer("cols")],
    help: "Write text in exactly `cols` columns, cut short or padded with spaces.",
    run: writeField,
  }),
  intrinsic({
    name: "slsmg_write_wrapped_string",
    params: [
      param("text", ScreenText),
      integer("row"),
      integer("col"),
      integer("rows"),
      integer("cols"),
      integer("fill"),
    ],
    help: "Write text in a box, going to its next row at its edge and at each newline. `fill` pads the rows it uses.",
    run: text.SLsmg_write_wrapped_string,
  }),
  intrinsic({
    name: "slsmg_printf",
    params: [param("format", StringType), rest("values", AnyValue)],
    countError: Errors.StackUnderflow,
    help: "Write what `sprintf` makes of the arguments.",
    specialize: forLiteralFormats({ name: "slsmg_printf", take: (bytes) => writeBytes(bytes) }),
    run: (format, values, interp) => writeBytes(sprintf(interp, format, values)),
  }),
  intrinsic({
    name: "slsmg_embedded_escape_mode",
    params: [integer("on")],
    returns: IntType,
    help: 'While on, "\\e[3m" in a string selects colour object 3, up to "\\e[m" or its end. Returns the old mode.',
    run: smg.SLsmg_embedded_escape_mode,
  }),
];
