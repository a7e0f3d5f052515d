// Adds numbered entries to a history file, and prints each once it has been accepted.
import { writeSync } from "node:fs";
import { openHistory } from "slang-tui";

const [path, name, count, limit] = process.argv.slice(2);
const history = openHistory(path, { limit: Number(limit) });
for (let index = 0; index < Number(count); index++) {
  history.add(`${name}\n${index}`);
  writeSync(1, `${index}\n`);
}
