// A call of sprintf or its kin whose format is a literal. The format becomes straight code that takes its arguments
// unboxed, and stores its own text four bytes at a time. If a field declines its value, `sprintf` does the whole call.
import type { Kind } from "../../lang/runtime/data-type.js";
import type { Interpreter } from "../../lang/runtime/interpreter.js";
import type { KnownArgument, Shortcut } from "../../lang/runtime/intrinsic.js";
import { AnyValue } from "../../lang/runtime/kinds.js";
import { IntType, StringType } from "../../lang/runtime/types.js";
import { intText } from "../../text/number-text.js";
import { type Format, type FormatUse, formatOf, type Step, sprintf } from "../sprintf.js";
import { CompiledCache } from "./cache.js";
import { DECLINED, type FieldWriter, pad } from "./field-writers.js";
import { scratchView, takeText } from "./scratch.js";

/** These keep the result within the scratch buffer, and the code short enough for V8 to optimise. */
const MAX_FORMAT_LENGTH = 1000;
const MAX_FIELDS = 40;
/** Up to this many pieces of text are sooner joined than copied. */
const MAX_JOINED_PIECES = 5;

/** The code of one call. Its variables are `target`, `format`, then `a0`, `a1` and so on for the values. */
class CallCode {
  readonly #links: unknown[] = [];

  /** The name by which the code can use a value. */
  link(value: unknown): string {
    if (!this.#links.includes(value)) this.#links.push(value);
    return `k${this.#links.indexOf(value)}`;
  }

  build(parameters: readonly string[], body: string): Shortcut["run"] {
    const names = this.#links.map((_, index) => `k${index}`);
    return new Function(...names, `"use strict"; return (${parameters}) => { ${body} };`)(...this.#links);
  }
}

function literalCode(code: CallCode, text: string): string {
  let stores = "";
  for (let start = 0; start < text.length; start += 4) {
    let word = 0;
    for (let i = 0; i < 4; i++) word |= text.charCodeAt(start + i) << (8 * i);
    stores += `${code.link(scratchView)}.setInt32(at + ${start}, ${word}, true); `;
  }
  return stores && `${stores}at += ${text.length};\n`;
}

function fieldCode(code: CallCode, { writer, conversion }: Step, kind: Kind<unknown>, argument: string): string {
  const { read, write } = writer as FieldWriter;
  const isPadded = conversion.width > 0;
  const reading = kind === AnyValue ? `if ((value = ${code.link(read)}(${argument})) === undefined) break fast; ` : "";
  const call = `${code.link(write)}(${isPadded ? "start = " : ""}at, ${reading ? "value" : argument}, ${code.link(conversion)})`;
  const padding = isPadded ? `at = ${code.link(pad)}(start, at, ${code.link(conversion)});` : "";
  return `${reading}if ((at = ${call}) === ${DECLINED}) break fast; ${padding}\n`;
}

/** An expression for a format that only puts strings and a few Ints together. */
function joiningCode(code: CallCode, { steps, suffix }: Format, kinds: readonly Kind<unknown>[]): string | undefined {
  const literal = (text = "") => (text === "" ? [] : [code.link(text)]);
  const isBare = ({ conversion: { directive } }: Step, i: number) =>
    kinds[i] === StringType ? directive.length === 2 : kinds[i] === IntType && directive === "%d";
  if (!kinds.includes(StringType) || !steps.every(isBare)) return undefined;
  const textOf = (i: number) => (kinds[i] === StringType ? `a${i}` : `${code.link(intText)}(a${i})`);
  const pieces = [...steps.flatMap(({ prefix }, i) => [...literal(prefix), textOf(i)]), ...literal(suffix)];
  return pieces.length <= MAX_JOINED_PIECES ? pieces.join(" + ") : undefined;
}

function compileCall(format: Format, kinds: readonly Kind<unknown>[], use: FormatUse): Shortcut["run"] {
  const code = new CallCode();
  const values = kinds.map((_, i) => `a${i}`);
  const target = use.target ? ["target"] : [];
  const parameters = [...target, "format", ...values, "interp"];
  const finish = (take: unknown, result: string) => `return ${code.link(take)}(${[result, ...target]}, interp);`;
  const joined = !use.takeBytes && joiningCode(code, format, kinds);
  if (joined) return code.build(parameters, finish(use.take, joined));

  const fields = format.steps.map(
    (step, i) => literalCode(code, step.prefix) + fieldCode(code, step, kinds[i], values[i]),
  );
  const done = use.takeBytes ? finish(use.takeBytes, "at") : finish(use.take, `${code.link(takeText)}(at)`);
  const boxed = kinds.map((kind, i) => `${code.link(kind)}.box(${values[i]})`);
  const fast = `let at = 0, start, value; ${fields.join("")}${literalCode(code, format.suffix as string)}${done}`;
  const general = finish(use.take, `${code.link(sprintf)}(interp, format, [${boxed}])`);
  return code.build(parameters, `fast: { ${fast} } ${general}`);
}

/** By format, then by use and types. The optimiser asks again at each of its passes. */
const callsSlot = () => new CompiledCache(() => new Map<string, Shortcut["run"]>());

/** The `specialize` of a function that formats. @lazy */
export function specializeFormat(use: FormatUse, args: readonly KnownArgument[], interp: Interpreter) {
  const [{ constant: source }, ...values] = args.slice(use.target ? 1 : 0);
  if (typeof source !== "string" || source.length > MAX_FORMAT_LENGTH || values.length > MAX_FIELDS) return undefined;
  const format = formatOf(source, interp);
  const writers = format.steps.flatMap(({ writer }) => writer ?? []);
  if (format.suffix === undefined || format.steps.length !== values.length || writers.length !== values.length) {
    return undefined;
  }
  const kinds = writers.map(({ type }, i): Kind<unknown> => (values[i].suits(type) ? type : AnyValue));
  const calls = interp.state(callsSlot).get(source);
  const key = [use.name, ...kinds.map(({ name }) => name)].join();
  const run = calls.get(key) ?? compileCall(format, kinds, use);
  calls.set(key, run);
  return { params: [...(use.target ? [use.target.kind] : []), StringType, ...kinds], returns: use.returns, run };
}
