// Identities that hold whatever the method, across the ranges where the methods change.
import { expect, test } from "vitest";
import { run } from "../support/octavo.js";

test.each([
  [
    "the Wronskian of J and Y",
    `n = [0 0.3 1 7.5 30]; z = [0.1; 1.4; 1.6; 9; 26; 500; 2 + i; -3 - 2i];
     e = (besselj (n + 1, z) .* bessely (n, z) - besselj (n, z) .* bessely (n + 1, z)) .* z * pi / 2 - 1;`,
  ],
  [
    "gammainc is a Poisson sum, also for large shapes",
    `e = arrayfun (@(a, x) gammainc (x, a, "upper") - sum (exp ((0:a-1) * log (x) - x - gammaln (1:a))), [5 19 20 1000 1000], [7 25 18 970 1031.6]);`,
  ],
  [
    "gammainc has no step where its expansion takes over",
    "a = 1e9; e = gammainc (a + 1e4, a) - gammainc (a + 10001, a + 1); e /= 1e3;",
  ],
  [
    "the inverses invert",
    `[y, a] = ndgrid ([0.001 0.4 0.9], [0.5 9 1000]);
     e = [gammainc(gammaincinv (y, a), a), betainc(betaincinv (y, a, 0.5), a, 0.5), erf(erfinv (y))] - [y, y, y];`,
  ],
])("%s", (_, code) => {
  expect(Number(run(`${code} printf ("%g", norm (e(:), Inf));`))).toBeLessThan(1e-11);
});
