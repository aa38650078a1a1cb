/** What can be said about an image file without showing it. */
import { type Call, builtin, p } from "../../interpreter/declare.js";
import { positions } from "../../numeric/linear/matrix.js";
import { concatenate } from "../../operations/index.js";
import { hasTextAt } from "../../storage/bytes.js";
import { EMPTY, Struct, type Value, dimsOf, isEmpty, isText, makeText, scalarStruct } from "../../values/index.js";
import { readImage } from "./image-files.js";
import { HANDLERS, IMAGE_FORMATS, formatIndex, ownFormats, registeredHandler } from "./image-formats.js";

const PNG_DEPTH_AT = 24;

export const imfinfo = builtin({
  name: "imfinfo",
  usage: ["INFO = imfinfo (FILE)", "INFO = imfinfo (FILE, EXT)"],
  help: "Describe a PNG or JPEG file: Filename, FileModDate, FileSize, Format, Width, Height, BitDepth, ColorType and Colormap.",
  params: [p.text("FILENAME"), p.optional(p.text("EXT"))],
  run([given, extension], call) {
    const { runtime } = call;
    const name = extension && !runtime.findFile(given) ? `${given}.${extension}` : given;
    const describer = runtime.findFile(name) === null ? undefined : registeredHandler("info", name, runtime);
    if (describer) return describer(call.args, 1);
    const [image, map] = readImage(name, call);
    const path = runtime.findFile(name) ?? name;
    const bytes = runtime.host.files.readFile(path);
    const modified = runtime.call("localtime", (runtime.host.files.stat(path)?.modified ?? 0) / 1000);
    const [height, width, planes = 1] = dimsOf(image);
    const isPng = hasTextAt(bytes, 1, "PNG");
    return scalarStruct({
      Filename: makeText(path),
      FileModDate: runtime.call("strftime", makeText("%e-%b-%Y %H:%M:%S"), modified),
      FileSize: bytes.length,
      Format: makeText(isPng ? "PNG" : "JPEG"),
      Width: width,
      Height: height,
      BitDepth: isPng ? bytes[PNG_DEPTH_AT] : 8,
      ColorType: makeText(!isEmpty(map) ? "indexed" : planes === 3 ? "truecolor" : "grayscale"),
      Colormap: map,
    });
  },
});

function formatsIn(value: Value | undefined, call: Call): Struct[] {
  const formats = p.struct("FORMAT").check(value ?? EMPTY, call);
  if (!formats.fields.has("ext") || Object.keys(HANDLERS).some((task) => !formats.fields.has(task)))
    throw call.error("FORMAT must have the fields ext, info, read and write");
  return positions(formats.numel).map((i) =>
    scalarStruct(formats.names.map((name) => [name, formats.get(name, i) ?? EMPTY] as const)),
  );
}

/** The table after a command. */
function changedFormats(list: Struct[], command: string, [first, second]: readonly Value[], call: Call): Struct[] {
  if (command === "factory") return ownFormats(call.runtime);
  if (command === "add") return [...list, ...formatsIn(first, call)];
  const extension = p.text("EXT").check(first ?? EMPTY, call);
  const at = formatIndex(extension, call.runtime);
  if (at < 0) throw call.error(`no EXT '${extension}' found`);
  return list.toSpliced(at, 1, ...(command === "update" ? formatsIn(second, call) : []));
}

export const imformats = builtin({
  name: "imformats",
  usage: [
    "FORMATS = imformats ()",
    "FORMAT = imformats (EXT)",
    "imformats (FORMATS)",
    'imformats ("add", FORMAT)',
    'imformats ("update", EXT, FORMAT)',
    'imformats ("remove", EXT)',
    'imformats ("factory")',
  ],
  help: "Describe the formats of imread, imwrite and imfinfo, or the one with the extension EXT, or change them. The fields read, write and info hold the functions that those call.",
  params: [p.optional(p.anyValue("EXT")), p.rest(p.anyValue("FORMAT"))],
  run([first, rest], call) {
    const table = call.runtime.state(IMAGE_FORMATS);
    if (isText(first) && !["add", "update", "remove", "factory"].includes(first.text))
      return table.list[formatIndex(first.text, call.runtime)] ?? new Struct();
    if (first !== undefined)
      table.list = isText(first) ? changedFormats(table.list, first.text, rest, call) : formatsIn(first, call);
    return first === undefined || call.nargout > 0 ? concatenate(table.list, 1) : undefined;
  },
});
