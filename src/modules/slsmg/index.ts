// The slsmg module: classic SLsmg for scripts. There is one terminal, so all interpreters of a process share it.

import {
  SLsmg_init_smg,
  SLsmg_refresh,
  SLsmg_reset_smg,
  SLsmg_resume_smg,
  SLsmg_suspend_smg,
} from "../../classic/slsmg.js";
import * as variables from "../../classic/slsmg-variables.js";
import { SLtt_write_to_status_line } from "../../classic/sltt.js";
import { SLtt_get_screen_size } from "../../classic/sltt-capabilities.js";
import { smg } from "../../classic/smg-state.js";
import { tt } from "../../classic/tt-state.js";
import { standardStreams } from "../../intrinsics/system/standard-streams.js";
import { Errors, SlangError } from "../../lang/runtime/errors.js";
import type { Interpreter } from "../../lang/runtime/interpreter.js";
import { constant, type Group, intrinsic, param, variable } from "../../lang/runtime/intrinsic.js";
import { IntType } from "../../lang/runtime/types.js";
import { beforeFatalError } from "../../os/fatal-error.js";
import { isatty } from "../../os/is-terminal.js";
import { MAX_SCREEN_CELLS } from "../../screen/canvas.js";
import { drawingIntrinsics } from "./drawing.js";
import { readingIntrinsics } from "./reading.js";
import { ScreenText } from "./script-screen.js";

const SETTINGS: Readonly<Record<keyof typeof variables.SLsmg, string>> = {
  Tab_Width: "The distance between tab stops. With 0 a tab is drawn as ^I.",
  Newline_Behavior: "What a newline in written text does: one of the SLSMG_NEWLINE_ constants. At first it ends it.",
  Backspace_Moves: "Unless it is 0, a backspace in written text moves the cursor left.",
  Display_Eight_Bit: "Without UTF-8, the bytes from 128 up to this one are drawn in hexadecimal.",
  Scroll_Hash_Border: "How many columns at either side a refresh ignores when it looks for rows that have moved.",
};

function settingVariable(name: keyof typeof SETTINGS) {
  return variable({
    name: `SLsmg_${name}`,
    kind: IntType,
    help: SETTINGS[name],
    get: () => variables.SLsmg[name],
    set(value) {
      variables.SLsmg[name] = value;
    },
  });
}

function sizeVariable(name: string, dimension: "rows" | "cols", help: string) {
  return variable({
    name,
    kind: IntType,
    help,
    get: () => tt.size[dimension],
    set: (value) => tt.resize({ ...tt.size, [dimension]: value }),
  });
}

function startScreen(): void {
  if (SLsmg_init_smg() < 0) {
    const { rows, cols } = tt.size;
    const message = `Cannot make a screen of ${rows} rows and ${cols} columns: the limit is ${MAX_SCREEN_CELLS} cells`;
    throw new SlangError(Errors.LimitExceeded, message);
  }
  // The guard restores only a terminal, but a pipe may end in one.
  if (isatty(1) || beforeFatalError.has(SLsmg_reset_smg)) return;
  beforeFatalError.add(SLsmg_reset_smg);
  process.on("exit", SLsmg_reset_smg);
}

/** A call that writes to the terminal, after whatever the script has printed. */
function outputIntrinsic(name: string, action: () => unknown, help: string) {
  const run = (interp: Interpreter) => {
    standardStreams(interp).stdout.flush();
    action();
  };
  return intrinsic({ name, params: [], help, run });
}

export const slsmgModule: Group = {
  name: "slsmg",
  members: () => [
    outputIntrinsic(
      "slsmg_init_smg",
      () => smg.screen || startScreen(),
      "Take over the terminal's screen. It is restored by slsmg_reset_smg, or however the script ends.",
    ),
    outputIntrinsic(
      "slsmg_reinit_smg",
      () => {
        SLtt_get_screen_size();
        startScreen();
      },
      "Start again with a blank screen of the terminal's present size, as is needed after a resize.",
    ),
    outputIntrinsic("slsmg_reset_smg", SLsmg_reset_smg, "Give the terminal's screen back, and drop what was drawn."),
    outputIntrinsic(
      "slsmg_suspend_smg",
      SLsmg_suspend_smg,
      "Give the terminal's screen back, and keep what was drawn.",
    ),
    outputIntrinsic("slsmg_resume_smg", SLsmg_resume_smg, "Undo slsmg_suspend_smg, and repaint."),
    outputIntrinsic("slsmg_refresh", SLsmg_refresh, "Make the terminal show what has been drawn, and the cursor."),
    intrinsic({
      name: "slsmg_write_to_status_line",
      params: [param("text", ScreenText)],
      help: "Write on the extra line that some terminals have outside the screen.",
      run: (text) => void (smg.screen && SLtt_write_to_status_line(text, 0)),
    }),
    ...drawingIntrinsics(),
    ...readingIntrinsics(),
    sizeVariable("SLsmg_Screen_Rows", "rows", "The screen's height."),
    sizeVariable("SLsmg_Screen_Cols", "cols", "The screen's width."),
    ...(Object.keys(SETTINGS) as (keyof typeof SETTINGS)[]).map(settingVariable),
    ...Object.entries(variables).flatMap(([name, value]) =>
      name.startsWith("SLSMG_") ? [constant(name, value as number)] : [],
    ),
  ],
};
