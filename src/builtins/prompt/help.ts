/** Help, from the declarations of builtins, their lessons, and the comments of users' files. */
import { dispText } from "../../display/index.js";
import { type Builtin, builtinsOf, keysOf } from "../../interpreter/contracts/builtin.js";
import { type Call, type Runtime, SPARSE_FORM, builtin, p } from "../../interpreter/declare.js";
import type { Target } from "../../interpreter/contracts/functions.js";
import { stemOf } from "../../host/paths.js";
import { showPaged } from "../../repl/prompt.js";
import { refuseIfLacking } from "../../interpreter/contracts/missing-names.js";
import { firstSentence, inColumns, wrapped } from "../../text/columns.js";
import { OctaveError, type Value, makeText, textCellRow } from "../../values/index.js";
import { leadingComment } from "../language/comments.js";
import { type Entry, relevance } from "./relevance.js";
import { lessonText, lessonWords } from "./teaching.js";
import { KEYWORD_TOPICS, OPERATOR_TOPICS, type Topic } from "./topics.js";

const namesOf = (topics: readonly Topic[]): string[] => topics.flatMap(([names]) => names.split(" "));

function chapters({ functions }: Runtime): { title: string; members: Builtin[] }[] {
  const own = functions.builtins.chapters().map(({ title, families }) => ({
    title,
    members: families.flatMap(builtinsOf).filter(({ methodOf }) => methodOf !== SPARSE_FORM),
  }));
  return [...own, { title: "Plugins", members: functions.addedBuiltins() }].filter(({ members }) => members.length > 0);
}

function overview(runtime: Runtime): string {
  const section = (title: string, names: readonly string[]): string =>
    `${title}\n${wrapped(names.join("  "), runtime.display.width, "  ")}\n`;
  const listed = chapters(runtime).map(({ title, members }) => {
    const names = [...new Set(members.flatMap(({ name, aliases }) => [name, ...aliases]))].sort();
    return `${title}\n${inColumns(names, runtime.display.width, "  ")}\n`;
  });
  const ending = "Type help NAME for one of these, lookfor WORD to search, or doc for the manual.\n";
  return (
    section("Operators", namesOf(OPERATOR_TOPICS)) +
    section("Keywords", namesOf(KEYWORD_TOPICS)) +
    listed.join("") +
    ending
  );
}

/** A method is found as `Class.name`, and a builtin's also by its own name, where no function has that name. */
function lookUp(runtime: Runtime, name: string): Target | undefined {
  const { functions } = runtime;
  const keys = (): string[] => [...functions.addedBuiltins().flatMap(keysOf), ...functions.builtins.keys()];
  const [, className, member] = /^(.+)\.(\w+)$/.exec(name) ?? [];
  const owner = className === undefined ? undefined : runtime.findFunction(className);
  const method = owner?.kind === "class" ? functions.methods.find(className, member) : undefined;
  return (
    method ?? runtime.findFunction(name) ?? functions.builtin(keys().find((key) => key.endsWith(`/${name}`)) ?? "")
  );
}

function commentOf(target: Exclude<Target, Builtin>): string {
  const isWholeFile = target.kind !== "user" || stemOf(target.unit.file) === target.name;
  return leadingComment(isWholeFile ? target.unit.text : target.definition.source);
}

function whereIs(name: string, target: Target): string {
  if (target.kind === "builtin") return `'${name}' is a built-in function`;
  if (target.kind === "class") return `'${name}' is a class constructor from the file ${target.unit.file}`;
  if (stemOf(target.unit.file) !== name.split(/[./]/).at(-1) && !target.name.includes(">"))
    return `'${name}' is a command-line function`;
  return `'${name}' is a ${target.kind === "script" ? "script" : "function"} from the file ${target.unit.file}`;
}

function helpOn(name: string, call: Call): { heading: string; text: string } {
  const { runtime } = call;
  const width = Math.min(runtime.display.width, 80);
  const entry = (usage: readonly string[], help: string, lesson = ""): { heading: string; text: string } => ({
    heading: "",
    text: `${usage.map((form) => ` -- ${form}\n`).join("")}\n${wrapped(help, width, "     ")}${lesson}`,
  });
  const topic = [...OPERATOR_TOPICS, ...KEYWORD_TOPICS].find(([names]) => names.split(" ").includes(name));
  if (topic !== undefined) return entry([topic[1]], topic[2]);
  const target = lookUp(runtime, name);
  if (target === undefined) refuseIfLacking(name, runtime.functions);
  if (target === undefined)
    throw new OctaveError(`help: '${name}' not found`).withHint(`lookfor ${name} searches the help texts`);
  if (target.kind === "builtin")
    return entry(
      target.usage,
      target.help + (target.aliases.length > 0 ? ` Also called ${target.aliases.join(", ")}.` : ""),
      target === runtime.functions.builtins.get(target.name) ? lessonText(target.name, runtime, width) : "",
    );
  const text = commentOf(target);
  if (text === "") throw new OctaveError(`help: '${name}' is not documented`);
  return { heading: `${whereIs(name, target)}\n\n`, text };
}

