// Random programs. Each runs one body many times, so that it is optimised, and changes the types of its arguments
// late, so that the optimised code must give up. A statement is an array of texts and of lists of inner statements.
import { Random } from "../calls/random.js";
import { Expressions } from "./expressions.js";

const SIMPLE_STATEMENTS = [
  ...["<int!> = <int>;", "<int!> = <int>;", "<double!> = <double>;", "<double!> = <double>;", "<long!> = <long>;"],
  ...["<integer!> = <integer>;", "<real!> = <real>;", "<string!> = <string>;", "<any!> = <any>;", "<ints!> = <ints>;"],
  ...["<doubles!> = <doubles>;", "<array!> = <array>;", "<int!> <+-*>= <int>;", "<double!> <+-*>= <real>;"],
  ...["<real!> <+-*>= <real>;", "<integer!> |= <integer>;", "<int!> /= <divisor>;", "<real!>++;", "--<integer!>;"],
  ...[
    "<ints!>[<index>] = <integer>;",
    "<doubles!>[<index>] <+-*>= <real>;",
    "<ints!>[<index>]++;",
    "<array!> += <int>;",
  ],
  ...["grid[<index>, <index>] += <int>;", "grid[<index>, *] = <ints>;", "<doubles!>[[1:2]] = <real>;"],
  ...["bytes[<index>] = <integer>;", "<ints!>[where (<array> > <real>)] = <int>;", "list[<index>] = <real>;"],
  ...["record.count <+-*>= <int>;", "record.weight = <double>;", "record.any = <real>;", "record = @record;"],
  ...["table[<key>] += <int>;", "@pointer = <int>;", "bump (&<real!>);", "(<int!>, <double!>) = (<int>, <double>);"],
  ...["(<real!>, <real!>) = pair (<real>);", "(, <int!>) = pair (<int>);", "() = pair (<int>); <int!> = ();"],
  ...[
    "<real>; <real>; exch; <real!> = () - ();",
    "<int>; dup; <int!> = () * ();",
    "<double!> = sum ([pair (<int>), <int>]);",
  ],
  ...[
    "$9 = _stkdepth (); loop (<int> & 3) <int>; <int!> = length (__pop_list (_stkdepth () - $9));",
    "<any!> = {<any>, pair (<real>)};",
  ],
  ...["<int>; <double>; <int>; _stk_roll (3); (<int!>, <int!>, <double!>) = ();", "if (<test>) <int>;"],
  ...["r = __tmp (r) + <int!>;", "note (<any>);", "note (<real>, <integer>);"],
  ...[
    "longs[<index>] <+-*>= <integer>;",
    "floats[<index>] = <real>;",
    "shorts[<index>] += <int>;",
    "words[<index>] = <string>;",
  ],
  ...["list_append (list, <real>); <real!> = list_pop (list);", "some (<int>);", "(<int!>, ) = (<int>, <int>);"],
  ...["if (is_late) <int!> = <integer>;", "if (is_late) <double!> = <real>;", "if (is_late) <ints!> = <array>;"],
  ...[
    "if (is_late) __uninitialize (&thing); note (__is_initialized (&thing)); thing = 1.5;",
    "if (is_late) record = struct { extra, @record };",
    "<ints!> = values;",
  ],
  ...["text = substr (text + <string>, 2, 6);", "<index>; counts[()] += <int>;", "bump (&record.count);"],
  ...[
    "weights[[1:3]] = weights[[0:2]] * <real> + counts[[1:]];",
    "thing = weights; weights = <real> + __tmp (weights) * 2;",
  ],
  ...["record.any = <int>; thing = values; values = values * <int> - 1;", "<double!> = sum (<doubles> * <array>);"],
];

