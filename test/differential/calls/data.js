// Random S-Lang expressions that use the operators, indexing, and the array, list, struct and math functions.

const INTEGER_TYPES = ["Char", "UChar", "Short", "UShort", "Int", "UInt", "Long", "ULong"];
const REAL_TYPES = [...INTEGER_TYPES, "Int", "Int", "Float", "Double", "Double", "Double"];
const EDGE_INTEGERS = ["127", "-127", "255", "32767", "65535", "INT_MAX", "(INT_MIN+1)", "UINT_MAX", "5000000000L"];
const WIDE_INTEGERS = ["LONG_MAX", "(LONG_MIN+1)", "9007199254740993L", "-6364136223846793005L"];
const EDGE_DOUBLES = ["0.0", "-0.0", "0.5", "-2.5", "1e10", "1e-10", "1e300", "_Inf", "-_Inf", "_NaN"];
const ODDITIES = ["NULL", '"ab"', '["b","a"]', '"a\\0"', "{1,2}", "struct{p=1}", "Int_Type", "&sin", "String_Type[2]"];
const SHAPES = [[0], [1], [2], [3], [3], [4], [6], [2, 3], [2, 3], [3, 2], [1, 3], [2, 2], [2, 0], [2, 1, 3]];

const words = (text) => text.split(" ");
const OPERATORS = words("+ - * / mod == != < <= > >= and or & | xor shl shr # + - * /");
const EXACT_FUNCTIONS = words(
  "abs sqr mul2 sign nint round floor ceil chs _ispos _isneg _isnonneg isnan isinf Real Imag Conj int double frexp",
);
const TRANSCENDENTALS = words(
  "sqrt exp expm1 log log10 log1p sin cos tan asin acos atan sinh cosh tanh asinh acosh atanh sincos",
);
const REDUCTIONS = words("sum sumsq prod min max minabs maxabs any all cumsum");
const QUERIES = words(
  "where wherenot wherediff wherefirst wherelast wherefirstmax wherefirstmin wherelastmax wherelastmin transpose " +
    "array_shape array_info array_sort length _typeof typeof __is_numeric _isnull is_struct_type _is_struct_type",
);

