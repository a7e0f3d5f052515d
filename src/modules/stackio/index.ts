// The stackio module of the CIAO astronomy package: lists of file names, read in turn.
import { checkValueCount } from "../../lang/runtime/arrays/storage.js";
import type { Kind } from "../../lang/runtime/data-type.js";
import { invalidParameter } from "../../lang/runtime/errors.js";
import { type Group, intrinsic, optional, param } from "../../lang/runtime/intrinsic.js";
import { IntFlag, nullable } from "../../lang/runtime/kinds.js";
import { IntType, StringType } from "../../lang/runtime/types.js";
import { expandList } from "./expand.js";
import { Stack, StackType } from "./stack.js";

const MAX_NUMBERED_ITEMS = 10_000_000;
const STATUS_HELP = "Gives 0, or -1 if there is no such item.";

const OpenStack: Kind<Stack> = {
  name: StackType.name,
  unbox(value) {
    const stack = StackType.unbox(value);
    if (stack.isClosed) throw invalidParameter("The stack is closed");
    return stack;
  },
  box: (stack) => stack,
};

/** 0 for success, otherwise -1. */
const Status: Kind<boolean> = {
  name: IntType.name,
  unbox: (value) => IntType.unbox(value) === 0,
  box: (succeeded) => (succeeded ? 0 : -1),
};

function numberedStack(text: string, count: number): Stack | null {
  if (count < 0 || !text.includes("#")) return null;
  checkValueCount(count, MAX_NUMBERED_ITEMS);
  return new Stack(Array.from({ length: count }, (_, index) => text.replaceAll("#", `${index + 1}`)));
}

function buildingFunctions() {
  const listParams = [param("text", StringType), optional("prepend", IntFlag)] as const;
  return [
    intrinsic({
      name: "stk_build",
      params: listParams,
      returns: nullable(StackType),
      observesFiles: true,
      help:
        "A stack of the items of a comma-separated list; NULL on error. A wildcard becomes the paths that match, and " +
        "@file that file's lines, each after the file's folder unless `prepend` is 0.",
      run(text, prependsFolder = true, interp) {
        const items = expandList(text, prependsFolder, interp);
        return items ? new Stack(items) : null;
      },
    }),
    intrinsic({
      name: "stk_append",
      params: [param("stack", OpenStack), ...listParams],
      returns: Status,
      observesFiles: true,
      help: "Add items, written as for `stk_build`. Gives 0, or -1 on error, which leaves the stack as it was.",
      run(stack, text, prependsFolder = true, interp) {
        const items = expandList(text, prependsFolder, interp);
        for (const item of items ?? []) stack.items.push(item);
        return items !== undefined;
      },
    }),
    intrinsic({
      name: "stk_expand_n",
      params: [param("text", StringType), param("count", IntType)],
      returns: nullable(StackType),
      help: "A stack of `count` copies of the text, with 1, 2 and so on for #. NULL if it has no # or `count` is negative.",
      run: numberedStack,
    }),
    intrinsic({
      name: "stk_close",
      params: [param("stack", StackType)],
      help: "Free a stack. Any other use of it is then an InvalidParmError.",
      run(stack) {
        stack.items.length = 0;
        stack.isClosed = true;
      },
    }),
  ];
}

function itemFunctions() {
  const self = param("stack", OpenStack);
  const number = param("number", IntType);
  const text = param("text", StringType);
  return [
    intrinsic({
      name: "stk_count",
      params: [self],
      returns: IntType,
      help: "The number of items.",
      run: (stack) => stack.items.length,
    }),
    intrinsic({
      name: "stk_current",
      params: [self],
      returns: IntType,
      help: "The position: the number, from 1, of the item last read; 0 at first.",
      run: (stack) => stack.position,
    }),
    intrinsic({
      name: "stk_set_current",
      params: [self, number],
      returns: Status,
      help: `Move the position to an item, or to 0. ${STATUS_HELP}`,
      run: (stack, number) => stack.moveTo(number),
    }),
    intrinsic({
      name: "stk_rewind",
      params: [self],
      help: "Move the position to 0, before the first item.",
      run: (stack) => void stack.moveTo(0),
    }),
    intrinsic({
      name: "stk_read_next",
      params: [self],
      returns: nullable(StringType),
      help: "Move to the next item and give it; NULL after the last.",
      run: (stack) => stack.readNext(),
    }),
    intrinsic({
      name: "stk_read_num",
      params: [self, number],
      returns: nullable(StringType),
      help: "An item by its number, from 1; NULL if there is none. The position stays.",
      run: (stack, number) => stack.read(number),
    }),
    intrinsic({
      name: "stk_change_current",
      params: [self, text],
      returns: Status,
      help: `Replace the item at the position. ${STATUS_HELP}`,
      run: (stack, text) => stack.change(stack.position, text),
    }),
    intrinsic({
      name: "stk_change_num",
      params: [self, text, number],
      returns: Status,
      help: `Replace an item. ${STATUS_HELP}`,
      run: (stack, text, number) => stack.change(number, text),
    }),
    intrinsic({
      name: "stk_delete_current",
      params: [self],
      returns: Status,
      help: `Remove the item at the position, which moves back by one. ${STATUS_HELP}`,
      run: (stack) => stack.delete(stack.position),
    }),
    intrinsic({
      name: "stk_delete_num",
      params: [self, number],
      returns: Status,
      help: `Remove an item. ${STATUS_HELP}`,
      run: (stack, number) => stack.delete(number),
    }),
    intrinsic({
      name: "stk_disp",
      params: [self],
      help: "Show the position, the size and the items.",
      run: (stack, interp) => interp.host.message(stack.describe()),
    }),
  ];
}

export const stackioModule: Group = {
  name: "stackio",
  members: () => [StackType, ...buildingFunctions(), ...itemFunctions()],
};
