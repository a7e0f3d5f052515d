// The complete programs in the README and docs/: fenced blocks whose first line is a comment with a file name.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { transformSync } from "esbuild";
import { drive, projectPath } from "./drive.js";

const EXAMPLE =
  /^```\w+\n(?<source>(?:\/\/|%) (?<name>[\w.-]+\.(?:ts|sl))\n.*?)^```\n(?:\n```text\n(?<output>.*?)^```$)?/gms;

/** `output` is the `text` block that directly follows an example, if one does. */
export function docExamples() {
  const pages = readdirSync(projectPath("docs")).filter((name) => name.endsWith(".md"));
  return ["README.md", ...pages.map((name) => `docs/${name}`)].flatMap((page) =>
    [...readFileSync(projectPath(page), "utf8").matchAll(EXAMPLE)].map(({ groups }) => ({ page, ...groups })),
  );
}

/**
 * Saves the examples of a page side by side, and returns Node's arguments for running one of them there. The folder is
 * inside the package, so that "slang-tui" resolves to the build.
 */
export function saveExample(page, name) {
  const cwd = projectPath(`build/examples/${process.pid}/${basename(page, ".md")}`);
  mkdirSync(cwd, { recursive: true });
  const examples = docExamples().filter((example) => example.page === page);
  if (!examples.some((example) => example.name === name)) throw new Error(`${page} has no example named ${name}`);
  const compiledName = (file) => file.replace(/\.ts$/, ".js");
  for (const { name, source } of examples) {
    const code = name.endsWith(".ts") ? transformSync(source, { loader: "ts", target: "node20" }).code : source;
    writeFileSync(join(cwd, compiledName(name)), code);
  }
  return { cwd, args: name.endsWith(".ts") ? [compiledName(name)] : [projectPath("dist/slsh.cjs"), name] };
}

/** Runs an example on a pty until the current test ends. */
export function driveExample(page, name, options) {
  const { cwd, args } = saveExample(page, name);
  return drive(process.execPath, args, { cwd, ...options });
}
