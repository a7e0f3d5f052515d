import { describe, expect, test } from "vitest";
import { standardGroups } from "../../src/intrinsics/index.js";
import { createInterpreter } from "../../src/intrinsics/language/index.js";
import { accessOf, openStream } from "../../src/intrinsics/system/open-streams.js";
import { standardStreams } from "../../src/intrinsics/system.js";
import { loaderOf } from "../../src/lang/loading/loader.js";
import { constant } from "../../src/lang/runtime/intrinsic.js";

/** An interpreter in which `f` is a stream over `backend`. `run` gives what the code left on the stack. */
function withStream(backend, mode) {
  const interp = createInterpreter({ utf8: true, message() {}, writeError() {} });
  for (const group of standardGroups) interp.addGroup(group);
  const stream = openStream(interp, backend, accessOf(mode), "a host file");
  interp.global.define(constant("f", stream));
  interp.lifetime.roots.add(stream);
  const run = (code) => {
    loaderOf(interp).loadString(`variable s; ${code};`);
    return interp.stack.splice(0).map((value) => value?.value ?? value);
  };
  return { interp, stream, run };
}

/** Takes at most `limit` bytes a call. */
function collector(limit = Infinity) {
  const pieces = [];
  const write = (bytes) => pieces[pieces.push(Buffer.from(bytes.subarray(0, limit))) - 1].length;
  return { write, text: () => Buffer.concat(pieces).toString("latin1") };
}

describe("a stream over a host's backend", () => {
  test("joins lines that come a few bytes at a time", () => {
    const pieces = ["on", "e\ntw", "o\n", "\nlast"];
    const { run } = withStream({ read: (buffer) => Buffer.from(pieces.shift() ?? "").copy(buffer) }, "r");
    expect(run("foreach s (f) s; feof (f)")).toEqual(["one\n", "two\n", "\n", "last", 1]);
  });

  test("repeats a write that took only some of the bytes", () => {
    const backend = collector(3);
    const { run } = withStream(backend, "w");
    expect(run('fprintf (f, "%d apples\\n", 12), fclose (f)')).toEqual([10, 0]);
    expect(backend.text()).toBe("12 apples\n");
  });

  test("fails with the fitting errno where an operation is missing", () => {
    const { run, stream } = withStream({}, "r+");
    expect(run("fgets (&s, f), errno == EBADF")).toEqual([-1, 1]);
    expect(run("fseek (f, 0, SEEK_SET), errno == ESPIPE, ftell (f)")).toEqual([-1, 1, -1]);
    expect(run('fputs ("x", f), fflush (f), errno == EBADF, fileno (f)')).toEqual([1, -1, 1, null]);
    expect([stream.truncate(0), ...run("errno == EINVAL")]).toEqual([false, 1]);
  });

  test("takes errno from the code of an error, and tells of a lost write when it closes", () => {
    const write = () => {
      throw Object.assign(new Error("over quota"), { code: "EDQUOT" });
    };
    const { run } = withStream({ write }, "w");
    expect(run('fputs (sprintf ("%5000s", ""), f), errno == EDQUOT, ferror (f), fclose (f)')).toEqual([-1, 1, 1, -1]);
  });

  test("is detached with its output flushed and its backend left open", () => {
    const backend = { ...collector(), close: () => expect.unreachable() };
    const { run, stream, interp } = withStream(backend, "w");
    run('() = fputs ("kept", f)');
    expect(stream.detach()).toBe(true);
    interp.lifetime.closeAll();
    expect([backend.text(), ...run('fputs ("more", f)')]).toEqual(["kept", -1]);
  });
});

test("a host can route the standard outputs, which keep their order", () => {
  const { interp, run } = withStream({}, "r");
  const both = collector();
  standardStreams(interp).route("stdout", both);
  standardStreams(interp).route("stderr", both);
  run(
    '() = setvbuf (stdout, _IOFBF, 0); () = printf ("1"); () = fputs ("2", stderr); () = printf ("3"); fflush (stdout)',
  );
  expect(both.text()).toBe("123");
});
