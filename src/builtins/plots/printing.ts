/** Figures as files. */
import { currentIn } from "../../graphics/model/access.js";
import type { GraphicsObject } from "../../graphics/model/objects.js";
import { type Call, FileError, builtin, p } from "../../interpreter/declare.js";
import { fail, isText, makeText, notImplemented } from "../../values/index.js";
import { infoOf, makeDirectories, readWhole } from "../files/access.js";
import { warnOfIgnored } from "../options.js";
import { FORMATS, type Format, type Paper, deliver, formatNamed, render, withPage } from "./rendering.js";
import { currentFigure, objectOf, presenterOf, treeOf } from "./state.js";

/** Devices of Octave that octavo does not write. */
const OTHER_DEVICES =
  /^(gif|tiff?n?|bmp|emf|meta|fig|tex|tikz\w*|\w*latex\w*|p[bgnp]m(raw)?|hpgl|dxf|ill|aifm|cdr|corel|dumb)$/;

const TERMINALS = `Available terminal types:
         x11  the screen: a page in your browser
  postscript  PostScript
         eps  Encapsulated PostScript
         pdf  Portable Document Format
         svg  Scalable Vector Graphics
         png  Portable Network Graphics
        jpeg  JPEG image
`;

/** Options that choose between Octave's renderers, or that ask for what octavo does anyway. */
const SATISFIED_OPTIONS = /^-(color|portrait|painters|vector|opengl|image|(no)?svgconvert|noui|loose|solid|RGBImage)$/;

type Layout = Paper & { readonly appends?: boolean };

function contentsOf(figure: GraphicsObject, target: string, format: Format, layout: Layout, call: Call): Uint8Array {
  const { runtime } = call;
  if (layout.appends && format !== "pdf" && format !== "ps") throw call.error("-append needs the device pdf or ps");
  if (!layout.appends || !infoOf(target, runtime)?.size) return render(runtime, figure, format, layout);
  const before = readWhole(target, runtime);
  if (before instanceof FileError) throw call.error(`cannot read ${target}: ${before.message}`);
  const longer = withPage(runtime, figure, format, layout, before);
  if (longer === null) throw call.error(`cannot append to ${target}, which is not a ${format} file that octavo wrote`);
  return longer;
}

function save(figure: GraphicsObject, name: string, device: string | undefined, layout: Layout, call: Call): void {
  const extension = name.startsWith("|") ? undefined : /\.(\w+)$/.exec(name)?.[1];
  const wanted = device ?? extension ?? "ps";
  const format = formatNamed(wanted);
  if (format === undefined && OTHER_DEVICES.test(wanted)) notImplemented(`${call.name}: the device '${wanted}'`);
  if (format === undefined) fail(`print: unknown device ${wanted}`);
  const target = extension !== undefined || name.startsWith("|") ? name : `${name}.${format}`;
  deliver(call.runtime, "print", target, contentsOf(figure, target, format, layout, call));
  presenterOf(call.runtime).markSeen(figure);
}

export const print = builtin({
  name: "print",
  usage: ["print (FILE)", 'print (H, FILE, "-dDEVICE", "-rDPI", "-SWIDTH,HEIGHT")'],
  help: 'Write a figure as SVG, PNG, JPEG, PDF, PostScript or EPS, by the device or else by the extension of FILE. "|command" sends it to a command, and "-append" adds a page to a PDF or PostScript file.',
  params: [p.rest(p.anyValue("OPTION"))],
  outputs: 0,
  run([options], call) {
    const { runtime } = call;
    let figure = currentIn(treeOf(runtime).root) ?? undefined;
    let [name, device, dotsPerInch, size]: [string?, string?, number?, number[]?] = [];
    let appends = false;
    for (const option of options) {
      const text = isText(option) ? option.text : null;
      if (text === null || /^-f\d+$/.test(text)) {
        figure = objectOf(runtime, text === null ? option : Number(text.slice(2)), "figure");
        if (figure === undefined) throw call.error("arguments must be strings or a figure handle");
      } else if (text.startsWith("-d")) device = text.slice(2);
      else if (/^-r\d+$/.test(text)) dotsPerInch = Number(text.slice(2)) || 96;
      else if (text.startsWith("-S")) size = text.slice(2).split(/[,x]/).map(Number);
      else if (!text.startsWith("-")) name = text;
      else if (text === "-append") appends = true;
      else if (!SATISFIED_OPTIONS.test(text)) warnOfIgnored(text, call);
    }
    if (size && !(size.length === 2 && size.every((side) => side >= 1 && side <= 20_000)))
      throw call.error("option must be -Sxsize,ysize");
    if (figure === undefined) throw call.error("no figure to print");
    if (!name) throw call.error('give a file name, or "|lpr" to send the figure to a printer');
    const paper: Paper = size ? { size: [0.75 * size[0], 0.75 * size[1]], dotsPerInch: 96 } : { dotsPerInch };
    save(figure, name, device, { ...paper, appends }, call);
  },
});

