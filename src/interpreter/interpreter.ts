// An interpreter as a host sees it: the Global namespace, and what belongs to the whole.
import { createInterpreter } from "../intrinsics/language/index.js";
import { runExitHooks } from "../intrinsics/system/exit.js";
import { signalsOf } from "../intrinsics/system/script-signals.js";
import { standardStreams } from "../intrinsics/system/standard-streams.js";
import { prepareToWait } from "../intrinsics/system/waiting.js";
import { loaderOf } from "../lang/loading/loader.js";
import { libraryFileName } from "../lang/loading/search.js";
import { Errors, SlangError } from "../lang/runtime/errors.js";
import type { Host } from "../lang/runtime/host.js";
import { intrinsic, param } from "../lang/runtime/intrinsic.js";
import type { Namespace as Names } from "../lang/runtime/namespace.js";
import { DoubleType } from "../lang/runtime/types.js";
import { getenv } from "../os/environment.js";
import { deliverSignals } from "../os/signals.js";
import { sourceFiles } from "../os/source-files.js";
import { encodeUtf8 } from "../text/byte-string.js";
import { type Bridge, bridgeOf } from "./bridge.js";
import { Meter } from "./budget.js";
import { stringOf } from "./conversion.js";
import type { Budget, GroupName, HostFile, Output } from "./declarations.js";
import { ScriptError, ScriptStopped } from "./errors.js";
import { Grants } from "./groups.js";
import { backendOf, flushHostFiles, truncateFunction } from "./host-files.js";
import { installModule } from "./module-files.js";
import { importFromFolders, importFromModulePath } from "./module-search.js";
import { type Module, Namespace } from "./namespace.js";
import { OutputRouter } from "./output.js";
import { sourceText } from "./sources.js";

export interface InterpreterOptions {
  /** None by default. */
  readonly groups?: readonly GroupName[];
  readonly budget?: Budget;
  readonly output?: Output;
  /** By default it is empty or, with the group "files", the process's own. */
  readonly stdin?: HostFile;
  /** The folders in which scripts are looked for. */
  readonly loadPath?: readonly string[];
  /** The folders in which `import` looks for modules in JavaScript or TypeScript. */
  readonly modulePath?: readonly string[];
}

const joinFolders = (folders: readonly string[] = []) => encodeUtf8(folders.join(":"));

/** One world of S-Lang, which shares nothing with any other. */
export class Interpreter extends Namespace {
  output: Output;
  readonly #bridge: Bridge;
  readonly #grants: Grants;
  readonly #meter: Meter;
  readonly #router: OutputRouter;
  readonly #modules = new Map<string, Module>();
  readonly #modulePath: string;
  /** Gives the script the process's standard input, unless the host has given another. */
  #openStandardInput: (() => void) | undefined;
  #isInterrupted = false;

  constructor(options: InterpreterOptions = {}) {
    const host: Host = { utf8: true, message() {}, writeError() {} };
    const core = createInterpreter(host);
    const bridge = bridgeOf(core);
    super(bridge, core.global);
    this.output = options.output ?? {};
    this.#bridge = bridge;
    this.#meter = new Meter(core);
    this.budget = options.budget ?? {};
    this.#router = new OutputRouter(bridge, () => this.output);
    host.message = (text) => this.#router.writeLine("message", text);
    host.writeError = (text) => this.#router.writeLine("error", text.replace(/\n$/, ""));

    const loader = loaderOf(core);
    this.#modulePath = joinFolders(options.modulePath);
    loader.convertsLatin1 = true;
    loader.path = joinFolders(options.loadPath);
    loader.importPath = this.#modulePath;
    loader.importHostModule = (name, names) => this.#importModule(name, names);

    this.#takeTurns();
    this.#routeInput(options.stdin);
    core.global.define(truncateFunction());
    core.global.define(this.#sleepFunction());
    this.#grants = new Grants(core);
    this.addGroups(...[options.groups ?? []].flat());
  }

  /** It applies to each call from the host, from the next one on. */
  get budget(): Budget {
    return this.#meter.budget;
  }

  set budget(budget: Budget) {
    this.#meter.setBudget(budget);
  }

  /** A group cannot be taken away again. */
  addGroups(...groups: readonly GroupName[]): void {
    const { host } = this.#bridge.core;
    this.#grants.add(groups);
    if (groups.includes("environment")) host.getenv = getenv;
    if (!groups.includes("files")) return;
    host.files = sourceFiles;
    this.#openStandardInput?.();
  }

  /** Lets scripts `import` or `require` a module that has no file. That takes no group. */
  addModule(name: string, module: Module): void {
    this.#bridge.enter(() => this.#modules.set(stringOf(name), module));
  }

  /** Lets `require`, `evalfile` and `autoload` find a script that has no file. That takes no group. */
  addScript(name: string, source: string | Uint8Array): void {
    this.#bridge.enter(() => {
      const text = sourceText(source, this.#bridge);
      this.#bridge.core.libraryFiles.set(libraryFileName(stringOf(name)), () => text);
    });
  }

