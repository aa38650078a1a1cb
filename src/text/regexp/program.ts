/** Turns a pattern into instructions for the backtracking matcher. */
import { type Node, type Repeat, type Target, type Tree, type Verb, childrenOf, lengthsOf } from "./tree.js";

/** Tests one character, with a table for ASCII. */
export class CharacterSet {
  private readonly expression: RegExp;
  private readonly ascii: Uint8Array;

  constructor(source: string) {
    this.expression = new RegExp(source, "uy");
    this.ascii = new Uint8Array(128).map((_, code) => Number(this.search(String.fromCharCode(code), 0) > 0));
  }

  /** The position after the character at `at` if it is a member, or else -1. */
  after(text: string, at: number): number {
    const code = text.charCodeAt(at);
    return code < 128 ? (this.ascii[code] === 1 ? at + 1 : -1) : this.search(text, at);
  }

  private search(text: string, at: number): number {
    this.expression.lastIndex = at;
    return this.expression.test(text) ? this.expression.lastIndex : -1;
  }
}

/** A place in the code. It is an object so that an instruction can name a place that comes later. */
export interface Label {
  address: number;
}

/** Each instruction goes on to the next, goes to a label, or fails. A routine is code that ends in "succeed". */
export type Instruction =
  | { readonly op: "character"; readonly set: CharacterSet }
  /** Takes as many characters as it can, and gives them back one by one. */
  | { readonly op: "run"; readonly set: CharacterSet; readonly least: number; readonly most: number }
  | { readonly op: "assertion"; readonly expression: RegExp }
  /** Goes to `first`, and to `second` if all that follows fails. */
  | { readonly op: "fork"; readonly first: Label; readonly second: Label }
  | { readonly op: "jump"; readonly to: Label }
  /** Stores the position in a slot. */
  | { readonly op: "mark"; readonly slot: number }
  /** Leaves a loop whose last pass, which began at the mark, matched nothing. */
  | { readonly op: "leaveIfEmpty"; readonly slot: number; readonly to: Label }
  /** Sets a group to the text from the mark up to here. */
  | { readonly op: "capture"; readonly slot: number; readonly number: number }
  | { readonly op: "reference"; readonly target: Target; readonly ignoresCase: boolean }
  | { readonly op: "isSet" | "inCall"; readonly target: Target }
  | { readonly op: "atomic"; readonly routine: Label }
  | { readonly op: "call"; readonly routine: Label; readonly number: number }
  /** Runs a routine without moving on, and goes to `yes` or `no`. With `behind`, it must end here and have such a length. */
  | {
      readonly op: "test";
      readonly routine: Label;
      readonly behind: readonly [least: number, most: number] | null;
      readonly yes: Label;
      readonly no: Label;
    }
  | { readonly op: "abandon"; readonly verb: Verb }
  | { readonly op: "searchStart" | "succeed" | "fail" };

export interface Program {
  readonly code: readonly Instruction[];
  /** The start and end of each group, from group 0 on, and then the marks. */
  readonly slots: number;
}

/** Counted repeats are written out, as in PCRE, so nested ones multiply. */
const LONGEST_CODE = 1 << 20;

const unplaced = (): Label => ({ address: -1 });

function groupIn(node: Node, number: number): Node | undefined {
  if (node.kind === "capture" && node.number === number) return node.body;
  return childrenOf(node).reduce<Node | undefined>((found, child) => found ?? groupIn(child, number), undefined);
}

class Compiler {
  readonly code: Instruction[] = [];
  slots: number;
  private readonly routines = new Map<Node, Label>();
  private readonly sets = new Map<string, CharacterSet>();

  constructor(private readonly tree: Tree) {
    this.slots = 2 * (tree.names.length + 1);
    this.routine(tree.root);
    // The loop also meets the routines that are added while it runs.
    for (const [node, label] of this.routines) {
      this.place(label);
      this.add(node);
      this.emit({ op: "succeed" });
    }
  }

  private emit(instruction: Instruction): void {
    if (this.code.push(instruction) > LONGEST_CODE) throw new SyntaxError("regular expression is too large");
  }

  private place(label: Label): void {
    label.address = this.code.length;
  }

