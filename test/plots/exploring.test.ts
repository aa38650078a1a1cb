import { expect, test } from "vitest";
import { Explorer } from "../../src/graphics/exploring/explorer.js";
import { toSvg } from "../../src/graphics/formats/svg.js";
import { layOut } from "../../src/graphics/layout/figure.js";
import { fromWire, toWire } from "../../src/host/wire.js";
import { session } from "./support.js";

/** A script's figure in an explorer, whose moves reach the model at the next command. */
function explored(script: string) {
  const changes = [];
  const explorer = new Explorer((change) => changes.push(change));
  let latest;
  const screen = { show: (_, scene) => (latest = fromWire(toWire(scene))), takeChanges: () => changes.splice(0) };
  const { run, interpreter, written } = session(script, { screen });
  const scene = () => (interpreter.beforeWaiting(), latest);
  explorer.show(scene());
  explorer.draw();
  const printed = (code: string) => ((written.stdout = ""), run(code), written.stdout);
  return { explorer, scene, printed };
}

test.each([
  "plot (1:10); grid minor",
  "loglog ([1 1e6], [1 1e-9])",
  "imagesc (magic (4)); colorbar",
  'bar (1:6); xticks (1:6); xticklabels ({"a", "b"})',
  "plot (sin (0:9), 0:9); axis equal",
  "plotyy (1:5, 1:5, 1:5, exp (1:5))",
  "subplot (2, 1, 1); surf (peaks (7)); subplot (2, 1, 2); plot (1:2)",
])("the page draws what the model draws after the same moves: %s", (script) => {
  const { explorer, scene } = explored(script);
  const start = toSvg(explorer.draw());
  explorer.zoom(3);
  explorer.pan([25, -10]);
  if (explorer.isSolid) explorer.turn([50, 10]);
  const moved = toSvg(explorer.draw());
  expect(moved).not.toBe(start);
  expect(toSvg(layOut(scene()))).toBe(moved);
  explorer.show(scene());
  explorer.reset();
  expect(toSvg(layOut(scene()))).toBe(start);
});

test.each([
  ["bar ([4 7])", "x = 1, y = 4"],
  ["barh ([4 7])", "x = 4, y = 1"],
  ["stem (3, 8)", "x = 3, y = 8"],
  ["imagesc ([5 6; 7 8])", "x = 1, y = 1, value = 5"],
  ["scatter ([1 2], [3 4], 9, [20 30])", "x = 1, y = 3, value = 20"],
  ["polar (pi / 2, 2)", "θ = 90°, r = 2"],
  ["plot ([NaN 5 6]); xlim ([2.5 4])", "x = 3, y = 6"],
])("the first value of %s reads %s", (script, text) => {
  const { explorer } = explored(script);
  const reading = explorer.readNext(1);
  expect([reading.text, explorer.read(reading.point).text]).toEqual([text, text]);
});

test("a move that comes after a new plot is left out, and endless zooming stays finite", () => {
  const { explorer, printed, scene } = explored("plot (0:10, 0:10)");
  printed("plot (0:20, 0:20)");
  explorer.zoom(2);
  expect(printed("disp (xlim)")).toBe("    0   20\n");
  explorer.show(scene());
  explorer.draw();
  for (const factor of [1e3, 1e-3]) {
    for (let k = 0; k < 200; k++) explorer.zoom(factor);
    expect(printed("disp (isfinite (diff (xlim)) && diff (xlim) > 0)")).toBe("1\n");
  }
});

test("zoom magnifies about the middle, and goes back", () => {
  const { stdout } = session(`plot (0:8, 0:8); show = @() printf ("%g ", axis, strcmp (xlim ("mode"), "auto"));
    zoom (2); show (); zoom (gcf, [2 1]); show (); zoom out; show (); zoom (0.5); zoom reset; zoom (4); zoom out; show ();
    for bad = {0, [1 2 3], "sideways"}, try, zoom (bad{1}); catch e, printf ("\\n%s", e.message); end, end`);
  expect(stdout.split("\n")).toEqual([
    "2 6 2 6 0 3 5 2 6 0 0 8 0 8 1 -4 12 -4 12 0 ",
    "zoom: FACTOR must be one or two positive numbers",
    "zoom: FACTOR must be one or two positive numbers",
    "zoom: unrecognized OPTION 'sideways'",
  ]);
});
