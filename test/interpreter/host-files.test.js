import { expect, test } from "vitest";
import { start, thrownBy } from "./support.js";

function memoryFile(text = "") {
  let position = 0;
  return {
    text,
    closings: 0,
    read(buffer) {
      const count = Buffer.from(this.text, "latin1").subarray(position).copy(buffer);
      position += count;
      return count;
    },
    write(bytes) {
      const piece = Buffer.from(bytes).toString("latin1");
      this.text = this.text.slice(0, position) + piece + this.text.slice(position + piece.length);
      position += piece.length;
    },
    seek(offset, from) {
      position = offset + { start: 0, current: position, end: this.text.length }[from];
      return position;
    },
    truncate(length) {
      this.text = this.text.slice(0, length);
    },
    close() {
      this.closings++;
    },
  };
}

function withFile(backing, options) {
  const slang = start(options);
  const file = slang.createFile(backing);
  slang.set("f", file);
  return { slang, file };
}

test("stdio works on a host's file", () => {
  const backing = memoryFile("one\ntwo\n");
  const { slang } = withFile(backing);
  expect(slang.evaluate("() = fgets (&$0, f); $0, ftell (f), fgetslines (f), feof (f)")).toEqual([
    "one\n",
    4,
    ["two\n"],
    1,
  ]);
  slang.load('() = fseek (f, -4, SEEK_END); () = fprintf (f, "%d", 22); () = fwrite ("2\\n3"B, f);');
  expect(backing.text).toBe("one\n222\n3");
  expect(slang.evaluate("ftruncate (f, 6), fseek (f, 0, SEEK_SET); foreach (f) {} fclose (f)")).toEqual([
    0,
    0,
    "one\n",
    "22",
    0,
  ]);
  expect(backing.closings).toBe(1);
});

test.each([
  ["read", "fgets (&$0, f)", "EBADF"],
  ["write", 'fputs ("a", f)', "EBADF"],
  ["seek", "fseek (f, 0, SEEK_SET)", "ESPIPE"],
  ["seek", "ftell (f)", "ESPIPE"],
  ["truncate", "ftruncate (f, 0)", "EINVAL"],
])("without %s, %s fails with %s", (lacking, call, errno) => {
  const { slang } = withFile({ ...memoryFile("a"), [lacking]: undefined });
  expect(slang.evaluate(`${call}, errno`)).toEqual([-1, slang.get(errno)]);
});

test("an error with a code sets errno, and any other is thrown", () => {
  const fail = (code) => () => {
    throw Object.assign(new Error("broken"), { code });
  };
  const { slang } = withFile({ write: fail("ENOSPC"), read: fail(undefined) });
  expect(slang.evaluate('() = fputs ("a", f); fflush (f), errno == ENOSPC')).toEqual([-1, 1]);
  expect(thrownBy(() => slang.load("fgets (&$0, f);"))).toMatchObject({
    errorClass: "ApplicationError",
    message: "broken",
  });
});

test("fileno gives the descriptor, if there is one", () => {
  const { slang } = withFile({ descriptor: 2 }, { groups: ["files"] });
  expect(slang.evaluate("_fileno (f)")).toBe(2);
  slang.set("f", slang.createFile({}));
  expect(slang.evaluate("fileno (f), errno == EBADF")).toEqual([null, 1]);
});

test("detaching flushes, and leaves open what is underneath", () => {
  const backing = memoryFile();
  const { slang, file } = withFile(backing);
  slang.defineFunction("take_back", { run: () => file.detach() });
  expect(slang.evaluate('() = fputs ("a", f); take_back (); fputs ("b", f)')).toBe(-1);
  slang.dispose();
  expect(backing).toMatchObject({ text: "a", closings: 0 });
});

test("a file that a host function gave out is closed once the script drops it", () => {
  const slang = start();
  const backing = memoryFile();
  slang.defineFunction("open_log", { returns: "handle", run: () => slang.createFile(backing) });
  slang.load('define note () { () = fputs ("a", open_log ()); }');
  slang.call("note");
  expect(backing).toMatchObject({ text: "a", closings: 1 });
});

test("standard input is empty unless the host gives one", () => {
  expect(start().evaluate("fgetslines (stdin)")).toEqual([]);
  expect(start({ stdin: memoryFile("a\n"), groups: ["files"] }).evaluate("fgetslines (stdin)")).toEqual(["a\n"]);
});
