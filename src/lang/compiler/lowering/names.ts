// Names are bound when code is loaded, not when it runs.
import { Errors } from "../../runtime/errors.js";
import { Constant, Intrinsic } from "../../runtime/intrinsic.js";
import type { Binding } from "../../runtime/namespace.js";
import { makeUInt } from "../../runtime/values.js";
import { GlobalVariable } from "../../runtime/variables.js";
import type { Name } from "../../syntax/ast.js";
import type { Builder } from "./builder.js";

/** A local's slot, or what a namespace binds the name to. */
type Meaning = number | Binding;

export function findName(b: Builder, { name, namespace, line }: Name): Meaning | undefined {
  if (namespace !== undefined) return b.interp.namespaces.get(namespace)?.find(name);
  if (name === "__FILE__") return new Constant(name, b.code.scope.file);
  if (name === "__LINE__") return new Constant(name, makeUInt(line));
  return b.findLocal(name) ?? b.code.scope.find(name);
}

function* visibleNames({ code, interp }: Builder, namespace: string | undefined): Iterable<string> {
  const { privateNames, named } = code.scope;
  const searched = namespace === undefined ? [privateNames, named, interp.global] : [interp.namespaces.get(namespace)];
  if (namespace === undefined) yield* code.slotNames.filter((name) => name !== undefined);
  for (const each of searched) yield* each?.all().keys() ?? [];
}

export function resolveName(b: Builder, node: Name): Meaning {
  const meaning = findName(b, node);
  if (meaning instanceof Intrinsic && meaning.declaration.observesFrames) b.interp.observeFrames();
  if (meaning !== undefined) return meaning;

  const { name, namespace } = node;
  const message = `${namespace === undefined ? "" : `${namespace}->`}${name} is undefined`;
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
