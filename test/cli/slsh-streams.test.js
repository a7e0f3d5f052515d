import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { describe, expect, onTestFinished, test } from "vitest";
import { drive } from "../support/drive.js";
import { OUR_SLSH, runSlsh, withFiles } from "../support/slsh.js";

/** Runs a shell command in which `slsh` runs `code`. */
function inShell(command, code, options) {
  const script = `node=$1 bundle=$2 code=$3; slsh () { "$node" "$bundle" -n -e "$code"; }; ${command}`;
  return spawnSync("/bin/sh", ["-c", script, "sh", ...OUR_SLSH, code], { encoding: "latin1", ...options });
}

const onTerminal = (code) => drive(OUR_SLSH[0], [OUR_SLSH[1], "-n", "-e", code]);
const numbers = (count) => Array.from({ length: count }, (_, i) => `${i + 1}\n`).join("");

describe("standard output", () => {
  test("keeps a burst of messages in order with errors, children and direct writes", () => {
    const code = `variable n = 0; define burst () { loop (500) { n++; vmessage ("%d", n); } n++; }
      burst (); () = fprintf (stderr, "%d\\n", n);
      burst (); () = system ("echo $n"$);
      burst (); () = write (fileno (stdout), "$n\\n"$);
      burst (); () = printf ("%d\\n", n);`;
    expect(inShell("slsh 2>&1", code).stdout).toBe(numbers(2004));
  });

  test("has its messages written before the script is killed", () => {
    const { stdout } = runSlsh(["-e", '_for $1 (1, 500, 1) vmessage ("%d", $1); () = kill (getpid (), SIGKILL);']);
    expect(stdout).toBe(numbers(500));
  });

  test("ends the script quietly when its pipe closes", () => {
    const code = 'forever try { message ("y"); } catch AnyError;';
    const { stdout, stderr } = inShell('{ slsh; echo "status $?" >&2; } | head -1', code);
    expect({ stdout, stderr }).toEqual({ stdout: "y\n", stderr: "status 141\n" });
  });

  test("fails with EPIPE instead for a script that has taken charge of SIGPIPE", () => {
    const code = 'signal (SIGPIPE, SIG_IGN); while (printf ("y\\n") > 0); () = fputs (errno_string (), stderr);';
    expect(inShell("slsh | head -1", code).stderr).toBe("Broken pipe");
  });

  test("waits on descriptors that were inherited as non-blocking", () => {
    const setUp = `require ("fcntl"); require ("fork");
      foreach $1 ([0, 1]) () = fcntl_setfl ($1, fcntl_getfl ($1) | O_NONBLOCK);
      () = execv (__argv[1], __argv[[1:]]);`;
    const copy = '() = fputs ("ready\\n", stderr); foreach $1 (stdin) () = fputs ($1, stdout);';
    withFiles({ "set-up.sl": setUp }, (cwd) => {
      const command = `mkfifo ready; { read go <ready; seq 100000; } |
        "$node" "$bundle" set-up.sl "$node" "$bundle" -e "$code" 2>ready | while read line; do echo $line; done`;
      expect(inShell(command, copy, { cwd }).stdout).toBe(numbers(100_000));
    });
  });

  test("needs no native code", () => {
    const code = `message ("a"); () = printf ("b\\n"); () = fflush (stdout);
      exit (any (is_substr (fgetslines (fopen ("/proc/self/maps", "r")), "koffi")));`;
    expect(runSlsh(["-e", code])).toEqual({ status: 0, stdout: "a\nb\n", stderr: "" });
    expect(runSlsh(["-e", `() = system ("true"); ${code}`]).status).toBe(1);
  });
});

describe("a write that fails", () => {
  test.each([
    ["slsh >/dev/full", '() = printf ("x");', "standard output"],
    ["slsh", '() = fputs ("x", fopen ("/dev/full", "w"));', "/dev/full"],
  ])("out of the script's sight is reported: %s, %s", (command, code, name) => {
    const stderr = `Failed to write to ${name}: No space left on device\n`;
    expect(inShell(command, code)).toMatchObject({ status: 1, stderr });
  });

  test("is the script's business once fclose has told of it", () => {
    const code = '$1 = fopen ("/dev/full", "w"); () = fputs ("x", $1); print (fclose ($1));';
    expect(runSlsh(["-e", code])).toEqual({ status: 0, stdout: "-1\n", stderr: "" });
  });
});

test("the rest of standard input is left for the next reader", () => {
  withFiles({ lines: "one\ntwo\n" }, (cwd) => {
    expect(inShell("{ slsh; cat; } <lines", "() = fgets (&$1, stdin);", { cwd }).stdout).toBe("two\n");
  });
});

test("children get the descriptors that slsh inherited", () => {
  expect(inShell("slsh 4>&1 >/dev/null", '() = system ("echo four >&4");').stdout).toBe("four\n");
});

test("100,000 files that are never closed do not use up the descriptors", () => {
  const code = 'variable failures = 0; loop (100000) failures += fopen ("/dev/null", "r") == NULL; print (failures);';
  expect(inShell("ulimit -n 1024; slsh", code).stdout).toBe("0\n");
});

test.each(["pcre", "absent"])("importing the missing module %s is an ImportError that names it", (name) => {
  const load = name === "absent" ? "import" : "require";
  const { stdout } = runSlsh(["-e", `try ($1) { ${load} ("${name}"); } catch ImportError: message ($1.message);`]);
  expect(stdout).toContain(name);
});

describe("Ctrl+C", () => {
  const catching = (code) => `try { message ("ready"); ${code} } catch UserBreakError: message ("caught");`;

  test.each(["forever {}", "sleep (1000);", "() = fgets (&$1, stdin);", '() = system_intr ("sleep 1000");'])(
    "throws UserBreakError in %s",
    async (code) => {
      const announced = code.replace("sleep 1000", "echo started; exec sleep 1000");
      const program = onTerminal(catching(announced));
      await program.waitForText(announced === code ? "ready" : "started");
      program.press("ctrl+c");
      await program.waitForText("caught");
    },
  );

  test("goes to the command alone during system", async () => {
    const program = onTerminal('vmessage ("status %d", system ("echo started; exec sleep 1000"));');
    await program.waitForText("started");
    program.press("ctrl+c");
    await program.waitForText("status 2");
  });

  test("that is not caught ends the script with its output flushed", async () => {
    const child = spawn(OUR_SLSH[0], [OUR_SLSH[1], "-n", "-e", 'message ("ready"); () = printf ("held"); forever {}']);
    onTestFinished(() => child.kill("SIGKILL"));
    let stdout = "";
    child.stdout.on("data", (data) => {
      if (stdout === "") child.kill("SIGINT");
      stdout += data;
    });
    const [status] = await once(child, "close");
    expect({ status, stdout }).toEqual({ status: 9, stdout: "ready\nheld" });
  });
});

test("on a terminal, a prompt shows before the read, and termios can hide the answer", async () => {
  const program = onTerminal(`require ("termios");
    variable tty = fileno (stdin), saved = tcgetattr (tty), quiet = @saved, word;
    termios_set_lflag (quiet, termios_get_lflag (quiet) & ~ECHO);
    () = tcsetattr (tty, TCSANOW, quiet);
    () = printf ("Word: ");
    () = fgets (&word, stdin);
    () = printf ("%d letters on %s\\n", strlen (word) - 1, ttyname (tty));
    sleep (1000);`);
  await program.waitForText("Word:");
  program.type("secret");
  program.press("enter");
  await program.waitForText(`Word: 6 letters on ${program.ttyPath}`);
});
