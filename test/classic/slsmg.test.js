// What slsmg-reference.test.js leaves out: where we differ from libslang, and the calls around the drawing.
import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { Emulator } from "../../src/emulator/emulator.js";
import { projectPath } from "../support/drive.js";

/**
 * Runs `draw` in a process whose output is a pipe, between SLsmg_init_smg and a refresh. Gives the terminal that this
 * output makes, and what `draw` returned.
 */
function run(draw, env = {}) {
  const program = `
    import * as classic from ${JSON.stringify(projectPath("dist/classic.js"))};
    classic.SLtt_get_terminfo();
    classic.SLsmg_init_smg();
    const result = (${draw})(classic);
    classic.SLsmg_refresh();
    console.error(JSON.stringify(result ?? null));
    process.kill(process.pid, "SIGKILL");`;
  const { stdout, stderr } = spawnSync(process.execPath, ["--input-type=module", "-e", program], {
    env: { TERM: "xterm-256color", LC_ALL: "C.UTF-8", LINES: 3, COLUMNS: 12, ...env },
  });
  const terminal = new Emulator({ rows: 3, cols: 12 });
  terminal.write(stdout);
  return { terminal, output: stdout.toString("latin1"), result: JSON.parse(stderr) };
}

test("on a pipe the size comes from LINES and COLUMNS, and a refresh has written its bytes when it returns", () => {
  const { terminal, result } = run((c) => {
    c.SLsmg_printf("%-4s|%05.1f", "字", 2.25);
    c.SLsmg_gotorc(2, 9);
    c.SLsmg_vprintf("%d%c", [12, 33]);
    c.SLsmg_gotorc(1, 1);
    c.SLsmg_write_nchars("abcdef", 2);
    c.SLsmg_write_chars("ghi");
    c.SLsmg_write_char("!");
    c.SLsmg_write_nstring(null, 2);
    return [c.SLtt_Screen_Rows, c.SLtt_Screen_Cols];
  });
  expect(terminal.lines()).toEqual(["字   |002.2", " abghi!", "         12!"]);
  expect([result, terminal.cursor, terminal.modes.cursorVisible]).toEqual([[3, 12], { row: 1, col: 9 }, true]);
});

test("a wide character is never split, and tabs and stand-ins count towards a field's width", () => {
  const { terminal, result } = run((c) => {
    c.SLsmg_fill_region(0, 0, 3, 12, ".");
    c.SLsmg_gotorc(0, -1);
    c.SLsmg_write_string("字字字字字字字");
    c.SLsmg_gotorc(1, 0);
    c.SLsmg_write_nstring("a\tb", 10);
    c.SLsmg_gotorc(2, 0);
    c.SLsmg_write_nstring("a\x01", 2);
    c.SLsmg_write_string("e\u0301字");
    const cells = [];
    c.SLsmg_gotorc(2, 2);
    return [c.SLsmg_read_raw(cells, 3), cells, c.SLsmg_char_at()];
  });
  expect(terminal.lines()).toEqual([" 字字字字字", "a       b ..", "a e\u0301字......."]);
  const cells = [[0x65, 0x301], [0x5b57], []].map((wchars) => ({ nchars: wchars.length, wchars, color: 0 }));
  expect(result).toEqual([3, cells, 0x65]);
});

test("newlines scroll when there is more to write, or are printed; a backspace moves one column", () => {
  const { terminal, result } = run((c) => {
    c.SLsmg.Newline_Behavior = c.SLSMG_NEWLINE_SCROLLS;
    for (const line of ["one\n", "two\nthree\n", "four\n"]) c.SLsmg_write_string(line);
    const row = c.SLsmg_get_row();
    c.SLsmg.Newline_Behavior = c.SLSMG_NEWLINE_PRINTABLE;
    c.SLsmg.Backspace_Moves = 1;
    c.SLsmg_write_string("\bab\bc\nd");
    return [row, c.SLsmg_Newline_Behavior];
  });
  expect([terminal.lines(), result]).toEqual([
    ["three", "four", "ac^Jd"],
    [3, 3],
  ]);
});

