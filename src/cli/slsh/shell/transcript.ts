import { lastErrorText } from "../../../intrinsics/system/errno.js";
import { openFile } from "../../../intrinsics/system/open-streams.js";
import { Errors, SlangError } from "../../../lang/runtime/errors.js";
import type { Interpreter } from "../../../lang/runtime/interpreter.js";
import { writeToFile } from "../../../modules/files.js";

/** Makes a script of what was typed: at the prompt, assigning to a name declares it. */
const PREAMBLE = "_auto_declare = 1;\n";

/** The code that has been run at the prompt. Errors name its lines, and it can be written to a file. */
export class Transcript {
  text = "";
  nextLine = 1;
  /** The file for the log, and for `save`, when they are given none. */
  defaultFile = "slsh.log";
  #logFile: string | undefined;

  constructor(readonly interp: Interpreter) {}

  add(code: string): void {
    this.text += `${code}\n`;
    this.nextLine += code.split("\n").length;
    this.#log(`${code}\n`);
  }

  save(file = this.defaultFile): void {
    writeToFile(file, this.interp, (write) => write(PREAMBLE + this.text));
    this.interp.host.message(`Saved in ${file}`);
  }

  startLog(file = this.defaultFile): void {
    this.#logFile = file;
    this.#log(PREAMBLE);
    this.interp.host.message(`Logging to ${file}`);
  }

  stopLog(): void {
    this.#logFile = undefined;
  }

  /** The file is opened for each entry, so that no statement can close it and a crash loses nothing. */
  #log(text: string): void {
    const file = this.#logFile;
    if (file === undefined) return;
    const stream = openFile(this.interp, file, "a");
    const isWritten = stream?.write(text) && stream.flush();
    stream?.close();
    if (isWritten) return;
    this.stopLog();
    throw new SlangError(Errors.Write, `Cannot log to ${file}: ${lastErrorText(this.interp)}`);
  }
}
