// Loads source text a statement at a time: each one runs before the next is parsed.
import { bytesOfText, encodeUtf8 } from "../../text/byte-string.js";
import { decodeText, toUtf8, withUnixLineEnds } from "../../text/encoding.js";
import { Code } from "../compiler/bytecode.js";
import { lower } from "../compiler/lowering/lower.js";
import { runFrame } from "../compiler/machine/machine.js";
import { newFrame, ScriptFunction } from "../compiler/script-function.js";
import { Errors, SlangError } from "../runtime/errors.js";
import { type Interpreter, STRING_FILE } from "../runtime/interpreter.js";
import { Intrinsic } from "../runtime/intrinsic.js";
import { cannotRedefine, checkName, Namespace, Scope, Unit } from "../runtime/namespace.js";
import { isTrue } from "../runtime/operators/index.js";
import type { FunctionDefinition, Position, Statement } from "../syntax/ast.js";
import type { BodySkipper, PreprocessorHost, SourceOptions } from "../syntax/host.js";
import { ParseError } from "../syntax/parse-error.js";
import { Parser } from "../syntax/parser.js";
import { compiledFile, sourceOfCompiled } from "./compiled-file.js";
import { deferFunction } from "./deferred-function.js";
import { type LiteralTemplates, literalTemplates } from "./literal-templates.js";
import { type KeptStatement, type RecentStrings, recentStrings } from "./recent-strings.js";
import { findSourceFile, libraryFileName } from "./search.js";

/** The bit of `verbosity` that has each file named as it is loaded. */
const REPORT_FILES = 1;

const BUILT_IN_SYMBOLS =
  "__SLASSOC__ UNIX SLANG_DOUBLE_TYPE __SLMATH__ __POSIX_DIR__ __POSIX_PROCESS__ __STDIO__ __SLARRAY__ __POSIXIO__ " +
  "__OSPATH__ __IMPORT__";

interface ParseOptions extends Pick<SourceOptions, "readMore" | "firstLine"> {
  /** Few of its functions are likely to be called, however short it is. */
  readonly isLibrary?: boolean;
}

interface StringOptions extends Omit<ParseOptions, "firstLine"> {
  readonly file?: string;
  readonly namespace?: string;
}

/** So few are not worth the loading of the caches. */
const FEW_EVALUATIONS = 3;

type Statements = Parser | Code | readonly KeptStatement[];

export class Loader {
  /** Folders to search, with colons between them. */
  path = "";
  /** What is searched in place of an empty path. */
  defaultPath = ".";
  importPath = "";
  /** `set_verbose_loading`. */
  verbosity = 0;
  /** Whether a file that is not UTF-8 is read as Latin-1. Otherwise, as in C, its strings keep their bytes. */
  convertsLatin1 = false;
  /** What `#ifdef` finds. */
  readonly symbols = new Set(BUILT_IN_SYMBOLS.split(" "));
  /** Asked for a module that is not among `interp.modules`. Says whether it has found one, and added its names. */
  importHostModule: ((name: string, home: Namespace) => boolean) | undefined = undefined;
  /** A source this long has its functions deferred, as a library does. A shorter one tends to call them all. */
  deferralThreshold = 6000;
  /** For the definition that the parser is about to give. */
  #deferred: Code | undefined = undefined;
  /** A file keeps its private names from one load to the next, apart for each namespace that it is loaded into. */
  readonly #scopes = new Map<string, Scope>();
  #evaluationCount = 0;
  #templates: LiteralTemplates | undefined = undefined;
  #recent: RecentStrings | undefined = undefined;

  readonly preprocessorHost: PreprocessorHost = {
    evaluateCondition: (code) => {
      this.#run(this.interp.unit.scope, () => this.#parse(`${code};`));
      return isTrue(this.interp.pop());
    },
    nameExists: (name) => this.interp.find(name, this.interp.unit.scope) !== undefined,
    symbolIsDefined: (symbol) => this.symbols.has(symbol),
    environmentVariable: (name) => this.interp.host.getenv?.(name),
  };

  constructor(readonly interp: Interpreter) {}

  /** The text of a source file, however it was saved. */
  decodeSource(bytes: Uint8Array): string {
    return withUnixLineEnds(this.convertsLatin1 ? encodeUtf8(decodeText(bytes)) : bytesOfText(toUtf8(bytes)));
  }

