import { join } from "node:path";
import { expect, test } from "vitest";
import { Interpreter, ScriptError, ScriptStopped } from "../../src/interpreter/index.ts";
import { withFiles } from "../support/slsh.js";
import { start, thrownBy } from "./support.js";

test("interpreters share no names, settings or replacements", () => {
  const [one, two] = [start(), start()];
  one.load('variable x = 1; set_float_format ("%.1f"); new_exception ("MyError", AnyError, "Mine");');
  one.defineFunction("strup", { params: ["string"], returns: "string", run: () => "replaced" });
  expect(["x", "MyError"].map((name) => two.isDefined(name))).toEqual([false, false]);
  expect(two.evaluate('string (0.125), strup ("a")')).toEqual(["0.125", "A"]);
});

test("a call gives none, one or several results, or those that are declared", () => {
  const slang = start();
  slang.load('define none () {} define two (x) { return x * qualifier ("by", 2), "text"; }');
  expect(slang.call("none")).toBe(undefined);
  expect(slang.call("two", [4])).toEqual([8, "text"]);
  expect(slang.call("two", [4], { returns: ["long", "string"], qualifiers: { by: 3 } })).toEqual([12n, "text"]);
  expect(slang.evaluate("1 + 2 % a comment")).toBe(3);
  expect(slang.evaluate("1 < 2;", { returns: "boolean" })).toBe(true);
  expect(() => slang.call("none", [], { returns: "int" })).toThrow("Too few results");
  expect(() => slang.call("two", [1], { returns: "int" })).toThrow("Unable to typecast String_Type to Integer_Type");
  expect(() => slang.call("PI")).toThrow("PI is not a function");
  expect(slang.stack.depth).toBe(0);
});

test("a hook runs only if it is defined", () => {
  const slang = start();
  expect(slang.runHook("on_save", ["a.txt"])).toBe(false);
  slang.load("variable saved; define on_save (name) { saved = name; return 1; }");
  expect(slang.runHook("on_save", ["a.txt"])).toBe(true);
  expect([slang.get("saved"), slang.stack.depth]).toEqual(["a.txt", 0]);
});

test("variables are read and set, in namespaces too", () => {
  const slang = start();
  slang.set("whole", 2, "double");
  slang.namespace("tools").load("variable whole = 7, unset;");
  expect(slang.evaluate("1 / whole, tools->whole")).toEqual([0.5, 7]);
  slang.set("tools->whole", 8);
  expect([slang.namespace("tools").get("whole"), slang.namespace("tools").get("PI")]).toEqual([8, Math.PI]);
  expect(thrownBy(() => slang.get("tools->unset")).errorClass).toBe("VariableUninitializedError");
  expect(thrownBy(() => slang.get("missing")).errorClass).toBe("UndefinedNameError");
  expect(thrownBy(() => slang.set("PI", 3)).errorClass).toBe("ReadOnlyError");
  expect(() => slang.set("a b", 3)).toThrow("is not a name");
});

test("the stack and the preprocessor's symbols can be reached", () => {
  const slang = start();
  slang.defineSymbol("EDITOR");
  slang.stack.push(2, "double");
  slang.load("#ifdef EDITOR\n() / 4;\n#endif\n");
  expect([slang.stack.depth, slang.stack.peekType(), slang.stack.pop()]).toEqual([1, "Double_Type", 0.5]);
  expect(slang.stack.peekType()).toBe(undefined);
  expect(thrownBy(() => slang.stack.pop()).errorClass).toBe("StackUnderflowError");
});

test("a custom source is read only as far as it has run", () => {
  const slang = start();
  const seen = [];
  function* lines() {
    yield "variable x = 1;";
    yield "x++;";
    seen.push(slang.get("x") >= 1);
    yield "x / 0;";
    yield "x = -1;";
    yield "x = -2;";
    seen.push("too far");
  }
  expect(thrownBy(() => slang.load(lines(), { file: "feed" }))).toMatchObject({ file: "feed", line: 3 });
  expect([slang.get("x"), seen]).toEqual([2, [true]]);
});

test("the host loads files however they were saved, though its scripts cannot", () => {
  const source = 'variable word = "é";\r\n';
  const files = {
    "plain.sl": source,
    "old.sl": Buffer.from(source, "latin1"),
    "wide.sl": Buffer.from(`\ufeff${source}`, "utf16le"),
  };
  withFiles(files, (folder) => {
    for (const name of [join(folder, "plain.sl"), "old", "wide"]) {
      const slang = start({ loadPath: [folder] });
      slang.loadFile(name);
      expect(slang.get("word")).toBe("é");
      expect(thrownBy(() => slang.call("evalfile", [name])).errorClass).toBe("OpenError");
    }
    expect(() => start().loadFile(join(folder, "none.sl"))).toThrow("none.sl: there is no such file");
  });
});

test("scripts without a file are found by require and autoload", () => {
  const slang = start();
  slang.addScript("greetings", 'define greet () { return "hi"; }');
  expect(slang.evaluate('require ("greetings"); greet ()')).toBe("hi");
});

