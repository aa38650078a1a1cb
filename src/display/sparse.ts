/** A sparse matrix is shown as a heading, and a line for each stored element, which is laid out as a scalar. */
import { generalDigits } from "../numeric/digits.js";
import { counted } from "../text/columns.js";
import { TextBuilder } from "../text/index.js";
import { NumArray, SCALAR_DIMS, type Sparse } from "../values/index.js";
import { elementWriter } from "./elements.js";
import { layoutOf } from "./layout.js";
import type { DisplaySettings } from "./settings.js";

/** A matrix that is nearly full gets more digits, so that only one without any zero shows 100%. */
function percentText({ matrix, numel }: Sparse): string {
  const percent = (matrix.count / numel) * 100;
  if (percent === 100) return "100";
  return generalDigits(Math.min(percent, 99.99), percent > 99.9 ? 4 : percent > 99 ? 3 : 2);
}

/** Stored element number `at` as a scalar, which is complex if the matrix is. */
export function storedElement({ matrix: { re, im }, cls }: Sparse, at: number): NumArray {
  if (cls === "logical") return new NumArray(cls, SCALAR_DIMS, Uint8Array.of(1));
  return new NumArray(cls, SCALAR_DIMS, re.slice(at, at + 1), im && im.slice(at, at + 1));
}

export function sparseText(value: Sparse, settings: DisplaySettings): string {
  const { rows, columns, count, starts, index } = value.matrix;
  const share = value.numel > 0 ? ` [${percentText(value)}%]` : "";
  const output = new TextBuilder();
  output.add(`Compressed Column Sparse (rows = ${rows}, cols = ${columns}, nnz = ${count}${share})\n\n`);
  for (let j = 0; j < columns; j++) {
    for (let at = starts[j]; at < starts[j + 1]; at++) {
      const element = storedElement(value, at);
      const text = elementWriter(element, layoutOf(element, settings), settings)(0);
      output.add(`  (${index[at] + 1}, ${j + 1}) -> ${text}\n`);
    }
  }
  return output.text;
}

/** What `explain` says of the matrix as a whole. */
export function sparseAnswer(value: Sparse): string {
  if (value.numel === 0) return "This sparse matrix has no elements, so only its size is shown.";
  const share = `${value.matrix.count} of ${counted(value.numel, "element")}, or ${percentText(value)}%`;
  return `A sparse matrix stores and lists only what is not zero: here ${share}. Each line has the row, the column and the value. The function full gives the same matrix with its zeros.`;
}
