// Random expressions of each kind of value. Most are valid, so that a program gets far; a few are meant to throw.

const SMALL = ["0", "1", "2", "3", "5", "7", "10", "100", "-1", "-2", "-7"];
const LITERALS = {
  int: [...SMALL, ...SMALL, "255", "65536", "46341", "1103515245", "2147483647", "-2147483647"],
  long: ["0L", "3L", "-5L", "4294967296L", "9007199254740991L", "-9007199254740993L", "6364136223846793005L"],
  double: ["0.0", "0.5", "1.0", "2.0", "-1.5", "0.1", "3.25", "1e10", "-1e-3", "-0.0"],
  integer: ["'a'", "'\\xF0'", "7h", "-300h", "65535hu", "3U", "4000000000U", "5UL", "18446744073709551615UL"],
  real: ["0.5f", "0.1f", "-3f", "16777216f"],
};
const INTEGER_TYPES = ["Char", "UChar", "Short", "UShort", "Int", "UInt", "Long", "ULong"].map(
  (name) => `${name}_Type`,
);
const COMPARISONS = ["==", "!=", "<", "<=", ">", ">="];

/**
 * Each rule is a template, in which `<kind>` stands for an expression of that kind and `<kind!>` for a variable.
 * "int", "long" and "double" have exactly that type, as the optimiser likes; "integer" and "real" may have any.
 */
