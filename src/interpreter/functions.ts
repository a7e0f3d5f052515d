// Host functions. Each becomes a typed intrinsic, which compiled code calls directly, with its numbers unboxed.
import { DataType, type Kind } from "../lang/runtime/data-type.js";
import { Errors, invalidParameter, SlangError } from "../lang/runtime/errors.js";
import { type Intrinsic, type Param, TypedIntrinsic } from "../lang/runtime/intrinsic.js";
import { AnyValue } from "../lang/runtime/kinds.js";
import { DoubleType, IntType } from "../lang/runtime/types.js";
import type { Value } from "../lang/runtime/values.js";
import type { Bridge } from "./bridge.js";
import { setProperty, unfit } from "./conversion.js";
import type { Parameter, QualifierTypes, Returns, Type } from "./declarations.js";
import { expectInt, expectNumber, fieldKinds, kindOf, unboxDouble } from "./kinds.js";

/** A FunctionDefinition, once TypeScript has checked its callback. */
export interface CheckedDefinition {
  readonly params?: readonly Parameter[] | undefined;
  readonly returns?: Returns;
  readonly qualifiers?: QualifierTypes | undefined;
  readonly help?: string | undefined;
  readonly run: unknown;
}

export type Callback = (...args: unknown[]) => unknown;

export function expectCallback(callback: unknown, role: string): Callback {
  if (typeof callback !== "function") throw unfit(callback, `a function as ${role}`);
  return callback as Callback;
}

/** The compiler knows it for a double by its id. Unlike DoubleType, it also takes a host type that has a cast. */
const DoubleParameter = new DataType(DoubleType.name, {
  ...DoubleType.behaviour,
  unbox: (value) => unboxDouble(value),
});

function paramOf(parameter: Parameter, bridge: Bridge): Param {
  const { optional, rest } = Object(parameter) as { optional?: Type; rest?: Type };
  const type = optional ?? rest ?? (parameter as Type);
  const presence = optional ? "optional" : rest ? "rest" : "required";
  const kind = type === "int" ? IntType : type === "double" ? DoubleParameter : undefined;
  return { name: "", kind: kind ?? kindOf(type, bridge), presence };
}

/** The kind that the compiler sees, and what makes the host's result fit it. */
function resultOf(type: Type, bridge: Bridge): { kind: Kind<unknown>; fit: (result: unknown) => unknown } {
  if (type === "int") return { kind: IntType, fit: expectInt };
  if (type === "double") return { kind: DoubleType, fit: expectNumber };
  const { name, box } = kindOf(type, bridge);
  return { kind: { ...AnyValue, name }, fit: box };
}

/** A qualifier without a value is NULL, which makes a boolean one true. */
function qualifierReader(types: QualifierTypes, bridge: Bridge): () => object {
  const { core } = bridge;
  const fields = fieldKinds(types, bridge);
  const read = (value: Value, { key, kind }: (typeof fields)[number]) =>
    value === null && types[key] === "boolean" ? true : kind.unbox(value, core);
  return () => {
    const given = {};
    for (const field of fields) {
      const value = core.qualifier(field.name);
      if (value !== undefined) setProperty(given, field.key, read(value, field));
    }
    return given;
  };
}

function usageOf(name: string, params: readonly Param[], results: readonly Kind<unknown>[]): string {
  const shown = params.map(({ kind, presence }) =>
    presence === "required" ? kind.name : presence === "rest" ? `${kind.name}...` : `[${kind.name}]`,
  );
  const returned = results.map((kind) => kind.name).join(", ");
  return `${results.length > 1 ? `(${returned}) = ` : returned && `${returned} `}${name} (${shown.join(", ")})`;
}

export const resultTypes = (returns: Returns): readonly Type[] => (returns === undefined ? [] : [returns].flat());

export function hostFunction(name: string, definition: CheckedDefinition, bridge: Bridge): Intrinsic {
  const { stack } = bridge.core;
  const callback = expectCallback(definition.run, "run");
  const params = (definition.params ?? []).map((parameter) => paramOf(parameter, bridge));
  if (params.slice(0, -1).some(({ presence }) => presence === "rest")) {
    throw invalidParameter(`The rest parameter of ${name} must be its last`);
  }
  const results = resultTypes(definition.returns).map((type) => resultOf(type, bridge));
  const returnsTuple = Array.isArray(definition.returns);
  const readQualifiers = definition.qualifiers && qualifierReader(definition.qualifiers, bridge);
  const fitAll = (result: unknown) => {
    if (!Array.isArray(result) || result.length !== results.length) throw unfit(result, `${results.length} results`);
    return results.map(({ fit }, i) => fit(result[i]));
  };
  const fit = returnsTuple && results.length > 0 ? fitAll : results[0]?.fit;
  const noQualifiers = Object.freeze({});

  function run(...args: unknown[]): unknown {
    // The last argument is the interpreter, which the host must not see.
    args[params.length] = readQualifiers ? readQualifiers() : noQualifiers;
    const depth = stack.length;
    let result: unknown;
    try {
      result = callback(...args);
    } catch (thrown) {
      throw bridge.errors.toScript(thrown);
    }
    if (stack.length !== depth) {
      throw new SlangError(Errors.Application, `${name} changed the stack, which only a stack function may do`);
    }
    return fit?.(result);
  }

  const kinds = results.map(({ kind }) => kind);
  return new TypedIntrinsic(
    { name, help: definition.help ?? "", usage: usageOf(name, params, kinds), isHostFunction: true },
    { params, results: kinds, returnsTuple, countError: Errors.Usage, run },
  );
}
