import { describe, expect, test } from "vitest";
import { Interrupt } from "../../src/values/index.js";
import { run, start } from "../support/octavo.js";

const numbers = (code: string) => run(code).trim().split(/\s+/).map(Number);

test("lsode solves Robertson's stiff problem up to 4e10", () => {
  const [atForty, atEnd, total] = numbers(`
    rate = @(x, t) [-0.04 * x(1) + 1e4 * x(2) * x(3); 0.04 * x(1) - 1e4 * x(2) * x(3) - 3e7 * x(2)^2; 3e7 * x(2)^2];
    lsode_options ("absolute tolerance", [1e-12, 1e-16, 1e-12]);
    x = lsode (rate, [1; 0; 0], [0 40 4e10]);
    printf ("%.12g ", x(2:3, 1), sum (x(3, :)));`);
  expect(atForty).toBeCloseTo(0.715827, 6);
  // Late on, x(1) decays as 1 / (4.8e-4 t).
  expect(atEnd * 4.8e-4 * 4e10).toBeCloseTo(1, 3);
  expect(total).toBeCloseTo(1, 9);
});

test("lsode never steps across a critical time", () => {
  const [end] = numbers(`printf ("%.12g", lsode (@(x, t) sqrt (1 - t) + 1 / (t <= 1) - 1, 0, [0 1], 1)(2));`);
  expect(end).toBeCloseTo(2 / 3, 5);
});

/** Each calls `f (x)`, with a scalar or an array. */
const CALLERS = [
  "fzero (f, [0 1])",
  "fminbnd (f, 0, 1)",
  "fminsearch (f, 1)",
  "fminunc (f, 1)",
  "fsolve (f, 1)",
  "lsode (@(x, t) f (x), 1, [0 1])",
  "s = ode45 (@(t, y) f (y), [0 1], 1)",
  "s = ode23s (@(t, y) f (y), [0 1], 1)",
  "quad (f, 0, 1)",
  "quadgk (f, 0, 1)",
  "quadv (f, 0, 1)",
  "quadl (f, 0, 1)",
  "integral (f, 0, 1)",
  "integral2 (@(x, y) f (y), 0, 1, 0, 1)",
  "pcg (f, 2)",
];

describe.each(CALLERS)("%s", (call) => {
  test("passes on the callback's error unchanged", () => {
    const caught = run(`
      function y = broken (x), error ("my:id", "went %s", "wrong"); end
      f = @broken; try, ${call}; catch err, printf ("%s|%s", err.identifier, err.message); end`);
    expect(caught).toBe("my:id|went wrong");
  });

  test("can be interrupted", () => {
    const session = start();
    session.run("f = @cos;");
    session.host.takeInterrupt = () => true;
    expect(() => session.run(`${call};`)).toThrow(Interrupt);
  });

  test.each(["NaN", "Inf"])("ends when the callback returns %s", (value) => {
    const ending = run(`f = @(x) ${value} + x; try, ${call}; catch err, disp (err.message); end, disp ("ended")`);
    expect(ending).toMatch(/ended\n$/);
    expect(ending).not.toContain("internal error");
  });
});

test.each(["svd (A)", "eig (A)", "eig (A + A')", "qr (A)", "A \\ A", "A * A"])("%s can be interrupted", (code) => {
  const session = start();
  session.run("A = rand (80);");
  session.host.takeInterrupt = () => true;
  expect(() => session.run(`${code};`)).toThrow(Interrupt);
});

describe("a solver that fails says so", () => {
  test.each([
    ["quad (@(x) 1 / x, 0, 1)", "quad: Error tolerance not met"],
    ["integral (@(x) 1 ./ x, 0, 1)", "integral: Error tolerance not met"],
    ["quadgk (@(x) 1 ./ x, 0, 1)", "quadgk: Error tolerance not met"],
    ["quadv (@(x) rand (), 0, 1, 1e-12)", "maximum iteration count reached"],
    ["s = ode45 (@(t, y) y^2, [0 2], 1)", "the step size became too small"],
  ])("%s warns", (call, warning) => {
    expect(run(`${call}; disp (lastwarn ())`)).toContain(warning);
  });

  test("lsode, at a singularity and at its limit of steps", () => {
    expect(() => run("lsode (@(x, t) x^2, 1, [0 2])")).toThrow("repeated convergence failures (t = 0.999999;");
    expect(run(`lsode_options ("step limit", 5); [x, state] = lsode (@(x, t) -x, 1, [0 9]); disp (state)`)).toBe(
      "-1\n",
    );
  });

  test("the searches, by their exit flags", () => {
    const flags = numbers(`
      quiet = optimset ("Display", "off");
      [~, ~, a] = fsolve (@(x) x^2 + 1, 1); [~, ~, b] = fminsearch (@(x) x, 0, quiet); [~, ~, c] = fminunc (@(x) x, 0);
      [~, ~, d] = fzero (@(x) 1 / (x - pi), [3 4], quiet); printf ("%d ", a, b, c, d);`);
    expect(flags).toEqual([0, 0, 0, -5]);
  });
});

test("rand draws the reference stream of the Mersenne Twister, in each interpreter apart", () => {
  const [first, second] = [start(), start()];
  for (const session of [first, second]) session.run('rand ("twister", 42);');
  first.run("rand (1, 9);");
  expect(second.run('printf ("%.17g", rand ())')).toBe("0.63942679845788375");
});
