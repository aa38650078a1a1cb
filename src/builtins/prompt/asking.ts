/** Asking the user. When standard input has ended these raise an error, so that no script hangs. */
import { type Call, builtin, p } from "../../interpreter/declare.js";
import { Cell, EMPTY, makeText } from "../../values/index.js";

function ask(call: Call, prompt: string): string {
  // A line editor redraws only the last line of a prompt.
  const split = prompt.lastIndexOf("\n") + 1;
  call.runtime.output.write(prompt.slice(0, split));
  const line = call.runtime.readLine(prompt.slice(split));
  if (line === null) throw call.error("reading user-input failed!").withHint("standard input has ended");
  return line;
}

export const input = builtin({
  name: "input",
  usage: ["VALUE = input (PROMPT)", 'TEXT = input (PROMPT, "s")'],
  help: 'Show PROMPT and read a line. Return its value as an expression, or with "s" its text.',
  params: [p.text("PROMPT"), p.optional(p.text("FORM"))],
  outputs: Infinity,
  run([prompt, form], call) {
    if (form !== undefined && !form.startsWith("s")) throw call.error("second argument must be 's'.");
    const line = ask(call, prompt);
    if (form !== undefined) return makeText(line);
    return line.trim() === "" ? EMPTY : call.runtime.evaluate(line, Math.max(call.nargout, 1));
  },
});

export const yesOrNo = builtin({
  name: "yes_or_no",
  usage: ["TF = yes_or_no (PROMPT)"],
  help: "Ask until the answer is yes or no, and tell whether it is yes.",
  params: [p.optional(p.text("PROMPT"), "")],
  run([prompt], call) {
    for (;;) {
      const answer = ask(call, `${prompt}(yes or no) `).trim();
      if (answer === "yes" || answer === "no") return answer === "yes";
      call.runtime.output.writeError("Please answer yes or no.\n");
    }
  },
});

export const menu = builtin({
  name: "menu",
  usage: ["CHOICE = menu (TITLE, OPT1, ...)", "CHOICE = menu (TITLE, {OPT1, ...})"],
  help: "Show numbered options, and return the number that the user picks.",
  params: [p.text("TITLE"), p.anyValue("OPTIONS"), p.rest(p.anyValue("OPTIONS"))],
  run([title, first, others], call) {
    const options = (first instanceof Cell ? first.items : [first, ...others]).map((option) =>
      p.text("OPTIONS", "strings").check(option, call),
    );
    const { output } = call.runtime;
    for (;;) {
      output.write(
        `${title && `${title}\n`}${options.map((option, i) => `  [${String(i + 1).padStart(2)}] ${option}\n`).join("")}\n`,
      );
      const choice = Number(ask(call, "Select a number: "));
      if (Number.isInteger(choice) && choice >= 1 && choice <= options.length) return choice;
      output.write("\nerror: input invalid or out of range\n\n");
    }
  },
});
