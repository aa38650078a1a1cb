/** Values of every type as text: the frames of names, pages, cells and structs around the rendered numbers. */
import { printExpression } from "../../grammar/print.js";
import { TextBuilder } from "../text/index.js";
import {
  Cell,
  type NumArray,
  type Struct,
  type Value,
  checkedDepth,
  checkedTextLength,
  dimsOf,
  dimsText,
  isChar,
  isIntegerClass,
  isRow,
  textRows,
  toArray,
  typeName,
} from "../values/index.js";
import { elementWriter } from "./elements.js";
import { Grid, blankLine } from "./grid.js";
import { layoutOf } from "./layout.js";
import { pageCount, pageName, pageOf, shownArray } from "./pages.js";
import type { DisplaySettings } from "./settings.js";
import { rulesOf } from "./versions.js";
import { sparseText } from "./sparse.js";

/** Where in a nest of containers a value is shown. */
interface Place {
  readonly indent: string;
  readonly depth: number;
  /** How many more levels of structs show their values. */
  readonly structLevels: number;
}

function inside({ indent, depth, structLevels }: Place, by: "cell" | "struct"): Place {
  const inner = checkedDepth(depth, "display");
  if (by === "cell") return { indent: `${indent}  `, depth: inner, structLevels };
  return { indent: `${indent}    `, depth: inner, structLevels: structLevels - 1 };
}

function fitsOneLine(value: Value, place: Place): boolean {
  if (typeof value !== "object") return true;
  switch (value.kind) {
    case "array":
      return value.cls === "char" ? value.rows <= 1 : value.numel <= 1;
    case "sparse":
      return value.numel <= 1;
    case "cell":
      return value.numel === 0 || value.dims.length > 2;
    case "struct":
      return place.structLevels < 0;
    case "handle":
      return typeof value.definition === "string";
    case "object":
      return false;
  }
}

class ValuePrinter {
  readonly output = new TextBuilder();
  private readonly blank: string;
  private readonly framedContainers: boolean;

  constructor(private readonly settings: DisplaySettings) {
    this.blank = blankLine(settings);
    this.framedContainers = rulesOf(settings).framedContainers;
  }

  /** `closing` follows a value that takes a block of lines. */
  named(name: string, value: Value, place: Place, closing = this.blank): void {
    const { output } = this;
    const lead = place.indent + name;
    if (typeof value === "object" && value.kind === "object" && value.showNamed)
      return output.add(value.showNamed(lead));
    if (fitsOneLine(value, place)) {
      output.add(`${lead} = `);
      return this.body(value, place, true);
    }
    const isCell = value instanceof Cell;
    if (isCell) output.add(this.framedContainers ? `${lead} = \n` : `${lead} =\n`);
    else output.add(`${lead} =\n${this.blank}`);
    this.body(value, place, true);
    if (!(isCell && this.framedContainers)) output.add(closing);
  }

  body(value: Value, place: Place, isNamed: boolean): void {
    if (typeof value !== "object") return this.array(toArray(value), place);
    switch (value.kind) {
      case "array":
        return this.array(value, place);
      case "sparse":
        return this.output.add(sparseText(value, this.settings));
      case "cell":
        return this.cell(value, place, isNamed);
      case "struct":
        return this.struct(value, place, isNamed);
      case "handle": {
        const { definition } = value;
        return this.output.add(`${typeof definition === "string" ? `@${definition}` : printExpression(definition)}\n`);
      }
      case "object": {
        const text = place.indent !== "" && value.showNested ? value.showNested() : value.show();
        return this.output.add(text.replace(/^(?=.)/gm, place.indent));
      }
    }
  }

  private empty(brackets: string, value: Value): void {
    this.output.add(this.settings.emptyDimensions ? `${brackets}(${dimsText(dimsOf(value))})\n` : `${brackets}\n`);
  }

