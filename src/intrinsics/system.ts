// The library's reach into the operating system, in parts that an embedding host can grant one by one.
import type { Group } from "../lang/runtime/intrinsic.js";
import { directoryGroup } from "./system/directories.js";
import { environmentGroup } from "./system/environment.js";
import { errnoGroup } from "./system/errno.js";
import { exitGroup } from "./system/exit.js";
import { fileStatusGroup } from "./system/file-status.js";
import { pathGroup } from "./system/paths.js";
import { posixIoGroup } from "./system/posix-io.js";
import { processGroup } from "./system/processes.js";
import { shellGroup } from "./system/shell.js";
import { signalGroup } from "./system/signals.js";
import { stdioGroup } from "./system/stdio.js";
import { timeGroup } from "./system/time.js";

export { attachToProcess, shutDown } from "./system/command.js";
export { runExitHooks } from "./system/exit.js";
export { standardStreams } from "./system/standard-streams.js";

export const systemGroups = {
  /** Works only on the streams that the script is given. */
  streams: [stdioGroup, errnoGroup, pathGroup, exitGroup],
  files: [directoryGroup, fileStatusGroup, posixIoGroup],
  processes: [shellGroup, processGroup, signalGroup],
  environment: [environmentGroup],
  time: [timeGroup],
} satisfies Record<string, readonly Group[]>;
