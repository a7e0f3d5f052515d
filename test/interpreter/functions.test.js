import { expect, onTestFinished, test, vi } from "vitest";
import { Intrinsic } from "../../src/lang/runtime/intrinsic.ts";
import { HOT, start, thrownBy } from "./support.js";

test("arguments are converted, counted and checked", () => {
  const slang = start();
  const params = ["string", { optional: "double" }, { rest: "int" }];
  slang.defineFunction("show", { params, returns: "string", run: (...args) => JSON.stringify(args) });
  expect(slang.evaluate('show ("é"), show ("a", 1, 2, 3)')).toEqual(['["é",null,[],{}]', '["a",1,[2,3],{}]']);
  expect(thrownBy(() => slang.load("show ();"))).toMatchObject({
    errorClass: "UsageError",
    message: "Usage: String_Type show (String_Type, [Double_Type], Integer_Type...)",
  });
  expect(thrownBy(() => slang.load("show (1);")).errorClass).toBe("TypeMismatchError");
  expect(() => slang.defineFunction("f", { params: [{ rest: "int" }, "int"], run() {} })).toThrow("must be its last");
});

test("a function has several results or none, and a wrong one is an error", () => {
  const slang = start();
  slang.defineFunction("pair", { params: ["any"], returns: ["double", "string"], run: (results) => results });
  slang.defineFunction("nothing", { run: () => "ignored" });
  expect(slang.evaluate('nothing (); pair ({2, "b"}); pop; string (())')).toBe("2.0");
  expect(() => slang.load("pair ({1});")).toThrow("Expected 2 results");
  expect(() => slang.load('pair ({"a", "b"});')).toThrow("Expected a number from the host");
});

test("qualifiers and references reach the callback, compiled or not", () => {
  const slang = start();
  slang.defineFunction("bump", {
    params: [{ reference: "int" }],
    qualifiers: { by: "int", down: "boolean" },
    run: (counter, { by = 1, down }) => counter.set((counter.get() ?? 0) + (down ? -by : by)),
  });
  slang.load(
    `define count () { variable n; loop (${HOT}) { bump (&n; by = 5); bump (&n; down); bump (&n); } return n; }`,
  );
  expect(slang.call("count", [], { qualifiers: { by: 100 } })).toBe(5 * HOT);
});

test("compiled code calls a host function directly", () => {
  const slang = start();
  slang.defineFunction("add", { params: ["int", "string"], returns: "double", run: (n, text) => n + text.length });
  const byWayOfStack = vi.spyOn(Intrinsic.prototype, "invoke");
  onTestFinished(() => byWayOfStack.mockRestore());
  expect(slang.evaluate(`$0 = 0.0; loop (${HOT}) $0 += add (1, "é"); $0`)).toBe(2 * HOT);
  expect(byWayOfStack.mock.calls.length).toBeGreaterThan(0);
  expect(byWayOfStack.mock.calls.length).toBeLessThan(HOT / 2);
});

test("only a stack function may change the stack", () => {
  const slang = start();
  slang.defineStackFunction("spread", (stack, count) => {
    for (const letter of stack.pop("string").repeat(count)) stack.push(letter);
  });
  slang.defineFunction("sneak", { run: () => slang.stack.push(1) });
  expect(slang.evaluate('strjoin ([spread ("abc")], "-")')).toBe("a-b-c");
  expect(() => slang.call("sneak")).toThrow("sneak changed the stack");
});

test("host variables and constants live in a namespace", () => {
  const slang = start();
  const editor = slang.namespace("editor");
  const size = { width: 4 };
  editor.defineVariable("width", {
    type: "int",
    get: () => size.width,
    set: (width) => Object.assign(size, { width }),
  });
  editor.defineVariable("area", { type: "int", get: () => size.width ** 2 });
  editor.defineConstant("HALF", 1, "double");
  expect(slang.evaluate(`loop (${HOT}) editor->width++; editor->area, editor->HALF / 2`)).toEqual([
    (HOT + 4) ** 2,
    0.5,
  ]);
  expect(() => slang.load("editor->area = 1;")).toThrow("area is read-only");
  expect(() => slang.load("editor->HALF = 1;")).toThrow("HALF may not be used as an lvalue");
  expect(thrownBy(() => slang.load('editor->width = "wide";')).errorClass).toBe("TypeMismatchError");
  expect(slang.isDefined("width")).toBe(false);
});

test.each(["sqrt", "int", "length", "own"])("replacing %s reaches compiled code and old references", (name) => {
  const slang = start();
  slang.load(`define own (x) { return x; } variable old = &${name};
    define total () { variable n = 0; loop (${HOT}) n += ${name} (1.0); return n; }`);
  expect([slang.call("total"), slang.call("total")]).toEqual([HOT, HOT]);
  slang.defineFunction(name, { params: ["any"], returns: "int", run: () => 2 });
  expect([slang.call("total"), slang.evaluate("(@old) (1)")]).toEqual([2 * HOT, 2]);
});

test("a replacement can call the built-in that it replaces, and outlasts the adding of its group", () => {
  const slang = start({ groups: ["processes"] });
  const original = slang.get("system", "function");
  slang.defineFunction("system", { params: ["string"], returns: "any", run: (code) => original(`exit ${code}`) });
  expect(slang.evaluate('system ("2")')).toBe(512);
  slang.defineFunction("getenv", { params: ["string"], returns: "string", run: () => "mine" });
  slang.addGroups("environment");
  expect(slang.evaluate('() = get_environ (); getenv ("PATH")')).toBe("mine");
});

test("an array that a host function keeps is not used again by compiled code", () => {
  const slang = start();
  const kept = [];
  slang.defineFunction("keep", { params: [{ array: "double" }], run: (array) => kept.push(array) });
  slang.load(
    `define f (a) { variable i; _for i (1, ${HOT}, 1) { keep (a[[0:19]] + i); keep (a[[0:19]]); } } f (Double_Type[40]);`,
  );
  expect(kept.findIndex((array, i) => array[0] !== (i % 2 ? 0 : i / 2 + 1))).toBe(-1);
});

test("a compiled loop sees what a host function changes meanwhile", () => {
  const slang = start();
  slang.defineFunction("tick", {
    params: ["int"],
    run(turn) {
      slang.set("ticks", slang.get("ticks") + 1);
      if (turn === HOT) slang.defineFunction("abs", { params: ["int"], returns: "int", run: () => 0 });
    },
  });
  slang.load(`variable ticks = 0;
    define f () { variable i, n = 0; _for i (1, ${2 * HOT}, 1) { n += abs (1); ticks++; tick (i); } return n, ticks; }`);
  expect(slang.call("f")).toEqual([HOT, 4 * HOT]);
});
