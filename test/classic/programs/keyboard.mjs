// Runs the scene that its argument names, and prints what the classic keyboard functions return.
import { constants } from "node:os";
import * as c from "slang-tui/classic";

const say = (...values) => console.log(`${values.map((value) => JSON.stringify(value)).join(" ")}\r`);

const scenes = {
  bytes() {
    say("closed", c.SLang_getkey(), c.SLang_input_pending(0));
    say("init", c.SLang_init_tty(7, 1, 0), c.SLang_Abort_Char, c.SLang_TT_Baud_Rate);
    c.SLang_set_abort_signal(null);
    c.SLang_buffer_keystring("yz");
    c.SLang_ungetkey(120);
    say("queued", c.SLang_input_pending(0), c.SLang_getkey());
    c.SLang_flush_input();
    say("flushed", c.SLang_input_pending(-1));
    say("typed", c.SLang_getkey(), c.SLang_getkey(), c.SLang_getkey());
    say("aborted", c.SLang_getkey(), c.SLKeyBoard_Quit);
    let resizes = 0;
    c.SLsignal(constants.signals.SIGWINCH, () => resizes++);
    say("waiting");
    say("woken", c.SLang_input_pending(6000), resizes);
    c.SLang_reset_tty();
  },
  keysyms() {
    c.SLang_init_tty(-1, 0, 1);
    c.SLtty_set_suspend_state(1);
    say("ready", c.SLkp_init());
    for (let key = c.SLkp_getkey(); key !== 113; key = c.SLkp_getkey()) say(key);
  },
  lines() {
    c.SLang_init_tty(-1, 0, 1);
    c.SLang_set_abort_signal(null);
    const rl = c.SLrline_open(80, c.SL_RLINE_BLINK_MATCH);
    c.SLrline_set_line(rl, "héllo");
    c.SLrline_bol(rl);
    c.SLrline_move(rl, 2);
    c.SLrline_del(rl, 1);
    say(c.SLrline_get_point(rl), c.SLrline_ins(rl, "xyz", 2), c.SLrline_get_line(rl));
    c.SLkm_define_key("^Xd", () => c.SLang_rline_insert("date"), c.SLrline_get_keymap(rl));
    c.SLang_define_key("^O", "bol", c.SLrline_get_keymap(rl));
    c.SLang_buffer_keystring("-\x18d\x0f!\r\x10?\r");
    say(c.SLrline_read_line(rl, "1>"), c.SLrline_save_line(rl));
    say(c.SLrline_read_line(rl, "2>"));
    say(c.SLrline_read_line(rl, "3>"), c.SLKeyBoard_Quit);

    const old = { prompt: "4>", buf: "a" };
    const updates = [];
    c.SLang_init_readline(old);
    c.SLrline_set_update_hook(old, (_rl, ...values) => updates.push(values), "data");
    c.SLang_buffer_keystring("é\r");
    say(c.SLang_read_line(old), old.buf, updates.at(-1));
  },
};

scenes[process.argv[2]]();
