import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { Emulator } from "../../src/emulator/emulator.js";
import { drive, driveNode, projectPath } from "../support/drive.js";
import { testNeeding } from "../support/reference.js";
import { REFERENCE_SLSH, runSlsh } from "../support/slsh.js";

const SIZE = { rows: 6, cols: 24 };
const START = 'require ("slsmg"); define say (x) { () = fprintf (stderr, "%S ", x); }';
const EXAMPLES = "/usr/share/doc/slsh/examples";

/** Runs a script on a pipe. Gives the terminal as it was after the last refresh, and what the script said. */
function play(script, { command, env } = {}) {
  const { stdout, stderr } = runSlsh(
    ["-e", `${START} ${script} slsmg_refresh (); () = fwrite ("\\0", stdout); () = fflush (stdout);`],
    {
      command,
      env: { TERM: "xterm-256color", LINES: SIZE.rows, COLUMNS: SIZE.cols, ...env },
    },
  );
  const [frames, ending] = stdout.split("\0");
  const terminal = new Emulator(SIZE);
  terminal.write(Buffer.from(frames, "latin1"));
  return { terminal, said: stderr, ending };
}

function visibleCells(terminal, { rows, cols }) {
  return Array.from({ length: rows * cols }, (_, index) => {
    const { text, style } = terminal.cell({ row: Math.floor(index / cols), col: index % cols });
    return [text, style.bg, text === " " || style.fg];
  });
}

test("the module has all of the reference's names", () => {
  const names = readFileSync(projectPath("test/conformance/names/slsmg.txt"), "utf8").trim().split("\n");
  const { said } = play(names.map((name) => `ifnot (is_defined ("${name}")) say ("${name}");`).join(""));
  expect([names.length > 40, said]).toEqual([true, ""]);
});

testNeeding(REFERENCE_SLSH[0], "slsh")(
  "a script that makes every call of the reference's gets what it gets there",
  () => {
    const script = String.raw`
    say (SLsmg_Screen_Rows); say (SLsmg_Display_Eight_Bit); say (slsmg_get_row ()); say (slsmg_char_at ());
    slsmg_write_string ("too early"); slsmg_init_smg (); slsmg_cls ();
    slsmg_define_color (2, "yellow", "blue"); slsmg_define_color (3, "color208", "default");
    slsmg_set_color (2); slsmg_draw_box (0, 0, 4, 12); slsmg_draw_object (0, 4, SLSMG_UTEE_CHAR);
    slsmg_write_wrapped_string ("wrapped 字 text", 1, 1, 2, 10, 1); say (slsmg_get_column ());
    slsmg_init_smg (); slsmg_set_color (3); slsmg_gotorc (0, 13); slsmg_write_string ("a\xFF\tb\nlost");
    slsmg_reverse_video (); slsmg_gotorc (1, 13); slsmg_draw_hline (3); slsmg_draw_vline (2); slsmg_forward (2);
    slsmg_write_nstring ("né", 4); slsmg_normal_video (); slsmg_erase_eos ();
    SLsmg_Newline_Behavior = SLSMG_NEWLINE_MOVES; SLsmg_Tab_Width = 4;
    slsmg_gotorc (4, 0); slsmg_write_string ("x\ty\nz"); slsmg_set_color (9); slsmg_erase_eol ();
    slsmg_set_color_in_region (3, 4, 0, 1, 2); slsmg_refresh (); slsmg_suspend_smg (); slsmg_resume_smg ();
    slsmg_set_screen_start (0, -20); slsmg_gotorc (4, 0); slsmg_write_string ("shifted");
    slsmg_set_screen_start (0, 0); slsmg_gotorc (1, 9); say (slsmg_char_at ()); say (slsmg_get_row ());`;
    const [ours, theirs] = [play(script), play(script, { command: REFERENCE_SLSH })];
    expect(ours.terminal.lines()).toEqual(theirs.terminal.lines());
    expect(visibleCells(ours.terminal, SIZE)).toEqual(visibleCells(theirs.terminal, SIZE));
    expect([ours.said, ours.terminal.cursor]).toEqual([theirs.said, theirs.terminal.cursor]);
    expect(ours.ending).toContain("\x1b[?1049l");
  },
);