/** `K` stands for a counter of the loop's own. None can run for long, whatever its body does. */
const LOOPS = [
  ["for (K = 0; K < 3; K++) { <int!> += K;", "}"],
  ["_for K (<index>, <index>, <step>) { <int!> -= K;", "}"],
  ["_for (1, 2, 1) { <int!> = ();", "}"],
  ["loop (<int> & 3) {", "}"],
  ["K = 0; while (K++, K < 4 && <test>) {", "}"],
  ["K = 0; do { K++;", "} while (K < 3 && <test>);"],
  ["K = 0; forever { K++; if (K > 2) break;", "}"],
  ["foreach <real!> (<array>) {", "}"],
  ["foreach <int!> (<ints>) {", "}"],
  ["foreach ({<real>, <real>}) { <real!> = ();", "}"],
  ["foreach <integer!> (<key>) {", "}"],
  ['foreach text, <int!> (assoc_of (<int>)) using ("keys", "values") {', "}"],
  ["_for K (1, 12, 1) {", "}"],
];

/** Our slsh is told to optimise after this many calls or turns, and then a program has this many rounds. */
export const HOT_COUNT = 6;
export const HOT_ROUNDS = 40;

/** `spoil` changes globals in the middle of an expression, and `changing` is redefined for the last rounds. */
const GLOBALS =
  "variable total = 1, level = 0.5, mixed = 2, shared = 3, round_number, is_late; " +
  "define spoil (v) { total += 2; if (is_late) mixed = 1.5f; return v; } define changing (v) { return v - 3; }";
const REDEFINITION = 'eval ("define changing () { return () * 2; }", current_namespace ());';
const LOCALS =
  'variable b = 3, c = -8, big = 77L, y = 1.25, n = <integer literal>, r = 4, text = "word", thing = 0, k0, k1, k2, ' +
  "counts = [4, -1, 0, 9], weights = [0.5, 2, -3, 8], values = [1, 2, 3, 4], bytes = ['a', 'b', 'c', 'd'], " +
  "grid = _reshape ([1:16], [4, 4]), list = {1, 2.5, 3, 4}, table = Assoc_Type[Int_Type, 0], pointer = &<pointee>, " +
  'longs = [1L, -2, 1L << 40, 0], floats = [0.5f, 1, 2, 3], shorts = [1h, 2h, 3h, 4h], words = ["a", "", "7", " b"], ' +
  "record = struct { count = 2, weight = 0.75, any = 1, plus = &plus };";
const RESULTS =
  'a, b, c, big, x, y, m, n, r, text, thing, counts, weights, values, bytes, grid, list, table["one"], ' +
  "longs, floats, shorts, words, record.count, record.weight, record.any, total, level, mixed, shared";
const INTEGERS = ["5", "5", "-9", "'z'", "12h", "7U", "3000000000U", "6L", "9UL"];

class Statements {
  constructor(random, isInFunction) {
    this.random = random;
    this.isInFunction = isInFunction;
    this.expressions = new Expressions(random, random.chance(0.4));
  }

  list(depth, loops, most = 3) {
    return this.random.several(1, most, () => this.#statement(depth, loops));
  }

  #statement(depth, loops) {
    const { random } = this;
    const fill = (template) => this.expressions.fill(template, random.integer(1, 3));
    const body = () => this.list(depth + 1, loops);
    if (depth >= 3 || random.chance(0.68)) {
      return [fill(random.chance(0.06) ? `if (<test>) ${this.#jump(loops)}` : random.pick(SIMPLE_STATEMENTS))];
    }
    switch (random.pick(["if", "if", "else", "loop", "loop", "loop", "switch", "try", "finally"])) {
      case "if":
        return [fill(`${random.pick(["if", "ifnot"])} (<test>) {`), body(), "}"];
      case "else":
        return [fill("if (<integer>) {"), body(), "} else {", body(), "}"];
      case "loop": {
        const [start, end] = random.pick(LOOPS).map((part) => fill(part.replaceAll("K", `k${depth}`)));
        const loop = [start, this.list(depth + 1, loops + 1), end];
        return random.chance(0.15) ? [...loop, "then {", body(), "}"] : loop;
      }
      case "switch": {
        const [subject, first, second] = random.pick([
          ["<index>", "case 0 or case 3", "case 1"],
          ["<real>", "case <real>", "<test>"],
          ["<string>", "case <key>", 'case "word" || case 1'],
        ]);
        return [fill(`switch (${subject}) { ${first}:`), body(), fill(`} { ${second}:`), body(), "} {", body(), "}"];
      }
      case "try": {
        const caught = random.pick(["AnyError", "AnyError", "MathError, DataError", "IndexError"]);
        const risk = random.pick([
          "<int!> /= <int> & 1;",
          "<int!> = <ints!>[<int> & 7];",
          "if (<test>) throw DataError;",
        ]);
        return ["try {", [...body(), [fill(risk)], ...body()], `} catch ${caught}: {`, body(), "}"];
      }
      default:
        return ["try {", body(), "} finally {", [[fill(random.pick(SIMPLE_STATEMENTS))]], "}"];
    }
  }