  /** The path of the file that `evalfile` would load, the embedded library aside. */
  findFile(name: string): string | undefined {
    const { files } = this.interp.host;
    return files && findSourceFile(name, this.path || this.defaultPath, files);
  }

  /** As `evalfile`. A host's module stands in for a file of its name, so that `require` finds it. */
  loadFile(name: string, namespace?: string): void {
    this.interp.lifetime.closeDroppedFiles(null);
    const file = libraryFileName(name);
    const embedded = this.interp.libraryFiles.get(file);
    // A json.sl that happens to be in the current folder must not hide the library's.
    const path = embedded && this.path === "" ? undefined : this.findFile(name);
    if (path !== undefined) {
      this.loadPath(path, namespace, { isLibrary: true });
    } else if (embedded) {
      this.#report(file);
      this.loadString(embedded(), { file, namespace, isLibrary: true });
    } else if (!this.importHostModule?.(name, this.interp.namespace(namespace || "Global"))) {
      throw new SlangError(Errors.Open, `Unable to locate ${name} on load path`);
    }
  }

  loadPath(path: string, namespace?: string, options: ParseOptions = {}): void {
    const bytes = this.interp.host.files?.read(path);
    if (!bytes) throw new SlangError(Errors.Open, `Unable to open ${path}`);
    this.#report(path);
    // A compiled file goes by the name of its source, whose lines it has.
    const isCompiled = path.endsWith(".slc");
    this.#run(this.scopeFor(isCompiled ? path.slice(0, -1) : path, namespace), () =>
      this.#parse(isCompiled ? sourceOfCompiled(bytes, path) : this.decodeSource(bytes), options),
    );
  }

  loadString(source: string, options: StringOptions = {}): void {
    this.#run(this.scopeFor(options.file ?? STRING_FILE, options.namespace), () => this.#parse(source, options));
  }

  /** As `eval`, which may be given the same string, or strings that are alike, a great many times. */
  evaluate(source: string, namespace: string | undefined): void {
    const { interp } = this;
    this.#run(this.scopeFor(STRING_FILE, namespace), () => {
      if (++this.#evaluationCount <= FEW_EVALUATIONS) return this.#parse(source);
      this.#recent ??= recentStrings(interp.utf8);
      this.#templates ??= literalTemplates(interp);
      return this.#recent.statementsOf(source) ?? this.#templates.codeFor(source) ?? this.#parse(source);
    });
  }

  /** Loads a further part of a unit, which keeps the namespace and the settings that earlier parts gave it. */
  continueUnit(unit: Unit, source: string, firstLine: number): void {
    this.#runUnit(unit, () => this.#parse(source, { firstLine }));
  }

  /** The contents of the .slc file for a script. Only its directives are run. */
  compile(bytes: Uint8Array, path: string): string {
    const source = this.decodeSource(bytes);
    const parser = new Parser(source, this.preprocessorHost, { utf8: this.interp.utf8 });
    this.#run(this.scopeFor(path), () => {
      while (parser.nextStatement());
      return parser;
    });
    return compiledFile(source, parser.hidden);
  }

  /** Has a function, which may be "namespace->name", loaded from a file when it is first called. */
  autoload(qualifiedName: string, file: string): void {
    const [name, namespace] = qualifiedName.split("->").reverse();
    const home = namespace === undefined ? this.interp.global : this.interp.namespace(namespace);
    this.autoloadInto(home, checkName(name), file, namespace);
  }

  /** The same, for a name that is known to be well formed. */
  autoloadInto(home: Namespace, name: string, file: string, namespace?: string): void {
    const declared = declareFunction(home, name);
    if (declared.code) return;
    const load = () => {
      this.loadFile(file, namespace);
      if (declared.autoload === load) throw new SlangError(Errors.UndefinedName, `${name}: Function did not autoload`);
    };
    declared.autoload = load;
  }

  #report(file: string): void {
    if (this.verbosity & REPORT_FILES) this.interp.host.message(`Loading ${file}`);
  }

  #parse(source: string, { readMore, firstLine, isLibrary }: ParseOptions = {}): Parser {
    const skipBody = isLibrary || source.length >= this.deferralThreshold ? this.#deferBody : undefined;
    return new Parser(source, this.preprocessorHost, { utf8: this.interp.utf8, readMore, firstLine, skipBody });
  }

  readonly #deferBody: BodySkipper = (lexer, name, parameters) => {
    const { statementHooks, functionHooks } = this.interp.unit;
    if (statementHooks !== 0 || functionHooks !== 0) return false;
    this.#deferred = deferFunction(this.interp, lexer, name, parameters);
    return this.#deferred !== undefined;
  };

  scopeFor(file: string, namespace = ""): Scope {
    const named = namespace === "" || namespace === "Global" ? undefined : this.interp.namespace(namespace);
    const key = named ? `${named.name}\0${file}` : file;
    let scope = this.#scopes.get(key);
    if (!scope) {
      scope = new Scope(file, new Namespace("", this.interp), named);
      this.#scopes.set(key, scope);
    }
    return scope;
  }

  #run(scope: Scope, open: () => Statements): void {
    this.#runUnit(new Unit(scope, this.interp.unit), open);
  }

  #runUnit(inner: Unit, open: () => Statements): void {
    const { interp } = this;
    const { unit, qualifiers } = interp;
    const { current } = interp.exceptions;
    interp.countCallback();
    interp.unit = inner;
    interp.qualifiers = null;
    try {
      const source = open();
      if (source instanceof Parser) {
        for (let node = source.nextStatement(); node; node = source.nextStatement()) this.#perform(node);
      } else if (source instanceof Code) {
        this.#execute(source);
      } else {
        for (const kept of source) this.#perform(kept.node, kept);
      }
      if (interp.lifetime.destructibleCount > 0) interp.lifetime.runDestructors();
    } catch (thrown) {
      throw thrown instanceof ParseError ? fromParseError(thrown, inner.scope.file) : thrown;
    } finally {
      interp.unit = unit;
      interp.qualifiers = qualifiers;
      interp.exceptions.current = current;
    }
  }

  #perform(node: Statement, kept?: KeptStatement): void {
    const { interp } = this;
    if (node.kind === "function") {
      this.#define(node);
    } else if (node.kind === "expression" && node.expression.kind === "group" && !interp.unit.statementHooks) {
      // In `a, b;` at top level, `a` runs before the names in `b` are looked up.
      for (const expression of node.expression.items) this.#perform({ ...node, expression });
    } else {
      this.#execute(kept ? kept.codeFor(interp) : lower(interp, node));
    }
  }

  #execute(code: Code): void {
    const { interp } = this;
    const { siteNumber } = interp;
    runFrame(interp, newFrame(interp, code));
    interp.siteNumber = siteNumber;
  }

  #define(node: FunctionDefinition): void {
    const { unit, hooks } = this.interp;
    const code = node.body ? lower(this.interp, node.body, node.name, node.parameters) : this.#deferred;
    this.#deferred = undefined;
    if (code && unit.functionHooks !== 0) {
      code.hasFunctionHooks = true;
      hooks.fire("compileFunction", [unit.scope.file, node.name]);
    }
    try {
      declareFunction(unit.scope.homeOfNew(node.name, node.visibility), node.name).define(code);
    } catch (thrown) {
      throw thrown instanceof SlangError ? placed(thrown, unit.scope.file, node) : thrown;
    }
  }
}

function declareFunction(namespace: Namespace, name: string): ScriptFunction {
  const existing = namespace.find(name);
  if (existing instanceof ScriptFunction) return existing;
  if (existing && !(existing instanceof Intrinsic && existing.declaration.isReplaceable)) throw cannotRedefine(name);
  const declared = new ScriptFunction(name, namespace.interp, namespace.prefix);
  namespace.bind(declared);
  return declared;
}

function placed(error: SlangError, file: string, { line, column }: Position): SlangError {
  error.location = { file, line, column, functionName: "<top-level>" };
  return error;
}

function fromParseError(fault: ParseError, file: string): SlangError {
  const errorClass = Object.values(Errors).find((each) => each.name === fault.errorClass) ?? Errors.Syntax;
  const place = fault.message.includes(": found '") ? `${file}:${fault.line}: ` : "";
  return placed(new SlangError(errorClass, place + fault.message), file, fault);
}

const loaderSlot = (interp: Interpreter) => new Loader(interp);

export const loaderOf = (interp: Interpreter): Loader => interp.state(loaderSlot);
