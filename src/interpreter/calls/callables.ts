/** Turns what a builtin is given as a function, be it a name, a handle or an object, into something that it can call. */
import { FunctionHandle, HostObject, type Value, fail, isText } from "../../values/index.js";
import type { SourceUnit, Target } from "../contracts/functions.js";
import { refuseIfLacking } from "../contracts/missing-names.js";
import type { DirectCall } from "../contracts/runtime.js";
import type { CallSite } from "./call-site.js";
import type { Dispatcher } from "./dispatcher.js";
import { BoundName } from "./handles.js";
import type { Machine } from "./machine.js";

const KEPT_SITES = 512;

export class Callables {
  /** `feval` and its kin have no call site in the code, so they get one for each name that a file passes to them. */
  private readonly sites = new WeakMap<SourceUnit, Map<string, CallSite>>();

  constructor(
    private readonly machine: Machine,
    private readonly dispatcher: Dispatcher,
  ) {}

  directCall(fn: Value | string): DirectCall {
    const { dispatcher } = this;
    if (fn instanceof FunctionHandle)
      return (args, nargout, shape) => dispatcher.callHandle(fn, args, nargout, shape ?? null);
    if (fn instanceof HostObject)
      return (args, nargout) => dispatcher.subscript(fn, [{ kind: "paren", args }], nargout);
    const name = typeof fn === "string" ? fn : isText(fn) ? fn.text : fail("expected a function name or handle");
    if (isAnonymous(name)) return this.directCall(this.makeHandle(name));
    const site = this.siteOf(name);
    return (args, nargout, shape) => {
      const target = site.targetFor(args);
      if (target === undefined) refuseIfLacking(name, this.machine.runtime.functions);
      return dispatcher.call(target ?? fail(`feval: function '${name}' not found`), args, nargout, shape ?? null);
    };
  }

  find(fn: string | FunctionHandle): Target | undefined {
    if (typeof fn === "string") return this.siteOf(fn).targetFor([]);
    const bound = this.dispatcher.targetOfHandle(fn);
    const inner = bound.kind === "enclosed" ? bound.inner : bound;
    return inner.kind === "name" ? inner.targetFor([]) : undefined;
  }

  makeHandle(text: string): FunctionHandle {
    if (!isAnonymous(text)) return new FunctionHandle(text, undefined, new BoundName(this.siteOf(text)));
    const [handle] = this.machine.runtime.evaluate(text, 1);
    return handle instanceof FunctionHandle ? handle : fail(`invalid function string '${text}'`);
  }

  private siteOf(name: string): CallSite {
    const { unit } = this.machine.frame.running;
    let known = this.sites.get(unit);
    if (known === undefined || known.size >= KEPT_SITES) this.sites.set(unit, (known = new Map<string, CallSite>()));
    let site = known.get(name);
    if (site === undefined) known.set(name, (site = this.dispatcher.callSite(name, unit)));
    return site;
  }
}

function isAnonymous(text: string): boolean {
  return text.trimStart().startsWith("@");
}
