/** The table of breakpoints, and the places in source text that can hold one. */
import type { Block, FunctionDefinition, Position, Statement } from "../../../grammar/tree.js";
import { statementsIn } from "../../../grammar/walk.js";
import type { SourceUnit, UserFunction } from "../contracts/functions.js";
import { parseSource } from "../source.js";

/** A file, or a function that was typed and so has none. */
export interface Listing {
  /** The name of the script, or of the main function. */
  readonly name: string;
  readonly file: string;
  readonly text: string;
  /** The function, if it was typed. Its `text` is padded so that it keeps the lines that it was typed on. */
  readonly typed: FunctionDefinition | null;
}

export function listingOf({ name, unit }: { name: string; unit: SourceUnit }, fn: UserFunction | null): Listing {
  const main = name.split(">")[0];
  if (unit.text !== "" || fn === null) return { name: main, file: unit.file, text: unit.text, typed: null };
  const typed = fn.definition;
  return { name: main, file: "", text: "\n".repeat(typed.line - 1) + typed.source, typed };
}

/** Where the run can stop. The end of a function has column 0. */
export interface Place extends Position {
  /** The script or function that it lies in, as a call stack names it. */
  readonly owner: string;
}

export interface Breakpoint extends Place {
  readonly file: string;
  /** It is "" for a breakpoint that always stops. */
  readonly condition: string;
}

export function endOf({ line, source }: FunctionDefinition): Position {
  return { line: line + source.trimEnd().split("\n").length - 1, column: 0 };
}

/** The other statements only hold statements or define something, and the run passes over them. */
export function canStopAt({ type }: Statement): boolean {
  return type !== "try" && type !== "unwind" && type !== "do" && type !== "function" && type !== "classdef";
}

function placesInBlock(block: Block, owner: string, nameOf: (fn: FunctionDefinition) => string): Place[] {
  const inFunction = (fn: FunctionDefinition): Place[] => [
    ...placesInBlock(fn.body, nameOf(fn), nameOf),
    { ...endOf(fn), owner: nameOf(fn) },
  ];
  return statementsIn(block).flatMap((statement) => {
    if (statement.type === "function") return inFunction(statement);
    if (statement.type === "classdef")
      return statement.sections
        .flatMap((section) => (section.kind === "methods" ? section.methods : []))
        .flatMap((method) => (method.type === "function" ? inFunction(method) : []));
    const positions: Position[] = canStopAt(statement) ? [statement] : [];
    if (statement.type === "if") positions.push(...statement.branches.slice(1).map(({ test }) => test));
    if (statement.type === "do") positions.push(statement.test);
    return positions.map(({ line, column }) => ({ line, column, owner }));
  });
}

/** In the order of the text. */
export function placesIn({ name, file, text, typed }: Listing): Place[] {
  const statements = typed === null ? parseSource(text, file).statements : [typed];
  const [first] = statements;
  const nameOf = (fn: FunctionDefinition): string =>
    first.type !== "function" ? fn.name : fn === first ? name : `${name}>${fn.name}`;
  // Within one line, the end of a function comes last.
  const order = ({ column }: Place): number => column || Number.MAX_SAFE_INTEGER;
  return placesInBlock(statements, name, nameOf).sort((a, b) => a.line - b.line || order(a) - order(b));
}

const keyOf = ({ file, name }: Listing): string => file || name;

export class Breakpoints {
  private readonly byListing = new Map<string, { listing: Listing; byLine: Map<number, Breakpoint> }>();
  /** The lines that hold a breakpoint in any listing. Most statements need no closer look than this. */
  lines: ReadonlySet<number> = new Set();

  constructor(private readonly changed: () => void) {}

  add(listing: Listing, place: Place, condition: string): void {
    const byLine = this.of(listing) ?? new Map<number, Breakpoint>();
    byLine.set(place.line, { ...place, file: listing.file, condition });
    this.byListing.set(keyOf(listing), { listing, byLine });
    this.recount();
  }

  /** Without `goes`, all of the listing's breakpoints go. */
  remove(listing: Listing, goes: (breakpoint: Breakpoint) => boolean = () => true): void {
    const byLine = this.of(listing);
    for (const breakpoint of byLine?.values() ?? []) if (goes(breakpoint)) byLine?.delete(breakpoint.line);
    this.recount();
  }

  removeAll(): void {
    this.byListing.clear();
    this.recount();
  }

  at(listing: Listing, { line, column }: Position): Breakpoint | undefined {
    const breakpoint = this.of(listing)?.get(line);
    return breakpoint?.column === column ? breakpoint : undefined;
  }

  /** Sorted by function, and then by line. */
  all(): Breakpoint[] {
    return [...this.byListing.values()]
      .flatMap(({ byLine }) => [...byLine.values()])
      .sort((a, b) => (a.owner === b.owner ? a.line - b.line : a.owner < b.owner ? -1 : 1));
  }

  /** Once the text has changed, its lines are no longer those that were meant, and its breakpoints lapse. */
  private of(listing: Listing): Map<number, Breakpoint> | undefined {
    const known = this.byListing.get(keyOf(listing));
    if (known === undefined || known.listing.text === listing.text) return known?.byLine;
    this.byListing.delete(keyOf(listing));
    this.recount();
    return undefined;
  }

  private recount(): void {
    this.lines = new Set(this.all().map(({ line }) => line));
    this.changed();
  }
}
