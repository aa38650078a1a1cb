// Runs the examples of `help`, for the script that records them and for the test that checks them.
import fs from "node:fs";
import os from "node:os";
import { fileURLToPath } from "node:url";
import { type Lesson, parseLessons } from "../src/builtins/prompt/lessons/lesson.js";
import { BUILTINS } from "../src/builtins/table.js";
import { createMemoryHost } from "../src/host/memory-host.js";
import { Interpreter } from "../src/interpreter/interpreter.js";
import { loadBuiltPart } from "../src/node/parts.js";
import { runShell, startingEnvironment } from "../src/node/shell.js";

export const FOLDER = new URL("../src/builtins/prompt/lessons/", import.meta.url);

export function readLessons(): Map<string, Lesson> {
  const files = fs.readdirSync(FOLDER).filter((name) => name.endsWith(".txt"));
  return parseLessons(files.map((name) => fs.readFileSync(new URL(name, FOLDER), "utf8")).join(""));
}

/** What a terminal would show for each line of the example. */
export function runLesson({ example, typed }: Lesson): string[] {
  let shown = "";
  const show = (text: string): void => void (shown += text);
  const answers = [...typed];
  const host = createMemoryHost({
    stdout: show,
    stderr: show,
    readLine: (prompt) => (show(`${prompt}${answers[0]}\n`), answers.shift() ?? null),
    shell: (request) => runShell({ ...request, directory: os.tmpdir() }, startingEnvironment()),
    loadPart: (name) => loadBuiltPart(fileURLToPath(new URL("../dist", import.meta.url)), name),
  });
  const interpreter = new Interpreter(host, BUILTINS);
  return example.map((line) => {
    shown = "";
    interpreter.guarded(() => interpreter.execute(line));
    return shown;
  });
}
