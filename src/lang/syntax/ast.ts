/**
 * The syntax tree. Later stages read it and never change it.
 *
 * All text in it (names, string values) is a byte string: one char per byte. Names are not resolved, so
 * a `Name` may turn out to be a variable, a constant or a call. Any expression may push any number of values.
 *
 * Postfix (RPN) lines have no nodes of their own. They become the infix statements that do the same, with the
 * empty group `()` wherever an operand is already on the stack: `. + =x` is `() + (); x = ();`.
 */

/** Where a node's most telling token starts: the operator, the name or the keyword. Both count from 1. */
export interface Position {
  readonly line: number;
  /** In bytes. */
  readonly column: number;
}

export type Expression =
  | IntegerLiteral
  | LongLiteral
  | FloatLiteral
  | StringLiteral
  | Name
  | Group
  | Omitted
  | Unary
  | Binary
  | ComparisonChain
  | ShortCircuit
  | Conditional
  | Case
  | Dereference
  | Reference
  | TakeVariable
  | Call
  | MethodCall
  | Index
  | Field
  | ArrayLiteral
  | Range
  | CountedRange
  | ListLiteral
  | StructLiteral
  | Assignment;

/** A minus sign right before a number is part of the literal, unless `^` follows. */
export interface IntegerLiteral extends Position {
  readonly kind: "integer";
  readonly type: "uchar" | "short" | "ushort" | "int" | "uint";
  readonly value: number;
}

export interface LongLiteral extends Position {
  readonly kind: "long";
  readonly type: "long" | "ulong";
  readonly value: bigint;
}

export interface FloatLiteral extends Position {
  readonly kind: "float";
  readonly type: "float" | "double" | "imaginary";
  /** Already rounded to single precision for a "float". */
  readonly value: number;
}

export interface StringLiteral extends Position {
  readonly kind: "string";
  /** "binary" is a BString_Type; "dollar" has `$name` in it to expand at run time. */
  readonly type: "plain" | "binary" | "dollar";
  /** With its escapes decoded. */
  readonly value: string;
}

/** `name` or `namespace->name`. `_NARGS`, `X_USER_BLOCK0` and `EXECUTE_ERROR_BLOCK` are plain names here. */
export interface Name extends Position {
  readonly kind: "name";
  readonly name: string;
  readonly namespace: string | undefined;
}

/** `()`, `(a, b)` or a bare `a, b`: each item in turn. Parentheses around one item leave no node. */
export interface Group extends Position {
  readonly kind: "group";
  readonly items: readonly Expression[];
}

/** An argument left out, as in `f(1,,3)`. It pushes NULL. */
export interface Omitted extends Position {
  readonly kind: "omitted";
}

/** Unary `+` leaves no node. */
export interface Unary extends Position {
  readonly kind: "unary";
  readonly operator: "-" | "~" | "not";
  readonly operand: Expression;
}

export type ComparisonOperator = "==" | "!=" | "<" | "<=" | ">" | ">=";
export type ArithmeticOperator = "+" | "-" | "*" | "/" | "mod" | "^" | "#";
export type BitOperator = "&" | "|" | "xor" | "shl" | "shr";
export type BinaryOperator = ArithmeticOperator | BitOperator | ComparisonOperator | "and" | "or";

/** `<<` and `>>` appear as "shl" and "shr". */
export interface Binary extends Position {
  readonly kind: "binary";
  readonly operator: BinaryOperator;
  readonly left: Expression;
  readonly right: Expression;
}

/** `a < b <= c`: three or more operands, with an operator between each pair. */
export interface ComparisonChain extends Position {
  readonly kind: "chain";
  readonly operators: readonly ComparisonOperator[];
  readonly operands: readonly Expression[];
}

/** `a && b && c`, and the older `andelse {a} {b} {c}`, which may have a single operand. */
export interface ShortCircuit extends Position {
  readonly kind: "shortCircuit";
  readonly operator: "&&" | "||";
  readonly operands: readonly Expression[];
}

