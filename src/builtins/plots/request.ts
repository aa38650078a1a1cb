/** What all plotting commands have in common: an axes in front, properties behind, and silence unless asked. */
import { setProperty } from "../../graphics/model/access.js";
import type { GraphicsObject, Settings } from "../../graphics/model/objects.js";
import { isData } from "../../graphics/model/properties.js";
import type { Kind } from "../../graphics/model/property-tables.js";
import { type Builtin, type Call, type Result, builtin, p } from "../../interpreter/declare.js";
import { type Value, isText } from "../../values/index.js";
import { type Pair, settingsIn } from "../options.js";
import { clearAxes, currentAxes, currentFigure, isHeld, objectOf } from "./state.js";

/** Names and values in turn, or structs of them. */
export function pairsOf(args: readonly Value[], call: Call): Pair[] {
  const refusal = (arg: Value): Error =>
    isText(arg) ? call.error("properties must appear followed by a value") : call.usageError();
  return settingsIn(args, refusal).map(([name, value]) => [name, value]);
}

export function applyPairs(object: GraphicsObject, pairs: readonly Pair[]): GraphicsObject {
  for (const [name, value] of pairs) setProperty(object, name, value);
  return object;
}

/** An object that could not take its properties is not left behind. */
export function create(
  parent: GraphicsObject,
  kind: Kind,
  settings: Settings,
  pairs: readonly Pair[] = [],
): GraphicsObject {
  const object = parent.add(kind, settings);
  try {
    return applyPairs(object, pairs);
  } catch (error) {
    object.remove();
    throw error;
  }
}

export class Request {
  /** The arguments, without the axes. */
  readonly args: Value[];
  private target: GraphicsObject | undefined;

  constructor(readonly call: Call) {
    const { args, runtime } = call;
    const leading = objectOf(runtime, args[0], "axes");
    const parent = args.findIndex((arg) => isText(arg) && arg.numel === 6 && arg.text.toLowerCase() === "parent");
    this.target =
      leading ?? (parent < 0 ? undefined : (objectOf(runtime, args[parent + 1])?.ancestor("axes") ?? undefined));
    this.args = args.slice(leading ? 1 : 0);
  }

  /** The axes that was named, or else the current one. */
  get axes(): GraphicsObject {
    return (this.target ??= currentAxes(this.call.runtime));
  }

  /** Readies the axes for a new plot. Unless it is held, it is cleared and given the settings. */
  newPlot(settings: Settings = {}): GraphicsObject {
    const { axes } = this;
    if (isHeld(axes)) return axes;
    clearAxes(axes, axes.word("nextplot") === "replace");
    return axes.set(settings);
  }

  /** Takes a leading figure, or else gives the current one. */
  takeFigure(): GraphicsObject {
    const named = objectOf(this.call.runtime, this.args[0], "figure");
    if (named !== undefined) this.args.shift();
    return named ?? currentFigure(this.call.runtime);
  }

  /** Takes the leading numeric arguments. */
  takeData(least: number, most: number): Value[] {
    const count = this.args.findIndex((arg) => !isData(arg));
    const data = this.args.splice(0, count < 0 ? this.args.length : count);
    if (data.length < least || data.length > most) throw this.call.usageError();
    return data;
  }

  /** Takes the next argument if it is text that `read` accepts. */
  takeText<T>(read: (text: string) => T | null | undefined): T | undefined {
    const [next] = this.args;
    const found = isText(next) ? (read(next.text) ?? undefined) : undefined;
    if (found !== undefined) this.args.shift();
    return found;
  }

  takeWord(pattern: RegExp): string | undefined {
    return this.takeText((text) => pattern.exec(text.toLowerCase())?.[0]);
  }

  takePairs(): Pair[] {
    return pairsOf(this.args.splice(0), this.call);
  }
}

export interface Plotter {
  readonly name: string;
  readonly aliases?: readonly string[];
  readonly usage: readonly string[];
  readonly help: string;
  readonly outputs?: number;
  /** Its answers are shown even when no output is asked for, as with `axis ()`. */
  readonly isQuery?: boolean;
  readonly run: (request: Request, call: Call) => Result;
}

export function plotter({ run, isQuery, ...declaration }: Plotter): Builtin {
  return builtin({
    ...declaration,
    params: [p.rest(p.anyValue("..."))],
    run(_, call) {
      const result = run(new Request(call), call);
      return isQuery || call.nargout > 0 ? result : undefined;
    },
  });
}
