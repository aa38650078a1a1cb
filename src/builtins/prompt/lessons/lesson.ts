/**
 * The teaching part of `help`, as the `.txt` files beside this one hold it:
 *
 *     # sqrt | nthroot power     starts a function's lesson, and lists what to see also
 *     X: A number.               explains an argument
 *     @dim                       includes the lines of `# @dim`
 *     < 20                       is what the user types when the example asks
 *     > sqrt (4)                 is a line of the example
 *
 * Any other line is a remark. `npm run lessons` records what the examples print in `outputs.json`.
 */
export interface Lesson {
  readonly related: string[];
  readonly remarks: string[];
  readonly parameters: [names: string, meaning: string][];
  readonly typed: string[];
  readonly example: string[];
}

export function parseLessons(text: string): Map<string, Lesson> {
  const entries = new Map(
    text
      .split(/^# /m)
      .slice(1)
      .map((entry) => entry.trimEnd().split(/\r?\n/))
      .map(([head, ...lines]) => [head.split(" ")[0], { related: head.split(" ").slice(2), lines }]),
  );
  const expanded = (line: string): string[] =>
    (line[0] === "@" && entries.get(line)?.lines.flatMap(expanded)) || [line];
  const lessons = new Map<string, Lesson>();
  for (const [name, { related, lines }] of entries) {
    if (name.startsWith("@")) continue;
    const lesson: Lesson = { related, remarks: [], parameters: [], typed: [], example: [] };
    for (const line of lines.flatMap(expanded)) {
      const [, names, meaning] = /^([A-Z\d_., ]+): (.*)/.exec(line) ?? [];
      if (line.startsWith("> ")) lesson.example.push(line.slice(2));
      else if (line.startsWith("< ")) lesson.typed.push(line.slice(2));
      else if (names !== undefined) lesson.parameters.push([names, meaning]);
      else lesson.remarks.push(line);
    }
    lessons.set(name, lesson);
  }
  return lessons;
}
