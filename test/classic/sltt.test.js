// The results expected here were recorded from libslang 2.3.3, except for what docs/terminal.md lists as different.
import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";
import { Emulator } from "../../src/testing/index.js";
import { drive, projectPath } from "../support/drive.js";

const argumentsFor = (code) => [
  "--input-type=module",
  "-e",
  `import * as S from "${projectPath("dist/classic.js")}"; Object.assign(globalThis, S); ${code}`,
];

function output(code, env = {}) {
  const defaults = { TERM: "xterm-256color", LANG: "C.UTF-8", LINES: "4", COLUMNS: "10" };
  return execFileSync(process.execPath, argumentsFor(code), { env: { ...defaults, ...env } });
}

/** Checks the value of each expression, in order, in one process. */
function expectResults(pairs, env) {
  const values = JSON.parse(output(`console.log(JSON.stringify([${pairs.map(([code]) => code)}]))`, env));
  expect(pairs.map(([code], index) => [code, values[index]])).toEqual(pairs);
}

function screenAfter(code, env) {
  const emulator = new Emulator({ rows: 4, cols: 10 });
  emulator.write(output(code, env));
  return emulator;
}

test("descriptions and capabilities", () => {
  expectResults([
    ['SLtt_initialize("nosuch")', -1],
    ['SLtt_initialize("dumb")', -2],
    ['SLtt_initialize("vt100")', 0],
    ["SLtt_set_cursor_visibility(0)", -1],
    ['SLtt_write_to_status_line("x", 0)', -1],
    ["SLtt_initialize(null)", 0],
    ["[S.SLtt_Screen_Rows, S.SLtt_Screen_Cols]", [4, 10]],
    [
      '["cm", "cup", "zz", "vb"].map(SLtt_tgetstr)',
      [...Array(2).fill("\x1b[%i%p1%d;%p2%dH"), null, "\x1b[?5h\x1b[?5l"],
    ],
    ['SLtt_tgetstr("kUP5")', "\x1b[1;5A"],
    ['["Co", "zz"].map(SLtt_tgetnum)', [256, -1]],
    ['["am", "hc", "zz"].map(SLtt_tgetflag)', [1, 0, -1]],
    ['SLtt_tgoto(SLtt_tgetstr("cm"), 3, 7)', "\x1b[8;4H"],
    ['SLtt_tigetnum("Co", SLtt_tigetent("linux"))', 8],
    ['SLtt_tigetstr("ce", SLtt_tigetent("nosuch"))', null],
    ["[SLtt_utf8_enable(0), SLtt_is_utf8_mode(), SLtt_utf8_enable(-1)]", [0, 0, 1]],
  ]);
});

test("colour objects", () => {
  const after = (call) => `[${call}, SLtt_get_color_object(3)]`;
  expectResults([
    ["[0, 1, 3, 12, 20, -1].map(SLtt_get_color_object)", [0x700, 0x600, 0x400, 0x10200, 0x20000, 0x10700]],
    [after('SLtt_set_color(3, null, "red", "blue")'), [0, 0x40100]],
    [after('SLtt_set_color(3, null, "color200", "color255")'), [0, 0xffc800]],
    [after('SLtt_set_color(3, null, "nosuch", "blue")'), [-1, 0xffc800]],
    [after("SLtt_set_color_fgbg(3, 2, 12)"), [0, 0xc0200]],
    [after("SLtt_add_color_attribute(3, SLTT_BOLD_MASK)"), [0, 0x10c0200]],
    [after('SLtt_set_color(3, null, "brightred;underline", "default")'), [0, 0x4000902]],
    [after("SLtt_set_color_object(3, 0x1020301)"), [0, 0x1020001]],
    [after('SLtt_set_color_esc(3, "\\x1b[0;1m\\x1b[33;44m")'), [0, 0x1040300]],
  ]);
  expectResults([["(SLtt_get_terminfo(), [0, 1].map(SLtt_get_color_object))", [0x40f00, 0xf0400]]], {
    COLORFGBG: "15;default;4",
  });
});

test.each(["xterm-256color", "vt100"])("rows are scrolled within a region on %s", (TERM) => {
  const screen = screenAfter(
    `SLtt_cls(); SLtt_write_string("a\\r\\nb\\r\\nc\\r\\nd");
    SLtt_set_scroll_region(1, 2); SLtt_goto_rc(0, 0); SLtt_delete_nlines(1); SLtt_reverse_index(1);
    SLtt_goto_rc(0, 1); SLtt_write_string("é"); SLtt_putchar(33); SLtt_reset_scroll_region();`,
    { TERM },
  );
  expect(screen.lines()).toEqual(["a", " é!", "c", "d"]);
});

test("editing within a row, attributes and line drawing", () => {
  const screen = screenAfter(`
    SLtt_write_string("abcdef\\r\\ngone"); SLtt_erase_line();
    SLtt_goto_rc(0, 1); SLtt_delete_char(); SLtt_begin_insert(); SLtt_putchar("X"); SLtt_end_insert();
    SLtt_goto_rc(0, 4); SLtt_del_eol(); SLtt_reverse_video(9); SLtt_bold_video();
    SLtt_set_alt_char_set(1); SLtt_putchar("q"); SLtt_set_alt_char_set(0); SLtt_putchar("q"); SLtt_beep();
    const cells = (text) => [...text].map((c) => ({ nchars: 1, wchars: [c.codePointAt(0)], color: 2 }));
    SLtt_smart_puts(cells("same new"), cells("same old"), 8, 2);`);
  expect(screen.lines()).toEqual(["aXcd─q", "", "     new", ""]);
  expect(screen.cell({ row: 0, col: 5 }).style).toEqual({ fg: 5, bg: 1, bold: true });
  expect(screen.bells).toBe(1);
});

