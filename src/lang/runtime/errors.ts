// S-Lang's exception tree, and the object that is thrown.

import { encodeUtf8 } from "../../text/byte-string.js";
import type { Value } from "./values.js";

/** A node of the exception tree. Scripts know it by its code. */
export class ErrorClass {
  constructor(
    readonly name: string,
    readonly code: number,
    readonly description: string,
    readonly parent?: ErrorClass,
  ) {}

  /** Whether a `catch` of the class with this code handles errors of this class. */
  isCaughtBy(code: number): boolean {
    return this.code === code || (this.parent?.isCaughtBy(code) ?? false);
  }
}

const Any = new ErrorClass("AnyError", -1, "All Errors");
const OS = new ErrorClass("OSError", 1, "OS Error", Any);
const RunTime = new ErrorClass("RunTimeError", 3, "Run-Time Error", Any);
const Parse = new ErrorClass("ParseError", 35, "Parse Error", Any);
const Stack = new ErrorClass("StackError", 10, "Stack Error", RunTime);
const Maths = new ErrorClass("MathError", 22, "Math Error", RunTime);
const IO = new ErrorClass("IOError", 27, "I/O Error", RunTime);
const Unicode = new ErrorClass("UnicodeError", 32, "Unicode Error", RunTime);

/** The built-in classes, under their S-Lang names less the word "Error". */
export const Errors = {
  Any,
  OS,
  Malloc: new ErrorClass("MallocError", 2, "Not enough memory", OS),
  Import: new ErrorClass("ImportError", 7, "Import Error", OS),
  Parse,
  Syntax: new ErrorClass("SyntaxError", 36, "Syntax Error", Parse),
  DuplicateDefinition: new ErrorClass("DuplicateDefinitionError", 37, "Duplicate Definition", Parse),
  UndefinedName: new ErrorClass("UndefinedNameError", 38, "Undefined Name", Parse),
  RunTime,
  InvalidParm: new ErrorClass("InvalidParmError", 4, "Invalid Parameter", RunTime),
  TypeMismatch: new ErrorClass("TypeMismatchError", 8, "Type Mismatch", RunTime),
  UserBreak: new ErrorClass("UserBreakError", 9, "User Break", RunTime),
  Stack,
  StackUnderflow: new ErrorClass("StackUnderflowError", 11, "Stack Underflow Error", Stack),
  StackOverflow: new ErrorClass("StackOverflowError", 12, "Stack Overflow Error", Stack),
  ReadOnly: new ErrorClass("ReadOnlyError", 13, "Read-Only Error", RunTime),
  VariableUninitialized: new ErrorClass("VariableUninitializedError", 14, "Variable Uninitialized Error", RunTime),
  NumArgs: new ErrorClass("NumArgsError", 15, "Invalid Number of Arguments", RunTime),
  Index: new ErrorClass("IndexError", 16, "Invalid Index", RunTime),
  Usage: new ErrorClass("UsageError", 17, "Illegal Usage", RunTime),
  Application: new ErrorClass("ApplicationError", 18, "Application Error", RunTime),
  NotImplemented: new ErrorClass("NotImplementedError", 19, "Not Implemented", RunTime),
  LimitExceeded: new ErrorClass("LimitExceededError", 20, "Limit Exceeded", RunTime),
  Forbidden: new ErrorClass("ForbiddenError", 21, "Operation Forbidden", RunTime),
  Math: Maths,
  DivideByZero: new ErrorClass("DivideByZeroError", 23, "Divide by Zero", Maths),
  ArithOverflow: new ErrorClass("ArithOverflowError", 24, "Arithmetic Overflow", Maths),
  ArithUnderflow: new ErrorClass("ArithUnderflowError", 25, "Arithmetic Underflow", Maths),
  Domain: new ErrorClass("DomainError", 26, "Domain Error", Maths),
  IO,
  Write: new ErrorClass("WriteError", 28, "Write failed", IO),
  Read: new ErrorClass("ReadError", 29, "Read failed", IO),
  Open: new ErrorClass("OpenError", 30, "Open failed", IO),
  Data: new ErrorClass("DataError", 31, "Data Error", RunTime),
  Unicode,
  UTF8: new ErrorClass("UTF8Error", 33, "Invalid UTF8", Unicode),
  Namespace: new ErrorClass("NamespaceError", 34, "Namespace Error", RunTime),
  Internal: new ErrorClass("InternalError", 5, "Internal Error", Any),
  Unknown: new ErrorClass("UnknownError", 6, "Unknown Error", Any),
} as const;

/** A place in a script. Lines and columns count from 1. */
export interface SourceLocation {
  readonly file: string;
  readonly line: number;
  readonly column?: number;
  /** The function's name, or "<top-level>". */
  readonly functionName: string;
}

/**
 * An S-Lang exception. It does not extend `Error`, because scripts throw in loops and capturing a JavaScript stack
 * would be most of the cost. The message is a byte string, like every S-Lang string.
 */
export class SlangError {
  /** Filled in by the first handler that the error meets. */
  location: SourceLocation | undefined = undefined;
  /** If `location` is inside the built-in library: the script's own call that led there. */
  libraryCall: SourceLocation | undefined = undefined;
  /** The `file:line:function:description` line and, as `_traceback` says, the frames that the error has left. */
  traceback = "";
  /** For an undefined name, the names that were defined at that point. */
  unknownName: { readonly name: string; candidates(): Iterable<string> } | undefined = undefined;
  isNoticed = false;
  /** Set by `_clear_error`. */
  isCleared = false;

  constructor(
    readonly errorClass: ErrorClass,
    readonly message: string = errorClass.description,
    /** The third operand of `throw`. */
    readonly object: Value = null,
  ) {}
}

/** Unwinds the script without running its `catch` or `finally` blocks: `exit`, or a host's budget running out. */
export class Termination {
  constructor(readonly status: number) {}
}

export function typeMismatch(message: string): SlangError {
  return new SlangError(Errors.TypeMismatch, message);
}

export function invalidParameter(message: string): SlangError {
  return new SlangError(Errors.InvalidParm, message);
}

export function nestedTooDeeply(): SlangError {
  return new SlangError(Errors.StackOverflow, "Calls are nested too deeply");
}

/** How V8 and Node refuse a size. */
const TOO_LARGE = /^Invalid [\w ]*(length|count)|allocation failed|maximum size|too (large|big|long)|"(size|length)"/i;

/** Turns whatever JavaScript threw into what a script may catch. A `Termination` is thrown on. */
export function toSlangError(thrown: unknown): SlangError {
  if (thrown instanceof SlangError) return thrown;
  if (thrown instanceof Termination) throw thrown;
  const message = thrown instanceof Error ? thrown.message : String(thrown);
  if (!(thrown instanceof RangeError)) return new SlangError(Errors.Internal, message);
  if (message.includes("call stack")) return nestedTooDeeply();
  if (TOO_LARGE.test(message)) return new SlangError(Errors.Malloc, `Not enough memory: ${message}`);
  // The terminal library reports a bad argument in this way.
  return invalidParameter(encodeUtf8(message));
}
