import { expect, test } from "vitest";
import { start } from "../support/octavo.js";

test.each([
  "[t, y] = ode45 (@(t, y) -y, [0 1], 1, odeset ('Refine', 4));",
  "fsolve (@(x) x - 1, 0, optimset ('AutoScaling', 'on'));",
  "imwrite (uint8 (magic (3)), 'f.png', 'Comment', 'text');",
  "plot (1:3); print -mono f.svg",
  "[t, y] = ode23s (@(t, y) -y, [0 1], 1, odeset ('JConstant', 'on'));",
  "dblquad (@(x, y) x * y, 0, 1, 0, 1, 1e-6, @quadl);",
  "fftfilt (1, 1:4, 8);",
  "convhull ([0 1 0], [0 0 1], 'Qt');",
  "beep_on_error (true);",
])("%s warns once", (code) => {
  const { run, written } = start();
  run(`${code}\n${code}`);
  expect(written.stderr.match(/^warning: .*(no effect|Refine)/gm)).toHaveLength(1);
});

test("Refine adds points to the result of ode15s", () => {
  const code = `f = @(t, y) -y; [t, ~] = ode15s (f, [0 1], 1); [u, y] = ode15s (f, [0 1], 1, odeset ("Refine", 3));
    printf ("%d", isequal (u(1:3:end), t), norm (y - exp (-u), Inf) < 1e-3)`;
  expect(start().run(code)).toBe("11");
});