test("a script's error has its class and place, and leaves the interpreter usable", () => {
  const slang = start();
  slang.load('define f () {\n  1; 2;\n  throw ReadError, "nö", {1, "a"};\n}', { file: "site.sl" });
  slang.stack.push("kept");
  const error = thrownBy(() => slang.call("f"));
  expect(error).toBeInstanceOf(ScriptError);
  expect(error).toMatchObject({ message: "nö", file: "site.sl", line: 3, functionName: "f", object: [1, "a"] });
  expect(["ReadError", "IOError", "AnyError", "MathError"].map((name) => error.is(name))).toEqual([
    true,
    true,
    true,
    false,
  ]);
  expect(String(error)).toBe("site.sl:3: ReadError: nö");
  expect(thrownBy(() => slang.load("\n1 +* 2;"))).toMatchObject({ errorClass: "SyntaxError", line: 2 });
  expect(thrownBy(() => slang.load("define g (); define g () { g (); } g ();")).is("StackOverflowError")).toBe(true);
  expect([slang.stack.depth, slang.evaluate("__get_exception_info ()")]).toEqual([1, null]);
});

test("a host's error can be caught by class, and comes back with its cause", () => {
  const slang = start();
  const bug = new TypeError("a bug");
  slang.defineError("QuotaError", "IOError");
  slang.defineFunction("fail", {
    params: ["boolean"],
    run(isBug) {
      throw isBug ? bug : new ScriptError("QuotaError", "full", { object: 5 });
    },
  });
  const caught =
    "variable e; try (e) { fail (0); } catch IOError: { e.error == QuotaError, e.message, e.object, e.line; }";
  expect(slang.evaluate(caught)).toEqual([1, "full", 5, 1]);
  const error = thrownBy(() => slang.load("\nfail (1);"));
  expect(error).toMatchObject({ errorClass: "ApplicationError", message: "a bug", line: 2 });
  expect(error.cause).toBe(bug);
});

test("an error keeps its first place through a host function", () => {
  const slang = start();
  slang.defineFunction("apply", { params: ["function"], run: (callback) => void callback() });
  slang.load("define inner () { 1 / 0; }", { file: "inner.sl" });
  expect(slang.evaluate("variable e; try (e) { apply (&inner); } catch DivideByZeroError: { e.file; }")).toBe(
    "inner.sl",
  );
});

test("exit stops the script and not the process", () => {
  const slang = start();
  const stop = thrownBy(() => slang.load("variable ran = 0; try { exit (3); } finally { ran = 1; }"));
  expect(stop).toBeInstanceOf(ScriptStopped);
  expect([stop.reason, stop.status, slang.get("ran")]).toEqual(["exit", 3, 0]);
});

test("interrupt throws UserBreakError into the running script", () => {
  const slang = start({ budget: { steps: 1e8 } });
  slang.defineFunction("press", { run: () => slang.interrupt() });
  expect(slang.evaluate('try { press (); forever {} } catch UserBreakError: { "broken"; }')).toBe("broken");
});

test("each output device has its own callback, and defaults to the next", () => {
  const heard = [];
  const listen = (...names) => Object.fromEntries(names.map((name) => [name, (text) => heard.push([name, text])]));
  const slang = start({ output: listen("stdout", "stderr", "message", "error") });
  const script = () => {
    slang.load(String.raw`() = fputs ("\xC3", stdout); () = printf ("\xA9"); () = fputs ("e", stderr); message ("m");`);
    slang.reportErrors(() => slang.load("1 / 0;", { file: "rc" }));
    return heard.splice(0);
  };
  const failure = "rc:1: DivideByZeroError: Divide by Zero";
  expect(script()).toEqual([
    ["stdout", "é"],
    ["stderr", "e"],
    ["message", "m"],
    ["error", failure],
  ]);
  slang.output = listen("stdout", "stderr");
  expect(script().slice(2)).toEqual([
    ["stdout", "m\n"],
    ["stderr", `${failure}\n`],
  ]);
});

test("dispose runs exit hooks and destructors, closes files, and is final", () => {
  const events = [];
  const slang = new Interpreter({ output: { message: (text) => events.push(text) } });
  slang.set("file", slang.createFile({ close: () => events.push("closed") }));
  slang.load(`typedef struct { a } T; define bye () { message ("hook"); } define end (t) { message ("destroyed"); }
    __add_destroy (T, &end); variable t = @T; atexit (&bye);`);
  slang.defineFunction("quit", { run: () => slang.dispose() });
  expect(() => slang.call("quit")).toThrow("while it is running");
  slang.dispose();
  slang.dispose();
  expect(events).toEqual(["hook", "destroyed", "closed"]);
  expect(() => slang.evaluate("1")).toThrow("disposed of");
});

test("a call's arguments must be in an array", () => {
  expect(() => start({}).call("sin", 1)).toThrow("Expected an array of arguments from the host");
});
