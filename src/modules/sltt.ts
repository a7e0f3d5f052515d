// The sltt module: classic SLtt for scripts, with C's arguments and results.
import * as output from "../classic/sltt.js";
import * as description from "../classic/sltt-capabilities.js";
import * as colors from "../classic/sltt-colors.js";
import { SLtt } from "../classic/sltt-variables.js";
import { tt } from "../classic/tt-state.js";
import { standardStreams } from "../intrinsics/system/standard-streams.js";
import type { Kind } from "../lang/runtime/data-type.js";
import { invalidParameter } from "../lang/runtime/errors.js";
import type { Interpreter } from "../lang/runtime/interpreter.js";
import { constant, type Group, intrinsic, type Member, param, rest, variable } from "../lang/runtime/intrinsic.js";
import { AnyValue, nullable } from "../lang/runtime/kinds.js";
import { IntType, StringType } from "../lang/runtime/types.js";
import type { CursorShape } from "../terminal/controls.js";
import { compileCapability } from "../terminal/parameters.js";
import { byteArrayOf } from "../text/byte-string.js";
import { ScreenText } from "./slsmg/script-screen.js";

const MaybeString = nullable(StringType);
const KINDS: Readonly<Record<string, Kind<unknown>>> = {
  int: IntType,
  string: StringType,
  "string?": MaybeString,
  text: ScreenText,
};

/** A classic function, its C signature such as `int (int object, string fg)`, and its help. */
type Row = readonly [name: keyof typeof output | keyof typeof description | keyof typeof colors, string, string];

// biome-ignore format: a row for each function
const FUNCTIONS: readonly Row[] = [
  ["SLtt_get_terminfo", "()", "Load the description of the terminal that TERM names, and read the screen's size."],
  ["SLtt_initialize", "int (string? term)", "Use the description of `term`, or of TERM for NULL. Gives 0, -1 if it is unknown, or -2 if it cannot move the cursor."],
  ["SLtt_get_screen_size", "()", "Update SLtt_Screen_Rows and SLtt_Screen_Cols."],
  ["SLtt_utf8_enable", "int (int mode)", "Turn UTF-8 output on (1) or off (0), or follow the locale (-1). Gives the mode now in force."],
  ["SLtt_is_utf8_mode", "int ()", "1 if output is in UTF-8."],
  ["SLtt_tgetstr", "string? (string name)", "A string capability, by its two-letter termcap code or its longer terminfo name; NULL if the terminal lacks it."],
  ["SLtt_tgetnum", "int (string name)", "A numeric capability, or -1."],
  ["SLtt_tgetflag", "int (string name)", "1 if the terminal has a boolean capability, 0 if not, and -1 for an unknown name."],
  ["SLtt_tgoto", "string (string capability, int col, int row)", "Fill in a cursor motion such as sltt_tgetstr (\"cm\")."],
  ["SLtt_set_color", "int (int object, string? name, string fg, string bg)", "Give a colour object its colours, such as \"brightred\", \"color123\", \"#rrggbb\" or \"red;bold\". Gives -1 for an unknown one. `name` is not used."],
  ["SLtt_set_color_fgbg", "int (int object, int fg, int bg)", "Give a colour object two palette colours; -1 is the terminal's default."],
  ["SLtt_set_color_object", "int (int object, int look)", "Give a colour object a look from sltt_get_color_object."],
  ["SLtt_get_color_object", "int (int object)", "A colour object's colours and SLTT_ masks, packed in an integer."],
  ["SLtt_add_color_attribute", "int (int object, int mask)", "Add attributes such as SLTT_BOLD_MASK to a colour object."],
  ["SLtt_set_mono", "int (int object, string? name, int mask)", "Set the attributes that a colour object has where there are no colours."],
  ["SLtt_reverse_video", "(int object)", "Write with a colour object from now on."],
  ["SLtt_normal_video", "()", "Write with colour object 0 from now on."],
  ["SLtt_bold_video", "()", "Write in bold from now on."],
  ["SLtt_set_alt_char_set", "(int on)", "Switch the terminal's line-drawing characters on or off."],
  ["SLtt_flush_output", "int ()", "Send what the other sltt functions have written. Gives -1 if the terminal has gone."],
  ["SLtt_putchar", "(int byte)", "Write one byte."],
  ["SLtt_init_video", "int ()", "Enter the alternate screen, until sltt_reset_video or the end of the script."],
  ["SLtt_reset_video", "int ()", "Leave the alternate screen, and undo every mode that sltt has set."],
  ["SLtt_enable_cursor_keys", "()", "Make the cursor keys send what the terminal's description says."],
  ["SLtt_set_cursor_visibility", "int (int show)", "Show or hide the cursor. Gives -1 if the terminal cannot."],
  ["SLtt_set_mouse_mode", "int (int mode, int force)", "Report the mouse: 0 not at all, 1 presses, 2 also releases and the wheel, 3 also drags, 4 all motion. Gives -1 on a terminal unlike xterm, unless `force` is set."],
  ["SLtt_set_title", "int (text title)", "Set the window's title until the script ends. Gives -1 if the terminal has none."],
  ["SLtt_write_to_status_line", "int (text text, int col)", "Write on the extra line that some terminals have. Gives -1 if there is none."],
  ["SLtt_disable_status_line", "()", "Take the status line away."],
  ["SLtt_beep", "()", "Ring the bell."],
  ["SLtt_wide_width", "()", "Ask the terminal for 132 columns."],
  ["SLtt_narrow_width", "()", "Ask the terminal for 80 columns."],
  ["SLtt_goto_rc", "(int row, int col)", "Move the cursor. Rows count from the top of the scrolling region."],
  ["SLtt_set_scroll_region", "(int top, int bottom)", "Limit scrolling to these rows, both included."],
  ["SLtt_reset_scroll_region", "()", "Let the whole screen scroll."],
  ["SLtt_delete_nlines", "(int count)", "Delete lines at the cursor."],
  ["SLtt_reverse_index", "(int count)", "Insert blank lines at the cursor."],
  ["SLtt_begin_insert", "()", "Make text push the rest of its row to the right."],
  ["SLtt_end_insert", "()", "Make text overwrite again."],
  ["SLtt_delete_char", "()", "Delete the character at the cursor."],
  ["SLtt_del_eol", "()", "Blank the row from the cursor on."],
  ["SLtt_erase_line", "()", "Blank the cursor's row, and move to its start."],
  ["SLtt_cls", "()", "Clear the screen."],
];

