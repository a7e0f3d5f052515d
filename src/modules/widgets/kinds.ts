// How scripts spell what the widgets take: text with styles, sequences, regions and keys.
import { tt } from "../../classic/tt-state.js";
import { SlArray, tabulate } from "../../lang/runtime/arrays/array.js";
import { Assoc } from "../../lang/runtime/assoc.js";
import { cannotConvert, type Kind } from "../../lang/runtime/data-type.js";
import { Errors, invalidParameter, SlangError } from "../../lang/runtime/errors.js";
import { List } from "../../lang/runtime/list.js";
import { Struct, StructType, UserType } from "../../lang/runtime/struct.js";
import { toText } from "../../lang/runtime/to-text.js";
import { AnyBox, IntType, StringType } from "../../lang/runtime/types.js";
import { isInt, type Value } from "../../lang/runtime/values.js";
import type { Rect } from "../../screen/region.js";
import type { Color } from "../../terminal/color.js";
import type { Style, UnderlineStyle } from "../../terminal/style.js";
import { encodeUtf8 } from "../../text/byte-string.js";
import type { KeyBindings, Sequence, Span, StyledText } from "../../widgets/index.js";
import { screenText } from "../slsmg/script-screen.js";

/** A kind that scripts only give. */
export function inputKind<T>(name: string, unbox: Kind<T>["unbox"]): Kind<T> {
  const box = () => {
    throw new SlangError(Errors.Internal, `${name} cannot be a result`);
  };
  return { name, unbox, box };
}

/** Text in the terminal's encoding, both ways. */
export const Text: Kind<string> = {
  name: StringType.name,
  unbox: (value) => screenText(StringType.unbox(value)),
  box: (text) => (tt.capabilities.isUtf8 ? encodeUtf8(text) : text.replace(/[^\0-\xff]/gu, "?")),
};

/** For a large value that is read in every frame and seldom changes. */
export function rememberingLast<T>(kind: Kind<T>): Kind<T> {
  let last: { value: Value; result: T } | undefined;
  return inputKind(kind.name, (value, interp) => {
    if (last?.value !== value) last = { value, result: kind.unbox(value, interp) };
    return last.result;
  });
}

/** An array of strings as a result. */
export function linesOf(line: Kind<string>): Kind<string[]> {
  const box = (lines: string[]) => tabulate(StringType, [lines.length], (index) => line.box(lines[index]));
  return { ...arrayOf(line), name: "String_Type[]", box };
}

/** Any value, as `string` shows it. */
export const Label = inputKind(StringType.name, (value, interp) =>
  value === null ? "" : screenText(toText(value, interp)),
);

export const ColorKind = inputKind<Color>("colour", (value) => (isInt(value) ? value : StringType.unbox(value)));

export function oneOf<const Choice extends string>(...choices: Choice[]): Kind<Choice> {
  return inputKind(StringType.name, (value) => {
    const choice = choices.find((each) => each === value);
    if (choice) return choice;
    throw invalidParameter(`Expected one of ${choices.join(", ")}, found "${StringType.unbox(value)}"`);
  });
}

/** The rows of an array of several dimensions are lists. Anything but a list or an array is a sequence of one. */
function itemsOf(value: Value): { length: number; get(index: number): Value } {
  if (value instanceof List) return value;
  if (!(value instanceof SlArray)) return { length: 1, get: () => value };
  const element = (position: number) => {
    const item = value.get(position);
    return item instanceof AnyBox ? item.value : item;
  };
  if (value.dims.length === 1) return { length: value.length, get: element };
  const width = value.length / value.dims[0];
  const get = (row: number) => new List(Array.from({ length: width }, (_, col) => element(row * width + col)));
  return { length: value.dims[0], get };
}

/** Items are converted only when they are asked for. */
export function sequenceOf<T>(item: Kind<T>): Kind<Sequence<T>> {
  return inputKind("list or array", (value, interp) => {
    const items = itemsOf(value);
    return { length: items.length, at: (index) => item.unbox(items.get(index), interp) };
  });
}

