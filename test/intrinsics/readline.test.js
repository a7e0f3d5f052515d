import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { drive } from "../support/drive.js";
import { testNeeding } from "../support/reference.js";
import { expectCleanExit, folderWith, waitForEnding } from "../support/scripts.js";
import { OUR_SLSH, runSlsh } from "../support/slsh.js";

const DEBIAN_LIBRARY = "/usr/share/slsh";

/** Numbers each line that it reads, and shows it in brackets after whatever the callbacks have noted. */
const echoScript = (setUp = "") => `
variable notes = "", count = 0, line;
slsh_readline_init ("app");
variable reader = slsh_readline_new ("reader");
${setUp}
forever {
  try line = slsh_readline (reader, sprintf ("%d> ", count));
  catch AnyError: line = __get_exception_info.descr;
  if (line == NULL) break;
  count++;
  vmessage ("\\n%s[%s]", notes, line);
  notes = "";
}`;

/** Each exchange is what to type, and the line that the script then shows. */
async function converse(command, files, exchanges, env = {}) {
  const home = folderWith({ "echo.sl": echoScript(), ...files });
  const program = drive(command[0], [...command.slice(1), "echo.sl"], { cwd: home, env: { HOME: home, ...env } });
  await waitForEnding(program, "0>");
  for (const [index, [typed, shown]] of exchanges.entries()) {
    program.type(typed);
    await waitForEnding(program, shown, `${index + 1}>`);
  }
  return Object.assign(program, { home });
}

const CALLBACKS = `
define note () {
  notes += sprintf ("%s %d %d%d %S %s;", rline_get_line (), rline_get_point (), rline_bolp (), rline_eolp (),
                    rline_get_last_key_function (), strjoin (rline_get_history (), ","));
}
define change () { rline_set_line ("a" + rline_get_line ()); rline_set_point (3); rline_del (-1); rline_ins ("-"); rline_del (1); }
define code_of_next () { rline_ins (sprintf ("%d,%d", rline_getkey (), rline_input_pending (0) != 0)); }
define fail () { throw DataError; }
define complete (line, point) {
  variable words = ["banana", "cherry/", "date1", "date2"], start = line[0] == '"';
  return words[wherenot (strncmp (words, substr (line, start + 1, -1), point - start))], start;
}
define list (words) { notes += strjoin (words, "|"); }
rline_setkey (&note, "^T"); rline_setkey (&change, "^O"); rline_setkey (&code_of_next, "^N"); rline_setkey (&fail, "^P");
rline_setkey ("bol", "\\eq"); rline_unsetkey ("^A");
rline_set_completion_callback (&complete); rline_set_list_completions_callback (&list);`;

const CALLBACK_EXCHANGES = [
  ["aé\x02\x14\x14\r", "aé 1 00 left ;aé 1 00 &note ;[aé]"],
  ["\x14x\x14\r", " 0 11 NULL aé;x 1 01 self_insert aé;[x]"],
  ["ébcd\x0f\r", "[a-cd]"],
  ["\x0eA\r", "[65,1]"],
  ["b\x01c\x1bqa\r", "[abc]"],
  ["b\t\r", "[banana ]"],
  ['"b\t\r', '["banana"]'],
  ["c\t\r", "[cherry/]"],
  ["d\t\r", "date1|date2[date]"],
  ["\x10", "[Data Error]"],
];

const PERSONAL_SET_UP = `
() = evalfile ("rline/slrline.rc");
if (__RL_APP__ == "app") RLine_History_File = getenv ("HOME") + "/lines";
RLine_Hist_Max_Lines = 2;
rline_setkey (&rline_bskip_word, "^B"); rline_setkey (&rline_skip_word, "^F"); rline_setkey (&rline_set_mark, "^T");
rline_setkey (&rline_kill_region, "^O"); rline_setkey (&rline_yank, "^N"); rline_setkey (&rline_up_hist_search, "^P");`;

const PERSONAL_EXCHANGES = [
  ["fi\x10\r", "[first]"],
  ["a_b.c  d\x02\x02\x02|\r", "[a_|b.c  d]"],
  ["one two\x01\x14\x06\x0f\x05\x0e\r", "[ twoone]"],
];

