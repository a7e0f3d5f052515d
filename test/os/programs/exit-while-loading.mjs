// Opens the terminal, and exits as soon as the watchdog's thread has begun to load its native code. The status is 3 if
// the exit has waited for that to end.
import threads from "node:worker_threads";
import { openTerminal } from "slang-tui";

let loadingLock;
threads.Worker = class extends threads.Worker {
  constructor(source, options) {
    super(source, options);
    loadingLock = options.workerData.loadingLock;
  }
};
// Closing first keeps the exit short.
openTerminal().close();
process.on("exit", () => {
  process.exitCode = Atomics.load(loadingLock, 0) === 1 ? 4 : 3;
});
// A busy machine may not run this thread at all during the loading.
const deadline = Date.now() + 2000;
while (Atomics.load(loadingLock, 0) === 0 && Date.now() < deadline);
process.exit();