test("without colours, objects are reverse video until SLtt_set_mono", () => {
  const screen = screenAfter(
    "SLtt_set_mono(2, null, SLTT_ULINE_MASK); for (const n of [0, 1, 2]) { SLtt_reverse_video(n); SLtt_putchar(65); }",
    { TERM: "vt100" },
  );
  expect([0, 1, 2].map((col) => screen.cell({ row: 0, col }).style)).toEqual([
    {},
    { reverse: true },
    { underline: true },
  ]);
});

const MODES_ON = 'init_video (); %set_cursor_visibility (0); %set_mouse_mode (2, 0); %set_title ("busy");';

test.each([
  ["JavaScript", () => argumentsFor(`SLtt_${MODES_ON.replaceAll("%", "SLtt_")} setInterval(() => {}, 1e6);`)],
  [
    "a script",
    () => [
      projectPath("dist/slsh.cjs"),
      "-e",
      `require ("sltt"); () = sltt_${MODES_ON.replaceAll("%", "() = sltt_")} forever { }`,
    ],
  ],
])("the modes that %s sets are undone when it is killed", async (_, args) => {
  const program = drive(process.execPath, args());
  const before = program.screen.modes;
  await program.waitFor((screen) => screen.title === "busy");
  expect(program.screen.modes).toMatchObject({ alternateScreen: true, cursorVisible: false, sgrMouse: true });
  program.kill("SIGTERM");
  expect((await program.waitForExit()).signal).toBe("SIGTERM");
  expect(program.screen.modes).toEqual(before);
  expect(program.output().toString()).toMatch(/busy.*\x1b\[23;2t/s);
});

test("variables overrule the description, until it is loaded again", () => {
  const variables = "[S.SLtt_Use_Ansi_Colors, S.SLtt_Term_Cannot_Scroll, S.SLtt_Screen_Rows]";
  expectResults([
    [`(SLtt_initialize("dumb"), ${variables})`, [0, 1, 4]],
    [`(SLtt.Use_Ansi_Colors = 1, SLtt.Screen_Rows = 2, SLtt_utf8_enable(1), ${variables})`, [1, 1, 2]],
    [`(SLtt_initialize("xterm"), ${variables})`, [1, 0, 4]],
  ]);
});

test.each([
  ["xterm-256color", 0, { reverse: true }],
  ["vt100", 1, { fg: 1, bg: 4 }],
])("on %s, Use_Ansi_Colors can be set to %i", (TERM, value, style) => {
  const code = `SLtt_get_terminfo(); SLtt.Use_Ansi_Colors = ${value}; SLtt_set_color(1, null, "red", "blue");
    SLsmg_init_smg(); SLsmg_set_color(1); SLsmg_write_string("x"); SLsmg_refresh();`;
  expect(screenAfter(code, { TERM }).cell({ row: 0, col: 0 }).style).toEqual(style);
});

test("with Term_Cannot_Scroll, rows that move are sent again", () => {
  const timesSent = (value) =>
    output(`SLtt_get_terminfo(); SLtt.Term_Cannot_Scroll = ${value}; SLtt.Screen_Cols = 40; SLsmg_init_smg();
      const lines = ["abcdefghijklmnopqrstuvwxyz", "01234567890123456789012345", "ABCDEFGHIJKLMNOPQRSTUVWXYZ"];
      for (const top of [0, 1]) {
        for (let row = 0; row < 3; row++) { SLsmg_gotorc(row, 0); SLsmg_write_nstring(lines[top + row] ?? "", 30); }
        SLsmg_refresh();
      }`)
      .toString()
      .match(/ABCDEF/g).length;
  expect([0, 1].map(timesSent)).toEqual([1, 2]);
});

test("Ignore_Beep chooses between silence, the bell and a flash", () => {
  const code = `for (const value of [0, 1, 2]) { SLtt.Ignore_Beep = value; SLtt_beep(); SLtt_write_string("|"); }`;
  expect(output(code).toString()).toBe("|\x07|\x1b[?5h\x1b[?5l|");
});

test("a display of the program's own gets the rows that change, and the terminal nothing", () => {
  const code = `const note = (name) => (...args) => console.log(name, ...args);
    SLsmg_set_terminal_info({
      tt_screen_rows: 2, tt_screen_cols: 3, tt_init_video: note("init"), tt_reset_video: note("reset"), tt_cls: note("cls"),
      tt_smart_puts: (after, before, length, row) => note("row")(row, String.fromCodePoint(...after.flatMap((cell) => cell.wchars))),
    });
    SLsmg_init_smg(); SLsmg_gotorc(1, 0); SLsmg_write_string("abcd"); SLsmg_refresh(); SLsmg_refresh();
    SLsmg_touch_lines(1, 1); SLsmg_refresh(); SLsmg_reset_smg();`;
  expect(output(code).toString()).toBe("init\ncls\nrow 1 abc\nrow 1 abc\nreset\n");
});
