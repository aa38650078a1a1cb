/** A quadrature rule on [-1, 1]. */
export interface Rule {
  readonly nodes: readonly number[];
  readonly weights: readonly number[];
}

/** The rule of n points that is exact up to degree 2n - 1. Newton's method finds the roots of the Legendre polynomial. */
export function gaussLegendre(n: number): Rule {
  const points = Array.from({ length: n }, (_, k) => {
    let x = -Math.cos((Math.PI * (k + 0.75)) / (n + 0.5));
    let slope = 0;
    for (let step = 0; step < 6; step++) {
      let [previous, value] = [1, x];
      for (let j = 2; j <= n; j++) [previous, value] = [value, ((2 * j - 1) * x * value - (j - 1) * previous) / j];
      slope = (n * (x * value - previous)) / (x * x - 1);
      x -= value / slope;
    }
    return [x, 2 / ((1 - x * x) * slope * slope)];
  });
  return { nodes: points.map(([x]) => x), weights: points.map(([, weight]) => weight) };
}
