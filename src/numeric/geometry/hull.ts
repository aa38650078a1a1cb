/**
 * Convex hulls and Delaunay triangulations in any number of dimensions, by the Quickhull of Barber, Dobkin and Huhdanpaa
 * (1996). Which side of a facet a point lies on is decided exactly, so that grids and other degenerate sets are safe.
 */
import { EPS, type Poll, positions } from "../linear/matrix.js";
import { factorial } from "../special/factorial.js";
import { cofactors, type Coordinates, edgesOf, exactOrientation } from "./orientation.js";

/** Far above the relative rounding error of a small determinant. Nearer to zero than this, its sign is worked out exactly. */
const DOUBT = 1e-12;

function inner(a: Coordinates, b: Coordinates): number {
  let sum = 0;
  for (let k = 0; k < a.length; k++) sum += a[k] * b[k];
  return sum;
}

const longest = (edges: readonly Coordinates[]): number =>
  Math.sqrt(Math.max(...edges.map((edge) => inner(edge, edge))));

class Facet {
  /** Neighbour k shares all corners but corner k. */
  readonly neighbours: Facet[] = [];
  /** The points beyond this facet that no other one has claimed. */
  outside: number[] = [];
  isGone = false;
  readonly normal: number[];
  private readonly doubt: number;

  /** `sign` is that of the determinant of the corners and a point beyond them. */
  constructor(
    private readonly points: readonly Coordinates[],
    readonly corners: readonly number[],
    readonly sign: number,
  ) {
    const edges = edgesOf(corners.map((i) => points[i]));
    this.normal = cofactors(edges).map((part) => sign * part);
    this.doubt = DOUBT * longest(edges) ** edges.length;
  }

  /** Becomes the neighbour of `other` if that has all of its corners but corner k. */
  joins(k: number, other: Facet): boolean {
    let place = -1;
    for (let i = 0; i < other.corners.length; i++) {
      const shared = this.corners.indexOf(other.corners[i]);
      if (shared >= 0 && shared !== k) continue;
      if (place >= 0) return false;
      place = i;
    }
    this.neighbours[k] = other;
    other.neighbours[place] = this;
    return true;
  }

  /** How far a point lies beyond the facet, in units of the normal's length. */
  height(point: number): number {
    const origin = this.points[this.corners[0]];
    const at = this.points[point];
    let sum = 0;
    for (let k = 0; k < at.length; k++) sum += this.normal[k] * (at[k] - origin[k]);
    return sum;
  }

  faces(point: number): boolean {
    const origin = this.points[this.corners[0]];
    const at = this.points[point];
    const height = this.height(point);
    let distance = 0;
    for (let k = 0; k < at.length; k++) distance += Math.abs(at[k] - origin[k]);
    if (Math.abs(height) > this.doubt * distance) return height > 0;
    return this.sign * exactOrientation([...this.corners, point].map((i) => this.points[i])) > 0;
  }
}

/** The greatest of `indices`. Ties go by the coordinates, so that it is a corner of the hull and not a point on an edge. */
function greatest(indices: readonly number[], points: readonly Coordinates[], measure: (i: number) => number): number {
  let [best, most] = [indices[0], measure(indices[0])];
  for (const i of indices) {
    const size = measure(i);
    const isLater = (): boolean => (points[i].map((x, k) => x - points[best][k]).find((gap) => gap !== 0) ?? 0) > 0;
    if (Math.abs(size - most) <= DOUBT * most ? isLater() : size > most) [best, most] = [i, size];
  }
  return best;
}

/** Points that span the space, each as far as possible from the span of those before. Null if all lie in one plane. */
function firstSimplex(points: readonly Coordinates[]): number[] | null {
  const all = positions(points.length);
  const chosen = [greatest(all, points, () => 0)];
  const rests = edgesOf([points[chosen[0]], ...points]);
  for (let width = 0; chosen.length <= points[0].length;) {
    const next = greatest(all, points, (i) => inner(rests[i], rests[i]));
    const length = longest([rests[next]]);
    width ||= length;
    if (!(length > 100 * EPS * width)) return null;
    const direction = rests[next].map((x) => x / length);
    for (const rest of rests) {
      const share = inner(rest, direction);
      direction.forEach((x, k) => (rest[k] -= share * x));
    }
    chosen.push(next);
  }
  return exactOrientation(chosen.map((i) => points[i])) === 0 ? null : chosen;
}

