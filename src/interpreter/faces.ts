// What stands for a value of one language in the other, where a copy will not do.
import { Callable } from "../lang/runtime/callable.js";
import type { Kind } from "../lang/runtime/data-type.js";
import type { Interpreter as Core } from "../lang/runtime/interpreter.js";
import type { Intrinsic } from "../lang/runtime/intrinsic.js";
import type { Ref } from "../lang/runtime/ref.js";
import type { Struct } from "../lang/runtime/struct.js";
import { toText } from "../lang/runtime/to-text.js";
import { type Complex as SlComplex, type SlObject, typeOf, type Value } from "../lang/runtime/values.js";
import { decodeUtf8 } from "../text/byte-string.js";
import type { Bridge } from "./bridge.js";
import { toHost, toScript } from "./conversion.js";
import type { Complex, Handle, Reference, ScriptFunction } from "./declarations.js";

function standFor<Face extends object>(face: Face, value: Value, bridge: Bridge): Face {
  bridge.origins.set(face, value);
  return face;
}

function remembered<Face extends object>(value: SlObject, bridge: Bridge, make: () => Face): Face {
  const face = (bridge.faces.get(value) as Face | undefined) ?? standFor(make(), value, bridge);
  bridge.faces.set(value, face);
  return face;
}

export class ValueHandle implements Handle {
  readonly typeName: string;
  readonly #value: Value;
  readonly #bridge: Bridge;

  constructor(value: Value, bridge: Bridge) {
    this.typeName = decodeUtf8(typeOf(value).name);
    this.#value = bridge.noteCrossing(value);
    this.#bridge = bridge;
    standFor(this, value, bridge);
  }

  toString(): string {
    return this.#bridge.enter(() => decodeUtf8(toText(this.#value, this.#bridge.core)));
  }
}

export const handleOf = (value: SlObject, bridge: Bridge): object =>
  remembered(bridge.noteCrossing(value), bridge, () => new ValueHandle(value, bridge));

export const complexOf = (value: SlComplex, bridge: Bridge): Complex =>
  standFor(Object.freeze({ re: value.re, im: value.im }), value, bridge);

/** None, one or several results, when no types are declared. */
export function looseResults(results: readonly Value[], bridge: Bridge): unknown {
  const converted = results.map((result) => toHost(result, bridge));
  return converted.length > 1 ? converted : converted[0];
}

export function functionOf(callable: Callable, bridge: Bridge): ScriptFunction {
  const call: ScriptFunction = (...args) =>
    bridge.enter(() => {
      const values = args.map((each) => toScript(each, bridge));
      return looseResults(bridge.core.call(callable, values), bridge);
    });
  return remembered(callable, bridge, () => call);
}

export function referenceOf(target: Ref, kind: Kind<unknown>, bridge: Bridge): Reference {
  const reference: Reference = {
    get: () =>
      bridge.enter(() => {
        const value = target.peek();
        return value === undefined ? undefined : kind.unbox(value, bridge.core);
      }),
    set: (value) => bridge.enter(() => target.set(kind.box(value))),
  };
  return standFor(reference, target, bridge);
}

/** A built-in as it is now, so that the function that a host puts in its place can still call it. */
export class Unreplaced extends Callable {
  readonly name: string;

  constructor(readonly intrinsic: Intrinsic) {
    super();
    this.name = intrinsic.name;
  }

  invoke(core: Core, argumentCount: number, qualifiers: Struct | null): void {
    this.intrinsic.invokeOriginal(core, argumentCount, qualifiers);
  }
}

/** A JavaScript function that was passed as a value. It has a result unless that is `undefined`. */
class HostCallback extends Callable {
  readonly name = "host_function";

  constructor(
    readonly callback: ScriptFunction,
    readonly bridge: Bridge,
  ) {
    super();
  }

  invoke(core: Core, argumentCount: number): void {
    const { bridge, callback } = this;
    const args = core.popMany(argumentCount).map((value) => toHost(value, bridge));
    const result = bridge.guard(() => callback(...args));
    if (result !== undefined) core.push(toScript(result, bridge));
  }
}

export function callableOf(callback: ScriptFunction, bridge: Bridge): Value {
  const known = bridge.origins.get(callback);
  if (known) return known;
  const callable = new HostCallback(callback, bridge);
  remembered(callable, bridge, () => callback);
  return callable;
}
