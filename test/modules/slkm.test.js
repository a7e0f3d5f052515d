import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";
import { driveNode } from "../support/drive.js";
import { runSlsh } from "../support/slsh.js";

/** Starts a script in raw mode, and waits until it is there. */
async function start(script, setUp = "") {
  const prelude = `require ("slsmg"); require ("sltt"); require ("slkm"); () = slang_init_tty (-1, 1, 1); ${setUp} message ("ready");`;
  const program = driveNode("dist/slsh.cjs", ["-n", "-e", `${prelude} ${script}`]);
  await program.waitForText("ready");
  return program;
}

async function linesAtExit(program) {
  expect(await program.waitForExit()).toEqual({ code: 0, signal: null });
  return program.screen.text().split("\n").slice(1);
}

test("slkp_getkey knows function keys, and a script draws on them", async () => {
  const program = await start(`
    slsmg_init_smg (); () = slkp_init (); slsmg_write_string ("ready"); slsmg_refresh ();
    if (slkp_getkey () == SL_KEY_UP) slsmg_write_string (" up");
    if (slkp_getkey () == SL_KEY_F (5)) slsmg_write_string (" f5");
    slsmg_printf (" %d", slkp_getkey ()); slsmg_refresh (); () = slang_getkey ();`);
  await program.waitFor((screen) => screen.modes.alternateScreen);
  program.press("up", "f5", "escape");
  await program.waitForPicture(["ready up f5 27"]);
});

test("bytes can be counted, put back, queued and dropped", async () => {
  const program = await start(`
    vmessage ("%d", slang_input_pending (-1));
    () = slang_ungetkey ('b'); () = slang_ungetkey_string ("a"); () = slang_buffer_keystring ("cd");
    vmessage ("%d", slang_input_pending (0));
    loop (3) vmessage ("%c", slang_getkey ());
    slang_flush_input (); vmessage ("%d", slang_input_pending (0));
    slang_reset_tty (); vmessage ("%d", slang_getkey () == SLANG_GETKEY_ERROR);`);
  expect(await linesAtExit(program)).toEqual(["0", "4", "a", "b", "c", "0", "1"]);
});

test("a keymap holds functions, code and keysyms, and a copy is its own", async () => {
  const program = await start(
    `variable key = slang_do_key (copy);
     vmessage ("%d %S %s", key.type == SLKEY_F_SLANG, key.f, slang_make_keystring (key.str));
     loop (4) vmessage ("%d", slkm_run_key (copy));
     vmessage ("%c %S", SLang_Last_Key_Char, slang_find_keymap ("main").name);
     vmessage ("%S", slang_do_key (map, &zed).f);`,
    `define save () { message ("saved"); return 1; }
     define zed () { return 'z'; }
     variable map = slang_create_keymap ("main", NULL);
     () = slkm_define_key ("^X^S", &save, map); () = slang_define_key ("e", "message (\\"code\\");", map);
     () = slkm_define_keysym ("^(kI)", 1000, map); () = slkm_define_key ("z", 7, map);
     variable copy = slang_create_keymap ("copy", map);
     slang_undefine_key ("z", copy);`,
  );
  program.press("ctrl+x ctrl+s", "ctrl+x ctrl+s", "e", "insert", "z");
  expect(await linesAtExit(program)).toEqual(["1 &save ^X^S", "saved", "0", "code", "0", "1000", "-1", "z main", "7"]);
});

test("events are structs, and reading one can time out", async () => {
  const program = await start(
    `variable e;
     e = slkm_read_event (); vmessage ("%s %s %s %d %d", e.type, e.key, e.name, e.ctrl, e.alt);
     e = slkm_read_event (); vmessage ("%s %s %d %d %S", e.action, e.button, e.row, e.col, e.key);
     e = slkm_read_event (); vmessage ("%s %d", e.type, strlen (e.text));
     e = slkm_read_event (); vmessage ("%s %d %d %d", e.type, e.rows, e.cols, SLtt_Screen_Cols);`,
    "() = sltt_set_mouse_mode (2, 0); if (slkm_read_event (0.01) != NULL) exit (1);",
  );
  program.press("ctrl+left");
  program.wheel("up", { row: 2, col: 3 });
  program.paste("字".repeat(350_000));
  await program.waitForText("paste");
  program.resize({ rows: 20, cols: 50 });
  const lines = ["key ctrl+left left 1 0", "wheel wheelup 2 3 NULL", "paste 350000", "resize 20 50 50"];
  expect(await linesAtExit(program)).toEqual(lines);
  expect(program.screen.modes).toMatchObject({ mouse: "none", bracketedPaste: false });
});

test("bindings match the keys of events", async () => {
  const program = await start(
    'loop (4) vmessage ("%d [%s]", slkm_handle (keys, slkm_read_event ()), keys.pending);',
    `define save () { message ("saved"); }
     variable keys = slkm_bindings (struct {"ctrl+x ctrl+s" = &save, f1 = 300, f2 = 301});
     slkm_bind (keys, "f2", NULL);`,
  );
  program.press("ctrl+x ctrl+s", "f1", "f2");
  expect(await linesAtExit(program)).toEqual(["1 [ctrl+x]", "saved", "1 []", "300 []", "0 []"]);
});

test.each(["slang_getkey ()", "slkp_getkey ()", "slkm_read_event ()", "slang_input_pending (1000)"])(
  "Ctrl+C in %s is a UserBreakError",
  async (call) => {
    const program = await start(`try { () = ${call}; } catch UserBreakError: message ("caught");`);
    program.press("ctrl+c");
    expect(await linesAtExit(program)).toEqual(["caught"]);
  },
);

test.each([
  ["fails", (program) => program.press("a"), 'throw DataError, "went wrong";', "went wrong"],
  ["exits", (program) => program.press("a"), "exit (3);", "ready"],
  ["is killed", (program) => program.kill("SIGTERM"), "", "ready"],
])("the terminal is restored when a script %s", async (_, end, lastStatement, shown) => {
  const script = `require ("slsmg"); require ("sltt"); require ("slkm"); message ("ready");
    () = slang_init_tty (-1, 0, 0); slsmg_init_smg (); () = sltt_set_mouse_mode (2, 0); () = sltt_set_cursor_visibility (0);
    slsmg_write_string ("drawn"); slsmg_refresh (); () = slkm_read_event (); ${lastStatement}`;
  const program = driveNode("dist/slsh.cjs", ["-n", "-e", script]);
  await program.waitFor((screen) => screen.find("drawn") && screen.modes.bracketedPaste);
  expect(execFileSync("stty", ["-F", program.ttyPath], { encoding: "utf8" })).toContain("-icanon");
  end(program);
  await program.waitForExit();
  expect(program.screen.text()).toContain(shown);
  expect(program.screen.modes).toMatchObject({
    alternateScreen: false,
    cursorVisible: true,
    mouse: "none",
    bracketedPaste: false,
  });
});

test("with no terminal, raw mode fails and events are an error", () => {
  const script = 'require ("slkm"); vmessage ("%d", slang_init_tty (-1, 0, 0)); () = slkm_read_event ();';
  const { stdout, stderr } = runSlsh(["-e", script], { detached: true });
  expect([stdout, stderr]).toEqual(["-1\n", expect.stringContaining("call slang_init_tty first")]);
});
