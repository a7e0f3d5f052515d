// `npm start` pages the README, and `npm start -- FILE` any file.
import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";

const pager = new URL("../dist/slpager.js", import.meta.url);
if (!existsSync(pager)) await import("./build.mjs");

const hasArguments = process.argv.length > 2;
if (!hasArguments) process.argv.push("README.md");
// npm runs scripts in the project's folder, but the user's paths start from where they typed the command.
process.chdir((hasArguments && process.env.INIT_CWD) || fileURLToPath(new URL("..", import.meta.url)));
await import(pager);
