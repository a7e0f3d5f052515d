import { typeOf } from "../lang/runtime/values.js";
import { decodeUtf8 } from "../text/byte-string.js";
import type { Bridge } from "./bridge.js";
import type { Stack, Type, ValueOf } from "./declarations.js";
import { kindOf } from "./kinds.js";

export function stackOf(bridge: Bridge): Stack {
  const { core } = bridge;
  return {
    get depth() {
      return core.stack.length;
    },
    push: (value, type) => bridge.enter(() => core.push(kindOf(type ?? "any", bridge).box(value))),
    pop: <T extends Type>(type?: T) =>
      bridge.enter(() => kindOf(type ?? "any", bridge).unbox(core.pop(), core) as ValueOf<T>),
    peekType: () => (core.stack.length === 0 ? undefined : decodeUtf8(typeOf(core.stack.at(-1) ?? null).name)),
  };
}
