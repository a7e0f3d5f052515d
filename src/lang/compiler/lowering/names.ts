// Names are bound when code is loaded, not when it runs.
import { Errors } from "../../runtime/errors.js";
import type { Interpreter } from "../../runtime/interpreter.js";
import { Constant, Intrinsic } from "../../runtime/intrinsic.js";
import type { Binding } from "../../runtime/namespace.js";
import { makeUInt } from "../../runtime/values.js";
import { GlobalVariable, HostVariable } from "../../runtime/variables.js";
import type { Name } from "../../syntax/ast.js";
import type { Builder } from "./builder.js";

/** A local's slot, or what a namespace binds the name to. */
type Meaning = number | Binding;

export const isSourceConstant = (name: string): boolean => name === "__FILE__" || name === "__LINE__";

export const qualified = (name: string, namespace: string | undefined): string =>
  namespace === undefined ? name : `${namespace}->${name}`;

export function findName(b: Builder, { name, namespace, line }: Name): Meaning | undefined {
  const { deferred, scope } = b.code;
  if (namespace !== undefined) {
    return deferred
      ? deferred.bindings.get(qualified(name, namespace))
      : b.interp.namespaces.get(namespace)?.find(name);
  }
  if (isSourceConstant(name)) return new Constant(name, name === "__FILE__" ? scope.file : makeUInt(line));
  return b.findLocal(name) ?? (deferred ? deferred.bindings.get(name) : scope.find(name));
}

/** For a name that code is being bound to. */
export function noteUse(interp: Interpreter, meaning: Meaning | undefined): void {
  if (meaning instanceof Intrinsic && meaning.declaration.observesFrames) interp.observeFrames();
}

export const isAssignable = (binding: Binding): boolean =>
  binding instanceof GlobalVariable ||
  (binding instanceof HostVariable && binding.variable.declaration.set !== undefined);

function* visibleNames({ code, interp }: Builder, namespace: string | undefined): Iterable<string> {
  const { privateNames, named } = code.scope;
  const searched = namespace === undefined ? [privateNames, named, interp.global] : [interp.namespaces.get(namespace)];
  if (namespace === undefined) yield* code.slotNames.filter((name) => name !== undefined);
  for (const each of searched) yield* each?.all().keys() ?? [];
}

export function resolveName(b: Builder, node: Name): Meaning {
  const meaning = findName(b, node);
  noteUse(b.interp, meaning);
  if (meaning !== undefined) return meaning;

  const { name, namespace } = node;
  const message = `${qualified(name, namespace)} is undefined`;
  if (namespace !== undefined && !b.interp.namespaces.has(namespace)) {
    throw b.at(node).error(`Unable to find namespace called ${namespace}\n${message}`);
  }
  const error = b.at(node).error(message, Errors.UndefinedName);
  error.unknownName = { name, candidates: () => visibleNames(b, namespace) };
  throw error;
}

/** Resolves a name that is being assigned or referred to, which `_auto_declare` may declare. */
export function resolveTarget(b: Builder, node: Name): Meaning {
  const mayDeclare = b.interp.unit.autoDeclare !== 0 && !b.isInFunction && node.namespace === undefined;
  if (!mayDeclare || findName(b, node) !== undefined) return resolveName(b, node);
  return b.code.scope.homeOfNew(node.name, "static").declareVariable(node.name);
}

export const isScriptVariable = (meaning: Meaning): meaning is number | GlobalVariable =>
  typeof meaning === "number" || meaning instanceof GlobalVariable;
