/** The camera and the lights of an axes. Only the direction of view changes the picture. */
import type { Builtin } from "../../interpreter/declare.js";
import { type Value, charRow, isText, notImplemented, rowVector, toNumber } from "../../values/index.js";
import { type Request, plotter } from "./request.js";

function cameraProperty(name: string, property: string, help: string, onSet?: (request: Request) => void): Builtin {
  return plotter({
    name,
    usage: [`VALUE = ${name} ()`, `${name} (VALUE)`, `${name} ("auto")`, `MODE = ${name} ("mode")`],
    help,
    isQuery: true,
    run(request, call): Value | undefined {
      const { axes, args } = request;
      const [given] = args;
      if (args.length > 1) throw call.usageError();
      if (given === undefined) return axes.get(property);
      if (isText(given) && given.text === "mode") return axes.get(`${property}mode`);
      call.runtime.callable("set")([axes.handle, charRow(isText(given) ? `${property}mode` : property), given], 0);
      if (!isText(given)) onSet?.(request);
      return undefined;
    },
  });
}

function aim({ axes, call }: Request): void {
  const target = axes.numbers("cameratarget");
  call.runtime.callable("view")(
    [axes.handle, rowVector(axes.numbers("cameraposition").map((x, k) => x - target[k]))],
    0,
  );
}

const STORED = "It is stored, but does not change the picture.";

export const cameraProperties = [
  cameraProperty(
    "campos",
    "cameraposition",
    "Query or set where the camera stands, and with that the direction of view.",
    aim,
  ),
  cameraProperty("camtarget", "cameratarget", `Query or set the point that the camera looks at. ${STORED}`),
  cameraProperty("camup", "cameraupvector", `Query or set which way is up for the camera. ${STORED}`),
  cameraProperty("camva", "cameraviewangle", `Query or set the camera's angle of view. ${STORED}`),
];

export const camorbit = plotter({
  name: "camorbit",
  usage: ["camorbit (AROUND, UP)"],
  help: "Move the camera around the z axis and upwards, by degrees.",
  outputs: 0,
  run(request) {
    const angles = request.takeData(2, 2).map(toNumber);
    if (request.takeText((word) => (/^(data|z)$/.test(word) ? null : word)) !== undefined)
      notImplemented("camorbit about other axes");
    request.axes.set({ view: angles.map((angle, k) => angle + request.axes.numbers("view")[k]) });
  },
});

export const lightangle = plotter({
  name: "lightangle",
  usage: ["H = lightangle (AZIMUTH, ELEVATION)"],
  help: "Add a light in a direction. It is stored, but surfaces are drawn without lighting.",
  run(request) {
    const [around, up] = request.takeData(2, 2).map((angle) => (toNumber(angle) * Math.PI) / 180);
    const position = [Math.sin(around) * Math.cos(up), -Math.cos(around) * Math.cos(up), Math.sin(up)];
    return request.axes.add("light", { position }).handle;
  },
});