export function arrayOf<T>(item: Kind<T>): Kind<T[]> {
  return inputKind("list or array", (value, interp) => {
    const items = itemsOf(value);
    return Array.from({ length: items.length }, (_, index) => item.unbox(items.get(index), interp));
  });
}

const ATTRIBUTES = ["bold", "dim", "italic", "underline", "blink", "reverse", "strike"] as const;

/** A foreground such as "red;bold", or a struct with some of a style's fields. One without a value is on. */
export const StyleKind = inputKind<Style>("style", (value, interp) => {
  if (!(value instanceof Struct)) return { fg: ColorKind.unbox(value, interp) };
  const style: { -readonly [Key in keyof Style]: Style[Key] } = {};
  for (const name of value.fieldNames) {
    const field = value.get(name);
    const attribute = ATTRIBUTES.find((each) => each === name);
    if (name === "underline" && typeof field === "string") style.underline = field as UnderlineStyle;
    else if (attribute) style[attribute] = field === null || IntType.unbox(field) !== 0;
    else if (field === null || name === "text") continue;
    else if (name === "fg" || name === "bg") style[name] = ColorKind.unbox(field, interp);
    else if (name === "link") style.link = Text.unbox(field, interp);
    else throw invalidParameter(`A style has no field named ${name}: use fg, bg, link, ${ATTRIBUTES.join(", ")}`);
  }
  return style;
});

const SpanKind = inputKind<string | Span>("text", (value, interp) =>
  value instanceof Struct
    ? { ...StyleKind.unbox(value, interp), text: Label.unbox(value.get("text"), interp) }
    : Label.unbox(value, interp),
);

/** A string, a struct with `text` and a style's fields, or a list or array of those. */
export const Styled = inputKind<StyledText>("text", arrayOf(SpanKind).unbox);

/** The entries of a struct or an assoc. */
export function entriesOf(value: Value): [string, Value][] {
  if (value instanceof Assoc) return [...value.entries];
  if (value instanceof Struct) return value.fieldNames.map((name) => [name, value.get(name)]);
  throw cannotConvert(value, StructType);
}

/** Widgets keep a keymap for as long as they are given the same object. */
const knownBindings = new WeakMap<object, KeyBindings<string>>();

export const Keys = inputKind<KeyBindings<never>>("struct or assoc", (value, interp) => {
  const action = (name: Value) => name && StringType.unbox(name).replace(/_(.)/g, (_, letter) => letter.toUpperCase());
  const bindings = Object.fromEntries(
    entriesOf(value).map(([keys, name]) => [Text.unbox(keys, interp), action(name) || null]),
  );
  const known = knownBindings.get(value as object);
  if (JSON.stringify(known) !== JSON.stringify(bindings))
    knownBindings.set(value as object, bindings as KeyBindings<string>);
  return knownBindings.get(value as object) as KeyBindings<never>;
});

const RECT_FIELDS = ["row", "col", "rows", "cols"] as const;
const RegionType = new UserType("Region_Type", RECT_FIELDS);

/** Any struct with these four fields, in the coordinates of `slsmg_gotorc`. */
export const RegionKind: Kind<Rect> = {
  name: RegionType.name,
  unbox(value) {
    const [row, col, rows, cols] = RECT_FIELDS.map((name) => IntType.unbox(StructType.unbox(value).get(name)));
    return { row, col, rows, cols };
  },
  box: (rect) => RegionType.shape.create(RECT_FIELDS.map((name) => rect[name])),
};

/** The library reports a bad argument with a RangeError, and any other failure with an Error. */
export function withScriptErrors<Result>(action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    if (!(error instanceof Error) || error.message.includes("call stack")) throw error;
    const errorClass = error instanceof RangeError ? Errors.InvalidParm : Errors.RunTime;
    throw new SlangError(errorClass, Text.box(error.message) as string);
  }
}
