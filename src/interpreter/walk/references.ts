/** `name`, `name (args)` and longer chains. Whether one reads a variable or calls a function is known only when it runs. */
import type { Expression, Identifier, Index } from "../../../grammar/tree.js";
import { soleValue } from "../../operations/index.js";
import { type Owner, type Value, fail, shareAll } from "../../values/index.js";
import type { CallSite } from "../calls/call-site.js";
import { type Chain, type Link, withIgnored } from "../calls/chain.js";
import type { Evaluate } from "../calls/code.js";
import { soleResult } from "../calls/dispatcher.js";
import type { Box, Frame } from "../calls/frame.js";
import { type Result, resultList } from "../contracts/builtin.js";
import { UndefinedError, refuseIfCore } from "../contracts/missing-names.js";
import { type OnList, type Preparer, type Spread, single } from "./preparer.js";
import { ArgumentLink, prepareLink } from "./subscripts.js";

export function prepareIdentifier(node: Identifier, onList: OnList, preparer: Preparer): Spread {
  const slot = preparer.scope.slotOf(node.name);
  // Most names are plain variables, and never need the rest.
  let reference: Reference | undefined;
  return (frame) =>
    frame.slots[slot] ?? single((reference ??= new Reference(node, preparer)).evaluate(frame, 1, null), onList);
}

export function prepareIndex(node: Index, onList: OnList, preparer: Preparer): Spread {
  const reference = new Reference(node, preparer);
  return (frame) => single(reference.evaluate(frame, 1, null), onList);
}

/** Stands in as the owner of a value while its subscripts are evaluated, so that a write in the meantime copies it. */
const BEING_INDEXED: Owner = {};

export class Reference implements Chain {
  readonly links: readonly Link[];
  readonly variable: string;
  private readonly base: Expression;
  private readonly slot: number;
  /** It is null where the chain starts with a name, and otherwise evaluates what it starts with. */
  private readonly evaluateBase: Evaluate | null;
  private readonly isCommand: boolean;
  /** The sites for the first name, for the first two names joined by a dot, and so on. */
  private readonly sites: CallSite[] = [];

  constructor(
    node: Identifier | Index,
    private readonly preparer: Preparer,
  ) {
    const base = (this.base = node.type === "index" ? node.base : node);
    const isName = base.type === "identifier";
    this.variable = isName ? base.name : "";
    this.slot = isName ? preparer.scope.slotOf(base.name) : -1;
    this.evaluateBase = isName ? null : (preparer.expression(base, soleValue) as Evaluate);
    this.links = node.type === "index" ? node.accessors.map((accessor) => prepareLink(accessor, preparer)) : [];
    this.isCommand = node.type === "index" && node.command;
  }

  evaluate(frame: Frame, nargout: number, ignored: readonly number[] | null): Result {
    const start = this.evaluateBase === null ? frame.slots[this.slot] : this.evaluateBase(frame);
    const box = start === undefined ? frame.boxAt(this.slot) : undefined;
    if (start === undefined && box?.value === undefined) return this.call(frame, nargout, ignored);
    if (this.isCommand) fail(`${this.variable}: invalid use of symbol as both variable and command`);
    if (start === undefined) return this.indexBoxed(box as Box, frame, nargout, ignored);
    return this.preparer.dispatcher.index(start, this, 0, frame, nargout, ignored);
  }

  /** Any function can write to a global, even one that is called by the global's own subscripts. */
  private indexBoxed(box: Box, frame: Frame, nargout: number, ignored: readonly number[] | null): Result {
    const value = box.value as Value;
    const isOwned = typeof value === "object" && value.owner === box;
    if (isOwned) value.owner = BEING_INDEXED;
    const result = this.preparer.dispatcher.index(value, this, 0, frame, nargout, ignored);
    if (isOwned && value.owner === BEING_INDEXED) value.owner = box;
    // The result may be a part of the global, which must not change under its reader either.
    shareAll(resultList(result));
    return result;
  }

  private call(frame: Frame, nargout: number, ignored: readonly number[] | null): Result {
    const { links } = this;
    const { dispatcher, machine } = this.preparer;
    const fields = links.length > 0 && links[0].field !== null ? this.fieldsInName() : 0;
    const site = this.siteWith(fields);
    const link = fields < links.length ? links[fields] : null;
    const argumentLink = link instanceof ArgumentLink && link.kind === "paren" ? link : null;
    const args = argumentLink === null ? [] : argumentLink.values(frame, undefined);
    const target = site.targetFor(args);
    if (target === undefined) {
      refuseIfCore(this.variable);
      throw new UndefinedError(this.variable, this.base, machine.runtime.workspace.names());
    }
    const used = argumentLink === null ? fields : fields + 1;
    const shape = argumentLink === null ? NO_ARGUMENTS : argumentLink.shape;
    if (used === links.length) return dispatcher.call(target, args, nargout, withIgnored(shape, ignored));
    const result = soleResult(resultList(dispatcher.call(target, args, 1, shape))[0]);
    return dispatcher.index(result, { links, variable: "" }, used, frame, nargout, ignored);
  }

  /** How many fields belong to the function's name, as one does in `containers.Map`. */
  private fieldsInName(): number {
    for (let fields = 0; this.siteWith(fields).resolve() === undefined; fields++)
      if (fields === this.links.length || this.links[fields].field === null)
        return this.preparer.functions.refresh() ? this.fieldsInName() : 0;
    return this.sites.findIndex((site) => site.resolve() !== undefined);
  }

  private siteWith(fields: number): CallSite {
    if (fields < this.sites.length) return this.sites[fields];
    const name = fields === 0 ? this.variable : `${this.siteWith(fields - 1).name}.${this.links[fields - 1].field}`;
    return (this.sites[fields] = this.preparer.dispatcher.callSite(name, this.preparer.unit));
  }
}

const NO_ARGUMENTS = { written: [], ignored: null };
