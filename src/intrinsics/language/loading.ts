// Loading code: strings, files and modules.
import { loaderOf } from "../../lang/loading/loader.js";
import { Errors, SlangError } from "../../lang/runtime/errors.js";
import type { Interpreter } from "../../lang/runtime/interpreter.js";
import { type Group, intrinsic, optional, param, stackIntrinsic, variable } from "../../lang/runtime/intrinsic.js";
import { IntType, StringType } from "../../lang/runtime/types.js";

function popWithNamespace(interp: Interpreter, argumentCount: number): [subject: string, namespace?: string] {
  const namespace = argumentCount === 2 ? StringType.unbox(interp.pop()) : undefined;
  return [StringType.unbox(interp.pop()), namespace];
}

function importModule(name: string, namespace: string | undefined, interp: Interpreter): void {
  const group = interp.modules.get(name);
  const home = namespace ? interp.namespace(namespace) : (interp.unit.scope.named ?? interp.global);
  if (group) home.build(group);
  else if (!loaderOf(interp).importHostModule?.(name, home)) {
    throw new SlangError(Errors.Import, `There is no module called ${name}`);
  }
}

function extendPath(folder: string, isFirst: boolean, interp: Interpreter): void {
  const loader = loaderOf(interp);
  if (interp.host.files?.isFolder?.(folder) === false) return;
  loader.path = (isFirst ? [folder, loader.path] : [loader.path, folder]).filter((part) => part !== "").join(":");
}

const pathAccessors = (suffix: string, field: "path" | "importPath", searched: string) => [
  intrinsic({
    name: `get_${suffix}`,
    params: [],
    returns: StringType,
    help: `The folders in which ${searched} are looked for, with colons between them.`,
    run: (interp) => loaderOf(interp)[field],
  }),
  intrinsic({
    name: `set_${suffix}`,
    params: [param("path", StringType)],
    help: `Set the folders in which ${searched} are looked for, with colons between them.`,
    run(path, interp) {
      const loader = loaderOf(interp);
      loader[field] = path;
      if (field === "path") loader.defaultPath = ".";
    },
  }),
];

export const loadingGroup: Group = {
  name: "loading",
  members: () => [
    stackIntrinsic({
      name: "eval",
      loadsCode: true,
      usage: "eval (String_Type code [, String_Type namespace])",
      help: "Run a string as code. It sees neither the caller's locals nor its private names.",
      run(interp, argumentCount) {
        const [code, namespace] = popWithNamespace(interp, argumentCount);
        loaderOf(interp).evaluate(code, namespace);
      },
    }),
    stackIntrinsic({
      name: "evalfile",
      loadsCode: true,
      usage: "Integer_Type evalfile (String_Type file [, String_Type namespace])",
      help:
        "Run a file, and push 1. A name that does not start with `/`, `./` or `../` is looked for on the load path, " +
        "and one without an extension gets `.sl` or `.slc`.",
      run(interp, argumentCount) {
        loaderOf(interp).loadFile(...popWithNamespace(interp, argumentCount));
        interp.push(1);
      },
    }),
    intrinsic({
      name: "autoload",
      params: [param("function", StringType), param("file", StringType)],
      help: "Declare a function, whose file is loaded when it is first called.",
      run: (name, file, interp) => loaderOf(interp).autoload(name, file),
    }),
    intrinsic({
      name: "import",
      params: [param("module", StringType), optional("namespace", StringType)],
      assumedCount: 1,
      help: "Add a module's names to a namespace, by default the current one. Throws ImportError if there is none.",
      run: importModule,
    }),
    ...pathAccessors("slang_load_path", "path", "scripts"),
    ...pathAccessors("import_module_path", "importPath", "modules"),
    ...["prepend", "append"].map((verb) =>
      intrinsic({
        name: `${verb}_to_slang_load_path`,
        params: [param("folder", StringType)],
        isReplaceable: true,
        help: `Put a folder ${verb === "prepend" ? "first" : "last"} on the load path, if it exists.`,
        run: (folder, interp) => extendPath(folder, verb === "prepend", interp),
      }),
    ),
    intrinsic({
      name: "set_verbose_loading",
      params: [param("flags", IntType)],
      returns: IntType,
      help: "With bit 1 set, each file is named as it is loaded. Gives the previous setting.",
      run(flags, interp) {
        const loader = loaderOf(interp);
        const previous = loader.verbosity;
        loader.verbosity = flags;
        return previous;
      },
    }),
    stackIntrinsic({
      name: "__get_defined_symbols",
      usage: "(symbols..., count) = __get_defined_symbols ()",
      help: "Push the symbols that `#ifdef` knows, and then their number.",
      run(interp) {
        const { symbols } = loaderOf(interp);
        for (const value of [...symbols, symbols.size]) interp.push(value);
      },
    }),
    variable({
      name: "_auto_declare",
      kind: IntType,
      help: "When 1, assigning to an unknown name at top level declares a static variable. It lasts to the end of the file.",
      get: (interp) => interp.unit.autoDeclare,
      set(value, interp) {
        interp.unit.autoDeclare = value;
      },
    }),
  ],
};
