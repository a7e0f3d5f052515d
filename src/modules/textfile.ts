// Gives the library's S-Lang files the reader of text that the csv module uses.
import { DataType } from "../lang/runtime/data-type.js";
import { type Group, intrinsic, param } from "../lang/runtime/intrinsic.js";
import { AnyValue, nullable } from "../lang/runtime/kinds.js";
import { StringType } from "../lang/runtime/types.js";
import type { SlObject } from "../lang/runtime/values.js";
import { InputFile } from "./files.js";
import { TextLines } from "./text-lines.js";

interface Reader extends SlObject {
  readonly lines: TextLines;
}

const ReaderType: DataType<Reader> = new DataType<Reader>("TextFile_Type", {
  forEachChild: (self, visit) => visit(self.lines.file.stream),
});

export const textfileModule: Group = {
  name: "textfile",
  members: () => [
    intrinsic({
      name: "textfile_reader",
      params: [param("file", AnyValue)],
      returns: ReaderType,
      observesFiles: true,
      help: "A reader of a path or a File_Type, saved with or without a byte-order mark, as UTF-16 or as Windows-1252.",
      run: (file, interp) => ({ type: ReaderType, lines: new TextLines(new InputFile(file, interp), interp.utf8) }),
    }),
    intrinsic({
      name: "textfile_next_line",
      params: [param("reader", ReaderType)],
      returns: nullable(StringType),
      help: "The next line, with a plain newline in place of CR LF; NULL at the end.",
      run(reader) {
        const line = reader.lines.next();
        return line?.endsWith("\r\n") ? `${line.slice(0, -2)}\n` : (line ?? null);
      },
    }),
  ],
};