test("erasing and filling follow the screen start", () => {
  const { terminal, result } = run((c) => {
    c.SLsmg_set_screen_start(10, 100);
    c.SLsmg_fill_region(9, -1e9, 1e9, 2e9, "#");
    c.SLsmg_gotorc(10, 104);
    c.SLsmg_erase_eol();
    c.SLsmg_gotorc(11, 110);
    c.SLsmg_erase_eos();
    return c.SLsmg_set_screen_start(null, null);
  });
  expect([terminal.lines(), result]).toEqual([
    ["####", "##########", ""],
    [10, 100],
  ]);
});

test("touching lines or the screen repairs what other output has spoilt", () => {
  const { terminal, result } = run((c) => {
    c.SLsmg_fill_region(0, 0, 3, 2, "#");
    c.SLsmg_refresh();
    c.SLtt_write_string("\x1b[3Hgone");
    c.SLsmg_touch_screen();
    c.SLsmg_refresh();
    c.SLtt_write_string("\x1b[Hstays\r\ngone");
    c.SLsmg_touch_lines(1, 1);
  });
  expect([terminal.lines(), result]).toEqual([["stays", "##", "##"], null]);
});

test("suspending gives the terminal back, and resuming shows what was drawn meanwhile", () => {
  const { terminal } = run((c) => {
    c.SLsmg_write_string("before");
    c.SLsmg_refresh();
    c.SLsmg_suspend_smg();
    c.SLsmg_write_string(" after");
    c.SLsmg_refresh();
    c.SLtt_write_string("shell");
    c.SLsmg_resume_smg();
  });
  expect(terminal.lines()).toEqual(["before after", "", ""]);
  terminal.write("\x1b[?1049l");
  expect(terminal.text()).toBe("shell");
});

test("reinit takes a new size, or refuses one past the limit, and drawing after a reset does nothing", () => {
  const { terminal, result } = run((c) => {
    const reinit = (size) => {
      Object.assign(process.env, size);
      c.SLtt_get_screen_size();
      return c.SLsmg_reinit_smg();
    };
    const statuses = [reinit({ LINES: 1e5, COLUMNS: 1e5 }), reinit({ LINES: 2, COLUMNS: 5 })];
    c.SLsmg_write_string("too long");
    const col = c.SLsmg_get_column();
    c.SLsmg_reset_smg();
    c.SLsmg_write_string("lost");
    c.SLsmg_draw_box(0, 0, 2, 2);
    return [statuses, col, c.SLsmg_char_at({})];
  });
  expect([terminal.text(), terminal.modes.alternateScreen, result]).toEqual(["", false, [[-1, 0], 5, -1]]);
});

test("linked text keeps its colour object", () => {
  const { terminal, result } = run((c) => {
    c.SLsmg_set_color(5);
    c.SLsmg_set_link("https://example.com/");
    c.SLsmg_write_string("a");
    c.SLsmg_set_link(null);
    c.SLsmg_write_string("b");
    c.SLsmg_refresh();
    c.SLtt_set_color(5, null, "red", "default");
    const cell = {};
    c.SLsmg_gotorc(0, 0);
    return [c.SLsmg_char_at(cell), cell.color];
  });
  const styles = [0, 1].map((col) => terminal.cell({ row: 0, col }).style);
  expect([styles, result]).toEqual([
    [{ fg: 1, link: "https://example.com/" }, { fg: 1 }],
    [0, 5],
  ]);
});

test("without UTF-8, characters are bytes and lines come from the alternate set", () => {
  const { output } = run(
    (c) => {
      c.SLsmg_write_string("\xe9\x9b字");
      c.SLsmg_draw_object(0, 7, c.SLSMG_BULLET_CHAR);
      c.SLsmg.Display_Eight_Bit = 256;
      c.SLsmg_write_string("\xe9");
    },
    { LC_ALL: "C" },
  );
  expect(output).toContain("\xe9<9B>??\x1b(0~\x1b(B<E9>");
});
