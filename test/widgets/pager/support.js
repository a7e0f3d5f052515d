import { advancePager, drawPager, handlePager } from "../../../src/widgets/index.js";
import { stage } from "../stage.js";

export const numbered = (count) => Array.from({ length: count }, (_, index) => `line ${index + 1}\n`).join("");
export const bytes = (text) => Buffer.from(text, "latin1");

/** A pager on an emulator. `body` is the rows above the status line, and `settle` finishes whatever is going on. */
export function page(content, settings = {}, size = [5, 30]) {
  const pager = { content, ...settings };
  const view = stage(size, pager, drawPager, handlePager);
  return {
    ...view,
    pager,
    body: () => view.emulator.lines().slice(0, -1),
    top: () => view.emulator.lines()[0],
    status: () => view.emulator.lines().at(-1).trimEnd(),
    settle() {
      let activity = advancePager(pager);
      while (activity === "working" || activity === "counting") activity = advancePager(pager);
      view.redraw();
      return activity;
    },
  };
}

/** `head`, then `pattern` over and over, then `tail`, with nothing stored. It counts the bytes that are read. */
export function hugeSource(head, pattern, repeats, tail) {
  const [first, unit, last] = [head, pattern, tail].map((text) => Buffer.from(text));
  const tailStart = first.length + unit.length * repeats;
  return {
    size: tailStart + last.length,
    bytesRead: 0,
    read(into, position) {
      const target = Buffer.from(into.buffer, into.byteOffset, into.length);
      const phase = (((position - first.length) % unit.length) + unit.length) % unit.length;
      target.fill(Buffer.concat([unit.subarray(phase), unit.subarray(0, phase)]));
      if (position < first.length) first.copy(target, 0, position);
      const tailIndex = tailStart - position;
      if (tailIndex < into.length) last.copy(target, Math.max(tailIndex, 0), Math.max(-tailIndex, 0));
      this.bytesRead += into.length;
    },
  };
}

/** A stream that the test feeds. */
export function pipeSource() {
  return {
    data: Buffer.alloc(0),
    pending: true,
    requested: 0,
    get size() {
      return this.data.length;
    },
    push(more) {
      this.data = Buffer.concat([this.data, Buffer.from(more)]);
    },
    read(into, position) {
      into.set(this.data.subarray(position, position + into.length));
    },
    request(size) {
      this.requested = size;
    },
  };
}
