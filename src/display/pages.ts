/** Arrays as display takes them apart: by class, and page by page. */
import { copyRun, finish, mapPlanes } from "../operations/index.js";
import { type Dims, type NumArray, convertClass, subscriptsAt, toArray } from "../values/index.js";
import type { DisplaySettings } from "./settings.js";
import { rulesOf } from "./versions.js";

/** The array in the class that it is shown as. */
export function shownArray(array: NumArray, settings: DisplaySettings): NumArray {
  const widens = rulesOf(settings).showsAllAsDouble && (array.cls === "single" || array.cls === "logical");
  return widens ? toArray(convertClass(array, "double")) : array;
}

export function pageCount({ numel, rows, columns }: NumArray): number {
  return numel / (rows * columns);
}

/** As in `ans(:,:,2,1)`. */
export function pageName(dims: Dims, page: number): string {
  return `ans(${[":", ":", ...subscriptsAt(dims, page * dims[0] * dims[1]).slice(2)].join(",")})`;
}

export function pageOf(array: NumArray, page: number): NumArray {
  const { rows, columns } = array;
  const count = rows * columns;
  return toArray(
    finish(mapPlanes(array, [rows, columns], count, (to, from) => copyRun(to, 0, from, page * count, count))),
  );
}
