// The widgets module. `widget_list (...)` and its kin each make a struct, which `widget_draw` and `widget_handle` take.
import type { TerminalEvent } from "../../input/events.js";
import type { Kind } from "../../lang/runtime/data-type.js";
import { invalidParameter, typeMismatch } from "../../lang/runtime/errors.js";
import type { Interpreter } from "../../lang/runtime/interpreter.js";
import { type Group, intrinsic, type Member, param } from "../../lang/runtime/intrinsic.js";
import { AnyValue, nullable } from "../../lang/runtime/kinds.js";
import { List, ListType } from "../../lang/runtime/list.js";
import { Struct, StructType, UserType } from "../../lang/runtime/struct.js";
import { IntType, StringType } from "../../lang/runtime/types.js";
import { typeOf, type Value } from "../../lang/runtime/values.js";
import { type Focus, type Focusable, handleFocus, moveFocus, selectedPath, type Tree } from "../../widgets/index.js";
import { ScriptPane } from "../pane.js";
import { EventKind } from "../slkm/event.js";
import { CATALOG, type WidgetKind } from "./catalog.js";
import { arrayOf, inputKind, Keys, RegionKind, withScriptErrors } from "./kinds.js";
import { layoutIntrinsics } from "./layout.js";
import { type Fields, fieldNameOf, qualifierList, qualifiersFor, valueBehind, viewOf } from "./record.js";
import { withRegion } from "./regions.js";
import { themeIntrinsic } from "./theme.js";

interface Widget {
  readonly kind: WidgetKind;
  readonly state: object;
}

class WidgetType extends UserType {
  constructor(
    name: string,
    readonly kind: WidgetKind,
  ) {
    const typeName = `Widget_${name.replace(/(?<=^|_)./g, (letter) => letter.toUpperCase())}_Type`;
    super(typeName, Object.keys(kind.fields).map(fieldNameOf));
  }
}

/** A view outlasts the call, because it holds where the widget was drawn. */
const views = new WeakMap<Struct, Widget>();

const WidgetParam: Kind<Widget> = inputKind("widget", (value, interp) => {
  if (!(value instanceof Struct && value.type instanceof WidgetType)) {
    throw typeMismatch(`Expecting a widget, found ${typeOf(value).name}`);
  }
  const { kind } = value.type;
  const missing = value.fieldNames.slice(0, kind.required).find((name) => value.get(name) === null);
  if (missing) throw invalidParameter(`The ${missing} of a ${value.type.name} cannot be NULL`);
  if (!views.has(value)) views.set(value, { kind, state: viewOf(value, kind.fields, interp) });
  return views.get(value) as Widget;
});

const FocusTarget = inputKind<Focusable>("widget", (value, interp) =>
  value instanceof ScriptPane ? value.pane : WidgetParam.unbox(value, interp).state,
);

const focusKind = {
  help: "Decides which of some widgets or panes takes the keys. Tab and clicks move it. It needs no drawing.",
  fields: { order: arrayOf(FocusTarget), current: IntType, keys: Keys } satisfies Fields<Focus>,
  required: 1,
  defaults: { current: 0 },
  draw: (_: unknown, focus: Focus) => moveFocus(focus, focus.current),
  handle(focus: Focus, event: TerminalEvent) {
    moveFocus(focus, focus.current);
    return handleFocus(focus, event);
  },
};

function makerOf(name: string, kind: WidgetKind): Member[] {
  const type = new WidgetType(name, kind);
  const required = type.shape.names.slice(0, kind.required);
  const options = Object.fromEntries(Object.entries(kind.fields).slice(kind.required));
  const maker = intrinsic({
    name: `widget_${name}`,
    params: required.map((field) => param(field, AnyValue)),
    returns: StructType,
    usage: `${type.name} widget_${name} (${required.join(", ")}${qualifierList(options)})`,
    help: kind.help,
    run(...args) {
      const interp = args.at(-1) as Interpreter;
      const given = qualifiersFor(options, interp);
      const rest = type.shape.names
        .slice(kind.required)
        .map((field) => given.get(field) ?? kind.defaults?.[field] ?? null);
      const struct = type.shape.create([...(args.slice(0, -1) as Value[]), ...rest]);
      // Reading every field finds a wrong one now, rather than when it is first drawn.
      const { state } = WidgetParam.unbox(struct, interp);
      Object.values(state);
      if (name === "focus") moveFocus(state as Focus, (state as Focus).current);
      return struct;
    },
  });
  return [type, maker];
}

export const widgetsModule: Group = {
  name: "widgets",
  members: () => [
    ...Object.entries({ ...CATALOG, focus: focusKind as WidgetKind }).flatMap(([name, kind]) => makerOf(name, kind)),
    ...layoutIntrinsics(),
    themeIntrinsic(),
    intrinsic({
      name: "widget_draw",
      params: [param("region", RegionKind), param("widget", WidgetParam)],
      help: "Draw a widget in a region of the slsmg screen.",
      run: (rect, { kind, state }, interp) =>
        withRegion(rect, interp, (region, theme) => kind.draw(region, state, theme)),
    }),
    intrinsic({
      name: "widget_handle",
      params: [param("widget", WidgetParam), param("event", nullable(EventKind))],
      returns: nullable(StringType),
      help: 'Apply an event to a widget. Returns "handled", "changed", "activated", "cancelled", or NULL if it had no use.',
      run: ({ kind, state }, event) => withScriptErrors(() => event && kind.handle?.(state, event)) ?? null,
    }),
    intrinsic({
      name: "widget_selected_path",
      params: [param("tree", WidgetParam)],
      returns: ListType,
      help: "A tree's nodes from a root down to the selected one.",
      run({ kind, state }) {
        if (kind !== CATALOG.tree) throw typeMismatch("Expecting a tree");
        return new List(selectedPath(state as Tree).map(valueBehind));
      },
    }),
  ],
};
