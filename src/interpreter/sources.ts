// The forms in which a host gives source code.
import { sourceOfCompiled } from "../lang/loading/compiled-file.js";
import { loaderOf } from "../lang/loading/loader.js";
import { findSourceFile } from "../lang/loading/search.js";
import { Errors, SlangError } from "../lang/runtime/errors.js";
import { sourceFiles } from "../os/source-files.js";
import { encodeUtf8 } from "../text/byte-string.js";
import { withUnixLineEnds } from "../text/encoding.js";
import type { Bridge } from "./bridge.js";
import { unfit } from "./conversion.js";

/** Text, the bytes of a file, or lines that are asked for as the parser needs them. */
export type Source = string | Uint8Array | Iterable<string>;

interface Place {
  readonly file?: string | undefined;
  readonly namespace: string;
}

/** As a byte string, however it was saved. */
export function sourceText(source: string | Uint8Array, { core }: Bridge): string {
  if (source instanceof Uint8Array) return loaderOf(core).decodeSource(source);
  if (typeof source !== "string") throw unfit(source, "source code");
  return withUnixLineEnds(encodeUtf8(source.replace(/^\ufeff/, "")));
}

export function loadSource(source: Source, place: Place, bridge: Bridge): void {
  const loader = loaderOf(bridge.core);
  if (typeof source === "string" || source instanceof Uint8Array || !source?.[Symbol.iterator]) {
    loader.loadString(sourceText(source as string, bridge), place);
    return;
  }
  const lines = bridge.guard(() => source[Symbol.iterator]());
  const readMore = () => {
    const { done, value } = bridge.guard(() => lines.next());
    return done ? undefined : sourceText(value, bridge).replace(/\n?$/, "\n");
  };
  try {
    loader.loadString("", { ...place, readMore });
  } finally {
    bridge.guard(() => lines.return?.());
  }
}

/** The host may load a file that its scripts could not, so this does not go through the interpreter's own files. */
export function loadFile(name: string, namespace: string, { core }: Bridge): void {
  const loader = loaderOf(core);
  const file =
    sourceFiles.modifiedAt(name) === undefined ? findSourceFile(name, loader.path || ".", sourceFiles) : name;
  if (file !== undefined) {
    const bytes = sourceFiles.read(file);
    const source = file.endsWith(".slc") ? sourceOfCompiled(bytes, file) : loader.decodeSource(bytes);
    loader.loadString(source, { file, namespace });
  } else if (name.includes("/")) {
    throw new SlangError(Errors.Open, `Unable to open ${name}: there is no such file`);
  } else loader.loadFile(name, namespace);
}
