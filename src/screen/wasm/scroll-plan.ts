// A plan of moved rows: blocks from the top down, whose sources ascend too. Rows in no block are opened up blank.
import { rows } from "./host.js";
import { allocate } from "./span.js";

/** The frame's rows from `top` up to `bottom` are to come from the terminal's rows `offset` lower. */
@unmanaged
export class Block {
  top: i32;
  bottom: i32;
  offset: i32;
}

/** A plan is made from the bottom up, so its blocks end where this does. */
const storageEnd = allocate<u8>(rows * offsetof<Block>()).from(rows * offsetof<Block>());
export let blockCount = 0;

export function blockAt(index: i32): Block {
  return changetype<Block>(storageEnd.from((index - blockCount) * offsetof<Block>()));
}

export function dropPlan(): void {
  blockCount = 0;
}

/** Adds a block above the others, unless it is empty. */
export function addBlockAbove(top: i32, bottom: i32, offset: i32): void {
  if (top >= bottom) return;
  blockCount++;
  const block = blockAt(0);
  block.top = top;
  block.bottom = bottom;
  block.offset = offset;
}

/** Plans to move what lies between `top` and `bottom` as one block, and to leave the other rows. */
export function planOneBlock(top: i32, bottom: i32, offset: i32): void {
  dropPlan();
  addBlockAbove(bottom, rows, 0);
  addBlockAbove(max(top, top - offset), min(bottom, bottom - offset), offset);
  addBlockAbove(0, top, 0);
}
