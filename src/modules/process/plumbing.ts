// Turns new_process's qualifiers into the descriptors that the child gets and the pipe ends that the script keeps.
import { constants, openSync } from "node:fs";
import { AnyDescriptor } from "../../intrinsics/system/descriptor.js";
import { numbersOf } from "../../intrinsics/system/descriptor-numbers.js";
import { errnoText } from "../../intrinsics/system/errno.js";
import { toArray } from "../../lang/runtime/arrays/array.js";
import { Errors, SlangError } from "../../lang/runtime/errors.js";
import type { Interpreter } from "../../lang/runtime/interpreter.js";
import { List } from "../../lang/runtime/list.js";
import type { Struct } from "../../lang/runtime/struct.js";
import { IntType } from "../../lang/runtime/types.js";
import type { Value } from "../../lang/runtime/values.js";
import { close, pipe } from "../../os/descriptors.js";
import { toPath } from "../../os/file-system.js";
import { errnoOf } from "../../os/system-error.js";

const { O_RDONLY, O_WRONLY, O_RDWR, O_CREAT, O_TRUNC, O_APPEND, O_NOCTTY } = constants;
const REDIRECTIONS: Readonly<Record<string, number>> = {
  "<": O_RDONLY,
  ">": O_WRONLY | O_CREAT | O_TRUNC,
  ">>": O_WRONLY | O_CREAT | O_APPEND,
  "<>": O_RDWR | O_CREAT,
};
const STANDARD_NAMES = ["stdin", "stdout", "stderr"];

export interface PipeEnd {
  /** The number of the child's end. */
  readonly number: number;
  readonly fd: number;
  readonly mode: "r" | "w";
}

/** The items of a list or an array, or the value alone. */
export function itemsOf(value: Value): Value[] {
  return value instanceof List ? Array.from({ length: value.length }, (_, i) => value.get(i)) : toArray(value).values();
}

export function startFailure(what: string, thrown: unknown): SlangError {
  return new SlangError(Errors.OS, `${what}: ${errnoText(errnoOf(thrown))}`);
}

export class Plumbing {
  /** By the child's numbers. */
  readonly descriptors = new Map<number, number>();
  readonly keptEnds: PipeEnd[] = [];
  readonly #openedForChild: number[] = [];

  constructor(
    readonly interp: Interpreter,
    /** Where the child will run, if not here. */
    readonly folder: string | undefined,
  ) {}

  /** Pipes come first, then files, then copies of either. */
  connect(qualifiers: Struct): void {
    const listed = (name: string) => itemsOf(qualifiers.find(name) ?? new List()).map((item) => IntType.unbox(item));
    for (const number of listed("read")) this.#addPipe(number, "w");
    for (const number of listed("write")) this.#addPipe(number, "r");
    for (const name of qualifiers.fieldNames) {
      const number = STANDARD_NAMES.includes(name) ? STANDARD_NAMES.indexOf(name) : /^f[dp](\d+)$/.exec(name)?.[1];
      if (number !== undefined) this.#redirect(Number(number), qualifiers.get(name));
    }
    for (const name of qualifiers.fieldNames.filter((name) => /^dup\d+$/.test(name))) {
      const original = IntType.unbox(qualifiers.get(name));
      const fd = this.descriptors.get(original) ?? numbersOf(this.interp).resolve(original);
      this.descriptors.set(Number(name.slice("dup".length)), fd);
    }
  }

  closeChildEnds(): void {
    for (const fd of this.#openedForChild.splice(0)) close(fd);
  }

  closeKeptEnds(): void {
    for (const { fd } of this.keptEnds.splice(0)) close(fd);
  }

  #addPipe(number: number, mode: PipeEnd["mode"]): void {
    const [ours, theirs] = mode === "r" ? pipe() : pipe().reverse();
    this.keptEnds.push({ number, fd: ours, mode });
    this.#give(number, theirs);
  }

  #redirect(number: number, target: Value): void {
    if (typeof target !== "string") {
      this.descriptors.set(number, AnyDescriptor.unbox(target, this.interp));
      return;
    }
    const usual = number === 1 || number === 2 ? ">" : "<";
    const [prefix = "", operator = usual] = /^(<>|>>|<|>)[ \t]*/.exec(target) ?? [];
    const name = target.slice(prefix.length);
    const path = this.folder === undefined || name.startsWith("/") ? name : `${this.folder}/${name}`;
    try {
      this.#give(number, openSync(toPath(path), REDIRECTIONS[operator] | O_NOCTTY));
    } catch (thrown) {
      throw startFailure(path, thrown);
    }
  }

  #give(number: number, fd: number): void {
    this.#openedForChild.push(fd);
    this.descriptors.set(number, fd);
  }
}