  #jump(loops) {
    const jumps = ["note (<real>);", 'if (round_number & 1) throw DataError, "odd";'];
    if (this.isInFunction) jumps.push("return <real>, <int>;");
    if (loops > 0) jumps.push("break;", "continue;", "break;", "continue;");
    if (loops > 1) jumps.push("break 2;", "continue 2;");
    return this.random.pick(jumps);
  }
}

/** The program with this seed, which runs its body `rounds` times. It needs the functions of prelude.sl. */
export function generateProgram(seed, rounds) {
  const random = new Random(seed);
  const isInFunction = random.chance(0.85);
  const body = new Statements(random, isInFunction).list(0, 0, 9);
  const helperBody = random.chance(0.3) ? new Statements(random, false).list(1, 0, 2) : [];
  const pointee = random.pick(["shared", "shared", "shared", "total", "c"]);
  const locals = LOCALS.replace("<integer literal>", random.pick(INTEGERS)).replace("<pointee>", pointee);
  const late = `round_number == ${rounds - 2} ? ${random.pick(INTEGERS)} : ${random.pick(INTEGERS)}`;
  const args = `round_number * ${random.pick([1, -3, 40503, 715827883])}, round_number * 0.25, ${late}`;
  const loop = `_for round_number (0, ${rounds - 1}, 1) { begin_round (round_number, ${rounds}); is_late = round_number >= ${rounds - 3}; if (round_number == ${rounds - 2}) ${REDEFINITION} try {`;
  const end = "} catch AnyError: note (__get_exception_info ().descr); end_round (); }";
  // The helper must not call itself.
  const helper = [
    `${GLOBALS} define plain_helper (a, x, m) { return a + x; } define helper (a, x, m) { ${helperBody.length > 0 ? locals : ""}`,
    JSON.parse(JSON.stringify(helperBody).replaceAll("helper (", "plain_helper (")),
    "return (a & 1) ? x : m; }",
  ];
  return isInFunction
    ? [...helper, `define body (a, x, m) { ${locals}`, body, `return ${RESULTS}; }`, `${loop} body (${args}); ${end}`]
    : [...helper, `variable a, x, m; ${locals}`, `${loop} (a, x, m) = (${args});`, body, `${RESULTS}; ${end}`];
}

export function render(statement, indent = "") {
  const lines = statement.map((part) =>
    typeof part === "string" ? `${indent}${part}\n` : part.map((inner) => render(inner, `${indent}  `)).join(""),
  );
  return lines.join("");
}

/** Each way to drop one inner statement, or to put one of its bodies in its place. */
export function* simplifications(statement) {
  for (const [position, list] of statement.entries()) {
    if (typeof list === "string") continue;
    for (const [index, inner] of list.entries()) {
      const replacements = [
        [],
        ...inner.filter(Array.isArray),
        ...Array.from(simplifications(inner), (each) => [each]),
      ];
      for (const replacement of replacements) yield statement.with(position, list.toSpliced(index, 1, ...replacement));
    }
  }
}
