import { expect, test } from "vitest";
import { Errors, SlangError } from "../../../src/lang/runtime/errors.js";
import { startInterpreter, unitsOf } from "./support.js";

test("code that runs a few times is never compiled", () => {
  const { interp, run } = startInterpreter();
  run("define f (n) { loop (3) n++; return n; } loop (5) () = f (1);");
  expect(unitsOf(interp, "f")).toEqual([]);
});

test("a hot function is compiled without a frame", () => {
  const { interp, run } = startInterpreter();
  expect(run(`define f (n) { return 2 * n; } variable t = 0; ${"t += f (3);".repeat(100)} t;`)).toEqual(["600"]);
  expect(interp.findFunction("f").usesFrame).toBe(false);
});

test("a short function is inlined in a hot caller, and one with a loop is called", () => {
  const { interp, run } = startInterpreter();
  run("define short (n) { return 2 * n; } define long (n) { loop (2) n++; return n; }");
  expect(run("define f () { variable t = 0; loop (1000) t += short (3) + long (1); return t; } f ();")).toEqual([
    "9000",
  ]);
  const [{ origins }] = unitsOf(interp, "f");
  expect(new Set(origins.map(({ activation }) => activation.code.name))).toEqual(new Set(["f", "short"]));
});

test("a hot loop is compiled while its function is still running", () => {
  const { interp, run } = startInterpreter();
  expect(run("define f () { variable t = 0.0; loop (1000) t += 0.5; return t; } f ();")).toEqual(["500.0"]);
  expect(unitsOf(interp, "f").map(({ hasFrame }) => hasFrame)).toEqual([true]);
});

test("a short loop in a hot function is compiled only as a part of it", () => {
  const { interp, run } = startInterpreter();
  run("define f () { variable t = 0; loop (5) t++; return t; } loop (1000) () = f ();");
  expect(unitsOf(interp, "f").map(({ hasFrame }) => hasFrame)).toEqual([false]);
});

test("a rare surprise keeps the compiled code, and a lasting one replaces it", () => {
  const { interp, run } = startInterpreter();
  run("variable g = 1; define f () { return g + 1; }");
  const manyCalls = "() = f ();".repeat(200);
  run(manyCalls);
  const [first] = unitsOf(interp, "f");
  expect(run("g = 0.5; f (); g = 1;")).toEqual(["1.5"]);
  expect(first.isStale).toBe(false);
  run(`g = 0.5; ${manyCalls}`);
  expect([first.isStale, unitsOf(interp, "f")[0].isStale]).toEqual([true, false]);
});

test("a function whose local is referred to needs no frame", () => {
  const { interp, run } = startInterpreter();
  run("define f () { variable x = 1, r = &x; @r += 1; return x; }");
  run("() = f ();".repeat(100));
  expect(run("f ();")).toEqual(["2"]);
  expect(unitsOf(interp, "f").map(({ hasFrame }) => hasFrame)).toEqual([false]);
});

test("turning on tracebacks discards compiled code, so that they show its locals", () => {
  const { run } = startInterpreter();
  run("define f (n) { variable kept = n * 2; return 1 / n; } loop (1000) () = f (1);");
  const [traceback] = run("variable e; _traceback = 1; try (e) f (0); catch AnyError: e.traceback;");
  expect(traceback).toContain("Local variables for f:\n\tInteger_Type n = 0\n\tInteger_Type kept = 0\n");
});

test.each([
  ["an empty loop", "forever {}"],
  ["nested short loops", "forever loop (3) loop (3) g++;"],
  ["short loops in calls", "define f () { loop (1000) g++; } forever f ();"],
  ["recursion without a loop", "define f (); define f (n) { if (n) { f (n - 1); f (n - 1); } } f (100);"],
  ["a callback", "define f (a, b) { forever g++; } () = array_sort ([1:9], &f);"],
])("a poll interrupts %s", (_, endless) => {
  const { interp, run } = startInterpreter();
  let polls = 0;
  interp.pollers.add(() => {
    if (++polls === 20) throw new SlangError(Errors.UserBreak);
  });
  const source = `variable g = 0; try eval (\`${endless}\`); catch UserBreakError: "stopped";`;
  expect(run(source)).toEqual(["stopped"]);
});

test("long sums and long chains of `else if` load and run", () => {
  const { run } = startInterpreter();
  const branches = Array.from({ length: 900 }, (_, n) => `if (x == ${n}) return ${-n}; else `).join("");
  expect(run(`1${" + 1".repeat(20_000)};`)).toEqual(["20001"]);
  expect(run(`define f (x) { ${branches} return 0; } variable t = 0; loop (200) t += f (899); t;`)).toEqual([
    "-179800",
  ]);
});

test("loops nested 100 deep are compiled", () => {
  const { run } = startInterpreter();
  expect(run(`variable t = 0; loop (99) ${"loop (1) ".repeat(100)} t++; t;`)).toEqual(["99"]);
});
