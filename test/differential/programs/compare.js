import { fileURLToPath } from "node:url";
import { OUR_SLSH, REFERENCE_SLSH, runSlsh } from "../../support/slsh.js";
import { HOT_COUNT, render, simplifications } from "./generator.js";

const PRELUDE = fileURLToPath(new URL("prelude.sl", import.meta.url));
const TIME_LIMIT_MS = 15 * 60_000;
export const CRASHED = "crashed";

/** What each program printed. One process runs them all, and a new one carries on after a crash. */
function tracesOf(programs, command) {
  const lines = programs.map((program) => `${render(program).replace(/\n */g, " ")}\n`);
  const traces = [];
  while (traces.length < lines.length) {
    const input = lines.slice(traces.length).join("");
    const { stdout } = runSlsh(["-n", PRELUDE], {
      command,
      input,
      env: { SLSH_HOT_COUNT: HOT_COUNT },
      timeout: TIME_LIMIT_MS,
    });
    traces.push(...stdout.split("\n").slice(0, -1));
    if (traces.length < lines.length) traces.push(CRASHED);
  }
  return traces;
}

/** For each program, `{program, ours, theirs, differs}`. A crash of the reference proves nothing. */
export function compare(programs) {
  const [ourTraces, theirTraces] = [OUR_SLSH, REFERENCE_SLSH].map((command) => tracesOf(programs, command));
  return programs.map((program, index) => {
    const [ours, theirs] = [ourTraces[index], theirTraces[index]];
    return { program, ours, theirs, differs: ours !== theirs && theirs !== CRASHED };
  });
}

/** The shortest program that still differs, among those that dropping statements leads to. */
export function shrink(difference) {
  const candidates = [...simplifications(difference.program)].sort((a, b) => render(a).length - render(b).length);
  const smaller = compare(candidates).find((result) => result.differs);
  return smaller ? shrink(smaller) : difference;
}

/** The program, and its two traces from just before they part. */
export function describe({ program, ours, theirs }) {
  let same = 0;
  while (same < ours.length && ours[same] === theirs[same]) same++;
  const round = ours
    .slice(0, same)
    .match(/round \d+/g)
    ?.at(-1);
  const excerpt = (trace) => trace.slice(Math.max(0, same - 50), same + 90);
  return `${render(program)}In ${round}\n  ours:      ${excerpt(ours)}\n  reference: ${excerpt(theirs)}`;
}
