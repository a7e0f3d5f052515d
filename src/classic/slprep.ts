// SLprep: the interpreter's `#if` directives, for the lines of any file.
import { Preprocessor } from "../lang/syntax/preprocessor.js";

export const SLPREP_BLANK_LINES_OK = 1;
export const SLPREP_COMMENT_LINES_OK = 2;

/** Gets the rest of the directive's line, and returns whether the condition holds. */
type Hook = (prep: SLprep_Type, condition: string) => number;

export interface SLprep_Type {
  /** @internal */
  conditions: Preprocessor;
  /** @internal */
  flags: number;
  /** @internal */
  prefix: string;
  /** @internal */
  commentStart: string;
  /** @internal */
  hooks: { exists?: Hook | null; eval?: Hook | null };
  /** @internal The one that the line in hand calls for. */
  currentHook?: Hook | null | undefined;
}

const HOOKED_TEST = /^([ \t]*(?:el)?if(?:n|[ \t]*!?[ \t]*))(exists|eval|(?=\())/;

const symbols = new Set<string>();

/** For `#ifdef` in every SLprep_Type. An interpreter has symbols of its own. */
export function SLdefine_for_ifdef(symbol: string): number {
  symbols.add(symbol);
  return 0;
}

/** S-Lang 1's form: fills in `prep`, which may be `{}`. */
export function SLprep_open_prep(prep: SLprep_Type): number {
  const conditions = new Preprocessor({
    evaluateCondition: (condition) => Boolean(prep.currentHook?.(prep, condition)),
    nameExists: () => false,
    symbolIsDefined: (symbol) => symbols.has(symbol),
    environmentVariable: (name) => process.env[name],
  });
  Object.assign(prep, { conditions, flags: 0, prefix: "#", commentStart: "%", hooks: {} });
  return 0;
}

export function SLprep_new(): SLprep_Type {
  const prep = {} as SLprep_Type;
  SLprep_open_prep(prep);
  return prep;
}

function configure(prep: SLprep_Type, settings: Partial<SLprep_Type>): number {
  Object.assign(prep, settings);
  return 0;
}

export const SLprep_set_flags = (prep: SLprep_Type, flags: number): number => configure(prep, { flags });
export const SLprep_set_prefix = (prep: SLprep_Type, prefix: string): number => configure(prep, { prefix });

/** As in C, a comment runs to the end of its line, whatever `_end` is. */
export const SLprep_set_comment = (prep: SLprep_Type, start: string, _end?: string | null): number =>
  configure(prep, { commentStart: start });

/** For `#ifexists`, which is an ordinary line without it. */
export const SLprep_set_exists_hook = (prep: SLprep_Type, hook: Hook | null): number =>
  configure(prep, { hooks: { ...prep.hooks, exists: hook } });

/** For `#ifeval` and `#if (...)`, which are ordinary lines without it. */
export const SLprep_set_eval_hook = (prep: SLprep_Type, hook: Hook | null): number =>
  configure(prep, { hooks: { ...prep.hooks, eval: hook } });

/** Takes what follows the prefix, and returns false if that is no directive. */
function obey(directive: string, prep: SLprep_Type): boolean {
  const { conditions, commentStart } = prep;
  const test = HOOKED_TEST.exec(directive)?.[2];
  if (test === undefined) {
    const comment = commentStart === "" ? -1 : directive.replaceAll("\t", " ").indexOf(` ${commentStart}`);
    return conditions.obey(`#${(comment < 0 ? directive : directive.slice(0, comment)).trimEnd()}`);
  }
  prep.currentHook = test === "exists" ? prep.hooks.exists : prep.hooks.eval;
  // A hook gets the whole condition, as `#ifeval` does.
  return (
    (!!prep.currentHook || conditions.isSkipping) && conditions.obey(`#${directive.replace(HOOKED_TEST, "$1eval")}`)
  );
}

/** Show it every line, in order. It returns 1 for those that the program should read. */
export function SLprep_line_ok(line: string, prep: SLprep_Type): number {
  const { conditions, flags, prefix, commentStart } = prep;
  // As in C, an unknown directive is passed on even from a branch that is not taken.
  if (line.startsWith(prefix)) return Number(!obey(line.slice(prefix.length), prep));
  if (conditions.isSkipping) return 0;
  if (line[0] === "\n") return Number((flags & SLPREP_BLANK_LINES_OK) !== 0);
  return commentStart !== "" && line.startsWith(commentStart) ? Number((flags & SLPREP_COMMENT_LINES_OK) !== 0) : 1;
}