function wrap([name, signature, help]: Row): Member {
  const [result, list] = signature.split(/ ?[()]/);
  const params = list ? list.split(", ").map((each) => each.split(" ")) : [];
  const call = { ...output, ...description, ...colors }[name] as (...args: unknown[]) => never;
  return intrinsic({
    name: name.toLowerCase(),
    params: params.map(([kind, paramName]) => param(paramName, KINDS[kind])),
    returns: KINDS[result],
    help,
    run(...args) {
      // What the script has printed comes first.
      standardStreams(args.pop() as Interpreter).stdout.flush();
      return call(...args);
    },
  });
}

function setCursorShape(shape: string): number {
  try {
    return output.SLtt_set_cursor_shape(shape as CursorShape);
  } catch (error) {
    throw error instanceof RangeError ? invalidParameter(error.message) : error;
  }
}

/** The description is loaded first, since loading it later would undo an assignment. */
function setting(name: keyof typeof SLtt, help: string): Member {
  const loaded = () => tt.capabilities && SLtt;
  const set = (value: number) => void Object.assign(loaded(), { [name]: value });
  return variable({ name: `SLtt_${name}`, kind: IntType, help, get: () => loaded()[name], set });
}

export const slttModule: Group = {
  name: "sltt",
  members: () => [
    ...FUNCTIONS.map(wrap),
    intrinsic({
      name: "sltt_write_string",
      params: [param("bytes", StringType)],
      help: "Write a string as it is, escape sequences included.",
      run: (bytes) => output.SLtt_write_string(byteArrayOf(bytes)),
    }),
    intrinsic({
      name: "sltt_tparm",
      params: [param("capability", StringType), rest("parameters", AnyValue)],
      returns: StringType,
      help: "Fill in any capability with its parameters, which are integers or strings.",
      run: (capability, values) =>
        compileCapability(capability)(...values.map((each) => (typeof each === "string" ? each : IntType.unbox(each)))),
    }),
    intrinsic({
      name: "sltt_set_cursor_shape",
      params: [param("shape", StringType)],
      returns: IntType,
      help: 'Make the cursor a "block", "underline" or "bar", with "blinking-" before it or not, or the "default". Gives -1 if the terminal cannot.',
      run: setCursorShape,
    }),
    setting("Screen_Rows", "The screen's height."),
    setting("Screen_Cols", "The screen's width."),
    setting("Use_Ansi_Colors", "1 if the terminal shows colours. Set it before slsmg_init_smg to overrule that."),
    setting("Term_Cannot_Scroll", "Set it before slsmg_init_smg to have rows that move drawn again, not scrolled."),
    setting("Term_Cannot_Insert", "Set it before slsmg_init_smg to have no characters inserted."),
    setting("Ignore_Beep", "What sltt_beep does: 1 rings, 2 flashes, 3 does both and 0 nothing."),
    ...Object.entries(colors).flatMap(([name, value]) => (typeof value === "number" ? [constant(name, value)] : [])),
  ],
};
