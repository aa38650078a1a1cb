/** A script with its text, output and figures, as a document. */
import { directoryOf, joinPath, stemOf } from "../../host/paths.js";
import { type Call, FileError, builtin, p } from "../../interpreter/declare.js";
import { bytesToText, fromUnicode, makeText, textToBytes, toUnicode } from "../../values/index.js";
import { attempt, infoOf, isFolder, makeDirectories, readWhole } from "../files/access.js";
import { writeFile } from "../plots/rendering.js";
import { NO_OUTCOME, evaluate } from "./evaluation.js";
import { toHtml } from "./html.js";
import { toMarkdown } from "./markdown.js";
import { blocksOf } from "./markup.js";
import { type PublishOptions, publishOptions } from "./options.js";
import type { Part, Report } from "./report.js";
import { isScript, sectionsOf } from "./sections.js";

const SUBTYPES: Readonly<Record<string, string>> = { svg: "svg+xml", jpg: "jpeg" };

function dataAddress(bytes: Uint8Array, extension: string): string {
  return `data:image/${SUBTYPES[extension] ?? extension};base64,${btoa(bytesToText(bytes))}`;
}

/** The paths are absolute, and are bytes. */
interface Job {
  readonly call: Call;
  readonly file: string;
  readonly folder: string;
  readonly options: PublishOptions;
}

/** A file that the text names is looked for beside the output, beside the script, and then along the path. */
function findNamed(name: string, { call: { runtime }, file, folder }: Job): string | null {
  const near = [folder, directoryOf(file)].map((place) => joinPath(place, fromUnicode(name)));
  return near.find((path) => infoOf(path, runtime)?.kind === "file") ?? runtime.findFile(fromUnicode(name));
}

function includedCode(name: string, job: Job): string {
  const path = findNamed(name, job);
  if (path === null) throw job.call.error(`cannot find the included file ${fromUnicode(name)}`);
  return toUnicode(job.call.runtime.functions.readSource(path));
}

/** HTML holds its pictures. Markdown gets them as files beside it, since many of its readers refuse data addresses. */
function pictureAddresses(job: Job): Pick<Report, "addressOfFigure" | "addressOfImage"> {
  const { call, file, folder, options } = job;
  const { runtime } = call;
  let count = 0;
  const place = (bytes: Uint8Array, extension: string): string => {
    if (options.format === "html") return dataAddress(bytes, extension);
    const name = `${stemOf(file)}-${++count}.${extension}`;
    writeFile(runtime, "publish", joinPath(folder, name), bytes);
    return encodeURIComponent(toUnicode(name));
  };
  return {
    addressOfFigure: ({ bytes }) => place(bytes, options.imageFormat),
    addressOfImage(source) {
      if (/^(https?|data):/.test(source)) return source;
      const path = findNamed(source, job);
      const bytes = path === null ? null : readWhole(path, runtime);
      if (bytes instanceof Uint8Array) return place(bytes, /\.(\w+)$/.exec(source)?.[1].toLowerCase() ?? "png");
      runtime.warn("octavo:publish", `publish: cannot read the image ${fromUnicode(source)}`);
      return source;
    },
  };
}

function reportOn(source: string, job: Job): Report {
  const { call, file, options } = job;
  const sections = sectionsOf(source);
  const outcomes = options.evalCode ? evaluate(call.runtime, file, sections, options) : [];
  const parts = sections.map(({ title, text, code }, i): Part => ({
    title,
    blocks: blocksOf(text, (name) => includedCode(name, job)),
    code: options.showCode ? code : "",
    ...(outcomes[i] ?? NO_OUTCOME),
  }));
  // A first section without code holds the title of the whole.
  const opening = sections[0]?.code === "" ? parts.shift() : undefined;
  // The reader's code needs the same start that the recorded run had.
  if (options.runnable && options.codeToEvaluate)
    parts.unshift({ title: "", blocks: [], code: options.codeToEvaluate, ...NO_OUTCOME });
  return {
    title: opening?.title || toUnicode(stemOf(file)),
    introduction: opening?.blocks ?? [],
    parts,
    runnable: options.runnable,
    ...pictureAddresses(job),
  };
}

export const publish = builtin({
  name: "publish",
  usage: [
    "publish (FILE)",
    "publish (FILE, FORMAT)",
    "publish (FILE, OPTION, VALUE, ...)",
    "publish (FILE, OPTIONS)",
    "OUTPUT_FILE = publish (FILE, ...)",
  ],
  help:
    "Run a script, and write its %% sections with their text, code, output and figures as one HTML file or as Markdown. " +
    'FORMAT is "html" or "markdown". The options are format, outputDir, imageFormat, showCode, evalCode, catchError, ' +
    "codeToEvaluate, maxOutputLines, maxWidth, maxHeight, useNewFigure and runnable. doc courses has the markup.",
  params: [p.text("FILE"), p.rest(p.anyValue("OPTION"))],
  run([name, args], call) {
    const { runtime } = call;
    const file = runtime.findFile(name) ?? runtime.findFile(`${name}.m`);
    if (file === null) throw call.error("FILE does not exist");
    const source = toUnicode(runtime.functions.readSource(file));
    if (!file.endsWith(".m") || !isScript(source)) throw call.error("only script files can be published");
    const options = publishOptions(args, call);
    const folderName = options.outputDir || joinPath(directoryOf(file), "html");
    // The script may change the working directory.
    const folder = runtime.resolvePath(folderName);
    const failure = isFolder(folder, runtime) || attempt(() => makeDirectories(folder, runtime.host.files));
    if (failure instanceof FileError) throw call.error(`cannot make the directory ${folderName}: ${failure.message}`);
    const report = reportOn(source, { call, file, folder, options });
    const [extension, text] =
      options.format === "html" ? ["html", toHtml(report, runtime)] : ["md", toMarkdown(report)];
    const target = `${stemOf(file)}.${extension}`;
    writeFile(runtime, "publish", joinPath(folder, target), textToBytes(fromUnicode(text)));
    return makeText(joinPath(folderName, target));
  },
});
