// What each part of the library needs the host to have granted. A part that is not listed here needs everything.
import { arrayCallbackGroup } from "../intrinsics/array-callbacks.js";
import { arrayReductionGroup } from "../intrinsics/array-reductions.js";
import { arraySearchGroup } from "../intrinsics/array-search.js";
import { arrayShapeGroup } from "../intrinsics/array-shapes.js";
import { assocGroup } from "../intrinsics/assocs.js";
import { byteCompileGroup } from "../intrinsics/byte-compile.js";
import { documentationGroup } from "../intrinsics/documentation.js";
import { fpuGroup } from "../intrinsics/fpu.js";
import { standardGroups } from "../intrinsics/index.js";
import { listGroup } from "../intrinsics/lists.js";
import { mathGroup } from "../intrinsics/math.js";
import { unaryMathGroup } from "../intrinsics/math-unary.js";
import { operatorFunctionGroup } from "../intrinsics/operator-functions.js";
import { stringGroups } from "../intrinsics/strings.js";
import { structGroup } from "../intrinsics/structs.js";
import { systemGroups } from "../intrinsics/system.js";
import { typeQueryGroup } from "../intrinsics/type-queries.js";
import { loaderOf } from "../lang/loading/loader.js";
import { Errors, SlangError } from "../lang/runtime/errors.js";
import type { Interpreter as Core } from "../lang/runtime/interpreter.js";
import type { Group } from "../lang/runtime/intrinsic.js";
import { addLibrary } from "../library/index.js";
import { standardModules } from "../modules/index.js";
import type { GroupName } from "./declarations.js";

type Needs = readonly GroupName[];
type Table<Part> = readonly (readonly [Needs, readonly Part[]])[];

const EVERYTHING: Needs = ["files", "processes", "environment", "terminal", "modules"];

const INTRINSICS: Table<Group> = [
  [[], [arrayCallbackGroup, arrayReductionGroup, arraySearchGroup, arrayShapeGroup, assocGroup, listGroup]],
  [[], [mathGroup, unaryMathGroup, operatorFunctionGroup, structGroup, typeQueryGroup, ...stringGroups]],
  [[], [...systemGroups.streams, ...systemGroups.time]],
  [["files"], [...systemGroups.files, byteCompileGroup, documentationGroup]],
  [["processes"], [...systemGroups.processes, fpuGroup]],
  [["environment"], systemGroups.environment],
];

const MODULES: Table<string> = [
  // It is part of `readascii`.
  [["files"], ["textfile"]],
  [["modules"], ["base64", "iconv", "json", "rand", "zlib"]],
  [
    ["modules", "files"],
    ["chksum", "csv", "fcntl", "select", "stackio"],
  ],
  [
    ["modules", "files", "processes"],
    ["fork", "process", "sysconf"],
  ],
  [
    ["modules", "terminal"],
    ["charts", "slkm", "slsmg", "sltt", "widgets"],
  ],
  [["modules", "terminal", "files"], ["termios"]],
  [
    ["modules", "terminal", "processes"],
    ["pane", "testing"],
  ],
];

/** What `#ifdef` finds only once the group is there. */
const SYMBOLS: Table<string> = [
  [["files"], ["__POSIX_DIR__", "__POSIXIO__"]],
  [["processes"], ["__POSIX_PROCESS__"]],
  [["modules"], ["__IMPORT__"]],
];

const needsOf = <Part>(part: Part, table: Table<Part>): Needs =>
  table.find(([, parts]) => parts.includes(part))?.[0] ?? EVERYTHING;

export class Grants {
  readonly #granted = new Set<GroupName>();
  readonly #withheld = new Set(standardGroups);

  constructor(readonly core: Core) {
    // Each module gets its file for `require`, so that a script learns what it lacks.
    for (const module of standardModules) core.modules.set(module.name, module);
    addLibrary(core);
    core.modules.clear();
    for (const symbol of SYMBOLS.flatMap(([, symbols]) => symbols)) loaderOf(core).symbols.delete(symbol);
  }

  has(name: GroupName): boolean {
    return this.#granted.has(name);
  }

  add(names: Needs): void {
    const { core } = this;
    const unknown = names.findIndex((name) => !EVERYTHING.includes(name));
    if (unknown >= 0) throw new RangeError(`There is no group "${names[unknown]}": use ${EVERYTHING.join(", ")}`);
    for (const name of names) this.#granted.add(name);
    const isMet = (needs: Needs) => needs.every((name) => this.has(name));
    for (const group of this.#withheld) {
      if (isMet(needsOf(group, INTRINSICS)) && this.#withheld.delete(group)) core.addGroup(group);
    }
    for (const module of standardModules)
      if (isMet(needsOf(module.name, MODULES))) core.modules.set(module.name, module);
    for (const [needs, symbols] of SYMBOLS)
      for (const each of isMet(needs) ? symbols : []) loaderOf(core).symbols.add(each);
  }

  /** Throws if the module is a built-in one, which must then have been withheld. */
  refuseBuiltInModule(name: string): void {
    if (!standardModules.some((module) => module.name === name)) return;
    const missing = needsOf(name, MODULES).filter((group) => !this.has(group));
    throw new SlangError(
      Errors.Import,
      `The module ${name} needs groups that the host has not added: ${missing.join(", ")}`,
    );
  }
}
