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
