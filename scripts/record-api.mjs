// Writes api/exports.api.md: everything that the entry points export, with every type that it mentions. A test compares
// the two, so that a change to the API fails until it is recorded. With --print, it prints the record instead.
import { execFileSync } from "node:child_process";
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { posix, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { Extractor, ExtractorConfig } from "@microsoft/api-extractor";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));

const FOLDER = "build/api";
const RECORD = "api/exports.api.md";

/** One module with a namespace for each entry point. */
function writeEntry() {
  const entries = Object.entries(JSON.parse(readFileSync("package.json", "utf8")).exports).filter(
    ([, { types }]) => types,
  );
  const lines = entries.map(([path, { types }]) => {
    const name = path === "." ? "main" : posix.basename(path);
    const file = posix.relative("dist/types", types).replace(/\.d\.ts$/, ".js");
    return `import * as ${name} from "./${file}";\nexport { ${name} };\n`;
  });
  writeFileSync(`${FOLDER}/entries.d.ts`, lines.join(""));
}

function extract() {
  const silent = { default: { logLevel: "none" } };
  const compilerOptions = { module: "nodenext", target: "es2023", types: ["node"], skipLibCheck: true };
  const config = ExtractorConfig.prepare({
    packageJsonFullPath: resolve("package.json"),
    configObject: {
      projectFolder: resolve(),
      mainEntryPointFilePath: resolve(FOLDER, "entries.d.ts"),
      newlineKind: "lf",
      compiler: { overrideTsconfig: { compilerOptions, files: [resolve(FOLDER, "entries.d.ts")] } },
      apiReport: {
        enabled: true,
        includeForgottenExports: true,
        reportFileName: "exports",
        reportFolder: resolve(FOLDER),
        reportTempFolder: resolve(FOLDER, "temporary"),
      },
      messages: { extractorMessageReporting: silent, tsdocMessageReporting: silent },
    },
  });
  const messageCallback = (message) => {
    message.handled = message.category === "console";
  };
  Extractor.invoke(config, { localBuild: true, messageCallback });
  // These notes change with the comments, which are not part of the API.
  return readFileSync(`${FOLDER}/exports.api.md`, "utf8").replace(
    /^ *\/\/ (@public|\(undocumented|\(No @package).*\n/gm,
    "",
  );
}

rmSync(FOLDER, { recursive: true, force: true });
execFileSync("node_modules/.bin/tsc", ["-p", "tsconfig.types.json", "--outDir", FOLDER], { stdio: "inherit" });
writeEntry();
const record = extract();
if (process.argv.includes("--print")) process.stdout.write(record);
else writeFileSync(RECORD, record);
