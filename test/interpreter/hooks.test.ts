import { expect, test } from "vitest";
import { builtin } from "../../src/interpreter/declare.js";
import { start } from "../support/octavo.js";

test("a hook that is switched on within a running function sees its remaining statements", () => {
  const { interpreter, run } = start({
    "f.m": "function f\nfor k = 1:3\n  if k == 3, watch (); end\n  x = k;\nend\ny = x;",
  });
  const seen = [];
  const hook = {
    beforeStatement: ({ line }) => seen.push(`${interpreter.workspace.functionName}:${line}`),
    leave: (finished) => seen.push(`finished ${finished}`),
  };
  const watch = () => interpreter.setHook(hook, true);
  interpreter.functions.add(builtin({ name: "watch", usage: [], help: "", params: [], run: watch }));
  run("f ()");
  expect(seen).toEqual(["f:4", "f:6", "finished true"]);
  interpreter.setHook(hook, false);
  run("x = 1;");
  expect(seen).toHaveLength(3);
});

test("a display listener hears of each printed value, and can add to it", () => {
  const { interpreter, run } = start();
  interpreter.displayListeners.add(({ name, cause }) => `(${cause} of ${name})\n`);
  expect(run("x = 1, disp (x); display (x); y = 2;")).toBe(
    "x = 1\n(statement of x)\n1\n(disp of x)\nx = 1\n(display of x)\n",
  );
});