function generatorOf(random) {
  const [pick, int, chance] = [random.pick, random.integer, random.chance].map((method) => method.bind(random));
  const times = (count, make) => Array.from({ length: count }, make);

  function number(type) {
    if (type === "Complex") return `(${int(-40, 40) / 8}+${int(-40, 40) / 8}i)`;
    const isInteger = INTEGER_TYPES.includes(type);
    const edges = isInteger ? [...EDGE_INTEGERS, ...WIDE_INTEGERS] : EDGE_DOUBLES;
    const plain = isInteger || chance(0.3) ? int(-3, 9) : int(-999, 999) / 100;
    return `typecast(${chance(0.15) ? pick(edges) : plain},${type}_Type)`.replace(
      /^typecast\((-?\d),Int_Type\)/,
      "($1)",
    );
  }

  const numericType = () => (chance(0.07) ? "Complex" : pick(REAL_TYPES));
  const scalar = () => number(numericType());

  function array(shape = pick(SHAPES), type = numericType()) {
    const count = shape.reduce((product, size) => product * size);
    if (count === 0) return `${type}_Type[${shape}]`;
    const element = () => (type === "String" ? `"${pick(["", "a", "b", "ab"])}"` : number(type));
    return shape.length === 1 ? `[${times(count, element)}]` : `_reshape([${times(count, element)}],[${shape}])`;
  }

  function operand(shape = pick(SHAPES)) {
    if (chance(0.04)) return `(${pick(ODDITIES)})`;
    return chance(0.4) ? scalar() : array(chance(0.95) ? shape : pick(SHAPES));
  }

  function realOperand(shape) {
    const code = operand(shape);
    return /Complex|\di/.test(code) ? realOperand(shape) : code;
  }

  const operands = (count, shape = pick(SHAPES)) => times(count, () => operand(shape));
  const subject = (shape) => (chance(0.1) ? operand(shape) : array(shape, chance(0.1) ? "String" : numericType()));
  const position = () => int(-4, 4);
  const maybe = (argument) => (chance(0.5) ? `,${argument}` : "");
  const list = () => `{${times(int(0, 4), () => (chance(0.8) ? number(pick(["Int", "Double"])) : operand()))}}`;

  function index() {
    const end = () => (chance(0.3) ? "" : position());
    return pick([
      () => int(-2, 1),
      () => "*",
      () => `[${end()}:${end()}]`,
      () => `[${end()}:${end()}:${pick([-2, -1, 1, 2])}]`,
      () => `[${times(int(1, 3), () => int(-2, 2))}]`,
      () => pick(["Int_Type[0]", "1L", "'\\1'", "[0h,1h]", "1.0", "_reshape([0,1,0,0],[2,2])", "9"]),
    ])();
  }

  /** A lone scalar index into a matrix reads memory that the reference has not set. */
  const indices = (shape) => (shape.length > 1 && chance(0.15) ? `[${position()}:${position()}]` : shape.map(index));

  /** The reference leaves garbage when an array of complex numbers meets an operator that is not arithmetic. */
  function expression(depth, shape) {
    if (depth === 0) return realOperand(shape);
    if (chance(0.2)) return `${pick(["-", "not ", "~", "abs", "sqr", "double"])}(${expression(depth - 1, shape)})`;
    return `(${expression(depth - 1, shape)}) ${pick(OPERATORS)} (${expression(int(0, depth - 1), shape)})`;
  }

  const bound = () => (chance(0.5) ? int(-5, 9) : chance(0.8) ? (int(-30, 50) / 10).toFixed(1) : `${int(0, 9)}.5f`);

  return {
    operators: () => expression(int(1, 3), pick(SHAPES)),
    complexOperators: () => operands(2).join(` ${pick(words("+ - * / == != #"))} `),
    powers: () => operands(2).join(" ^ "),
    casts: () => `typecast(${operand()},${pick([...REAL_TYPES, "Complex", "String", "BString", "Array"])}_Type)`,
    literals: () =>
      pick([
        () => `[${operands(int(1, 3))}]`,
        () => `[${bound()}:${bound()}${chance(0.7) ? `:${pick([1, 2, -1, 0, 0.1, 0.25, -0.3, "0.7f"])}` : ""}]`,
        () => `[${bound()}:${bound()}:#${int(-1, 7)}]`,
      ])(),
    reads(shape = pick(SHAPES)) {
      const target = chance(0.2) ? pick([list(), '"hello"', '"he\\0lo"']) : undefined;
      return `a=${target ?? subject(shape)}; a[${indices(target ? [1] : shape)}]`;
    },
    writes(shape = pick(SHAPES)) {
      const value = chance(0.6) ? number(pick(["Int", "Double", "Long"])) : operand();
      return `a=${subject(shape)}; a[${indices(shape)}] ${pick(["=", "=", "=", "+=", "*="])} ${value}; a`;
    },
    reductions: () => `${pick(REDUCTIONS)}(${subject()}${maybe(int(-2, 2))})`,
    queries: () =>
      pick([
        () => `${pick(QUERIES)}(${subject()})`,
        () => `${pick(QUERIES)}(${subject()})`,
        () => `${pick(["where", "wherenot", "wherediff"])}(${subject()},&a),a`,
        () => `where${pick(["first", "last"])}(${subject()},${position()})`,
        () =>
          `where${pick(["first", "last"])}_${pick(words("eq ne lt le gt ge"))}(${subject()},${scalar()}${maybe(position())})`,
        () => `array_sort(${array([int(0, 9)])};dir=${pick([1, -1])})`,
        () => `${pick(["_eqs", "__is_same"])}(${operands(2)})`,
      ])(),
    rearrangements: () =>
      pick([
        () => `a=${subject()}; array_reverse(a${maybe(`${position()},${position()}`)}); a`,
        () => `a=${subject()}; array_swap(a,${position()},${position()}); a`,
        () => `_reshape(${subject()},[${pick(SHAPES)}])`,
        () => `array_map(${numericType()}_Type,&_op_${pick(["plus", "times", "lt"])},${operands(2)})`,
      ])(),
    lists: () =>
      pick([
        () => `a=${list()}; list_${pick(["append", "insert"])}(a,7${maybe(position())}); a`,
        () => `a=${list()}; list_${pick(["pop", "delete"])}(a,${position()}); a`,
        () => `list_to_array(${list()}${maybe(`${numericType()}_Type`)})`,
        () => `list_concat(${list()},${list()})`,
      ])(),
    exactMath: () =>
      pick([
        () => `${pick(EXACT_FUNCTIONS)}(${operand()})`,
        () => `${pick(EXACT_FUNCTIONS)}(${operand()})`,
        () => `${pick(["_min", "_max"])}(${operands(int(2, 3))})`,
        () => `_diff(${operands(2)})`,
        () => `${pick(words("feqs fneqs flteqs fgteqs"))}(${operands(2)}${maybe(`0.5${maybe("1.0")}`)})`,
        () => `ldexp(${operand([3])},${chance(0.5) ? position() : array([3], "Int")})`,
        () => `polynom(${array([int(0, 4)])},${operand()}${maybe(1)})`,
      ])(),
    transcendentals: () =>
      chance(0.8) ? `${pick(TRANSCENDENTALS)}(${operand()})` : `${pick(["atan2", "hypot"])}(${operands(2)})`,
  };
}

