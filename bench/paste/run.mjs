// Pastes a megabyte into the line editor and into node:readline on a pty, and presses Enter. Times run from the paste
// until the program has the text, and are the best of --runs. A reader that takes over --limit seconds is stopped.
import { writeSync } from "node:fs";
import { setImmediate } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { spawn } from "node-pty";

const { values } = parseArgs({
  options: { runs: { type: "string", default: "3" }, limit: { type: "string", default: "60" } },
});
const READER = fileURLToPath(new URL("reader.mjs", import.meta.url));

const megabyteOf = (piece) => `${piece.repeat(Math.ceil(2 ** 20 / Buffer.byteLength(piece)))}.`;
const SCENES = [
  { name: "lines of 64 characters", text: megabyteOf(`${"text".padEnd(63, " text")}\r`), brackets: true },
  { name: "lines of wide characters", text: megabyteOf(`${"漢字".repeat(15)}\r`), brackets: true },
  { name: "one line", text: megabyteOf("some text "), brackets: true },
  { name: "one line, on a terminal with no bracketed paste", text: megabyteOf("some text "), brackets: false },
];

/** node-pty's own queue would go on writing after a reader was stopped, into the next pty to get that descriptor. */
async function send(pty, text) {
  let isOpen = true;
  pty.on("close", () => (isOpen = false));
  for (let bytes = Buffer.from(text); isOpen && bytes.length > 0; await setImmediate()) {
    try {
      bytes = bytes.subarray(writeSync(pty.fd, bytes));
    } catch (error) {
      if (error.code !== "EAGAIN") return;
    }
  }
}

/** Gives nothing if the limit was reached. */
function measure(reader, { text, brackets }) {
  const env = { ...process.env, TERM: "xterm-256color", LC_ALL: "C.UTF-8" };
  const pty = spawn(process.execPath, [READER, reader], { rows: 24, cols: 80, env });
  const timer = setTimeout(() => pty.kill("SIGKILL"), 1000 * Number(values.limit));
  let [tail, start, result] = [""];
  return new Promise((resolve, reject) => {
    pty.onData((data) => {
      tail = tail.slice(-100) + data;
      if (start === undefined && tail.includes("> ")) {
        start = performance.now();
        // As a terminal does, it marks the paste only for a program that has asked.
        send(pty, brackets && reader === "slang-tui" ? `\x1b[200~${text}\x1b[201~\r` : `${text}\r`);
      }
      const [, characters, cpuMs] = /read (\d+) in (\d+);/.exec(tail) ?? [];
      if (!characters) return;
      if (Number(characters) !== text.length) reject(new Error(`${reader} read ${characters} of ${text.length}`));
      result ??= { wallMs: Math.round(performance.now() - start), cpuMs };
    });
    pty.onExit(({ signal }) => {
      clearTimeout(timer);
      if (result || signal) resolve(result);
      else reject(new Error(`${reader} ended early: ${tail}`));
    });
  });
}

async function best(reader, scene) {
  const results = [];
  for (let run = 0; run < Number(values.runs); run++) {
    const result = await measure(reader, scene);
    if (!result) return `over ${values.limit} s`;
    results.push(result);
  }
  const [{ wallMs, cpuMs }] = results.sort((a, b) => a.wallMs - b.wallMs);
  return `${wallMs} ms (${cpuMs} ms CPU)`;
}

console.log("| A paste of 1 MiB | slang-tui | node:readline |\n|---|--:|--:|");
for (const scene of SCENES) {
  console.log(`| ${scene.name} | ${await best("slang-tui", scene)} | ${await best("node:readline", scene)} |`);
}
