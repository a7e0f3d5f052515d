import fc from "fast-check";
import { expect, test } from "vitest";
import { start } from "./support.js";

test.each([
  ["NULL", null],
  ["'a', 1h, 1u, 1.5f, 2.0, 3L", [97, 1, 1, 1.5, 2, 3]],
  ["1L shl 60", 2n ** 60n],
  ['"é"', "é"],
  ['"a\\0b"B', Buffer.from("a\0b")],
  ["1 + 2i", { re: 1, im: 2 }],
  ["[1, 2]", Int32Array.of(1, 2)],
  ["[1L]", BigInt64Array.of(1n)],
  ["[1i]", [{ re: 0, im: 1 }]],
  ['["a", NULL]', ["a", null]],
  ['({1, {"b"}})', [1, ["b"]]],
  ["struct { a = 1, b }", { a: 1, b: null }],
  ['$0 = Assoc_Type[]; $0["k"] = 1; $0', new Map([["k", 1]])],
  ["typecast ([1], Any_Type)", [1]],
])("%s comes out", (code, expected) => {
  expect(start().evaluate(code)).toEqual(expected);
});

test.each([
  [undefined, "NULL"],
  [true, "Integer_Type 1"],
  [2 ** 31, "Double_Type 2.147483648e+09"],
  [-0, "Double_Type -0.0"],
  [5n, "Long_Type 5"],
  [2n ** 63n, "ULong_Type 9223372036854775808"],
  ["é", "String_Type é"],
  ["a\0", "BString_Type a\\000"],
  [Buffer.from("ab"), "BString_Type ab"],
  [new Uint8Array(2), "UChar_Type[2]"],
  [Object.assign(new Float32Array(6), { shape: [2, 3] }), "Float_Type[2,3]"],
  [["a"], "String_Type[1]"],
  [[1, 2], "Integer_Type[2]"],
  [[1, 2.5], "Double_Type[2]"],
  [[1, "a"], "List_Type with 2 elements"],
  [[], "List_Type with 0 elements"],
  [{ a: 1 }, "Struct_Type with 1 fields"],
  [new Map(), "Assoc_Type"],
  [() => {}, "&host_function"],
])("%o goes in as %s", (value, expected) => {
  const slang = start();
  slang.set("x", value);
  expect(slang.evaluate('sprintf ("%S %S", typeof (x), x)').slice(-expected.length)).toBe(expected);
});

test("numeric arrays are shared in both directions, with their shape", () => {
  const slang = start();
  const mine = new Float64Array(8).subarray(2, 5);
  slang.set("mine", mine);
  const theirs = slang.evaluate("mine[1] = 4; variable theirs = Int_Type[2, 20]; theirs");
  theirs[21] = 9;
  expect([mine[1], theirs.shape, slang.evaluate("theirs[1, 1]")]).toEqual([4, [2, 20], 9]);
  expect(slang.call("array_shape", [theirs])).toEqual(Int32Array.of(2, 20));
  expect(() => slang.set("x", Object.assign(mine, { shape: [2, 2] }))).toThrow("does not fit an array of 3");
});

test("data comes back as it went in", () => {
  const slang = start();
  const leaf = fc.oneof(fc.double(), fc.integer(), fc.constant(null), fc.stringMatching(/^[a-zé漢😀]*$/u));
  const key = fc.constantFrom("a", "é", "__proto__", "type", "two words");
  const { tree } = fc.letrec((tie) => ({
    tree: fc.oneof(
      { maxDepth: 3 },
      leaf,
      fc.array(tie("tree"), { maxLength: 3 }).map((items) => [null, ...items]),
      fc.array(fc.tuple(key, tie("tree")), { maxLength: 3 }).map((entries) => Object.fromEntries(entries)),
      fc.array(fc.tuple(key, tie("tree")), { maxLength: 3 }).map((entries) => new Map(entries)),
    ),
  }));
  const roundTrip = (value) => {
    slang.set("x", value);
    expect(slang.get("x")).toEqual(value);
  };
  fc.assert(fc.property(tree, roundTrip), { seed: 1, numRuns: 200 });
});

test("cycles survive, and a long chain takes no stack", () => {
  const slang = start();
  const ring = slang.evaluate("variable ring = struct { next }; ring.next = ring; ring");
  expect(ring.next).toBe(ring);
  slang.set("chain", slang.evaluate("$0 = NULL; loop (30000) $0 = struct { next = $0 }; $0"));
  expect(slang.evaluate("$1 = 0; foreach $0 (chain) $1++; $1")).toBe(30000);
});

test("functions, references, complex numbers and handles keep their identity", () => {
  const slang = start();
  const twice = (x) => 2 * x;
  slang.set("twice", twice);
  expect([slang.evaluate("(@twice) (4)"), slang.get("twice"), slang.get("strup")("a")]).toEqual([8, twice, "A"]);
  const [reference, type, z] = slang.evaluate("variable x; &x, Int_Type, 2i");
  expect(reference.get()).toBe(undefined);
  reference.set(z);
  expect(slang.evaluate("x * x")).toMatchObject({ re: -4 });
  expect([type.typeName, String(type), slang.call("typecast", [2.5, type])]).toEqual([
    "DataType_Type",
    "Integer_Type",
    2,
  ]);
  const list = slang.evaluate("x = {1}; x", { returns: "handle" });
  slang.call("list_append", [list, slang.convert(2, "double")]);
  expect(slang.evaluate("string (x[1])")).toBe("2.0");
  expect(() => start().set("x", list)).toThrow("belongs to another interpreter");
});

test.each([
  [Symbol("s"), "any", "found a JavaScript symbol"],
  [new Date(), "any", "found a JavaScript Date"],
  [2n ** 64n, "any", "does not fit in 64 bits"],
  [1.5, "int", "1.5 does not fit an Integer_Type"],
  ["a\0", "string", "cannot hold the NUL"],
  [[1], { array: "string" }, "Expected a string from the host, found a JavaScript number"],
  [1, "integer", '"integer" is not a type'],
])("%o as %o is refused", (value, type, message) => {
  expect(() => start().set("x", value, type)).toThrow(message);
});

test.each([
  [[], { array: "string" }, "String_Type[0]"],
  [Float64Array.of(1), { array: "double" }, "Double_Type[1]"],
  [[true], { array: "boolean" }, "Char_Type[1]"],
  [["a"], { list: "string" }, "List_Type with 1 elements"],
  [new Map([["a", 1n]]), { assoc: "long" }, "Assoc_Type"],
  [{ z: { re: 1, im: 2 }, n: null }, { struct: { z: "complex", n: { nullable: "int" } } }, "Struct_Type with 2 fields"],
  [Buffer.of(0xff), "bytes", "\\377"],
])("%o as %o goes in and comes out", (value, type, text) => {
  const slang = start();
  slang.set("x", value, type);
  expect([slang.evaluate("string (x)"), slang.get("x", type)]).toEqual([text, value]);
});
