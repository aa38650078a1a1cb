/** The library's session, for a program that drives the worker itself. */
import { Session } from "../../api/session.js";
import type { Host } from "../../host/host.js";
import { FunctionHandle, HostObject } from "../../values/index.js";
import type { Failure, Notice, Service, Settings } from "../protocol.js";

/** A message would copy their fields and lose their meaning. */
function checkPortable(value: unknown): void {
  if (value instanceof FunctionHandle || value instanceof HostObject)
    throw new TypeError("a function handle or an object cannot leave the worker");
  if (typeof value === "object" && value !== null && !ArrayBuffer.isView(value))
    Object.values(value).forEach(checkPortable);
}

export function librarySession(host: Host, settings: Settings, post: (notice: Notice) => void): Service["use"] {
  const session = new Session({
    timeLimit: settings.timeLimit,
    arrayLimit: settings.arrayLimit,
    onOutput: (text) => post({ kind: "stdout", text }),
    onErrorOutput: (text) => post({ kind: "stderr", text }),
    host: {
      ...host,
      terminal: () => null,
      screen: undefined,
      readKey: undefined,
      readLine: settings.takesInput ? host.readLine : () => null,
      showFigure: settings.takesFigures ? (number, svg) => post({ kind: "svg", number, svg }) : undefined,
    },
  });
  return (method, args) => {
    try {
      const value: unknown = Reflect.apply(session[method], session, args);
      checkPortable(value);
      return { value };
    } catch (thrown) {
      const error = thrown as Failure;
      return { failure: { ...error, name: error.name, message: error.message } };
    }
  };
}
