/** Cuts shapes to the box of a three-dimensional axes. A vertex is its three shares along the rulers. */

export type Vertex = readonly number[];

/** Leaves what lies on the box's sides inside it, despite rounding. */
const REACH = 0.5 + 1e-6;

export const isInCube = (vertex: Vertex): boolean => vertex.every((share) => Math.abs(share - 0.5) <= REACH);

/** Sutherland and Hodgman's method, one side of the box at a time. An open outline must be one segment. */
export function cutToCube(outline: readonly Vertex[], isClosed: boolean): readonly Vertex[] {
  let kept = outline;
  for (let side = 0; side < 6 && !kept.every(isInCube); side++) {
    const beyond = (vertex: Vertex): number => (side % 2 ? 1 : -1) * (vertex[side >> 1] - 0.5) - 0.5;
    kept = kept.flatMap((to, i, all) => {
      const from = i > 0 ? all[i - 1] : isClosed ? all[all.length - 1] : to;
      const [a, b] = [beyond(from), beyond(to)];
      const crossing = a > 0 === b > 0 ? [] : [from.map((share, k) => share + ((to[k] - share) * a) / (a - b))];
      return b > 0 ? crossing : [...crossing, to];
    });
  }
  return kept;
}