test("the rest of the C calls, true colour and links", () => {
  const { terminal, said } = play(
    String.raw`
    slsmg_init_smg (); slsmg_define_color (0, "default", "default"); slsmg_define_color (4, "#123456;bold", "default");
    slsmg_fill_region (0, 0, 2, 4, '#'); slsmg_set_color (4); slsmg_set_link ("https://example.com/é");
    slsmg_printf ("%s=%d", "字", 7); slsmg_set_link (NULL); slsmg_write_char (0xE9); slsmg_write_nchars ("abc", 2);
    slsmg_set_char_set (1); slsmg_write_string ("lqk"); slsmg_set_char_set (0);
    slsmg_gotorc (0, 3); variable cells = slsmg_read_raw (5); say (cells[1].wchars[0]); say (cells[1].color);
    slsmg_gotorc (2, 21); say (slsmg_write_raw (cells)); slsmg_gotorc (3, 0); slsmg_write_color_chars (cells, 1);
    say (slsmg_strwidth ("a字\x01")); say (slsmg_strbytes ("a字b", 4));
    () = slsmg_embedded_escape_mode (1); slsmg_gotorc (4, 0); slsmg_write_string ("\e[0ma\e[mb");`,
    { env: { COLORTERM: "truecolor" } },
  );
  expect(terminal.lines()).toEqual(["####字=7éab┌─┐", "####", `${" ".repeat(21)}#字`, "#", "ab", ""]);
  expect(terminal.cell({ row: 0, col: 4 }).style).toEqual({
    fg: "#123456",
    bold: true,
    link: "https://example.com/%C3%A9",
  });
  expect([0, 1].map((col) => terminal.cell({ row: 4, col }).style.fg)).toEqual([undefined, "#123456"]);
  expect(said).toBe("23383 4 3 5 4 ");
});

test("a screen past the limit is an error that a script can catch", () => {
  const { said } = play("SLsmg_Screen_Rows = 1000000; try { slsmg_init_smg (); } catch LimitExceededError: say (1);");
  expect(said).toBe("1 ");
});

