// The slsh command. It only starts the bundled program, from V8's code cache where it can: compiling the
// interpreter afresh would take longer than most scripts run. Every millisecond here is part of each script's time.
import { readFileSync } from "node:fs";
import { Script } from "node:vm";
import { CACHE_TO_WRITE, findCodeCache, writeCodeCache } from "./code-cache.js";

const bundlePath = `${__dirname}/slsh-bundle.cjs`;
const cachePath = process.env[CACHE_TO_WRITE];
const cachedData = cachePath ? undefined : findCodeCache(__filename);
const script = new Script(readFileSync(bundlePath, "latin1"), { filename: bundlePath, cachedData });
if (cachePath) process.on("exit", () => writeCodeCache(cachePath, script.createCachedData()));
script.runInThisContext()(require, bundlePath);
