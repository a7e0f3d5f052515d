// slang-tui/interpreter: S-Lang as the extension language of a program.
export type {
  Budget,
  CallOptions,
  Complex,
  FunctionDefinition,
  GroupName,
  Handle,
  HostFile,
  HostType,
  LoadOptions,
  Output,
  Parameter,
  Reference,
  ScriptFile,
  ScriptFunction,
  Stack,
  Type,
  TypeDefinition,
  ValueOf,
  VariableDefinition,
} from "./declarations.js";
export { ScriptError, ScriptStopped } from "./errors.js";
export { Interpreter, type InterpreterOptions } from "./interpreter.js";
export type { Module, Namespace } from "./namespace.js";
