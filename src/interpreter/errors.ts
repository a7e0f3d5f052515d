/** An S-Lang exception: one that a script let through, or one for a host function to throw. */
export class ScriptError extends Error {
  override readonly name: string = "ScriptError";
  /** The third operand of `throw`. */
  readonly object: unknown;
  file: string | undefined;
  line: number | undefined;
  column: number | undefined;
  /** `undefined` at top level. */
  functionName: string | undefined;
  /** As the script's `_traceback` asks: by default, one line. */
  traceback = "";
  /** @internal The names of the classes above `errorClass`. */
  ancestors: readonly string[] = [];

  /** `errorClass` is a name such as "InvalidParmError". */
  constructor(
    readonly errorClass: string,
    message: string,
    options: { readonly object?: unknown; readonly cause?: unknown } = {},
  ) {
    super(message, options);
    this.object = options.object ?? null;
  }

  /** Whether a `catch` of that class would have handled it. */
  is(errorClass: string): boolean {
    return errorClass === this.errorClass || this.ancestors.includes(errorClass);
  }

  /** As "file:line: class: message". */
  override toString(): string {
    return `${this.file === undefined ? "" : `${this.file}:${this.line}: `}${this.errorClass}: ${this.message}`;
  }
}

/** The script has called `exit`, or has used up its budget. No `catch` or `finally` block of the script's has run. */
export class ScriptStopped extends Error {
  override readonly name: string = "ScriptStopped";
  file: string | undefined;
  line: number | undefined;

  /** @internal */
  constructor(reason: ScriptStopped["reason"], status: number) {
    super(reason === "exit" ? `The script exited with status ${status}` : `The script used up its budget of ${reason}`);
    this.reason = reason;
    this.status = status;
  }

  readonly reason: "exit" | "steps" | "time";
  /** The argument of `exit`, otherwise 1. */
  readonly status: number;
}
