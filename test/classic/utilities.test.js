import { execFileSync, spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { afterEach, expect, test } from "vitest";
import * as c from "../../src/classic/index.ts";
import { projectPath } from "../support/drive.js";
import { testNeeding } from "../support/reference.js";
import { withFiles } from "../support/slsh.js";

afterEach(() => {
  c.SLang.Error_Hook = null;
});

const decimals = (...numbers) => numbers.map((each) => each.toFixed(6)).join(" ");
const saysYes = (_, condition) => Number(condition.includes("yes"));

/** What utility-calls.c does, with our functions. */
const CALLS = {
  cmd(types, line) {
    let shown = "";
    const cmdfun = (argc, { arg_type, int_args, double_args, string_args }) => {
      for (let i = 1; i < argc; i++) {
        if (arg_type[i] === c.SLANG_INT_TYPE) shown += `i${int_args[i]} `;
        else shown += arg_type[i] === c.SLANG_DOUBLE_TYPE ? `f${double_args[i].toFixed(3)} ` : `s${string_args[i]} `;
      }
      return argc;
    };
    const status = c.SLcmd_execute_string(line, { table: [{ cmdfun, cmd: "go", arg_type: types }] });
    return shown + status;
  },
  prep(options, lines) {
    const prep = c.SLprep_new();
    c.SLprep_set_flags(prep, options & 3);
    if (options & 4) for (const set of [c.SLprep_set_exists_hook, c.SLprep_set_eval_hook]) set(prep, saysYes);
    if (options & 8) c.SLprep_set_prefix(prep, "@@");
    if (options & 8) c.SLprep_set_comment(prep, "//", "");
    return lines
      .split("|")
      .map((line) => c.SLprep_line_ok(line === "~" ? "\n" : line, prep))
      .join("");
  },
  match(pattern, text, flags) {
    const regexp = c.SLregexp_compile(pattern, flags);
    if (!regexp) return "faulty";
    c.SLregexp_match(regexp, text);
    const groups = [0, 1, 2].map((nth) => c.SLregexp_nth_match(regexp, nth));
    return groups.map((group) => (group ? `${group.offset}+${group.length} ` : "")).join("");
  },
  quote: c.SLregexp_quote_string,
  number: (text) => `${c.SLang_guess_type(text)} ${c.SLatoi(text)}`,
  element: (list, nth) => c.SLextract_list_element(list, nth, ","),
  expand: c.SLexpand_escaped_string,
  lut(ranges, reverse) {
    const table = new Uint8Array(256).fill(7);
    c.SLmake_lut(table, ranges, reverse);
    return table.join("");
  },
  system: c.SLsystem,
  abs: (a, b, x, y) => decimals(c.SLcomplex_abs([a, b]), c.SLmath_hypot(x, y)),
};

function ours([name, ...words]) {
  if (CALLS[name]) return String(CALLS[name](...words));
  const z = words.slice(0, 2);
  return decimals(...complexFunctions.get(name)(z, z, words.slice(2)));
}

const oneOf = (words, separator = " ") => fc.constantFrom(...words.split(separator));
const joined = (part, glue, maxLength) => fc.array(part, { minLength: 1, maxLength }).map((parts) => parts.join(glue));
const call = (name, ...words) => fc.tuple(typeof name === "string" ? fc.constant(name) : name, ...words);
const upTo = (max) => fc.integer({ min: 0, max });
const real = fc.integer({ min: -30, max: 30 }).map((tenths) => tenths / 10 + 0.03);
const complexFunctions = new Map(
  Object.entries(c).flatMap(([name, run]) => (name.startsWith("SLcomplex_") ? [[name.slice(10), run]] : [])),
);
const argument = oneOf(String.raw`go,go,a,12,-0x1f,010,1.5e2,2L,2f,"a b","\x41\"",'a',% c,a%c,"a"b`, ",");
const directive = oneOf(
  "ifdef ON|ifdef OFF // ON|ifndef OFF|elifdef ON|else|endif|endif|ifexists yes|ifnexists no|if (yes)|iftrue|ifeval no|what",
  "|",
);
const line = fc.oneof(
  oneOf("x|~|% c|// c| #else", "|"),
  fc.tuple(oneOf("# # @@"), directive).map((parts) => parts.join("")),
);

const randomCall = fc.oneof(
  call(
    "cmd",
    joined(oneOf("S I F G V s i f g v"), "", 3),
    joined(argument, " ", 3).map((words) => `go ${words}`),
  ),
  call("cmd", oneOf("S s"), joined(argument, " ", 2)),
  call("prep", upTo(15), joined(line, "|", 8)),
  call("match", oneOf(String.raw`^a b+ \(a*\)\(b\) [A-B]$ [a \<ab . \cA`), joined(oneOf("a b A B -"), "", 5), upTo(1)),
  call("quote", joined(oneOf("a . * + ? [ ] ^ $ \\ ( { - |"), "", 5)),
  call("number", joined(oneOf("0 1 9 x b - . e L u h f"), "", 4)),
  call("element", joined(oneOf("a , , bc"), "", 4), upTo(3)),
  call("expand", joined(oneOf(String.raw`a é \t \\ \x41 \101 \d65 \e \q \u{e9} \x{zz}`), "-", 3)),
  call("lut", joined(oneOf("a c z - - ^"), "", 5), upTo(1)),
  call(fc.constantFrom(...complexFunctions.keys()), real, real, real, real),
);

testNeeding("/usr/include/slang.h", "libslang2-dev")("random calls give what libslang gives", () => {
  const commands = ["true", "exit 2", "kill -INT $$", "kill -PIPE $$", "kill -INT $PPID"];
  const calls = [
    ...fc.sample(randomCall, { seed: 1, numRuns: 4000 }),
    ...commands.map((command) => ["system", command]),
  ];
  const theirs = withFiles({}, (folder) => {
    const program = join(folder, "calls");
    execFileSync("cc", [projectPath("test/classic/utility-calls.c"), "-o", program, "-lslang"]);
    const input = calls.map((words) => `${words.join("\t")}\n`).join("");
    return execFileSync(program, { input, encoding: "utf8" }).split("\n");
  });
  c.SLang.Error_Hook = () => {};
  c.SLdefine_for_ifdef("ON");
  const results = calls.map((words, i) => [words.join(" ¦ "), ours(words), theirs[i]]);
  expect(
    results
      .filter(([, mine, reference]) => mine !== reference)
      .slice(0, 20)
      .map(String),
  ).toEqual([]);
});

test("a failure is explained to the error hook", () => {
  const messages = [];
  c.SLang.Error_Hook = (message) => messages.push(message);
  expect([CALLS.cmd("I", "go far"), CALLS.cmd("", "stop")]).toEqual(["-1", "-1"]);
  expect(messages).toEqual(["go: Expecting integer argument", "stop: invalid command"]);
});

test("matches are indexes into a string, and S-Lang 1's forms work", () => {
  const regexp = { pat: "\\(b+\\)", case_sensitive: 0 };
  expect([c.SLang_regexp_compile(regexp), c.SLang_regexp_match("é😀Bbb", 5, regexp)]).toEqual([0, 3]);
  expect(regexp).toMatchObject({ beg_matches: [3, 3], end_matches: [2, 2] });
  c.SLang_define_case(0xf7, 0xd7);
  expect(c.SLregexp_match(c.SLregexp_compile(Uint8Array.of(0xf7), c.SLREGEXP_CASELESS), Uint8Array.of(1, 0xd7))).toBe(
    1,
  );
  const prep = {};
  expect([c.SLprep_open_prep(prep), c.SLprep_line_ok("#iffalse", prep), c.SLprep_line_ok("x", prep)]).toEqual([
    0, 0, 0,
  ]);
  expect(Math.abs(Date.parse(c.SLcurrent_time_string()) - Date.now())).toBeLessThan(60_000);
});

test("blocked signals wait for the last unblocking, for a handler or for their default action", () => {
  const program = `import * as c from "slang-tui/classic";
    c.SLsignal_intr(28, () => console.log("resized"));
    for (const signal of ["SIGWINCH", "SIGINT"]) {
      c.SLsig_block_signals(); c.SLsig_block_signals();
      process.kill(process.pid, signal);
      await new Promise((resolve) => setImmediate(resolve));
      console.log(c.SLsig_unblock_signals(), "held");
      console.log(c.SLsig_unblock_signals(), c.SLsig_unblock_signals());
    }`;
  const options = { cwd: projectPath("."), encoding: "utf8" };
  const { stdout, signal } = spawnSync(process.execPath, ["--input-type=module", "-e", program], options);
  expect([stdout, signal]).toEqual(["0 held\nresized\n0 -1\n0 held\n", "SIGINT"]);
});

test("slang-tui/classic does not load the interpreter", () => {
  const loadedBy = (entry) => {
    const files = new Map([[entry, ""]]);
    for (const name of files.keys()) {
      files.set(name, readFileSync(projectPath(`dist/${name}`), "utf8"));
      for (const [, imported] of files.get(name).matchAll(/"\.\/(chunk-\w+\.js)"/g))
        files.set(imported, files.get(imported));
    }
    return [...files.values()].join("");
  };
  const interpreterPart = /^\/\/ src\/(lang\/(compiler|loading|runtime\/interpreter)|modules|library)/m;
  expect(["classic.js", "interpreter.js"].map((entry) => interpreterPart.test(loadedBy(entry)))).toEqual([false, true]);
});
