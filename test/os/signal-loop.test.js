import { constants } from "node:os";
import { expect, test } from "vitest";
import { koffi, nativeFunction } from "../../src/os/libc.js";
import { SignalLoop } from "../../src/os/signal-loop.js";
import { POLLIN } from "../../src/os/signals.js";

const raise = nativeFunction("int raise(int)");
const poll = nativeFunction("int poll(void *, unsigned long, int)");

test("a signal that came just before the last watch ended does not leave the loop readable", () => {
  const loop = new SignalLoop(koffi().load(null).symbol("uv_handle_set_data"));
  const isReadable = () => poll(Int32Array.of(loop.descriptor, POLLIN), 1, 0) > 0;
  loop.start(constants.signals.SIGURG);
  raise(constants.signals.SIGURG);
  loop.stop(constants.signals.SIGURG);
  expect(isReadable()).toBe(true);
  loop.run();
  expect(isReadable()).toBe(false);
});