export const saveas = builtin({
  name: "saveas",
  usage: ["saveas (H, FILE)", "saveas (H, FILE, FORMAT)"],
  help: "Write the figure that holds H to a file, as print does. The format is PDF unless it or an extension is given.",
  params: [p.anyValue("H"), p.text("FILE"), p.optional(p.text("FORMAT"))],
  outputs: 0,
  run([handle, name, format], call) {
    const figure = objectOf(call.runtime, handle)?.ancestor("figure");
    if (!figure) throw call.error("H must be a graphics handle");
    save(figure, name, format ?? (/\.\w+$/.test(name) ? undefined : "pdf"), {}, call);
  },
});

export const orient = builtin({
  name: "orient",
  usage: ["orient (ORIENTATION)", "ORIENTATION = orient ()"],
  help: "Store or return the orientation of the current figure's paper. A page always has the figure's own size.",
  params: [p.optional(p.oneOf("ORIENTATION", ["portrait", "landscape", "tall"]))],
  run([orientation], { runtime }) {
    const figure = currentFigure(runtime);
    if (orientation === undefined) return figure.get("paperorientation");
    return void figure.set({ paperorientation: orientation === "tall" ? "portrait" : orientation });
  },
});

export const figureDirectory = builtin({
  name: "figure_directory",
  extension: true,
  usage: ["figure_directory (DIR)", "figure_directory (DIR, FORMAT)", "DIR = figure_directory ()"],
  help: 'Save each figure in DIR when it is closed or the run ends, as --figures does. FORMAT is "svg" unless given, and "" for DIR ends the saving.',
  params: [p.optional(p.text("DIR")), p.optional(p.oneOf("FORMAT", FORMATS), "svg")],
  run([name, format], call) {
    const { runtime } = call;
    const presenter = presenterOf(runtime);
    if (name === undefined) return makeText(presenter.archive?.directory ?? "");
    if (name === "") return void (presenter.archive = null);
    const directory = runtime.resolvePath(name);
    const { files } = runtime.host;
    try {
      if (files.stat(directory)?.kind !== "directory") makeDirectories(directory, files);
    } catch (error) {
      throw error instanceof FileError ? call.error(`cannot make the directory ${name}: ${error.message}`) : error;
    }
    return void (presenter.archive = { directory, format });
  },
});

export const gset = builtin({
  name: "gset",
  extension: true,
  usage: ["gset term", "gset term FORMAT", 'gset output "FILE"', 'gset output "|COMMAND"'],
  help: "Choose the format and the file that replot writes, as early versions of Octave did. gset term lists the formats, and gset term x11 returns to the screen.",
  params: [p.text("OPTION"), p.rest(p.text("VALUE"))],
  outputs: 0,
  run([option, [value, ...details]], call) {
    const presenter = presenterOf(call.runtime);
    const isTerminal = option !== "" && "terminal".startsWith(option);
    if (!isTerminal && !(option !== "" && "output".startsWith(option)))
      throw call.error(`only term and output can be set, not '${option}'`);
    if (isTerminal && value === undefined) return call.runtime.output.write(TERMINALS);
    const format = isTerminal
      ? formatNamed(details.includes("eps") ? "eps" : value.replace(/^post\w*/, "ps"))
      : undefined;
    if (isTerminal && format === undefined && !/^(x11|wxt|qt|windows|aqua)$/i.test(value))
      throw call.error(`unknown terminal type '${value}'; gset term lists them`);
    try {
      presenter.send(false);
    } finally {
      if (isTerminal) presenter.terminal = format ?? null;
      else presenter.output = value || null;
      presenter.skipCurrent();
    }
  },
});

export const replot = builtin({
  name: "replot",
  extension: true,
  usage: ["replot"],
  help: "Draw the current figure again, to the output that gset has chosen or else to the screen.",
  params: [],
  outputs: 0,
  run(_, call) {
    const presenter = presenterOf(call.runtime);
    if (currentIn(treeOf(call.runtime).root) === null) throw call.error("there is no plot yet");
    if (presenter.send(true)) return;
    if (presenter.terminal !== null) throw call.error('choose a file first, with gset output "FILE"');
    presenter.show();
  },
});
