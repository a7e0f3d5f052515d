// What Tab offers in S-Lang code: names, the fields of a struct, modules and paths. Looking runs none of the code.
import { readdirSync, statSync } from "node:fs";
import { homedir } from "node:os";
import { ScriptFunction } from "../../lang/compiler/script-function.js";
import type { Interpreter } from "../../lang/runtime/interpreter.js";
import { Intrinsic } from "../../lang/runtime/intrinsic.js";
import type { Binding, Scope } from "../../lang/runtime/namespace.js";
import { Struct } from "../../lang/runtime/struct.js";
import { typeOf, type Value } from "../../lang/runtime/values.js";
import { GlobalVariable } from "../../lang/runtime/variables.js";
import { highlightSpans } from "../../lang/syntax/highlight.js";
import { KEYWORDS } from "../../lang/syntax/tokens.js";
import { Text } from "../../modules/widgets/kinds.js";
import type { Candidate, Completions } from "../../readline/completion.js";

/** Each description takes a row of the menu, so a longer list is better as a grid of bare names. */
const MAX_DESCRIBED = 10;
/** No name or path is longer. */
const LOOK_BACK = 4096;
const NAME = String.raw`[A-Za-z_$\x80-\uffff][\w$\x80-\uffff]*`;
/** `namespace->variable.field.start`, of which any part may be missing. */
const REFERENCE = new RegExp(String.raw`(?:(${NAME})->)?((?:${NAME}\.)*)(${NAME})?$`);

function startingWith(typed: string, before: string, all: readonly Candidate[]): Completions {
  const found = all.filter(({ text }) => text.startsWith(typed)).sort((a, b) => (a.text < b.text ? -1 : 1));
  const candidates = found.length > MAX_DESCRIBED ? found.map(({ description: _, ...bare }) => bare) : found;
  return { start: before.length - typed.length, candidates };
}

function folderEntries(folder: string, start: string): { name: string; isFolder: boolean }[] {
  const path = folder.replace(/^~\//, `${homedir()}/`) || "./";
  const isFolder = (name: string) => statSync(path + name, { throwIfNoEntry: false })?.isDirectory() ?? false;
  try {
    const names = readdirSync(path).filter((name) => name.startsWith(start) && (start !== "" || name[0] !== "."));
    return names.map((name) => ({ name, isFolder: isFolder(name) }));
  } catch {
    return [];
  }
}

/** Completes the last `typedLength` units of `before`. `special` matches what must have a backslash there. */
export function completePath(before: string, typedLength: number, special: RegExp, closing: string): Completions {
  const typed = before.slice(before.length - typedLength);
  const cut = typed.lastIndexOf("/") + 1;
  const [folder, start] = [typed.slice(0, cut), typed.slice(cut)].map((part) => part.replace(/\\(.)/g, "$1"));
  const candidates = folderEntries(folder, start).map(({ name, isFolder }) => ({
    text: name.replace(special, "\\$&") + (isFolder ? "/" : closing),
    label: isFolder ? `${name}/` : name,
  }));
  return startingWith(typed.slice(cut), before, candidates);
}

function completeString(interp: Interpreter, before: string, start: number): Completions | undefined {
  const typed = /^"((?:[^"\\]|\\.)*)$/.exec(before.slice(start))?.[1];
  if (typed === undefined) return undefined;
  const namesFeature = /\b(?:require|import) *\( *$/.test(before.slice(Math.max(0, start - LOOK_BACK), start));
  if (!namesFeature || /^\.*\//.test(typed)) return completePath(before, typed.length, /["\\]/g, '"');
  const features = [...interp.libraryFiles.keys()].map((file) => file.replace(/\.sl$/, ""));
  const candidates = features.map((label) => ({ text: `${label}"`, label }));
  return startingWith(typed, before, candidates);
}

const typeName = (value: Value | undefined) => (value === undefined ? "" : typeOf(value).name);

/** How a function is called, or what a variable holds. */
export function describeBinding(binding: Binding): string {
  if (binding instanceof Intrinsic) return binding.usage;
  if (binding instanceof GlobalVariable) return typeName(binding.peek());
  const code = binding instanceof ScriptFunction ? binding.code : undefined;
  return code ? `${binding.name} (${code.parameters.join(", ")})` : "";
}

function fieldsOf(binding: Binding | undefined, path: readonly string[]): [string, string][] {
  let value = binding instanceof GlobalVariable ? binding.peek() : undefined;
  for (const field of path) value = value instanceof Struct ? value.find(field) : undefined;
  const struct = value;
  return struct instanceof Struct ? struct.fieldNames.map((name) => [name, typeName(struct.get(name))]) : [];
}

function namesIn(interp: Interpreter, namespace: string | undefined, scope: Scope): [string, string][] {
  const spaces = namespace ? [interp.namespaces.get(namespace)] : [interp.global, scope.named, scope.privateNames];
  const bindings = spaces.flatMap((space) => [...(space?.all().values() ?? [])]);
  const words = namespace ? [] : [...KEYWORDS.keys(), ...[...interp.namespaces.keys()].map((name) => `${name}->`)];
  const described = new Map(words.map((word) => [word, ""]));
  for (const binding of bindings) described.set(binding.name, describeBinding(binding));
  return [...described];
}

export function completeName(interp: Interpreter, before: string, scope: Scope): Completions | undefined {
  const [whole, namespace, path, typed = ""] = REFERENCE.exec(before.slice(-LOOK_BACK)) ?? [];
  if (!whole) return undefined;
  const [variable, ...fields] = (Text.box(path) as string).split(".").slice(0, -1);
  const qualified = namespace ? `${namespace}->${variable}` : variable;
  const found = variable ? fieldsOf(interp.find(qualified, scope), fields) : namesIn(interp, namespace, scope);
  const candidates = found.map(([name, description]) => ({ text: Text.unbox(name, interp), description }));
  return startingWith(typed, before, candidates);
}

/** `before` is the text up to the cursor. */
export function completeCode(interp: Interpreter, before: string, scope = interp.unit.scope): Completions | undefined {
  const last = highlightSpans(before).at(-1);
  if (last?.kind === "comment" && last.end === before.length) return undefined;
  return last?.kind === "string" ? completeString(interp, before, last.start) : completeName(interp, before, scope);
}
