// "$name"$ becomes a concatenation. A local is read from its slot, so such a string does not need a frame.
import { expandTemplate, lookUpText, splitTemplate } from "../../runtime/templates.js";
import { type Instruction, Op } from "../bytecode.js";
import * as operations from "../machine/operations.js";
import { binaryOperator } from "../machine/operators.js";
import type { Builder } from "./builder.js";

function lowerMention(b: Builder, name: string): void {
  const { pc, code } = b;
  const loadLocal = b.make(Op.LoadLocal, true);
  b.apply({ yields: "string", run: (_, interp) => lookUpText(name, code.scope, interp) }, 0);
  b.apply(operations.toText, 1);
  // A local counts even if it is declared further down.
  b.finishers.push(() => {
    const slot = b.findLocal(name);
    if (slot === undefined) return;
    loadLocal.slot = slot;
    code.instructions[pc] = loadLocal as Instruction;
  });
}

export function lowerDollarString(b: Builder, template: string): void {
  const parts = splitTemplate(template);
  if (!parts) {
    // A malformed one is an error only if it is reached.
    b.apply({ yields: "string", run: () => expandTemplate(template, () => "") }, 0);
    return;
  }
  b.emit(Op.Constant, parts[0]);
  for (let i = 1; i < parts.length; i++) {
    if (i % 2 === 1) lowerMention(b, parts[i]);
    else if (parts[i] === "") continue;
    else b.emit(Op.Constant, parts[i]);
    b.emit(Op.Binary, binaryOperator("+"));
  }
}
