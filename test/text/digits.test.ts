import { Decimal } from "decimal.js";
import fc from "fast-check";
import { expect, test } from "vitest";
import { exponentDigits, fixedDigits, generalDigits } from "../../src/numeric/digits.js";
import { exactDecimal } from "../../src/numeric/exact-decimal.js";
import { start } from "../support/octavo.js";

const OPTIONS = { seed: 7, numRuns: 3000 };

// Rich in ties, near-ties and neighbours of powers of ten, where the fast paths have to give way.
const magnitude = fc.oneof(
  fc.double({ min: 0, noNaN: true, noDefaultInfinity: true }).map(Math.abs),
  fc.tuple(fc.nat(1e6), fc.nat(12)).map(([n, halvings]) => n / 2 ** halvings),
  fc.tuple(fc.nat(1e6), fc.integer({ min: -12, max: 12 })).map(([n, exponent]) => Number(`${n}5e${exponent}`)),
  fc
    .tuple(fc.integer({ min: -9, max: 22 }), fc.integer({ min: -9, max: 9 }))
    .map(([n, ulps]) => Number(`1e${n}`) * (1 + ulps * 2 ** -52)),
);

test("each fast path gives the digits of the exact value", () => {
  const property = fc.property(magnitude, fc.nat(20), (x, places) => {
    const exact = exactDecimal(x);
    const exponential = exact.toExponential(places, Decimal.ROUND_HALF_EVEN);
    expect(fixedDigits(x, places)).toBe(exact.toFixed(places, Decimal.ROUND_HALF_EVEN));
    expect(exponentDigits(x, places)).toBe(exponential.replace(/(?<=e[-+])\d$/, "0$&"));
    expect(new Decimal(generalDigits(x, places + 1)).equals(exponential)).toBe(true);
  });
  fc.assert(property, OPTIONS);
});

test("exactDecimal has every digit", () => {
  expect(exactDecimal(0.1).toFixed()).toBe("0.1000000000000000055511151231257827021181583404541015625");
  expect(exactDecimal(1e23).toFixed()).toBe("99999999999999991611392");
});

test("17 digits read back as the same double", () => {
  const { run } = start();
  const property = fc.property(fc.double({ noNaN: true }), (x) => {
    const bits = Buffer.from(Float64Array.of(x).buffer).reverse().toString("hex");
    expect(run(`disp(num2hex(str2double(sprintf("%.17g", hex2num("${bits}")))))`)).toBe(`${bits}\n`);
  });
  fc.assert(property, { ...OPTIONS, numRuns: 500 });
});
