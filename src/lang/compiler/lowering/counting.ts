// A call, an index or a literal takes however many values its items push. Mostly that is plain from the source, and
// nothing need be counted when the code runs.
import { Callable } from "../../runtime/callable.js";
import { TypedIntrinsic } from "../../runtime/intrinsic.js";
import type { Call, Expression } from "../../syntax/ast.js";
import { type Builder, type Count, exactly } from "./builder.js";
import { lowerAll } from "./expressions.js";
import { findName } from "./names.js";

/** Looking no deeper keeps the cost of nested calls in proportion to their size. */
const MAX_DEPTH = 8;

function isSingleCall(b: Builder, { callee, args, qualifiers }: Call, depth: number): boolean {
  const meaning = callee.kind === "name" ? findName(b, callee) : undefined;
  if (!(meaning instanceof TypedIntrinsic) || meaning.signature.results.length !== 1 || qualifiers) return false;
  return meaning.distribute(args.length) !== undefined && areSingle(b, args, depth);
}

/** Whether it is certain to push one value and to pop none. */
function isSingle(b: Builder, node: Expression | undefined, depth: number): boolean {
  if (depth > MAX_DEPTH) return false;
  switch (node?.kind) {
    case undefined:
    case "integer":
    case "long":
    case "float":
    case "string":
    case "omitted":
    case "tmp":
      return true;
    case "name": {
      const meaning = findName(b, node);
      return meaning !== undefined && !(meaning instanceof Callable);
    }
    case "reference":
      return node.target.kind === "name";
    case "unary":
      return isSingle(b, node.operand, depth + 1);
    case "binary":
      return isSingle(b, node.left, depth + 1) && isSingle(b, node.right, depth + 1);
    case "field":
      return isSingle(b, node.object, depth + 1);
    case "index":
      return isSingle(b, node.object, depth + 1) && areSingle(b, node.indices, depth);
    case "range":
      return areSingle(b, [node.first, node.last, node.step], depth);
    case "call":
      return isSingleCall(b, node, depth);
    default:
      return false;
  }
}

function areSingle(b: Builder, nodes: readonly (Expression | undefined)[], depth: number): boolean {
  for (let i = 0; i < nodes.length; i++) if (!isSingle(b, nodes[i], depth + 1)) return false;
  return true;
}

/** Lowers the items, and then `trailing`, which the instruction that counts will pop before it does so. */
export function lowerCounted(b: Builder, items: readonly Expression[], trailing?: () => void): Count {
  const isCertain = areSingle(b, items, 0);
  const count = isCertain ? exactly(items.length) : b.openMark();
  lowerAll(b, items);
  trailing?.();
  if (!isCertain) b.closeMark();
  return count;
}