const RULES = {
  int: [
    ...["(<int> <+-*> <int>)", "(<int> <+-*> <int>)", "(<int> <bits> <int>)", "(<int> <shift> (<int> & 31))"],
    ...["(<int> <division> <divisor>)", "(-<int>)", "(~<int>)", "abs (<int>)", "(<test> ? <int> : <int>)"],
    ...["(<test> + <int>)", "int (<double> mod 1000)", "typecast (<integer>, Int_Type)", "sign (<int>)", "sqr (<int>)"],
    ...["<ints!>[<index>]", "grid[<index>, <index>]", "record.count", "strlen (<string>)", "length (<array>)"],
    ...[
      "table[<key>]",
      "twice (<int>)",
      "depth (<int> & 3)",
      "(@pointer)",
      "arity (<any>, pair (<int>))",
      "_stkdepth ()",
    ],
    ...[
      "(total + spoil (<int>))",
      "changing (<int>)",
      "is_substr (<string>, <key>)",
      "length (list)",
      "nint (<double> mod 9)",
    ],
    ...[
      "atoi (<string>)",
      "strcmp (<string>, <key>)",
      "assoc_key_exists (table, <key>)",
      "(point (<int>) + point (<int>)).x",
    ],
  ],
  long: [
    ...["(<long> <+-*> <long>)", "(<long> <+-*> <int>)", "(<int> <bits> <long>)", "(<long> <shift> (<int> & 63))"],
    ...["(<long> <division> <divisor>)", "(-<long>)", "(~<long>)", "typecast (<integer>, Long_Type)", "abs (<long>)"],
    ...["longs[<index>]", "(<long> <+-*> <long>)", "(<long> <bits> <long>)", "(<long> <division> ((<long> | 4) & ~2))"],
  ],
  double: [
    ...["(<double> <+-*> <double>)", "(<double> <+-*> <real>)", "(<real> / <double>)", "(<int> * <double>)"],
    ...["(-<double>)", "abs (<double>)", "sqrt (abs (<double>))", "floor (<double>)", "double (<real>)"],
    ...["(<double> mod 7)", "((<int> & 255) ^ 2)", "<doubles!>[<index>]", "record.weight", "sum (<ints>)"],
    ...["(<test> ? <double> : <double>)", "twice (<double>)", "scaled (<double>; by = <real>)", "round (<double>)"],
    ...[
      "ceil (<double>)",
      "sum ([some (<int>), 0.5])",
      "(<double> mod <double>)",
      "double (<long>)",
      "sum (<doubles>)",
    ],
  ],
  integer: [
    ...["<int>", "<long>", "<test>", "(<integer> <+-*> <integer>)", "(<integer> <bits> <integer>)"],
    ...["(<integer> <division> <divisor>)", "(<integer> <shift> (<integer> & 15))", "(-<integer>)", "(~<integer>)"],
    ...["typecast (<integer>, <integerType>)", "(<string>)[<index>]", "(<test> ? <integer> : <integer>)"],
    ...["abs (<integer>)", "twice (<integer>)", "bytes[<index>]", "max (<ints>)"],
    ...["(typecast (<long>, ULong_Type) <division> (typecast (<long>, ULong_Type) | 1))", "shorts[<index>]"],
    ...["typecast (<double> mod 100, <signedType>)", "(<integer> <shift> <int>)", "toupper (<int> & 127)"],
  ],
  real: [
    ...["<integer>", "<double>", "(<real> <+-*> <real>)", "(<real> <+-*> <real>)", "(<real> / <divisor>)", "(-<real>)"],
    ...["typecast (<real>, Float_Type)", "(<test> ? <real> : <real>)", "twice (<real>)", "list[<index>]", "record.any"],
    ...["(<array>)[<index>]", "record.plus (<real>)", "(@(&twice)) (<real>)", "scaled (<real>)", "sqr (<real>)"],
    ...["(<real>, <real>, () - ())", "abs (<real>)", "_max (<real>, <real>)"],
    ...[
      "helper (<int>, <double>, <integer>)",
      "helper (<int>, <double>, <int>)",
      "floats[<index>]",
      "_min (<real>, <real>)",
    ],
    ...[
      "(mixed + spoil (<real>))",
      "(<real> mod <divisor>)",
      "(<real>, under (<real>))",
      "sign (<real>)",
      "mul2 (<real>)",
    ],
  ],
  test: [
    ...["(<int> <compare> <int>)", "(<real> <compare> <real>)", "(<double> <compare> <double>)", "(not <integer>)"],
    ...["(<long> <compare> <integer>)", "(<int> <compare> <real> <compare> <int>)", "(<string> <compare> <string>)"],
    ...["(<test> && <integer>)", "(<int> || <test>)", "(<real> and <test>)", "(<test> or <real>)", "(<any> == NULL)"],
    ...["any (<array> > <real>)", "(round_number <compare> 3)", "(round_number & 1)", "(typeof (<any>) == Int_Type)"],
    ...["is_late", "(is_late && <test>)", "isnan (<double>)", "(orelse { <test> } { <int> })"],
  ],
  string: [
    ...['(<string> + "x")[[-3:]]', "string (<integer>)", 'sprintf ("%d", <int>)', "substr (<string>, 2, 3)"],
    ...["(<key> + <key>)", "(<test> ? <string> : <string>)", '"$a-$m"$', "strup (<string>)", "<key>"],
    ...["words[<index>]", "strtrim (<string>)", "char (65 + (<int> & 15))", "string (<real> > 1)"],
  ],
  ints: [
    ...["[<int>, <int>, <int>, <int>]", "(<ints> <+-*> <int>)", "(<ints> <+-*> <ints>)", "(<ints> <bits> <int>)"],
    ...["([0:3] * <int>)", "[3:0:-1]", "(<ints>)[[::-1]]", "(<ints>)[<ints> & 3]", "grid[<index>, *]", "(@<ints!>)"],
    ...["[(<ints>)[[:1]], (<ints>)[[2:]]]", "(<ints> <division> <divisor>)", "array_sort (<ints>)", "grid[*, <index>]"],
    ...["(counts * 2 + poke (counts))", "same (<ints>)", "(counts[[0:3]] - counts[[3:0:-1]] * poke (counts))"],
  ],
  doubles: [
    ...["[<double>, <real>, <int>, <double>]", "(<doubles> <+-*> <real>)", "(<double> * <array> + <doubles>)"],
    ...["(<array> / <double>)", "sqrt (abs (<doubles>))", "[0:1:#4]", "[0:1:0.25]", "(-<doubles>)"],
    ...["(weights[[0:]] * <double> + weights[[:3]])", "(same (<doubles>) * <real> - <array>)", "twice (<doubles>)"],
  ],
  array: [
    ...["<ints>", "<doubles>", "[<real>, <real>, <real>, <real>]", "(<array> <+-*> <array>)", "(<real> <+-*> <array>)"],
    ...["(<array> <compare> <real>)", "typecast (<ints>, <integerType>)", "(bytes + <integer>)", "abs (<array>)"],
    ...["(floats * <real> + <array>)", "(longs <+-*> <ints>)", "((<array> > <real>) and (shorts != <int>))"],
  ],
  any: ["<int>", "<double>", "<real>", "<real>", "<string>", "<array>", "NULL", "<slice>", "(<real> * 2i)"],
  slice: [
    "(<array>)[[<index>:<index>]]",
    "[<index>:<index>:<step>]",
    "where (<array>)",
    "(<array>)[[<index>::<step>]]",
  ],
  index: ["(<int> & 3)", "(<integer> & 3)", "(<int> mod 4)", "0", "1", "3", "-1", "(round_number & 3)"],
  // Never -1, by which the smallest integer cannot be divided without killing the reference.
  divisor: ["((<integer> & 15) + 1)", "2", "3", "-7", "1000", "((<int> & 7) + 1)"],
};

