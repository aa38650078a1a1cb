import { expect, test } from "vitest";
import { start } from "../support/octavo.js";

test.each([
  "[t, y] = ode45 (@(t, y) -y, [0 1], 1, odeset ('Refine', 4));",
  "fsolve (@(x) x - 1, 0, optimset ('AutoScaling', 'on'));",
  "imwrite (uint8 (magic (3)), 'f.png', 'Comment', 'text');",
  "plot (1:3); print -mono f.svg",
  "beep_on_error (true);",
])("%s warns once", (code) => {
  const { run, written } = start();
  run(`${code}\n${code}`);
  expect(written.stderr.match(/^warning: .*(no effect|Refine)/gm)).toHaveLength(1);
});
