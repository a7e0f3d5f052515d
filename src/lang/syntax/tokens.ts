import type { AssignmentOperator } from "./ast.js";

const WORDS = [
  ..."if ifnot else while do for _for foreach using forever loop then switch case break continue return".split(" "),
  ..."try catch finally throw define variable typedef struct public static private".split(" "),
  ..."and or not xor mod shl shr andelse orelse pop exch __tmp".split(" "),
  ..."EXIT_BLOCK ERROR_BLOCK USER_BLOCK0 USER_BLOCK1 USER_BLOCK2 USER_BLOCK3 USER_BLOCK4".split(" "),
];

/**
 * A keyword or an operator is its own spelling. Every other kind of token is in angle brackets: `<name>`, `<int>` (a
 * short decimal), `<number>` (any other), `<character>`, `<string>`, `<postfix>` and `<line end>` around a postfix line,
 * and `<end>`.
 */
export type Token = string;

/** Each keyword maps to an interned copy of itself, which the parser's comparisons tell apart by address. */
export const KEYWORDS: ReadonlyMap<string, Token> = new Map(
  Object.keys(Object.fromEntries(WORDS.map((word) => [word, true]))).map((word) => [word, word]),
);

export const COMPARISON_LEVEL = 8;
/** The binary operators, loosest first. `^` binds tighter than the unary ones and is parsed with them. */
const LEVELS: readonly (readonly Token[])[] = [
  ["||"],
  ["or"],
  ["&&"],
  ["and"],
  ["|"],
  ["xor"],
  ["&"],
  ["==", "!=", "<", "<=", ">", ">="],
  ["shl", "shr"],
  ["+", "-"],
  ["*", "/", "mod", "#"],
];
export const BINARY_LEVELS = new Map(
  LEVELS.flatMap((tokens, index) => tokens.map((token) => [token, index + 1] as const)),
);

export function isAssignmentOperator(token: Token): token is AssignmentOperator {
  switch (token) {
    case "=":
    case "+=":
    case "-=":
    case "*=":
    case "/=":
    case "&=":
    case "|=":
    case "++":
    case "--":
      return true;
    default:
      return false;
  }
}