/** In place of the rules above, now and then. */
const RISKY_RULES = {
  index: ["4", "-5", "(<int> & 7)", "<double>"],
  divisor: ["(<int> & 3)", "0"],
  real: ["<any>"],
  test: ["<real>"],
};

export const VARIABLES = {
  int: ["a", "b", "c", "total"],
  long: ["big"],
  double: ["x", "y", "level"],
  integer: ["m", "n"],
  real: ["r", "mixed"],
  string: ["text"],
  ints: ["counts"],
  doubles: ["weights"],
  array: ["values"],
  any: ["thing"],
};

const WORDS = {
  "+-*": ["+", "-", "*"],
  bits: ["&", "|", "xor"],
  shift: ["shl", "shr"],
  division: ["/", "mod"],
  compare: COMPARISONS,
  integerType: INTEGER_TYPES,
  signedType: ["Char_Type", "Short_Type", "Int_Type", "Long_Type"],
  step: ["1", "2", "-1"],
  key: ['"one"', '"two"', '""', '"__proto__"'],
};

/** Fills in templates. With `isUniform`, they keep to Int and Double, which is what most specialised code is for. */
export class Expressions {
  constructor(random, isUniform) {
    this.random = random;
    this.isUniform = isUniform;
  }

  fill(template, depth = 2) {
    return template.replace(/<([\w+*-]+)(!?)>/g, (_, kind, isVariable) =>
      isVariable ? this.random.pick(VARIABLES[this.#narrow(kind)]) : this.#make(this.#narrow(kind), depth),
    );
  }

  #narrow(kind) {
    if (!this.isUniform) return kind;
    return kind === "integer" ? "int" : kind === "real" ? this.random.pick(["int", "double"]) : kind;
  }

  #make(kind, depth) {
    const { random } = this;
    if (WORDS[kind]) return random.pick(WORDS[kind]);
    if (RISKY_RULES[kind] && random.chance(0.004)) return this.fill(random.pick(RISKY_RULES[kind]), depth - 1);
    if (!VARIABLES[kind] || (depth > 0 && random.chance(0.75))) return this.fill(random.pick(RULES[kind]), depth - 1);
    const leaf = random.pick((random.chance(0.35) && LITERALS[kind]) || VARIABLES[kind]);
    return leaf.startsWith("-") ? `(${leaf})` : leaf;
  }
}