  private routine(node: Node): Label {
    if (!this.routines.has(node)) this.routines.set(node, unplaced());
    return this.routines.get(node) as Label;
  }

  private set(source: string): CharacterSet {
    if (!this.sets.has(source)) this.sets.set(source, new CharacterSet(source));
    return this.sets.get(source) as CharacterSet;
  }

  /** Offers a choice between the code that follows and the code at `other`. */
  private fork(other: Label, prefersOther = false): void {
    const next = { address: this.code.length + 1 };
    this.emit({ op: "fork", first: prefersOther ? other : next, second: prefersOther ? next : other });
  }

  private add(node: Node): void {
    switch (node.kind) {
      case "character":
        return this.emit({ op: "character", set: this.set(node.source) });
      case "assertion":
        return this.emit({ op: "assertion", expression: new RegExp(node.source, "uy") });
      case "sequence":
        return node.items.forEach((item) => this.add(item));
      case "choice":
        return this.choice(node.items);
      case "capture": {
        const slot = this.slots++;
        this.emit({ op: "mark", slot });
        this.add(node.body);
        return this.emit({ op: "capture", slot, number: node.number });
      }
      case "repeat":
        return this.repeat(node);
      case "atomic":
        return this.emit({ op: "atomic", routine: this.routine(node.body) });
      case "look":
        return this.conditional(node, null, null);
      case "conditional":
        return this.conditional(node.test, node.yes, node.no);
      case "call": {
        const [number] = node.target;
        return this.emit({
          op: "call",
          number,
          routine: this.routine(groupIn(this.tree.root, number) ?? this.tree.root),
        });
      }
      case "reference":
        return this.emit({ op: "reference", target: node.target, ignoresCase: node.ignoresCase });
      case "isSet":
      case "inCall":
        return this.emit({ op: node.kind, target: node.target });
      case "keep":
        return this.emit({ op: "mark", slot: 0 });
      case "searchStart":
        return this.emit({ op: "searchStart" });
      case "verb": {
        const onward = unplaced();
        this.fork(onward, true);
        this.emit({ op: "abandon", verb: node.verb });
        return this.place(onward);
      }
    }
  }

  private choice(items: readonly Node[]): void {
    const end = unplaced();
    for (const item of items.slice(0, -1)) {
      const next = unplaced();
      this.fork(next);
      this.add(item);
      this.emit({ op: "jump", to: end });
      this.place(next);
    }
    this.add(items[items.length - 1]);
    this.place(end);
  }

  private repeat({ body, least, most, isLazy }: Repeat): void {
    if (body.kind === "character" && !isLazy) return this.emit({ op: "run", set: this.set(body.source), least, most });
    const [again, end] = [unplaced(), unplaced()];
    // The last pass that is required is the first of the loop, so it too ends the loop if it matches nothing.
    for (let pass = 1; pass <= (most < Infinity ? most : least - 1); pass++) {
      if (pass > least) this.fork(end, isLazy);
      this.add(body);
    }
    if (most === Infinity) {
      const slot = this.slots++;
      if (least === 0) this.fork(end, isLazy);
      this.place(again);
      this.emit({ op: "mark", slot });
      this.add(body);
      this.emit({ op: "leaveIfEmpty", slot, to: end });
      this.fork(again, !isLazy);
    }
    this.place(end);
  }

  /** A look by itself is a conditional without branches, which fails where its test does. */
  private conditional(test: Node, whenTrue: Node | null, whenFalse: Node | null): void {
    const [yes, no, end] = [unplaced(), unplaced(), unplaced()];
    const look = test.kind === "look" ? test : { body: test, isBehind: false, isNegative: false };
    const behind = look.isBehind ? lengthsOf(look.body) : null;
    const exits = look.isNegative ? { yes: no, no: yes } : { yes, no };
    this.emit({ op: "test", routine: this.routine(look.body), behind, ...exits });
    this.place(no);
    if (whenFalse) this.add(whenFalse);
    this.emit(whenFalse ? { op: "jump", to: end } : { op: "fail" });
    this.place(yes);
    if (whenTrue) this.add(whenTrue);
    this.place(end);
  }
}

/** The whole pattern is the routine at address 0. */
export function compile(tree: Tree): Program {
  const { code, slots } = new Compiler(tree);
  return { code, slots };
}
