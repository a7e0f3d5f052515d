import { expect, test } from "vitest";
import { Keymap } from "../../../src/input/keymap.js";
import { toSlangError } from "../../../src/lang/runtime/errors.js";
import { runSlsh } from "../../support/slsh.js";

const ABSURD = {
  "Int_Type[100000, 100000]": "Invalid Index",
  "String_Type[2000000000]": "Not enough memory",
  "Point[2000000000]": "Not enough memory",
  "[0:1:1e-12]": "Invalid Parameter",
  "[-2000000000:2000000000]": "Invalid Parameter",
  "typecast ([1:2000000000], Any_Type)": "Not enough memory",
  "array_map (String_Type, &string, [1:2000000000])": "Not enough memory",
  "Char_Type[1, 1][Int_Type[100000], Int_Type[100000]]": "Invalid Index",
  "Float_Type[100000, 1] # Float_Type[1, 100000]": "Invalid Index",
};

test("an array of absurd size is an error that a script can catch", () => {
  const attempts = Object.keys(ABSURD).map((code) => `try (e) { x = ${code}; } catch AnyError: message (e.descr);`);
  const { stdout } = runSlsh(["-n", "-"], {
    input: `typedef struct { x } Point; variable e, x;\n${attempts.join("\n")}`,
  });
  expect(stdout.trimEnd().split("\n")).toEqual(Object.values(ABSURD));
});

test.each([
  ["MallocError", "string length", () => "x".repeat(2 ** 30)],
  ["MallocError", "array length", () => new Array(2 ** 32)],
  ["MallocError", "length", () => new Float64Array(2 ** 53 - 1)],
  ["MallocError", "size", () => Buffer.alloc(2 ** 54)],
  ["InvalidParmError", 'unknown key "caf\xc3\xa9"', () => new Keymap().bind("café", 1)],
])("a RangeError reaches a script as %s: %s", (name, text, fail) => {
  expect.assertions(1);
  try {
    fail();
  } catch (thrown) {
    expect(toSlangError(thrown)).toMatchObject({ errorClass: { name }, message: expect.stringContaining(text) });
  }
});
