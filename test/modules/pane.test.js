import { expect, test } from "vitest";
import { runSlsh, withFiles } from "../support/slsh.js";

const run = (script, options) => {
  const { stdout, stderr } = runSlsh(["-e", script], options);
  return Buffer.from(stdout + stderr, "latin1").toString();
};

test("a script gives a pane input, and reads its screen, title and status", () => {
  const script = String.raw`require ("pane");
    variable p = pane_open (["sh", "-c", "read x; printf '\\033]2;t\\007'; pwd; echo $x $WHO; kill -9 $$"]; rows = 4, cols = 9, cwd = "/", env = struct {WHO = "字"});
    vmessage ("%S %d", p.exit_status, pane_wait (p, 0.01));
    pane_send (p, "hi\r");
    while (pane_wait (p));
    vmessage ("%s|%s|%d", strjoin (pane_lines (p), ","), p.title, p.exit_status);
    try { pane_open ("no-such-program"); } catch RunTimeError: message (__get_exception_info ().message);`;
  expect(run(script)).toBe('NULL 0\nhi,/,hi 字,|t|137\nCannot run "no-such-program": no such file or directory\n');
});

test("a script ends although a pane is still open", () => {
  expect(run('require ("pane"); variable p = pane_open (["sleep", "1000"]); message ("done");')).toBe("done\n");
});

const ECHO_EVENTS = `require ("slsmg"); require ("sltt"); require ("slkm");
  () = slang_init_tty (-1, 0, 0); slsmg_init_smg (); () = sltt_set_mouse_mode (2, 0); () = slkm_read_event (0);
  slsmg_define_color (1, "red;bold", "default"); slsmg_set_color (1);
  variable e = struct {type = "start", key};
  while (e.key != "q") { slsmg_gotorc (0, 0); slsmg_printf ("%s %S", e.type, e.key); slsmg_erase_eol (); slsmg_refresh (); e = slkm_read_event (); }
  exit (4);`;

test("a script tests another", () => {
  const script = `require ("testing");
    variable t = tui_run_script ("app.sl"; rows = 2, cols = 14);
    tui_wait_for_text (t, "start");
    variable cell = tui_cell (t, 0, 0);
    vmessage ("%s %d %d %S", cell.text, cell.fg, cell.bold, cell.bg);
    tui_click (t, "start"); tui_wait_for_picture (t, "mouse NULL");
    tui_paste (t, "x"); tui_wait_for_text (t, "paste");
    tui_wheel (t, "up", [1, 1]); tui_wait_for_text (t, "mouse");
    tui_resize (t, 3, 16); tui_wait_for_text (t, "resize");
    tui_press (t, "ctrl+up"); tui_wait_for_text (t, "ctrl+up");
    vmessage ("%d %d", length (tui_lines (t)), is_substr (tui_svg (t), ">ctrl+up<") > 0);
    tui_type (t, "q");
    vmessage ("%d", tui_wait_for_exit (t));`;
  expect(withFiles({ "app.sl": ECHO_EVENTS }, (cwd) => run(script, { cwd }))).toBe("s 1 1 NULL\n3 1\n4\n");
});

test("a failed wait shows the screen", () => {
  const output = run(
    'require ("testing"); tui_wait_for_text (tui_run (["echo", "only"]; rows = 2, cols = 6), "other");',
  );
  expect(output).toContain('Waited for "other", but the program exited with status 0.\n ┌──────┐\n │only  │\n');
});