/** Floating results agree to the last place or two. A complex one is measured by its modulus. */
function areClose(ours, theirs, code) {
  const [ourWords, theirWords] = [words(ours), words(theirs)];
  const isComplex = theirs.includes("complex(");
  const tolerance = theirs.includes("Float_Type") ? 3e-7 : isComplex ? (code.includes("^") ? 1e-13 : 1e-14) : 5e-16;
  const sizeAt = (index) => {
    const start = theirWords.lastIndexOf("complex(", index);
    return isComplex ? Math.hypot(theirWords[start + 1], theirWords[start + 2]) : Math.abs(theirWords[index]);
  };
  const agreesAt = (word, index) =>
    word === theirWords[index] || Math.abs(word - theirWords[index]) <= tolerance * sizeAt(index);
  return ourWords.length === theirWords.length && ourWords.every(agreesAt);
}

/** An assignment with both a bad index and a value of the wrong type may be refused for either. */
function areSameOrBothRefused(ours, theirs, code) {
  const isEitherFault = ours === "error: Type Mismatch" && /^error: Invalid (Index|Parameter)$/.test(theirs);
  return ours === theirs || (isEitherFault && /\] [+*]?= /.test(code));
}

/** Which NaN an operation passes on is the processor's choice, and is not compared. */
const withoutNanSigns = (result) => result.replaceAll("-nan", "nan");

/** Calls that could meet a fault of the reference's that we do not copy; docs/differences.md lists them. */
const FAULTY = [
  /^expm1\(.*(U\w+_Type|\d{3}|MAX|MIN|e10|e300)/,
  /^\([^()]*i\) \^ .*\[.*i\)/,
  /^(?=.*U(Long|Int)_Type)(?=.*\[)(?=.* (\/|mod|shl|shr) )(?=.*(-\d|MAX|MIN|65535|255|-\(| - |~))/,
  /^(atan2|hypot|_diff|_min|_max)\((?=.*Float_Type).*_reshape/,
];

function soundCall(random, kind) {
  const code = generatorOf(random)[kind]();
  return FAULTY.some((pattern) => pattern.test(code)) ? soundCall(random, kind) : code;
}

function areaOf(name, kinds, agree = (ours, theirs) => ours === theirs) {
  return {
    name,
    calls: words(kinds).map((kind) => (random) => soundCall(random, kind)),
    agree: (ours, theirs, code) => agree(withoutNanSigns(ours), withoutNanSigns(theirs), code),
  };
}

export const dataAreas = [
  areaOf("operators", "operators operators complexOperators casts literals exactMath"),
  areaOf("arrays", "reads writes reductions queries rearrangements lists", areSameOrBothRefused),
  areaOf("transcendentals", "transcendentals transcendentals powers", areClose),
];
