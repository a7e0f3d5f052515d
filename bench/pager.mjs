// Times slpager beside less on a large file, on a real pty, and prints a Markdown table.
// Usage: npm run bench:pager -- [--runs N] [--megabytes N]
import { closeSync, existsSync, mkdtempSync, openSync, readFileSync, rmSync, writeSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { spawn } from "node-pty";
import { Emulator } from "../dist/testing.js";

const { values: options } = parseArgs({
  options: { runs: { type: "string", default: "5" }, megabytes: { type: "string", default: "1024" } },
});
const SIZE = { rows: 50, cols: 120 };
const { NODE_EXTRA_CA_CERTS, LESSOPEN, LESS, ...inherited } = process.env;
const env = { ...inherited, TERM: "xterm-256color", LC_ALL: "C.UTF-8", LESSHISTFILE: "-" };

const PAGERS = {
  slpager: [process.execPath, fileURLToPath(new URL("../dist/slpager.js", import.meta.url))],
  // Without -n, less counts every line after G before it takes another key.
  ...(existsSync("/usr/bin/less") && { "less -n": ["/usr/bin/less", "-n"] }),
};

function writeLog(path, megabytes) {
  const line = (index) => `2024-05-01T10:00:00Z worker-${index % 16} handled request ${index} in ${index % 97} ms\n`;
  const lines = Array.from({ length: 20_000 }, (_, index) => line(index)).join("");
  const megabyte = Buffer.from(lines.slice(0, lines.indexOf("\n", 1 << 20) + 1));
  const fd = openSync(path, "w");
  writeSync(fd, "FIRST LINE\n");
  for (let count = 0; count < megabytes; count++) writeSync(fd, megabyte);
  writeSync(fd, `LAST LINE\n${line(0)}`);
  closeSync(fd);
}

/** Runs a command, and for each step sends its keys and times how long its text takes to appear on the screen. */
async function play([command, ...args], steps) {
  const screen = new Emulator(SIZE);
  const times = [];
  let start = performance.now();
  const pty = spawn(command, args, { ...SIZE, env, encoding: null });
  const exited = new Promise((resolve) => pty.onExit(resolve));
  for (const { keys, shows } of steps) {
    if (keys) {
      start = performance.now();
      pty.write(keys);
    }
    await new Promise((resolve, reject) => {
      const listener = pty.onData((bytes) => {
        const arrival = performance.now();
        screen.write(bytes);
        if (!screen.find(shows)) return;
        listener.dispose();
        resolve(times.push(arrival - start));
      });
      exited.then(() => reject(new Error(`${command} ended before it showed "${shows}"`)));
    });
  }
  const peakKilobytes = /VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${pty.pid}/status`, "utf8"))[1];
  pty.kill("SIGKILL");
  await exited;
  return [...times, peakKilobytes / 1024];
}

async function medians(command, steps) {
  const runs = [];
  for (let run = 0; run < Number(options.runs); run++) runs.push(await play(command, steps));
  return runs[0].map((_, column) =>
    runs
      .map((run) => run[column])
      .sort((a, b) => a - b)
      [runs.length >> 1].toFixed(0),
  );
}

const folder = mkdtempSync(join(tmpdir(), "bench-pager-"));
try {
  const path = join(folder, "large.log");
  writeLog(path, Number(options.megabytes));
  const first = { shows: "FIRST LINE" };
  console.log(`A file of ${options.megabytes} MB on ${SIZE.rows} by ${SIZE.cols}; medians of ${options.runs} runs.\n`);
  console.log("| Program | First screen, ms | G, ms | Peak memory, MB | Search to the end, ms | Its peak, MB |");
  console.log("|---|--:|--:|--:|--:|--:|");
  const emptyNode = [process.execPath, "-e", "fs.writeSync(1, 'FIRST LINE'); setTimeout(() => {}, 1e5)"];
  const [nodeMs, nodeMegabytes] = await medians(emptyNode, [first]);
  console.log(`| Node alone | ${nodeMs} | | ${nodeMegabytes} | | |`);
  for (const [name, command] of Object.entries(PAGERS)) {
    const jump = await medians([...command, path], [first, { keys: "G", shows: "LAST LINE" }]);
    const [, ...search] = await play([...command, path], [first, { keys: "/LA.T\r", shows: "LAST LINE" }]);
    console.log(`| ${name} | ${[...jump, ...search.map((figure) => figure.toFixed(0))].join(" | ")} |`);
  }
} finally {
  rmSync(folder, { recursive: true });
}
