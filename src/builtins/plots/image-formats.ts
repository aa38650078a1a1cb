/** The table of image formats that `imformats` shows, in which a script may put functions of its own. */
import { type Callable, type Runtime, stateKey } from "../../interpreter/declare.js";
import { Cell, EMPTY, type Struct, isText, makeText, scalarStruct, textCellRow } from "../../values/index.js";
import { functionName } from "../arrays/arguments.js";

export const HANDLERS = { info: "imfinfo", read: "imread", write: "imwrite" } as const;

const OWN_FORMATS = [
  {
    coder: "JPEG",
    extensions: ["jpg", "jpeg"],
    description: "Joint Photographic Experts Group JFIF format",
    alpha: false,
  },
  { coder: "PNG", extensions: ["png"], description: "Portable Network Graphics", alpha: true },
];

export function ownFormats(runtime: Runtime): Struct[] {
  const handlers = Object.fromEntries(
    Object.entries(HANDLERS).map(([field, name]) => [field, runtime.makeHandle(name)]),
  );
  return OWN_FORMATS.map(({ coder, extensions, description, alpha }) =>
    scalarStruct({
      coder: makeText(coder),
      ext: textCellRow(extensions),
      ...handlers,
      alpha,
      description: makeText(description),
      multipage: false,
    }),
  );
}

export const IMAGE_FORMATS = stateKey((runtime) => ({ list: ownFormats(runtime) }));

/** The position in the table of the format with this extension, or -1. */
export function formatIndex(extension: string, runtime: Runtime): number {
  return runtime.state(IMAGE_FORMATS).list.findIndex((format) => {
    const given = format.get("ext") ?? EMPTY;
    return (given instanceof Cell ? given.items : [given]).some(
      (each) => isText(each) && each.text.toLowerCase() === extension.toLowerCase(),
    );
  });
}

/** The function that a script has put in place of ours for files with such a name. */
export function registeredHandler(task: keyof typeof HANDLERS, name: string, runtime: Runtime): Callable | undefined {
  const handler = runtime
    .state(IMAGE_FORMATS)
    .list[formatIndex(name.slice(name.lastIndexOf(".") + 1), runtime)]?.get(task);
  return handler === undefined || functionName(handler) === HANDLERS[task] ? undefined : runtime.callable(handler);
}
