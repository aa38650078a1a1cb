import fs from "node:fs";
import { gunzipSync, gzipSync, inflateSync } from "node:zlib";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { generalText } from "../../src/text/numbers.js";
import { LIMITS, type Value, realParts, rowVector } from "../../src/values/index.js";
import { start } from "../support/octavo.js";
import { arrays, described, values } from "./values.js";

function roundTrip(options: string, arbitrary: fc.Arbitrary<Value>, result = "load('f').x") {
  const { interpreter, run } = start();
  const property = fc.property(arbitrary, (value) => {
    interpreter.topLevel.set("x", value);
    run(`save ${options} f x; y = ${result};`);
    expect(described(interpreter.topLevel.get("y")!)).toEqual(described(value));
  });
  fc.assert(property, { seed: 5, numRuns: 60 });
}

describe("what is saved comes back", () => {
  const matrixSizes = fc.array(fc.integer({ min: 1, max: 4 }), { minLength: 2, maxLength: 2 });
  const reals = (cls: "double" | "single") =>
    arrays([cls], matrixSizes).filter(
      (value) => typeof value === "number" || !(value as { isComplex: boolean }).isComplex,
    );

  test.each(["-text", "-binary", "-v6", "-v7", "-hdf5", "-zip", "-binary -zip"])("%s", (options) =>
    roundTrip(options, values()),
  );
  test("-v4", () => roundTrip("-v4", arrays(["double", "char"], matrixSizes)));
  test.each(["-ascii -double", "-ascii -double -tabs"])("%s", (options) =>
    roundTrip(options, reals("double"), "load('f')"),
  );
  test("-ascii keeps what a single holds", () => roundTrip("-ascii", reals("single"), "single(load('f'))"));

  test.each(["-float-binary", "-float-hdf5"])("%s rounds matrices to singles, unless they overflow", (option) => {
    const code = `a = [pi 1]; b = [pi 1e300]; save ${option} f; s = load('f'); disp([isequal(s.a, double(single(a))), isequal(s.b, b)])`;
    expect(start().run(code)).toBe("  1  1\n");
  });

  test.each(["-text", "-binary", "-v7"])("%s nests to the limit, and refuses more", (option) => {
    const { run } = start();
    run(`x = 1; for k = 1:${LIMITS.valueNesting / 2}, x = {struct('a', {x, 2})}; end`);
    expect(
      run(`save ${option} f x; y = load('f').x; for k = 1:${LIMITS.valueNesting / 2}, y = y{1}(1).a; end, y`),
    ).toBe("y = 1\n");
    expect(() => run(`x = {x}; save ${option} f x`)).toThrow("nested more than");
  });

  test("-hdf5 nests to its own limit, keeps the order of many elements, and refuses more", () => {
    const { run } = start();
    run(`x = num2cell(1:12); for k = 2:${LIMITS.hdf5Nesting / 2}, x = {struct('a', {x, 2})}; end, x = {x};`);
    expect(run("save -hdf5 f x; disp(isequal(x, load('f').x))")).toBe("1\n");
    expect(() => run("x = {x}; save -hdf5 f x")).toThrow(`nested more than ${LIMITS.hdf5Nesting} deep`);
  });

  test.each(["-text", "-binary", "-v7", "-hdf5"])("%s keeps a variable global", (option) => {
    const code = `global g; g = 2; h = 1; save ${option} f; clear -global g; clear h; load f; disp([isglobal('g'), isglobal('h'), g])`;
    expect(start().run(code)).toBe("   1   0   2\n");
  });
});

test("17 digits are those of printf, and read back as the same double", () => {
  const powers = Array.from({ length: 600 }, (_, n) => Number(`1e${n - 300}`));
  const numbers = [
    ...fc.sample(fc.double({ noNaN: true }), { seed: 5, numRuns: 5000 }),
    ...Array.from({ length: 20000 }, (_, n) => Math.sin(n) * 10 ** ((n % 44) - 22)),
    ...Array.from({ length: 2000 }, (_, n) => (2 * n + 1) / 2 ** (n % 70)),
    ...powers.flatMap((x) => [x, x * (1 - 2 ** -53), x * (1 + 2 ** -52)]),
  ];
  const { interpreter, run } = start();
  interpreter.topLevel.set("x", rowVector(numbers));
  expect(run("save -text - x").trimEnd().split("\n").at(-1)).toBe(
    numbers.map((x) => ` ${generalText(x, 17)}`).join(""),
  );
  run("save f x; y = load('f').x;");
  expect(realParts(interpreter.topLevel.get("y")!)).toEqual(Float64Array.from(numbers));
});

test("decimals of any length round as JavaScript rounds them", () => {
  const decimal = fc.stringMatching(/^[0-9]{1,18}\.[0-9]{0,22}(e-?[0-9]{1,3})?$/);
  const texts = [
    ...fc.sample(decimal, { seed: 5, numRuns: 5000 }),
    "9007199254740993",
    "9007199254740993.0000001",
    "2.2250738585072011e-308",
  ];
  const { interpreter, run } = start({ f: texts.join("\n") });
  run("y = load('f');");
  expect(realParts(interpreter.topLevel.get("y")!)).toEqual(Float64Array.from(texts, Number));
});

test("zlib reads what is compressed here, packed or stored, and the reverse", () => {
  const { host, run } = start({ "other.gz": Buffer.concat([gzipSync("1 2\n"), gzipSync("3 4\n")]) });
  run(
    "x = sin(1:2e5); z = ones(1, 2e5); save -v6 plain x; save -v7 noise x; save -v7 ones z; save -binary -z packed z",
  );
  const read = (name: string) => host.files.readFile(`/home/${name}`);
  expect(inflateSync(read("noise").subarray(136)).equals(read("plain").subarray(128))).toBe(true);
  expect(read("ones").length).toBeLessThan(10_000);
  expect(gunzipSync(read("packed")).length).toBeGreaterThan(1_600_000);
  expect(run("load other.gz; disp([other(:)', isequal(x, load('noise').x)])")).toBe("   1   3   2   4   1\n");
});

// Never regenerate or remove these files: they prove that what users saved still opens.
describe("files that earlier releases wrote", () => {
  const folder = new URL("stored/", import.meta.url);
  const script = fs.readFileSync(new URL("contents.m", folder), "utf8");
  const expectations = { ascii: "plain", v4: "simple", v6: "nested", v7: "nested" } as Record<string, string>;

  test.each(fs.readdirSync(folder).filter((name) => name !== "contents.m"))("%s", (name) => {
    const { run } = start({ file: fs.readFileSync(new URL(name, folder)) });
    const expected = expectations[/^[\d.]+-(.*)\.\w+$/.exec(name)![1]] ?? "everything";
    const check =
      expected === "everything"
        ? "assert(s.scale(2), 6); assert(s.pick([1 5]), 5); s = rmfield(s, {'scale', 'pick'}); e = nested;"
        : `e = ${expected};`;
    expect(run(`${script}\ns = load('file'); ${check} disp(isequaln(s, e))`)).toBe("1\n");
    if (expected !== "plain" && expected !== "simple")
      expect(run("disp([class(s.wide), class(s.flags), class(s.small)])")).toBe("int64logicalsingle\n");
  });
});