export const help = builtin({
  name: "help",
  usage: ["help", "help NAME", "TEXT = help (NAME)"],
  help: "Describe a function, keyword or operator, or list them all. For a file of yours, show its leading comment.",
  params: [p.optional(p.text("NAME"))],
  run([name], call) {
    const { heading, text } = name === undefined ? { heading: "", text: overview(call.runtime) } : helpOn(name, call);
    return call.nargout > 0 ? makeText(text) : call.runtime.output.write(`${heading}${text}\n`);
  },
});

/** The help text of a name, and what Octave calls its format. */
function rawHelp(name: string, call: Call): [text: string, format: string] {
  const target = lookUp(call.runtime, name);
  const file = target === undefined && name.endsWith(".m") ? call.runtime.findFile(name) : null;
  if (target === undefined && file === null) return ["", "Not found"];
  const text =
    target === undefined
      ? leadingComment(call.runtime.functions.readSource(file as string))
      : target.kind === "builtin"
        ? `${helpOn(name, call).text}\n`
        : commentOf(target);
  if (text === "") return [text, "Not documented"];
  return /^.*-\*- texinfo -\*-/.test(text) ? [text.replace(/^.*/, ""), "texinfo"] : [text, "plain text"];
}

export const getHelpText = builtin({
  name: "get_help_text",
  aliases: ["get_help_text_from_file"],
  usage: ["[TEXT, FORMAT] = get_help_text (NAME)"],
  help: 'Return the help of a function or file as it is written. FORMAT is "plain text", "texinfo", "Not documented" or "Not found".',
  params: [p.text("NAME")],
  outputs: 2,
  run: ([name], call) => rawHelp(name, call).map((text) => makeText(text)),
});

export const getFirstHelpSentence = builtin({
  name: "get_first_help_sentence",
  usage: ["[TEXT, STATUS] = get_first_help_sentence (NAME)", "TEXT = get_first_help_sentence (NAME, MAX_LEN)"],
  help: "Return the first sentence of a function's help, cut to MAX_LEN characters, which is 80 unless given.",
  params: [p.text("NAME"), p.optional(p.positiveInteger("MAX_LEN"), 80)],
  outputs: 2,
  run([name, limit], call) {
    const target = call.runtime.findFunction(name);
    const [text, format] = target?.kind === "builtin" ? [target.help, ""] : rawHelp(name, call);
    if (text === "") throw call.error(`'${name}' ${format === "Not found" ? "not found" : "is not documented"}`);
    const prose =
      format === "texinfo"
        ? text
            .replace(/^\s*@def.*\n/gm, "")
            .replace(/@\w+\{([^{}]*)\}/g, "$1")
            .trim()
        : text;
    const sentence = /^[^]*?(\.(?=\s)|(?=\n\n)|$)/.exec(prose)?.[0] ?? "";
    return [makeText(sentence.length > limit ? `${sentence.slice(0, Math.max(0, limit - 3))}...` : sentence), 0];
  },
});

/** Every function with its help. */
function allHelp(runtime: Runtime): Entry[] {
  const { functions } = runtime;
  const ofFile = (name: string): Entry[] => {
    const file = functions.fileOf(name);
    if (file === null) return [];
    return [
      { names: [name], help: leadingComment(functions.readSource(file)).replace(/\s+/g, " ").trim(), lesson: "" },
    ];
  };
  const builtins = chapters(runtime)
    .flatMap(({ members }) => members)
    .map(({ name, aliases, help, methodOf }) => ({
      names: [name, ...aliases],
      help,
      lesson: methodOf === null ? lessonWords(name, runtime) : "",
    }));
  const others = functions.names().filter((name) => !functions.builtin(name));
  return [...builtins, ...others.flatMap(ofFile)];
}

