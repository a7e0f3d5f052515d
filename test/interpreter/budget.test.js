import { describe, expect, test } from "vitest";
import { ScriptStopped } from "../../src/interpreter/index.ts";
import { start, thrownBy } from "./support.js";

/** A body that calls itself twice, even once the stack is full, would outlast the sun. */
const twice = (call) => `try { ${call}; } catch AnyError: {} try { ${call}; } catch AnyError: {}`;
const TYPE = "typedef struct { a } T;";

const RUNAWAYS = {
  "a loop": "forever {}",
  "nested loops": "variable i; forever _for i (0, 9, 1) {}",
  "a catch": "forever try { forever {} } catch AnyError: {}",
  "a finally": "try { forever {} } finally { forever {} }",
  "an ERROR_BLOCK": "define f () { ERROR_BLOCK { _clear_error (); } forever {} } forever f ();",
  "an EXIT_BLOCK": "define f () { EXIT_BLOCK { forever {} } forever {} } f ();",
  "a user block":
    "define f () { USER_BLOCK0 { try { X_USER_BLOCK0; } finally { X_USER_BLOCK0; } } X_USER_BLOCK0; } f ();",
  recursion: "define f (); define f (n) { if (n) { f (n - 1); f (n - 1); } } f (99);",
  "recursion at the end of the stack": `define f (); define f () { ${twice("f ()")} } f ();`,
  eval: `variable code = "${twice("eval (code)")}"; eval (code);`,
  "the preprocessor": "define f () { forever {} }\n#ifeval f ()\n#endif\n",
  "a ring": "$0 = struct { next }; $0.next = $0; foreach $1 ($0) {}",
  array_map: "define f (); define f (n) { if (n) array_map (&f, [n, n] - 1); } f (99);",
  "a sort": "define f (); define f (a, b) { if (a) () = array_sort ([a, a, a] - 1, &f); return 0; } f (60, 0);",
  "an overload": `${TYPE} define f (t, n) { return n ? (t + (n - 1)) + (t + (n - 1)) : 0; }
    __add_binary ("+", Int_Type, &f, T, Int_Type); (@T) + 99;`,
  "a destructor": `${TYPE} define f (t) { forever {} } __add_destroy (T, &f); () = @T; $0 = 1;`,
  "an exit hook": "define f () { forever {} } atexit (&f); exit (0);",
  "a function hook": `define h () { throw AnyError; } () = _set_eof_handler (&h); _bofeof_info = 1;
    define f () { forever {} } forever try { f (); } catch AnyError: {}`,
  "a host's callback": "define f (); define f (n) { if (n) { apply (&f, n - 1); apply (&f, n - 1); } } f (99);",
  "a host that swallows errors": "define f () { forever {} } swallow (&f);",
  "a long sleep": "sleep (1e9);",
  "an endless sleep": "sleep (_Inf);",
  "short sleeps": "forever sleep (0.001);",
};

describe.each([
  ["steps", { steps: 20_000 }],
  ["time", { milliseconds: 15 }],
])("a budget of %s", (reason, budget) => {
  test.each(Object.keys(RUNAWAYS))("stops %s", (name) => {
    const slang = start({ output: { error() {} } });
    slang.defineFunction("apply", { params: ["function", "any"], run: (callback, value) => void callback(value) });
    slang.defineFunction("swallow", { params: ["function"], run: (callback) => void slang.reportErrors(callback) });
    slang.budget = budget;
    const stop = thrownBy(() => slang.load(RUNAWAYS[name]));
    expect(stop).toBeInstanceOf(ScriptStopped);
    expect(stop.reason).toBe(reason);
    slang.budget = { steps: 1000 };
    expect([slang.evaluate("1 + 1"), slang.stack.depth]).toEqual([2, 0]);
  });
});

test("each call from the host has the whole budget, and a stop says where it came", () => {
  const slang = start({ budget: { steps: 100_000 } });
  slang.load("variable n; define spin (turns) {\n  n = 0; loop (turns) n++;\n}", { file: "spin.sl" });
  for (let i = 0; i < 3; i++) slang.call("spin", [95_000]);
  expect(thrownBy(() => slang.call("spin", [1e6]))).toMatchObject({ file: "spin.sl", line: 2 });
  expect(Math.abs(slang.get("n") - 100_000)).toBeLessThan(2000);
});

test("a time budget is checked within a few turns, even of a loop that was compiled before it was set", () => {
  const slang = start();
  let slowTurns = 0;
  const stall = () => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ++slowTurns === 1 ? 60 : 0);
  slang.defineFunction("work", { params: ["int"], run: (isSlow) => isSlow && stall() });
  slang.load("define spin (isSlow) { loop (5000) work (isSlow); } spin (0);");
  slang.budget = { milliseconds: 50 };
  expect(thrownBy(() => slang.call("spin", [1])).reason).toBe("time");
  expect(slowTurns).toBeLessThan(40);
});

test("a budget that is no number is refused", () => {
  expect(() => start({ budget: { steps: Number.NaN } })).toThrow("A budget's steps must be a number");
  expect(() => start({ budget: 1000 })).toThrow("A budget is an object such as");
  expect(() => start({ budget: { ms: 1000 } })).toThrow("A budget has steps and milliseconds, but no ms");
});