  private array(value: NumArray, place: Place): void {
    const { settings, output } = this;
    const isFlat = value.dims.length === 2;
    if (value.cls === "char" && isFlat) {
      checkedTextLength(value.numel + value.rows);
      return output.add(`${textRows(value).join("\n")}\n`);
    }
    if (value.numel === 0) return this.empty("[]", value);
    if (!isFlat && !isIntegerClass(value.cls)) return this.separatePages(value, place);
    const array = shownArray(value, settings);
    const layout = layoutOf(array, settings, place.indent.length);
    if (array.numel === 1) return output.add(`${elementWriter(array, layout, settings)(0)}\n`);
    const grid = new Grid(array, layout, settings, place.indent);
    const pages = pageCount(array);
    for (let page = 0; page < pages; page++) {
      if (!isFlat) output.add(`${pageName(array.dims, page)} =\n${this.blank}`);
      output.add(grid.pageText(page, page < pages - 1 ? "\n" : ""));
    }
    output.add(grid.ending);
  }

  /** Each page is a value with a layout of its own. */
  private separatePages(array: NumArray, place: Place): void {
    const pages = pageCount(array);
    for (let page = 0; page < pages; page++) {
      const name = pageName(array.dims, page);
      // One-row text starts on the line of its own name, which is indented already.
      const continuesLine = page === 0 && array.cls === "char" && array.rows === 1;
      const pagePlace = continuesLine ? { ...place, indent: "" } : place;
      this.named(name, pageOf(array, page), pagePlace, page < pages - 1 ? this.blank : "");
    }
  }

  private cell(cell: Cell, place: Place, isNamed: boolean): void {
    const { output } = this;
    if (cell.dims.length > 2) return output.add(`{${dimsText(cell.dims)} Cell Array}\n`);
    if (cell.numel === 0) return this.empty("{}", cell);
    const [rows] = cell.dims;
    const itemPlace = inside(place, "cell");
    output.add(`${!isNamed && this.framedContainers ? "\n" : ""}${place.indent}{\n`);
    cell.items.forEach((item, i) => this.named(`[${(i % rows) + 1},${Math.floor(i / rows) + 1}]`, item, itemPlace));
    output.add(`${place.indent}}\n`);
  }

  private struct(struct: Struct, place: Place, isNamed: boolean): void {
    const { output, blank } = this;
    if (place.structLevels < 0) return output.add("<structure>\n");
    const isScalar = struct.numel === 1;
    if (!isNamed && this.framedContainers) output.add("\n");
    if (isNamed || !isScalar || this.framedContainers) {
      const title = isScalar ? "scalar structure" : `${dimsText(struct.dims)} struct array`;
      output.add(`${place.indent}  ${title} containing the fields:\n${blank}`);
    }
    const fieldPlace = inside(place, "struct");
    const showsValues = place.structLevels > 0 && (isScalar || this.settings.structArrayContents);
    let separator = "";
    for (const [name, values] of struct.fields) {
      if (showsValues && isScalar) {
        this.named(name, values[0], fieldPlace);
      } else if (showsValues) {
        output.add(separator);
        this.named(name, new Cell(struct.dims, values), fieldPlace);
        separator = "\n";
      } else {
        const summary = isScalar ? `: ${dimsText(dimsOf(values[0]))} ${typeName(values[0])}` : "";
        output.add(`${fieldPlace.indent}${name}${summary}\n`);
      }
    }
  }
}

function margin({ structLevels }: DisplaySettings): Place {
  return { indent: "", depth: 0, structLevels };
}

/** What a statement without a semicolon prints. */
export function namedText(name: string, value: Value, settings: DisplaySettings): string {
  const printer = new ValuePrinter(settings);
  printer.named(name, value, margin(settings), "\n");
  return printer.output.text;
}

/** What `disp` prints. */
export function dispText(value: Value, settings: DisplaySettings): string {
  if (isChar(value) && isRow(value)) return `${value.text}\n`;
  const printer = new ValuePrinter(settings);
  printer.body(value, margin(settings), false);
  return printer.output.text;
}
