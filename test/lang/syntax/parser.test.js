import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { highlightSpans } from "../../../src/lang/syntax/highlight.js";
import { ParseError } from "../../../src/lang/syntax/parse-error.js";
import { Parser, syntaxOf } from "../../../src/lang/syntax/parser.js";
import { CASES_FOLDER, listCases } from "../../conformance/cases.js";
import { Random } from "../../differential/calls/random.js";

const host = {
  evaluateCondition: (code) => code.length % 2 === 0,
  nameExists: () => false,
  symbolIsDefined: (symbol) => symbol === "UNIX",
  environmentVariable: () => "value",
};

/** The statements, or the `ParseError`. Anything else that is thrown fails the test. */
function parse(source, options) {
  const parser = new Parser(source, host, options);
  const statements = [];
  try {
    for (let next = parser.nextStatement(); next; next = parser.nextStatement()) statements.push(next);
    return statements;
  } catch (error) {
    if (error instanceof ParseError) return error;
    throw new Error(`${error} while parsing ${JSON.stringify(source.slice(0, 2000))}`);
  }
}

describe("nesting", () => {
  test.each([
    ["(", "1", ")"],
    ["f (", "1", ")"],
    ["f (; q = ", "1", ")"],
    ["a[", "1", "]"],
    ["[", "1", "]"],
    ["struct { a = ", "1", "}"],
    ["not ", "1", ""],
    ["@", "x", ""],
    ["2 ^ ", "1", ""],
    ["1 ? 2 : ", "3", ""],
    ["(a) = ", "1", ""],
    ["orelse {", "1", "}"],
    ["if (1) {", "1;", "}"],
    ["try ", "1;", "finally;"],
    [". 1 {\n", "1;\n", ". } if\n"],
  ])("of %j goes to 500 levels, and far deeper is an error", (opener, core, closer) => {
    const nest = (levels) => opener.repeat(levels) + core + closer.repeat(levels);
    expect(parse(nest(500))).toBeInstanceOf(Array);
    expect(parse(nest(100_000)).errorClass).toBe("LimitExceededError");
  });

  test("a chain of else-if or of operators is not nesting", () => {
    expect(parse(`${"if (0) 1; else ".repeat(5000)} 1${" + 1".repeat(5000)};`)).toHaveLength(1);
  });
});

test("very long tokens and patterns are refused or read, not searched for ever", () => {
  expect(parse(`${"1".repeat(1e6)}x`).errorClass).toBe("TypeMismatchError");
  expect(parse(`#if${" ".repeat(1e6)}x`).errorClass).toBe("SyntaxError");
  expect(parse(`#if$NAME ${"*?".repeat(5000)}\n1;\n#endif`)).toEqual([]);
  expect(parse("#if$NAME *a?u\\e*\n1;\n#endif")).toHaveLength(1);
});

test("input is unfinished only if more of it could help", () => {
  const unfinished = [
    "1 +",
    "f (1,",
    "define f () {",
    "if (x)",
    "{ 1;",
    "`open",
    '"a\\\n',
    "try { 1; }",
    "do 1;",
    ". { 1",
  ];
  const finished = ["", "1 + 2", "if (x) 1;", "1 +* 2 (", '"open', "% (", "}"];
  expect([...unfinished, ...finished].filter((source) => syntaxOf(source) === "unfinished")).toEqual(unfinished);
});

test("highlighting splits text that does not parse", () => {
  const text = '#ifdef A\n!if (é1 >= 0x1F) \'"\' % note\n.5e-3 "a\\"b"R `open\n%';
  expect(highlightSpans(text).map(({ kind, start, end }) => `${kind} ${text.slice(start, end)}`)).toEqual([
    ...["directive #ifdef A", "keyword !if", "punctuation (", "name é1", "punctuation >", "punctuation ="],
    ...["number 0x1F", "punctuation )", "string '\"'", "comment % note", "number .5e-3", 'string "a\\"b"R'],
    "string `open\n%",
  ]);
});

const scripts = listCases()
  .filter((name) => name.startsWith("language"))
  .map((name) => readFileSync(join(CASES_FOLDER, name), "latin1"));

test("a source that arrives a line at a time gives the same tree", () => {
  for (const source of scripts) {
    const lines = source.split(/(?<=\n)/);
    expect(parse("", { readMore: () => lines.shift() })).toEqual(parse(source));
  }
});

test("mutated source gives statements or a ParseError", () => {
  const pieces = [
    ..."(){}[];:,.@&#\"'`\\%-=\n\0\xff",
    ..."\n. |\n#if (|\n#else|\n#<|\\x{|0x|1e|define |else |->".split("|"),
  ];
  const random = new Random(Number(process.env.FUZZ_SEED ?? 1));
  const outcomes = { parsed: 0, refused: 0 };
  for (let count = Number(process.env.FUZZ_COUNT ?? 5000); count > 0; count--) {
    let source = random.pick(scripts);
    for (let edits = random.integer(1, 3); edits > 0; edits--) {
      const [at, from] = random.several(2, 2, () => random.integer(0, source.length));
      const inserted = random.pick(["", random.pick(pieces), source.slice(from, from + 30)]);
      source = source.slice(0, at) + inserted + source.slice(at + random.pick([0, 0, 1, 5, 40, source.length]));
    }
    outcomes[parse(source) instanceof ParseError ? "refused" : "parsed"]++;
  }
  expect(Math.min(outcomes.parsed, outcomes.refused)).toBeGreaterThan(500);
});
