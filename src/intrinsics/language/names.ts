// Namespaces, looking names up, and references.
import { loaderOf } from "../../lang/loading/loader.js";
import { ArrayType, arrayOf } from "../../lang/runtime/arrays/array.js";
import { Callable } from "../../lang/runtime/callable.js";
import { Errors, SlangError } from "../../lang/runtime/errors.js";
import type { Interpreter } from "../../lang/runtime/interpreter.js";
import { Constant, type Group, Intrinsic, intrinsic, param, stackIntrinsic } from "../../lang/runtime/intrinsic.js";
import { AnyValue, IntFlag } from "../../lang/runtime/kinds.js";
import { type Binding, type Namespace, Scope } from "../../lang/runtime/namespace.js";
import { RefType } from "../../lang/runtime/ref.js";
import { IntType, StringType } from "../../lang/runtime/types.js";
import { GlobalVariable, HostVariable } from "../../lang/runtime/variables.js";
import { compilePattern } from "../regexp.js";

/** The result of `is_defined`. */
function categoryOf(binding: Binding | undefined): number {
  if (binding instanceof Intrinsic) return binding.declaration.isReplaceable ? 2 : 1;
  if (binding instanceof Callable) return 2;
  if (binding instanceof GlobalVariable) return -2;
  return binding ? -1 : 0;
}

/** The bit that selects each category in `_apropos`. */
const CATEGORY_BITS: Readonly<Record<number, number>> = { 1: 1, 2: 2, [-1]: 4, [-2]: 8 };

function matchingNames(namespace: Namespace, pattern: string, bits: number): string[] {
  const regexp = compilePattern(pattern, namespace.interp);
  const matches = [...namespace.all()].filter(
    ([name, binding]) => CATEGORY_BITS[categoryOf(binding)] & bits && regexp.search(name) >= 0,
  );
  return matches.map(([name]) => name);
}

function apropos(interp: Interpreter, argumentCount: number): void {
  const bits = IntType.unbox(interp.pop());
  const pattern = StringType.unbox(interp.pop());
  if (argumentCount !== 3) {
    const names = matchingNames(interp.global, pattern, bits);
    for (const value of [...names, names.length]) interp.push(value);
    return;
  }
  const name = StringType.unbox(interp.pop());
  const namespace = name === "" ? interp.unit.scope.namespaceFor("static") : interp.namespaces.get(name);
  interp.push(namespace ? arrayOf(StringType, matchingNames(namespace, pattern, bits)) : null);
}

/** The file that implements each namespace, and which alone may do so again. */
const implementersSlot = () => new Map<string, string>();

function implement(name: string, interp: Interpreter): void {
  const implementers = interp.state(implementersSlot);
  const { file } = interp.unit.scope;
  if (name === "Global" || (implementers.get(name) ?? file) !== file) {
    throw new SlangError(Errors.Namespace, `Namespace ${name} already exists`);
  }
  if (name === "") return;
  interp.unit.scope = loaderOf(interp).scopeFor(file, name);
  implementers.set(name, file);
}

export const nameGroup: Group = {
  name: "names and references",
  members: () => [
    intrinsic({
      name: "implements",
      params: [param("namespace", StringType)],
      help: "Make a namespace for the rest of this file. Its names are static by default, and reached as `namespace->name`.",
      run: implement,
    }),
    intrinsic({
      name: "use_namespace",
      params: [param("namespace", StringType)],
      help: "Load the rest of this file into a namespace that exists.",
      run(name, interp) {
        const namespace = interp.namespaces.get(name);
        if (!namespace) throw new SlangError(Errors.Namespace, `Namespace ${name} does not exist`);
        const { file, privateNames } = interp.unit.scope;
        interp.unit.scope = new Scope(file, privateNames, namespace);
      },
    }),
    intrinsic({
      name: "current_namespace",
      params: [],
      returns: StringType,
      help: "The namespace of the code that is being loaded, or an empty string if it has none.",
      run: (interp) => interp.unit.scope.named?.name ?? "",
    }),
    intrinsic({
      name: "_get_namespaces",
      params: [],
      returns: ArrayType,
      help: "The names of all namespaces.",
      run: (interp) => arrayOf(StringType, [...interp.namespaces.keys()].reverse()),
    }),
    intrinsic({
      name: "is_defined",
      params: [param("name", StringType)],
      returns: IntType,
      help:
        "For a public name or `namespace->name`: 1 for a built-in function, 2 for a script's, -1 for a built-in " +
        "variable or constant, -2 for a script's variable, and 0 if it is undefined.",
      run: (name, interp) => categoryOf(interp.find(name)),
    }),
    stackIntrinsic({
      name: "_apropos",
      usage: "String_Type[] _apropos (String_Type namespace, String_Type pattern, Integer_Type kinds)",
      help:
        "The names in a namespace that match a regular expression. `kinds` adds up 1 for built-in functions, 2 for " +
        "scripts' functions, 4 for built-in variables and 8 for scripts' variables.",
      run: apropos,
    }),
    intrinsic({
      name: "__get_reference",
      params: [param("name", StringType)],
      returns: AnyValue,
      help: "A reference to the function or global variable of that name, or NULL.",
      run: (name, interp) => interp.find(name, interp.unit.scope) ?? null,
    }),
    intrinsic({
      name: "__is_callable",
      params: [param("value", AnyValue)],
      returns: IntFlag,
      help: "1 for a reference to a function, otherwise 0.",
      run: (value) => value instanceof Callable,
    }),
    intrinsic({
      name: "__is_initialized",
      params: [param("variable", RefType)],
      returns: IntFlag,
      help: "1 if the variable has a value, otherwise 0.",
      run: (variable) => variable.peek() !== undefined,
    }),
    intrinsic({
      name: "__uninitialize",
      params: [param("variable", RefType)],
      help: "Take away a variable's value.",
      run(variable) {
        if (![Callable, Constant, HostVariable].some((kind) => variable instanceof kind)) variable.set(undefined);
      },
    }),
  ],
};
