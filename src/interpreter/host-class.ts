// Host types. A script holds an instance of the host's class in a wrapper, of which each instance has just one.
import type { Callable } from "../lang/runtime/callable.js";
import { cannotConvert, DataType } from "../lang/runtime/data-type.js";
import { Errors, invalidParameter, SlangError } from "../lang/runtime/errors.js";
import { readOnly } from "../lang/runtime/ref.js";
import type { SlObject, Value } from "../lang/runtime/values.js";
import { decodeUtf8 } from "../text/byte-string.js";
import type { Bridge } from "./bridge.js";
import { stringOf, toHost, unfit } from "./conversion.js";
import type { Type, TypeDefinition } from "./declarations.js";
import { type CheckedDefinition, expectCallback, hostFunction } from "./functions.js";
import { addHostCast, addHostOperator, type CheckedOperation } from "./host-operators.js";
import { expectInt, fieldKinds, type HostKind, kindOf } from "./kinds.js";

type Instance = Record<string, unknown>;

export class HostObject implements SlObject {
  constructor(
    readonly type: DataType,
    readonly instance: Instance,
  ) {}
}

/** The nearest class of the object's that has been defined as a type. */
export function findHostClass(instance: object, { classes }: Bridge): HostClass | undefined {
  for (let above = Object.getPrototypeOf(instance); above; above = Object.getPrototypeOf(above)) {
    if (classes.has(above)) return classes.get(above);
  }
  return undefined;
}

/** The HostType of the public interface, which has the types of these methods. */
export class HostClass {
  readonly typeName: string;
  readonly dataType: DataType<HostObject>;
  readonly kind: HostKind;
  readonly #methods = new Map<string, Callable>();
  readonly #wrappers = new WeakMap<object, HostObject>();

  constructor(
    name: string,
    private readonly definition: TypeDefinition<object>,
    readonly bridge: Bridge,
  ) {
    this.typeName = decodeUtf8(name);
    this.dataType = new DataType(name);
    const box = (result: unknown) => {
      if (!(result instanceof definition.class)) throw unfit(result, `an instance for ${name}`);
      return (findHostClass(result, bridge) ?? this).wrap(result);
    };
    this.kind = { name, dataType: this.dataType, unbox: (value) => this.#unwrap(value), box };
    this.#addFields();
    const { text, length, copy, destroy } = definition;
    const { behaviour } = this.dataType;
    if (text) behaviour.toText = (self) => stringOf(bridge.guard(() => text(self.instance)));
    if (length) behaviour.length = (self) => expectInt(bridge.guard(() => length(self.instance)));
    if (copy) behaviour.dereference = (self) => box(bridge.guard(() => copy(self.instance)));
    if (destroy) bridge.core.observeDestructors();
  }

  wrap(instance: object): HostObject {
    const { bridge } = this;
    const { destroy } = this.definition;
    let wrapper = this.#wrappers.get(instance);
    if (!wrapper) {
      wrapper = new HostObject(this.dataType, instance as Instance);
      this.#wrappers.set(instance, wrapper);
      if (destroy) this.#watch(wrapper, () => destroy(instance));
    }
    return bridge.noteCrossing(wrapper);
  }

  defineMethod(name: string, definition: CheckedDefinition): void {
    this.bridge.enter(() => {
      const params = [this, ...(definition.params ?? [])];
      this.#methods.set(stringOf(name), hostFunction(stringOf(name), { ...definition, params }, this.bridge));
    });
  }

  defineOperator(operator: string, operation: CheckedOperation): void {
    this.bridge.enter(() => addHostOperator(this, operator, operation));
  }

  defineCast(cast: CheckedOperation & { readonly implicit?: boolean }): void {
    this.bridge.enter(() => addHostCast(this, cast, cast.implicit ?? false));
  }

  defineIndexing(indexing: { params: readonly Type[]; returns: Type; get: unknown; set?: unknown }): void {
    const { bridge, dataType } = this;
    bridge.enter(() => {
      const kinds = indexing.params.map((type) => kindOf(type, bridge));
      const element = kindOf(indexing.returns, bridge);
      const get = expectCallback(indexing.get, "get");
      const set = indexing.set === undefined ? undefined : expectCallback(indexing.set, "set");
      const unboxAll = (indices: readonly Value[]) => {
        if (indices.length === kinds.length) return kinds.map((kind, i) => kind.unbox(indices[i], bridge.core));
        throw new SlangError(Errors.Index, `The number of indices of a ${dataType.name} is ${kinds.length}`);
      };
      dataType.behaviour.getIndex = (self, indices) =>
        element.box(bridge.guard(() => get(self.instance, ...unboxAll(indices))));
      dataType.behaviour.setIndex = (self, indices, value) => {
        if (!set) throw readOnly(`An element of a ${dataType.name}`);
        bridge.guard(() => set(self.instance, element.unbox(value, bridge.core), ...unboxAll(indices)));
      };
    });
  }

  defineForeach(iteration: { returns: Type; run: unknown }): void {
    const { bridge } = this;
    bridge.enter(() => {
      const item = kindOf(iteration.returns, bridge);
      const run = expectCallback(iteration.run, "run");
      this.dataType.behaviour.iterate = (self, using) => {
        const options = using.map((value) => toHost(value, bridge));
        const iterator = bridge.guard(() => (run(self.instance, options) as Iterable<unknown>)[Symbol.iterator]());
        const next = () => {
          const { done, value } = bridge.guard(() => iterator.next());
          return done ? undefined : item.box(value);
        };
        return { next };
      };
    });
  }

  #watch(wrapper: HostObject, destroy: () => void): void {
    const { bridge } = this;
    const destructor = () => {
      if (bridge.destructors.delete(destructor)) bridge.guard(destroy);
    };
    bridge.destructors.add(destructor);
    bridge.core.lifetime.trackDestructible(wrapper, { close: destructor });
  }

  #unwrap(value: Value): Instance {
    const { dataType, definition } = this;
    const isOwn = value instanceof HostObject && value.instance instanceof definition.class;
    const wrapper = isOwn ? value : dataType.behaviour.castFrom?.(value, true);
    if (wrapper === undefined) throw cannotConvert(value, dataType);
    return this.bridge.noteCrossing(wrapper as HostObject).instance;
  }

  #addFields(): void {
    const { bridge } = this;
    const { behaviour, name: typeName } = this.dataType;
    const fields = new Map(fieldKinds(this.definition.fields ?? {}, bridge).map((field) => [field.name, field]));
    const writable = new Set((this.definition.writable ?? []).map(stringOf));
    const stray = [...writable].find((name) => !fields.has(name));
    if (stray) throw invalidParameter(`${stray} is writable, but is not among the fields of ${typeName}`);
    behaviour.getField = ({ instance }, name) => {
      const field = fields.get(name);
      return field ? field.kind.box(bridge.guard(() => instance[field.key])) : this.#methods.get(name);
    };
    behaviour.setField = ({ instance }, name, value) => {
      const field = fields.get(name);
      if (!field) return false;
      if (!writable.has(name)) throw readOnly(`The field ${name} of a ${typeName}`);
      bridge.guard(() => Object.assign(instance, { [field.key]: field.kind.unbox(value, bridge.core) }));
      return true;
    };
  }
}