  /** For `#ifdef`. */
  defineSymbol(symbol: string): void {
    this.#bridge.enter(() => loaderOf(this.#bridge.core).symbols.add(stringOf(symbol)));
  }

  /** The namespace of that name, which is made if there is none. */
  namespace(name: string): Namespace {
    return this.#bridge.enter(() => new Namespace(this.#bridge, this.#bridge.core.namespace(stringOf(name))));
  }

  /** Runs `action`. If a script fails or is stopped in it, that goes to `output.error` and the result is `undefined`. */
  reportErrors<Result>(action: () => Result): Result | undefined {
    try {
      return action();
    } catch (thrown) {
      if (!(thrown instanceof ScriptError || thrown instanceof ScriptStopped)) throw thrown;
      this.#bridge.enter(() => this.#router.writeLine("error", encodeUtf8(String(thrown))));
      return undefined;
    }
  }

  /** Has the script that is running throw UserBreakError. It is for callbacks and signal handlers. */
  interrupt(): void {
    this.#isInterrupted = this.#bridge.isRunning;
  }

  /** Runs `atexit` hooks and destructors, closes files, and gives back the signals that the script has taken. */
  dispose(): void {
    const bridge = this.#bridge;
    const { core } = bridge;
    if (bridge.isDisposed) return;
    if (bridge.isRunning) throw new Error("An interpreter cannot be disposed of while it is running");
    try {
      this.reportErrors(() => bridge.enter(() => runExitHooks(core)));
      this.reportErrors(() => bridge.enter(() => core.lifetime.closeAll()));
      // A destructor that fails leaves the rest undone.
      for (const destructor of bridge.destructors) this.reportErrors(() => bridge.enter(destructor));
    } finally {
      bridge.isDisposed = true;
      signalsOf(core).release();
    }
  }

  #takeTurns(): void {
    const { core } = this.#bridge;
    const meter = this.#meter;
    const { stdout, stderr } = standardStreams(core);
    const flush = () => {
      for (const stream of [stdout, stderr]) stream.drain();
      flushHostFiles(core);
    };
    core.pollers.add((fuelLeft) => {
      meter.poll(fuelLeft);
      deliverSignals();
      if (!this.#isInterrupted) return;
      this.#isInterrupted = false;
      throw new SlangError(Errors.UserBreak);
    });
    this.#bridge.turn = {
      begin: () => {
        this.#isInterrupted = false;
        meter.start();
      },
      end(hasFailed) {
        if (!hasFailed && core.lifetime.destructibleCount > 0) core.lifetime.runDestructors();
        flush();
        meter.throwIfSpent();
      },
    };
  }

  #routeInput(file: HostFile | undefined): void {
    const streams = standardStreams(this.#bridge.core);
    const { backend } = streams.stdin;
    streams.route("stdin", file ? backendOf(file, this.#bridge) : { read: () => 0 });
    if (file) return;
    this.#openStandardInput = () => {
      streams.route("stdin", { read: (buffer) => backend.read?.(buffer) ?? 0, descriptor: backend.descriptor });
      streams.stdin.isAtEnd = false;
    };
  }

  /** The library's own `sleep` knows nothing of budgets. */
  #sleepFunction() {
    return intrinsic({
      name: "sleep",
      params: [param("seconds", DoubleType)],
      observesFiles: true,
      help: "Wait for a time, which may have a fraction.",
      run: (seconds, core) => signalsOf(core).pause(this.#meter.allowSleep(seconds * 1000), () => prepareToWait(core)),
    });
  }

  #importModule(name: string, names: Names): boolean {
    const added = this.#modules.get(name);
    if (added) {
      installModule(added, names);
      return true;
    }
    this.#grants.refuseBuiltInModule(name);
    if (!this.#grants.has("modules")) return false;
    if (this.#grants.has("files")) return importFromModulePath(name, names);
    // A module may do anything, so a script that has no files is kept to the folders that the host named.
    return !name.includes("/") && importFromFolders(name, [this.#modulePath], names);
  }
}
