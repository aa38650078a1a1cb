/** What can be said about an image file without showing it. */
import { builtin, p } from "../../interpreter/declare.js";
import { hasTextAt } from "../../storage/bytes.js";
import {
  Struct,
  type Value,
  dimsOf,
  isEmpty,
  makeText,
  notImplemented,
  scalarStruct,
  structArray,
  textCellRow,
} from "../../values/index.js";
import { readImage } from "./image-files.js";

const FORMATS = [
  {
    coder: "JPEG",
    extensions: ["jpg", "jpeg"],
    description: "Joint Photographic Experts Group JFIF format",
    alpha: false,
  },
  { coder: "PNG", extensions: ["png"], description: "Portable Network Graphics", alpha: true },
];

const PNG_DEPTH_AT = 24;

export const imfinfo = builtin({
  name: "imfinfo",
  usage: ["INFO = imfinfo (FILE)", "INFO = imfinfo (FILE, EXT)"],
  help: "Describe a PNG or JPEG file: Filename, FileModDate, FileSize, Format, Width, Height, BitDepth, ColorType and Colormap.",
  params: [p.text("FILENAME"), p.optional(p.text("EXT"))],
  run([given, extension], call) {
    const { runtime } = call;
    const name = extension && !runtime.findFile(given) ? `${given}.${extension}` : given;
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

export const imformats = builtin({
  name: "imformats",
  usage: ["FORMATS = imformats ()", "FORMAT = imformats (EXT)"],
  help: "Describe the formats of imread and imwrite, or the one with the extension EXT. No others can be registered.",
  params: [p.optional(p.text("EXT")), p.rest(p.anyValue("FORMAT"))],
  run([extension, rest], { runtime }) {
    if (rest.length > 0) notImplemented("changing the image formats");
    const found = FORMATS.filter(
      ({ extensions }) => extension === undefined || extensions.includes(extension.toLowerCase()),
    );
    if (found.length === 0) return new Struct();
    const [info, read, write] = ["imfinfo", "imread", "imwrite"].map((name) => runtime.makeHandle(name));
    const records = found.map(({ coder, extensions, description, alpha }): Record<string, Value> => ({
      coder: makeText(coder),
      ext: textCellRow(extensions),
      info,
      read,
      write,
      alpha,
      description: makeText(description),
      multipage: false,
    }));
    return structArray([1, records.length], Object.keys(records[0]), records);
  },
});
