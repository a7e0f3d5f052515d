// Opens the terminal, and exits after the given number of milliseconds.
import { openTerminal } from "../../../dist/index.js";

openTerminal();
Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, Number(process.argv[2]));
process.exit(3);