export interface Conditional extends Position {
  readonly kind: "conditional";
  readonly condition: Expression;
  readonly whenTrue: Expression;
  readonly whenFalse: Expression;
}

/** `case x`: compares with the subject of the innermost switch. */
export interface Case extends Position {
  readonly kind: "case";
  readonly operand: Expression;
}

/** `@x`. Note that `@f(4)` is the dereference of a `Call`, whereas `(@f)(4)` is the `Call` of a dereference. */
export interface Dereference extends Position {
  readonly kind: "dereference";
  readonly operand: Expression;
}

/** `&x`, `&a[i]` or `&s.f`. */
export interface Reference extends Position {
  readonly kind: "reference";
  readonly target: Name | Index | Field;
}

/** `__tmp(x)`: the value of a variable, which is left unset. */
export interface TakeVariable extends Position {
  readonly kind: "tmp";
  readonly variable: Name;
}

/** A call only if `callee` names a function or is a `Dereference`; otherwise it pushes the arguments, then `callee`. */
export interface Call extends Position {
  readonly kind: "call";
  readonly callee: Expression;
  readonly args: readonly Expression[];
  /** A `StructLiteral` for `f(; a = 1)`, and the expression itself for `f(;; options)`. */
  readonly qualifiers: Expression | undefined;
}

/** `object.field(args)`. */
export interface MethodCall extends Position {
  readonly kind: "methodCall";
  readonly object: Expression;
  readonly field: string;
  readonly args: readonly Expression[];
  readonly qualifiers: Expression | undefined;
}

/** `object[i, j]`. A `*` among the indices is a `Range` with no parts. */
export interface Index extends Position {
  readonly kind: "index";
  readonly object: Expression;
  readonly indices: readonly Expression[];
}

export interface Field extends Position {
  readonly kind: "field";
  readonly object: Expression;
  readonly field: string;
}

export interface ArrayLiteral extends Position {
  readonly kind: "array";
  readonly items: readonly Expression[];
}

/** `[first:last:step]`, with any part left out. */
export interface Range extends Position {
  readonly kind: "range";
  readonly first: Expression | undefined;
  readonly last: Expression | undefined;
  readonly step: Expression | undefined;
}

/** `[first:last:#count]`. */
export interface CountedRange extends Position {
  readonly kind: "countedRange";
  readonly first: Expression;
  readonly last: Expression;
  readonly count: Expression;
}

export interface ListLiteral extends Position {
  readonly kind: "list";
  readonly items: readonly Expression[];
}

export interface StructLiteral extends Position {
  readonly kind: "struct";
  readonly fields: readonly StructField[];
}

/** `name`, `name = value`, or with no name `@value`, which merges another struct's fields in. */
export type StructField =
  | { readonly name: string; readonly value: Expression | undefined }
  | { readonly name: undefined; readonly value: Expression };

export type AssignmentTarget = Name | Index | Field | Dereference;
export type AssignmentOperator = "=" | "+=" | "-=" | "*=" | "/=" | "&=" | "|=" | "++" | "--";

/** Evaluates `value`, then pops into each target from right to left. It pushes nothing. */
export interface Assignment extends Position {
  readonly kind: "assignment";
  readonly operator: AssignmentOperator;
  /** Never empty. An `undefined` place drops a value: `() = f()` has one, and `(a, , c) = f()` has one in three. */
  readonly targets: readonly (AssignmentTarget | undefined)[];
  /** Absent only for `++` and `--`. */
  readonly value: Expression | undefined;
}

export type Statement =
  | ExpressionStatement
  | Guard
  | Block
  | VariableDeclaration
  | FunctionDefinition
  | TypeDefinition
  | If
  | Loop
  | Switch
  | Jump
  | Return
  | Throw
  | Try
  | DeferredBlock;

export interface ExpressionStatement extends Position {
  readonly kind: "expression";
  readonly expression: Expression;
}

/** `test :` leaves the enclosing block, normally one of a switch, when the test is false. */
export interface Guard extends Position {
  readonly kind: "guard";
  readonly condition: Expression;
}