describe("on a terminal", () => {
  const DRAW = `${START} message ("before"); slsmg_init_smg (); slsmg_set_color (9); slsmg_write_string ("drawn"); slsmg_refresh ();`;
  const WAIT = "variable line; () = fgets (&line, stdin);";
  const TIDY = "define tidy () { slsmg_refresh (); slsmg_reset_smg (); } atexit (&tidy);";

  test.each([
    ["its end", `${WAIT}`, (program) => program.press("enter"), /^before$/],
    ["exit", `${WAIT} exit (3);`, (program) => program.press("enter"), /^before$/],
    [
      "an error",
      `${WAIT} error ("it broke");`,
      (program) => program.press("enter"),
      /^before\nit broke\n.*Run-Time Error/s,
    ],
    [
      "an error, then atexit",
      `${TIDY} ${WAIT} error ("it broke");`,
      (program) => program.press("enter"),
      /^before\nit broke\n.*Run-Time Error/s,
    ],
    ["Ctrl+C", "forever {}", (program) => program.press("ctrl+c"), /^before\n.*User Break/s],
    ["SIGTERM", "forever {}", (program) => program.kill("SIGTERM"), /^before$/],
  ])("%s leaves it restored", async (_, rest, act, text) => {
    const program = driveNode("dist/slsh.cjs", ["-n", "-e", DRAW + rest], { rows: 12, cols: 70 });
    await program.waitForText("drawn");
    act(program);
    await program.waitForExit();
    expect(program.screen.modes.alternateScreen).toBe(false);
    expect(program.screen.text()).toMatch(text);
    program.screen.write("prompt");
    expect(program.screen.text()).toMatch(/\nprompt$/);
    expect(program.screen.cell(program.screen.find("prompt")).style).toEqual({});
  });

  test("Ctrl+Z gives it back, and fg repaints", async () => {
    const shell = drive("bash", ["--norc"], { env: { PS1: "$ ", SCRIPT: `${DRAW} forever {}` } });
    shell.type(`${process.execPath} ${projectPath("dist/slsh.cjs")} -n -e "$SCRIPT"\r`);
    await shell.waitForPicture(["drawn"]);
    shell.press("ctrl+z");
    await shell.waitForText("Stopped");
    expect(shell.screen.modes.alternateScreen).toBe(false);
    shell.type("fg\r");
    await shell.waitForPicture(["drawn"]);
    shell.press("ctrl+c");
    await shell.waitForText("User Break");
  });

  test("slsmg_reinit_smg takes the new size", async () => {
    const redraw =
      'slsmg_reinit_smg (); slsmg_printf ("%dx%d", SLsmg_Screen_Rows, SLsmg_Screen_Cols); slsmg_refresh ();';
    const program = driveNode("dist/slsh.cjs", ["-n", "-e", DRAW + WAIT + redraw + WAIT], SIZE);
    await program.waitForText("drawn");
    program.resize({ rows: 9, cols: 31 });
    program.press("enter");
    await program.waitForPicture(["9x31"]);
  });

  const withExamples = testNeeding(`${EXAMPLES}/life.sl`, "slsh");

  withExamples("slsmgex2.sl shows the colours that it shows on the reference", async () => {
    const size = { rows: 18, cols: 70 };
    const programs = [
      driveNode("dist/slsh.cjs", [`${EXAMPLES}/slsmgex2.sl`], size),
      drive(REFERENCE_SLSH[0], [`${EXAMPLES}/slsmgex2.sl`], size),
    ];
    for (const program of programs) await program.waitFor(({ cursor }) => cursor.row === 16 && cursor.col === 0);
    const [ours, theirs] = programs.map(({ screen }) => visibleCells(screen, size));
    expect(ours).toEqual(theirs);
  });

  withExamples("life.sl runs", async () => {
    const program = driveNode("dist/slsh.cjs", [`${EXAMPLES}/life.sl`]);
    await program.waitForText("OO");
  });
});

test("without cursor addressing, a pipe gets lines that end in LF alone", () => {
  const script = `${START} slsmg_init_smg (); slsmg_write_string ("one"); slsmg_gotorc (1, 0);
    slsmg_write_string ("two"); slsmg_refresh ();`;
  expect(runSlsh(["-e", script], { env: { TERM: "dumb" } }).stdout).toBe("one\ntwo\n");
});

test("an embedded colour ends with its string, even in a part that is not drawn", () => {
  const { terminal } = play(`slsmg_init_smg (); () = slsmg_embedded_escape_mode (1);
    slsmg_define_color (0, "default", "default"); slsmg_define_color (3, "red", "default");
    slsmg_write_string ("a\\n\\e[3m"); slsmg_gotorc (0, 23); slsmg_write_string ("bc\\e[3md");
    slsmg_gotorc (1, 0); slsmg_write_string ("e\\e[3mf");`);
  expect([0, 1].map((col) => terminal.cell({ row: 1, col }).style.fg)).toEqual([undefined, 1]);
});

test("a script draws without WebAssembly too", () => {
  const script =
    'slsmg_init_smg (); slsmg_write_string ("café ─ 天気"); slsmg_write_nstring ("éé", 4); slsmg_write_string ("|");';
  const { terminal } = play(script, { command: [process.execPath, "--jitless", projectPath("dist/slsh.cjs")] });
  expect(terminal.lines()[0].trimEnd()).toBe("café ─ 天気éé  |");
});
