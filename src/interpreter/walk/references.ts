/** `name`, `name (args)` and longer chains. Whether one reads a variable or calls a function is known only when it runs. */
import type { Expression, Identifier, Index, SuperclassReference } from "../../../grammar/tree.js";
import { soleValue } from "../../operations/index.js";
import { type Owner, type Step, type Value, fail, shareAll } from "../../values/index.js";
import type { CallSite } from "../calls/call-site.js";
import { type Chain, type Link, soleResult, withIgnored } from "../calls/chain.js";
import type { Evaluate } from "../calls/code.js";
import type { Box, Frame } from "../calls/frame.js";
import { type Result, resultList } from "../contracts/builtin.js";
import { UndefinedError, refuseIfLacking } from "../contracts/missing-names.js";
import { type OnList, type Preparer, type Spread, single } from "./preparer.js";
import { ArgumentLink, prepareLink } from "./subscripts.js";
import type { CallShape, UserFunction } from "../contracts/functions.js";
import { callSuperclass } from "./classes.js";

export function prepareIdentifier(node: Identifier, onList: OnList, preparer: Preparer): Spread {
  const slot = preparer.scope.slotOf(node.name);
  // Most names are plain variables, and never need the rest.
  let reference: Reference | undefined;
  return (frame) =>
    frame.slots[slot] ?? single((reference ??= new Reference(node, preparer)).evaluate(frame, 1, null), onList);
}

export function prepareIndex(node: Index | SuperclassReference, onList: OnList, preparer: Preparer): Spread {
  const reference = new Reference(node, preparer);
  return (frame) => single(reference.evaluate(frame, 1, null), onList);
}

/** The slot of this name is always empty. */
const NO_VARIABLE = "";

export const NO_ARGUMENTS: CallShape = { written: [], ignored: null };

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
    node: Identifier | Index | SuperclassReference,
    private readonly preparer: Preparer,
  ) {
    const base = (this.base = node.type === "index" ? node.base : node);
    const isName = base.type === "identifier";
    this.variable = isName ? base.name : "";
    this.slot = preparer.scope.slotOf(isName ? base.name : NO_VARIABLE);
    this.evaluateBase =
      isName || base.type === "superclass" ? null : (preparer.expression(base, soleValue) as Evaluate);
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
    const { base, links, preparer } = this;
    const { dispatcher } = preparer;
    let next = links.length > 0 && links[0].field !== null && base.type === "identifier" ? this.fieldsInName() : 0;
    const site = this.siteWith(next);
    const owner = next < links.length && links[next].kind === "field" ? site.resolve() : undefined;
    const member =
      owner?.kind === "class" ? owner.member((links[next++].evaluate(frame, undefined) as FieldStep).name) : null;
    if (member !== null && !isFunction(member)) return this.indexResult(member, next, frame, nargout, ignored);

    const link = next < links.length ? links[next] : null;
    const argumentLink = link instanceof ArgumentLink && link.kind === "paren" ? link : null;
    const args = argumentLink === null ? [] : argumentLink.values(frame, undefined);
    const isLast = (argumentLink === null ? next : ++next) === links.length;
    const outputs = isLast ? nargout : 1;
    const shape = withIgnored(argumentLink === null ? NO_ARGUMENTS : argumentLink.shape, isLast ? ignored : null);
    const result =
      base.type === "superclass"
        ? callSuperclass(base, args, outputs, frame, preparer)
        : dispatcher.call(member ?? site.targetFor(args) ?? this.refuse(), args, outputs, shape);
    return isLast ? result : this.indexResult(soleResult(resultList(result)[0]), next, frame, nargout, ignored);
  }

  /** Applies the links from `first` on to a value that is in no variable. */
  private indexResult(
    value: Value,
    first: number,
    frame: Frame,
    nargout: number,
    ignored: readonly number[] | null,
  ): Result {
    return this.preparer.dispatcher.index(value, { links: this.links, variable: "" }, first, frame, nargout, ignored);
  }

  /** Fails, for a name that is neither a variable nor a function. */
  refuse(): never {
    const { functions, machine } = this.preparer;
    let name = this.variable;
    for (let i = 0; functions.packageFolders(name).length > 0; name += `.${this.links[i++].field}`) {
      const field = this.links.at(i)?.field ?? fail("invalid meta.package indexing");
      if (functions.packageFolders(`${name}.${field}`).length === 0)
        fail(`member '${field}' in package '${name}' does not exist`);
    }
    refuseIfLacking(name, functions);
    throw new UndefinedError(name, this.base, machine.runtime.workspace.names());
  }

  /** How many fields belong to the name of the function or class, as one does in `containers.Map`. */
  private fieldsInName(): number {
    let fields = 0;
    for (; this.siteWith(fields).resolve() === undefined; fields++)
      if (fields === this.links.length || this.links[fields].field === null)
        return this.preparer.functions.refresh() ? this.fieldsInName() : 0;
    return fields;
  }

  private siteWith(fields: number): CallSite {
    if (fields < this.sites.length) return this.sites[fields];
    const name = fields === 0 ? this.variable : `${this.siteWith(fields - 1).name}.${this.links[fields - 1].field}`;
    return (this.sites[fields] = this.preparer.dispatcher.callSite(name, this.preparer.unit));
  }
}

type FieldStep = Step & { kind: "field" };

function isFunction(member: UserFunction | Value): member is UserFunction {
  return typeof member === "object" && member.kind === "user";
}
