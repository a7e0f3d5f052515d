// Throwing and catching, as scripts see it.
import { DataType } from "./data-type.js";
import { ErrorClass, Errors, SlangError, type SourceLocation, toSlangError } from "./errors.js";
import type { Frame, Site } from "./frame.js";
import type { Interpreter } from "./interpreter.js";
import { makeStruct, type Struct } from "./struct.js";
import { toText } from "./to-text.js";
import { IntType, StringType } from "./types.js";
import { type SlObject, typeOf, type Value } from "./values.js";

/** The bits of `_traceback`. */
export enum Traceback {
  Full = 1,
  OmitLocals = 2,
  OneLine = 4,
}

/** What a `try` statement remembers. It lives in a hidden local. */
export class TryState implements SlObject {
  error: SlangError | undefined = undefined;

  constructor(
    readonly stackDepth: number,
    /** The error that was being handled when the statement began. */
    readonly outer: SlangError | undefined,
  ) {}

  get type(): DataType {
    return TryStateType;
  }
}

const TryStateType = new DataType<TryState>("Try_Type", {
  forEachChild: (self, visit) => visit(self.error?.object),
});

export class Exceptions {
  /** The error that a `catch`, `finally` or ERROR_BLOCK is handling. */
  current: SlangError | undefined = undefined;
  /** `_traceback`. */
  traceback: number = Traceback.OneLine;
  readonly #classes = new Map<number, ErrorClass>(Object.values(Errors).map((each) => [each.code, each]));

  constructor(readonly interp: Interpreter) {}

  setTraceback(bits: number): void {
    this.traceback = bits;
    if (bits > 0 && bits & Traceback.Full) this.interp.observeFrames();
  }

  classOf(code: number): ErrorClass {
    return this.#classes.get(code) ?? new ErrorClass("", code, "Invalid/Unknown Error Code");
  }

  isDefined(code: number): boolean {
    return this.#classes.has(code);
  }

  /** Adds a class to the tree. */
  derive(name: string, parent: ErrorClass, description: string): ErrorClass {
    // Codes count from 1, and AnyError is -1.
    const created = new ErrorClass(name, this.#classes.size, description, parent);
    this.#classes.set(created.code, created);
    return created;
  }

  /** What a `throw` statement throws, if anything. With no operands, that is the current error. */
  errorToThrow(operands: readonly Value[]): SlangError | undefined {
    if (operands.length === 0) return this.current;
    if (operands.length > 3) {
      throw new SlangError(Errors.NumArgs, "expecting: throw error [, optional-message [, optional-arg]]");
    }
    const message = operands.length > 1 ? StringType.unbox(operands[1]) : "";
    const code = IntType.unbox(operands[0]);
    return code === 0 ? undefined : new SlangError(this.classOf(code), message || undefined, operands[2]);
  }

  /** Every handler starts with this. The first to see an error notes where it happened. */
  notice(thrown: unknown): SlangError {
    const error = toSlangError(thrown);
    const { site, hooks, libraryFiles } = this.interp;
    if (this.interp.isPollOverdue) this.interp.poll();
    if (error.isNoticed) return error;
    error.isNoticed = true;
    if (site) error.location ??= locationOf(site);
    if (error.location && libraryFiles.has(error.location.file)) error.libraryCall = this.#libraryCall();
    if (error.location && this.traceback !== 0) {
      const { file, line, functionName } = error.location;
      error.traceback = `${file}:${line}:${functionName}:${error.errorClass.description}\n`;
    }
    hooks.reportError(error);
    return error;
  }

  /** Adds to the traceback of an error that is leaving a frame. */
  unwind(thrown: unknown, frame: Frame): SlangError {
    const error = this.notice(thrown);
    if (this.traceback <= 0 || !(this.traceback & Traceback.Full)) return error;
    if (!(this.traceback & Traceback.OmitLocals)) error.traceback += this.#describeLocals(frame);
    if (frame.callerSite && !(this.traceback & ~Traceback.Full))
      error.traceback += describeSite(frame.callerSite, error);
    return error;
  }

  enterTry(): TryState {
    return new TryState(this.interp.stack.length, this.current);
  }

  /** Values pushed since the `try` are dropped; those popped are not put back. */
  beginHandling(state: TryState, error: SlangError): void {
    const { stack } = this.interp;
    state.error = error;
    this.current = error;
    error.isCleared = false;
    if (stack.length > state.stackDepth) stack.length = state.stackDepth;
  }

  /** Gives the error that was not dealt with, if any, to be raised again. */
  leaveTry({ outer, error }: TryState): SlangError | undefined {
    this.current = outer;
    return error?.isCleared ? undefined : error;
  }

  /** The exception object. */
  describe(error: SlangError): Struct {
    return makeStruct(this.interp, {
      error: error.errorClass.code,
      descr: error.errorClass.description,
      file: error.location?.file ?? null,
      line: error.location?.line ?? -1,
      function: error.location?.functionName ?? null,
      object: error.object,
      message: error.message,
      traceback: error.traceback,
    });
  }

  #libraryCall(): SourceLocation | undefined {
    for (let frame = this.interp.frame; frame; frame = frame.parent) {
      const site = frame.callerSite;
      if (site && !this.interp.libraryFiles.has(site.routine.scope.file)) return locationOf(site);
    }
    return undefined;
  }

  #describeLocals({ routine, locals }: Frame): string {
    const lines = routine.slotNames.flatMap((name, slot) => {
      if (name === undefined) return [];
      const value = locals[slot];
      const text = typeof value === "string" ? `"${value}"` : toText(value, this.interp);
      return `\t${typeOf(value).name} ${name} = ${text}\n`;
    });
    return lines.length === 0 ? "" : `  Local variables for ${routine.name}:\n${lines.join("")}`;
  }
}

function locationOf({ routine, line, column }: Site): SourceLocation {
  return { file: routine.scope.file, line, column, functionName: routine.name ?? "<top-level>" };
}

function describeSite({ routine, line }: Site, error: SlangError): string {
  return `${routine.scope.file}:${line}:${routine.name ?? "<top-level>"}:${error.errorClass.description}\n`;
}
