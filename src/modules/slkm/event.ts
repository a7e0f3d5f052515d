// Events as structs. All have the same fields, NULL where they do not apply, so `event.key == "q"` is safe for any.
import type { TerminalEvent } from "../../input/events.js";
import type { Kind } from "../../lang/runtime/data-type.js";
import { IntFlag } from "../../lang/runtime/kinds.js";
import { StructType, UserType } from "../../lang/runtime/struct.js";
import { BStringType, IntType, StringType } from "../../lang/runtime/types.js";
import { Text } from "../widgets/kinds.js";

// biome-ignore format: a table
const FIELDS: readonly (readonly [name: string, kind: Kind<unknown>])[] = Object.entries({
  type: StringType, key: Text, name: Text, text: Text, sequence: BStringType, ctrl: IntFlag, alt: IntFlag, shift: IntFlag,
  action: StringType, button: StringType, row: IntType, col: IntType, rows: IntType, cols: IntType, focused: IntFlag,
});

export const EventType = new UserType(
  "Event_Type",
  FIELDS.map(([name]) => name),
);

export const EventKind: Kind<TerminalEvent> = {
  name: EventType.name,
  unbox(value, interp) {
    const struct = StructType.unbox(value);
    const given = FIELDS.filter(([name]) => name === "type" || (struct.find(name) ?? null) !== null);
    const fields = Object.fromEntries(given.map(([name, kind]) => [name, kind.unbox(struct.get(name), interp)]));
    return { text: "", sequence: "", ...fields } as unknown as TerminalEvent;
  },
  box(event) {
    const fields: Readonly<Record<string, unknown>> = { ...event };
    return EventType.shape.create(FIELDS.map(([name, kind]) => (name in fields ? kind.box(fields[name]) : null)));
  },
};
