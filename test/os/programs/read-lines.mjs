// Prints each line that it reads as JSON. After the line "login" it reads a password.
import { openLineEditor } from "slang-tui";

const editor = openLineEditor({ isComplete: (text) => !text.endsWith("{"), continuationPrompt: ". " });
const read = (options) => (process.argv[2] === "blocking" ? editor.readLine(options) : editor.nextLine(options));
for (
  let line = await read();
  line !== undefined;
  line = await read(line === "login" ? { prompt: "Key: ", echo: false } : {})
) {
  console.log(JSON.stringify(line));
}
