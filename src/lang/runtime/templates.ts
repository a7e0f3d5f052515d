// `$name` and `${name}` in strings.
import { Callable } from "./callable.js";
import { Errors, SlangError, typeMismatch } from "./errors.js";
import type { Interpreter } from "./interpreter.js";
import type { Scope } from "./namespace.js";
import { toText } from "./to-text.js";

const MENTION = /\$(?:\{([^}]*)(\}?)|(\$)|([\w\x80-\xff]+))/g;

/** Text and names in turn, with text at both ends; `undefined` if a brace is left open. */
export function splitTemplate(template: string): string[] | undefined {
  const parts = [""];
  let end = 0;
  for (const match of template.matchAll(MENTION)) {
    const [mention, braced, closer, dollar, bare] = match;
    if (closer === "") return undefined;
    parts[parts.length - 1] += template.slice(end, match.index) + (dollar ?? "");
    if (!dollar) parts.push(braced ?? (/^\d/.test(bare) ? mention : bare), "");
    end = match.index + mention.length;
  }
  parts[parts.length - 1] += template.slice(end);
  return parts;
}

export function expandTemplate(template: string, textOf: (name: string) => string): string {
  const parts = splitTemplate(template);
  if (!parts) throw new SlangError(Errors.Syntax, "Unable to find matching }");
  return parts.map((part, i) => (i % 2 === 0 ? part : textOf(part))).join("");
}

/** For a name that is not a local's: the variable's text, or else the environment's, or else none. */
export function lookUpText(name: string, scope: Scope, interp: Interpreter): string {
  const binding = scope.find(name);
  if (binding instanceof Callable) throw typeMismatch(`Symbol ${name} is not a variable`);
  return binding ? toText(binding.get(), interp) : (interp.host.getenv?.(name) ?? "");
}