/** Makes neighbours of those of `facets` that share a ridge, and gives each point to one that it lies beyond. */
function settle(facets: readonly Facet[], points: readonly number[]): void {
  // Ridges are filed under the sum of their corners, which few share.
  const open = new Map<number, Facet[]>();
  for (const facet of facets) {
    const { corners, neighbours } = facet;
    let sum = 0;
    for (let k = 0; k < corners.length; k++) sum += corners[k];
    for (let k = 0; k < corners.length; k++) {
      if (neighbours[k] !== undefined) continue;
      const waiting = open.get(sum - corners[k]);
      if (waiting === undefined) open.set(sum - corners[k], [facet]);
      else if (!waiting.some((other) => facet.joins(k, other))) waiting.push(facet);
    }
  }
  for (const point of points) facets.find((facet) => facet.faces(point))?.outside.push(point);
}

/** Replaces the facets that `apex` lies beyond, of which `first` is one, by a cone from their rim to it. */
function coneTo(apex: number, first: Facet, points: readonly Coordinates[]): Facet[] {
  const [removed, cone] = [[first], [] as Facet[]];
  first.isGone = true;
  for (const facet of removed) {
    facet.neighbours.forEach((neighbour, k) => {
      if (neighbour.isGone) return;
      if (neighbour.faces(apex)) {
        neighbour.isGone = true;
        return void removed.push(neighbour);
      }
      const added = new Facet(points, facet.corners.with(k, apex), facet.sign);
      added.neighbours[k] = neighbour;
      neighbour.neighbours[neighbour.neighbours.indexOf(facet)] = added;
      cone.push(added);
    });
  }
  settle(
    cone,
    removed.flatMap((facet) => facet.outside.splice(0)).filter((point) => point !== apex),
  );
  return cone;
}

function hullFacets(points: readonly Coordinates[], poll: Poll): Facet[] | null {
  const simplex = points.length === 0 ? null : firstSimplex(points);
  if (simplex === null) return null;
  const facets = simplex.map((opposite, k) => {
    const corners = simplex.toSpliced(k, 1);
    return new Facet(points, corners, -exactOrientation([...corners, opposite].map((i) => points[i])));
  });
  settle(facets, positions(points.length));
  for (const facet of facets) {
    if (facet.outside.length === 0) continue;
    poll();
    for (const added of coneTo(
      greatest(facet.outside, points, (i) => facet.height(i)),
      facet,
      points,
    ))
      facets.push(added);
  }
  return facets.filter((facet) => !facet.isGone);
}

export interface Hull {
  /** The corners of each simplex of the surface. In three dimensions they run anticlockwise, seen from outside. */
  readonly facets: (readonly number[])[];
  readonly volume: number;
}

/** For points with at least two coordinates. Null if they all lie in one plane. */
export function convexHull(points: readonly Coordinates[], poll: Poll): Hull | null {
  const facets = hullFacets(points, poll);
  if (facets === null) return null;
  const [origin] = facets[0].corners;
  return {
    facets: facets.map(({ corners: [a, b, ...others], sign }) => (sign > 0 ? [a, b, ...others] : [b, a, ...others])),
    volume: facets.reduce((sum, facet) => sum - facet.height(origin), 0) / factorial(points[0].length),
  };
}

/** The corners of each simplex, from the underside of the hull of the points lifted onto a paraboloid. Flat ones are left out. */
export function delaunaySimplices(points: readonly Coordinates[], poll: Poll): (readonly number[])[] {
  if (points.length === 0) return [];
  const centre = points[0].map((_, k) => points.reduce((sum, point) => sum + point[k], 0) / points.length);
  const squares = edgesOf([centre, ...points]).map((offset) => inner(offset, offset));
  const radius = Math.sqrt(squares.reduce((a, b) => Math.max(a, b))) || 1;
  // A point above all others gives the hull a volume even where they lie on one sphere.
  const lifted = [...points.map((point, i) => [...point, squares[i] / radius]), [...centre, 2 * radius]];
  const isBelow = ({ corners, normal }: Facet): boolean => {
    if (corners.includes(points.length)) return false;
    const size = longest(edgesOf(corners.map((i) => points[i]))) ** centre.length;
    return normal[centre.length] < -100 * EPS * size;
  };
  return (hullFacets(lifted, poll) ?? []).filter(isBelow).map(({ corners }) => corners);
}
