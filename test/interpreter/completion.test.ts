import { expect, test } from "vitest";
import { complete } from "../../src/repl/completion.js";
import { start } from "../support/octavo.js";

const BOX = `classdef Box
  properties, width = 1; end
  properties (Access = private), weight = 2; end
  methods
    function widen (box), end
  end
end`;

test("Tab offers the public members of an object", () => {
  const { interpreter } = start({ "Box.m": BOX });
  interpreter.execute("b = Box ();");
  expect(complete(interpreter, "b.w")[0]).toEqual(["b.widen", "b.width"]);
  expect(complete(interpreter, "wide")[0]).toEqual(["widen"]);
});