/** Braces make no scope. An empty statement is an empty block. */
export interface Block extends Position {
  readonly kind: "block";
  readonly body: readonly Statement[];
}

export type Visibility = "public" | "static" | "private";

export interface VariableDeclaration extends Position {
  readonly kind: "variable";
  readonly visibility: Visibility | undefined;
  readonly variables: readonly Declarator[];
}

export interface Declarator extends Position {
  readonly name: string;
  readonly value: Expression | undefined;
}

/** Only ever a top-level statement. */
export interface FunctionDefinition extends Position {
  readonly kind: "function";
  readonly visibility: Visibility | undefined;
  readonly name: string;
  readonly parameters: readonly string[];
  /** Absent in a forward declaration, `define f ();`, and if a `BodySkipper` has taken it. */
  readonly body: Block | undefined;
}

/** `typedef struct { a, b } Name;` */
export interface TypeDefinition extends Position {
  readonly kind: "typedef";
  readonly name: string;
  readonly fields: readonly string[];
}

export interface If extends Position {
  readonly kind: "if";
  /** True for `ifnot` and `!if`. */
  readonly negated: boolean;
  readonly condition: Expression;
  readonly body: Statement;
  readonly otherwise: Statement | undefined;
}

export type Loop = While | For | CountedFor | Repeat | Foreach;

export interface LoopParts extends Position {
  readonly body: Statement;
  /** The `then` clause, which runs unless `break` ended the loop. */
  readonly afterwards: Statement | undefined;
}

export interface While extends LoopParts {
  readonly kind: "while" | "doWhile";
  readonly condition: Expression;
}

/** `for (start; condition; step)`. `forever` is one with no parts. */
export interface For extends LoopParts {
  readonly kind: "for";
  readonly start: Expression | undefined;
  readonly condition: Expression | undefined;
  readonly step: Expression | undefined;
}

/** `_for i (first, last, step)`. With no variable, each count is pushed. */
export interface CountedFor extends LoopParts {
  readonly kind: "countedFor";
  readonly variable: AssignmentTarget | undefined;
  /** Evaluated in turn, after which step, last and first are popped. An omitted step is filled in as 1. */
  readonly bounds: readonly Expression[];
}

/** `loop (count)`. */
export interface Repeat extends LoopParts {
  readonly kind: "loop";
  readonly count: Expression;
}

/** `foreach k, v (container) using (...)`. With no variables, the values stay on the stack. */
export interface Foreach extends LoopParts {
  readonly kind: "foreach";
  readonly variables: readonly AssignmentTarget[];
  readonly container: Expression;
  readonly using: readonly Expression[];
}

export interface Switch extends Position {
  readonly kind: "switch";
  readonly subject: Expression;
  readonly blocks: readonly Block[];
}

/** The parser does not check that `levels` loops enclose it. */
export interface Jump extends Position {
  readonly kind: "break" | "continue";
  readonly levels: number;
}

export interface Return extends Position {
  readonly kind: "return";
  readonly value: Expression | undefined;
}

/** `throw error, message, object;` has up to three arguments, and a rethrow none. */
export interface Throw extends Position {
  readonly kind: "throw";
  readonly args: readonly Expression[];
}

export interface Try extends Position {
  readonly kind: "try";
  /** The `e` of `try (e)`. */
  readonly exception: AssignmentTarget | undefined;
  readonly body: Statement;
  readonly catches: readonly Catch[];
  readonly finalizer: Statement | undefined;
}

export interface Catch extends Position {
  readonly errors: readonly Expression[];
  readonly body: Statement;
}

export type DeferredBlockName = "EXIT_BLOCK" | "ERROR_BLOCK" | `USER_BLOCK${0 | 1 | 2 | 3 | 4}`;

/** A block that is armed when control passes it, to be run later. */
export interface DeferredBlock extends Position {
  readonly kind: "deferred";
  readonly name: DeferredBlockName;
  readonly body: Statement;
}
