// `npm start` opens the gallery of demos, and `npm start -- FILE` pages a file.
import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";

const projectUrl = (path) => new URL(`../${path}`, import.meta.url);

// npm runs scripts in the project's folder, but the user's paths start from where they typed the command.
const folder = process.env.INIT_CWD || process.cwd();
if (!existsSync(projectUrl("dist/slpager.js"))) await import("./build.mjs");
process.chdir(folder);

const hasArguments = process.argv.length > 2;
if (!hasArguments) process.argv.push("-n", fileURLToPath(projectUrl("demos/gallery.sl")));
await import(projectUrl(hasArguments ? "dist/slpager.js" : "dist/slsh.cjs"));