export const lookfor = builtin({
  name: "lookfor",
  usage: ["lookfor WORD ...", "[NAMES, SUMMARIES] = lookfor (WORD, ...)"],
  help: "List the functions whose name or help has every WORD in some form, best first. All of the help is searched, with or without -all.",
  params: [p.text("WORD"), p.rest(p.text("WORD"))],
  outputs: 2,
  run([first, others], call) {
    const { runtime } = call;
    const query = (first === "-all" && others.length > 0 ? others : [first, ...others]).join(" ");
    const found = allHelp(runtime)
      .map((entry) => ({ name: entry.names[0], summary: firstSentence(entry.help), score: relevance(query, entry) }))
      .filter(({ score }) => score > 0)
      .sort((a, b) => b.score - a.score || (a.name < b.name ? -1 : 1));
    if (call.nargout > 0)
      return [textCellRow(found.map(({ name }) => name)), textCellRow(found.map(({ summary }) => summary))];
    if (found.length === 0) runtime.output.writeError(`lookfor: no help mentions '${query}'\n`);
    for (const { name, summary } of found)
      runtime.output.write(`${name.padEnd(19)} ${wrapped(summary, runtime.display.width, " ".repeat(20)).trim()}\n`);
  },
});

export const which = builtin({
  name: "which",
  usage: ["which NAME ...", "[FILE, ...] = which (NAME, ...)"],
  help: "Tell what each name stands for, or return the file that defines it.",
  params: [p.text("NAME"), p.rest(p.text("NAME"))],
  outputs: Infinity,
  run([first, others], call) {
    const { runtime } = call;
    const answers = [first, ...others].map((name): [string, string] => {
      if (runtime.workspace.has(name)) return [`'${name}' is a variable\n`, "variable"];
      const target = lookUp(runtime, name);
      if (target !== undefined)
        return [`${whereIs(name, target)}\n`, target.kind === "builtin" ? "built-in function" : target.unit.file];
      const file = runtime.findFile(name);
      return file === null ? ["", ""] : [`'${name}' is the file ${file}\n`, file];
    });
    return call.nargout > 0
      ? answers.map(([, file]) => makeText(file))
      : runtime.output.write(answers.map(([line]) => line).join(""));
  },
});

function listingOf(name: string, call: Call): [heading: string, body: string] {
  const { runtime } = call;
  const variable = runtime.workspace.get(name);
  if (variable !== undefined)
    return [`${name} is a variable\n`, dispText(variable, runtime.display).replace(/\n$/, "")];
  const target = lookUp(runtime, name);
  if (target?.kind === "builtin") return ["", `${name} is a built-in function`];
  if (target?.kind === "user" && stemOf(target.unit.file) !== name)
    return [`${name} is the command-line defined function:\n\n`, `${target.definition.source}\n`];
  if (target !== undefined)
    return [`${name} is the user-defined function defined from: ${target.unit.file}\n\n`, target.unit.text];
  const file = runtime.findFile(name);
  if (file === null) throw call.error(`'${name}' undefined`);
  return ["", runtime.functions.readSource(file)];
}

export const type = builtin({
  name: "type",
  usage: ["type NAME ...", "type -q NAME ...", "TEXTS = type (NAME, ...)"],
  help: "Show the source of a function, the contents of a file or the value of a variable. -q leaves out the heading.",
  params: [p.text("NAME"), p.rest(p.text("NAME"))],
  run([first, others], call): Value | void {
    const words = [first, ...others];
    const texts = words
      .filter((word) => word !== "-q")
      .map((name) =>
        listingOf(name, call)
          .slice(words.includes("-q") ? 1 : 0)
          .join(""),
      );
    return call.nargout > 0 ? textCellRow(texts) : call.runtime.output.write(texts.map((text) => `${text}\n`).join(""));
  },
});

export const doc = builtin({
  name: "doc",
  usage: ["doc", "doc NAME"],
  help: "Offer a menu of the manual's pages, or show one page. For any other NAME, show its help.",
  params: [p.optional(p.text("NAME"))],
  outputs: 0,
  run([name], call) {
    const { runtime } = call;
    const pages = runtime.host.manual?.() ?? new Map<string, string>();
    if (name !== undefined) return showPaged(runtime, pages.get(name) ?? `${helpOn(name, call).text}\n`);
    if (pages.size === 0) throw call.error("the manual is not installed here; try help");
    const names = [...pages.keys()];
    const titles = [...pages.values()].map((page) => /^# (.*)/.exec(page)?.[1] ?? "");
    runtime.output.write(
      `${names.map((page, i) => `  [${String(i + 1).padStart(2)}] ${page.padEnd(16)}${titles[i]}\n`).join("")}\n`,
    );
    const choice = runtime.interactive ? runtime.readLine("Page number or name (Enter to leave): ")?.trim() : "";
    if (!choice) return;
    const page = pages.get(names[Number(choice) - 1] ?? choice);
    if (page === undefined) throw call.error(`there is no page '${choice}'`);
    showPaged(runtime, page);
  },
});
