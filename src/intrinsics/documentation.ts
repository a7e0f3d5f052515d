// Help on a name: from the documentation files that a script has listed, or else from the name's declaration.
import { loaderOf } from "../lang/loading/loader.js";
import { ArrayOrScalar, arrayOf } from "../lang/runtime/arrays/array.js";
import type { Interpreter } from "../lang/runtime/interpreter.js";
import { constants, type Group, intrinsic, optional, param } from "../lang/runtime/intrinsic.js";
import { nullable } from "../lang/runtime/kinds.js";
import { StringType } from "../lang/runtime/types.js";
import { findHelp } from "../library/help.js";
import { packageFolder } from "../os/package-paths.js";
import { encodeUtf8 } from "../text/byte-string.js";

const docFilesSlot = () => new Set<string>();

/** An entry starts with a line whose first word is its topic, and ends before a line that starts with a dash. */
function entryInFile(path: string, topic: string, interp: Interpreter): string | undefined {
  const { files } = interp.host;
  if (topic === "" || files?.modifiedAt(path) === undefined) return undefined;
  const lines = loaderOf(interp)
    .decodeSource(files.read(path))
    .split(/(?<=\n)/);
  const start = lines.findIndex((line) => line.startsWith(topic) && /^\s?$/.test(line.charAt(topic.length)));
  if (start < 0 || /^\s/.test(topic)) return undefined;
  const rest = lines.slice(start + 1).filter((line) => !line.startsWith("#"));
  const end = rest.findIndex((line) => line.startsWith("-"));
  return lines[start] + rest.slice(0, end < 0 ? undefined : end).join("");
}

function builtInEntry(topic: string, interp: Interpreter): string | undefined {
  const found = findHelp(topic, interp);
  if (!found) return undefined;
  const description = found.help.replace(/(\S.{0,75})(?: +|$)/g, "  $1\n");
  return encodeUtf8(`${topic}\n\n USAGE\n  ${found.usage}\n\n DESCRIPTION\n${description}`);
}

function findEntry(file: string | undefined, topic: string, interp: Interpreter): string | undefined {
  if (file !== undefined) return entryInFile(file, topic, interp);
  for (const path of interp.state(docFilesSlot)) {
    const entry = entryInFile(path, topic, interp);
    if (entry !== undefined) return entry;
  }
  return builtInEntry(topic, interp);
}

export const documentationGroup: Group = {
  name: "documentation",
  members: () => [
    ...constants({
      _slang_install_prefix: encodeUtf8(packageFolder()),
      _slang_doc_dir: encodeUtf8(`${packageFolder()}/docs`),
    }),
    intrinsic({
      name: "get_doc_string_from_file",
      params: [optional("file", StringType), param("topic", StringType)],
      returns: nullable(StringType),
      assumedCount: 1,
      observesFiles: true,
      help: "The entry on a topic in `file`, or else in the listed documentation files and the built-in help. NULL if there is none.",
      run: (file, topic, interp) => findEntry(file, topic, interp) ?? null,
    }),
    intrinsic({
      name: "get_doc_files",
      params: [],
      returns: ArrayOrScalar,
      help: "The list of documentation files, which starts empty.",
      run: (interp) => arrayOf(StringType, [...interp.state(docFilesSlot)]),
    }),
    intrinsic({
      name: "add_doc_file",
      params: [param("file", StringType)],
      help: "Put a file last on the list of documentation files.",
      run: (file, interp) => void interp.state(docFilesSlot).add(file),
    }),
    intrinsic({
      name: "set_doc_files",
      params: [param("files", ArrayOrScalar)],
      help: "Replace the list of documentation files with an array of strings.",
      run(files, interp) {
        const paths = Array.from({ length: files.length }, (_, index) =>
          nullable(StringType).unbox(files.get(index), interp),
        );
        const listed = interp.state(docFilesSlot);
        listed.clear();
        for (const path of paths) if (path) listed.add(path);
      },
    }),
  ],
};