describe.each([
  ["ours", test, OUR_SLSH, {}],
  ["ours with Debian's library", testNeeding(DEBIAN_LIBRARY, "slsh"), OUR_SLSH, { SLSH_PATH: DEBIAN_LIBRARY }],
  ["the reference", testNeeding("/usr/bin/slsh", "slsh"), ["/usr/bin/slsh"], {}],
])("%s", (_name, test, command, env) => {
  test("functions that are bound to keys read and change the line", async () => {
    const program = await converse(command, { "echo.sl": echoScript(CALLBACKS) }, CALLBACK_EXCHANGES, env);
    program.press("ctrl+d");
    await expectCleanExit(program);
  });

  test("~/.slrlinerc binds the library's functions, and keeps a history", async () => {
    const files = { ".slrlinerc": PERSONAL_SET_UP, lines: "first\nsecond\n" };
    const program = await converse(command, files, PERSONAL_EXCHANGES, env);
    program.press("ctrl+d");
    await expectCleanExit(program);
    expect(readFileSync(join(program.home, "lines"), "utf8")).toBe("a_|b.c  d\n twoone\n");
  });

  test("an update hook takes over the drawing", async () => {
    const setUp = `
      define update (r, prompt, text, point, data) { if (point == 1) notes += "<$prompt$text $data>"$; }
      define width (r, cols, data) { notes = "$cols "$; }
      define before (r, data) { notes += "pre "; () = printf ("%d>", count); () = fflush (stdout); }
      define after (r, data) { notes = strtok (notes, "<")[0] + strtok (notes, "<")[-1] + " post"; }
      slsh_set_readline_update_hook (reader, &update, 7);
      slsh_set_update_width_cb (reader, &width);
      slsh_set_update_preread_cb (reader, &before);
      slsh_set_update_postread_cb (reader, &after);`;
    await converse(command, { "echo.sl": echoScript(setUp) }, [["ab\x02\r", "80 pre 0> ab 7> post[ab]"]], env);
  });

  test("vi's keys", async () => {
    const files = { ".slrlinerc": '() = evalfile ("rline/vikeys");' };
    await converse(command, files, [["abcd\x1b^x\r", "[bcd]"]], env);
  });
});

test("Ctrl+C is a UserBreakError, output appears above the line, and $EDITOR changes it", async () => {
  const setUp = `define say () { message ("hello"); } rline_setkey (&say, "^T"); rline_setkey (&rline_edit_line, "^O");
    define on_alarm (signal) { message ("alarm"); } signal (SIGUSR2, &on_alarm);`;
  const exchanges = [["a\x03", "[User Break]"]];
  const program = await converse(OUR_SLSH, { "echo.sl": echoScript(setUp) }, exchanges, { VISUAL: "sed -i s/a/字/" });
  program.type("ab\x14");
  await waitForEnding(program, "hello", "1> ab");
  process.kill(program.pid, "SIGUSR2");
  await waitForEnding(program, "hello", "alarm", "1> ab");
  program.type("\x0f");
  await waitForEnding(program, "alarm", "1> 字b");
});

test("with piped input the terminal is still asked, and a password is not shown", async () => {
  const code = 'message (strcat (slsh_readline_noecho ("secret: "), "+", fgetslines (stdin)[0]));';
  const program = drive("/bin/sh", ["-c", 'printf piped | "$@"', "sh", ...OUR_SLSH, "-n", "-e", code]);
  await program.waitForPicture(["secret:"]);
  program.type("typed\r");
  await program.waitForPicture(["secret:", "typed+piped"]);
});

test("with no terminal, lines come from standard input", () => {
  const { stdout } = runSlsh(["-e", 'loop (3) print (slsh_readline ("> "));'], { input: "a\nb", detached: true });
  expect(stdout).toBe('> "a"\n> "b"\n> NULL\n');
});

test.each([
  ["an old file", { lines: "first\n" }, "first\nearly\nlate\n"],
  ["a new file", {}, "early\nlate\n"],
])("two programs that share %s of lines keep each other's", async (_which, files, expected) => {
  const setUp = `${PERSONAL_SET_UP} RLine_Hist_Max_Lines = 9;`;
  const late = await converse(OUR_SLSH, { ".slrlinerc": setUp, ...files }, [["late\r", "[late]"]]);
  const early = await converse(OUR_SLSH, {}, [["early\r", "[early]"]], { HOME: late.home });
  for (const program of [early, late]) {
    program.press("ctrl+d");
    await expectCleanExit(program);
  }
  expect(readFileSync(join(late.home, "lines"), "utf8")).toBe(expected);
});
