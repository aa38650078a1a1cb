import { describe, expect, test } from "vitest";
import { createSession, format, matrix } from "../../src/index.js";

describe("matrix", () => {
  test("takes rows, while nested arrays stay cells", () => {
    const session = createSession();
    const rows = [[1, 2, 3], Float32Array.of(4, 5, 6)];
    session.set("A", matrix(rows));
    session.set("c", rows);
    expect(session.run("disp (mat2str (A)); disp (class (c))")).toBe("[1 2 3;4 5 6]\ncell\n");
    expect(format(matrix([[true], [false]]))).toBe("  1\n  0\n");
    expect(format(matrix([]), { name: "x" })).toBe("x = [](0x0)\n");
  });

  test.each([
    [[[1, 2], [3]], "rows[1] has length 1, but rows[0] has length 2"],
    [[1, 2], "rows[0] is not an array"],
    [[[1, "2"]], "rows[0][1] is neither a number nor a boolean"],
    [null, "expected an array of rows"],
  ])("refuses %j", (rows, message) => expect(() => matrix(rows)).toThrow(message));
});

describe("a JavaScript function", () => {
  test("is a handle to solvers and to Octave code", () => {
    const session = createSession();
    expect(session.call("fzero", (x) => x * x - 2, [0, 2])).toBeCloseTo(Math.SQRT2, 7);
    const seen = [];
    session.set("s", { pair: (x) => [x + 1, "two"], note: (...args) => void seen.push(args) });
    expect(session.run('[a, b] = s.pair (1), s.note ("é", 2); s.note (); class (s.note)')).toBe(
      "a = 2\nb = two\nans = function_handle\n",
    );
    expect(seen).toEqual([["é", 2], []]);
    session.set("decay", (t, y) => -y);
    expect(session.run('[t, y] = ode45 (decay, [0 1], 1); printf ("%.3f", y(end))')).toBe("0.368");
  });

  test("raises an error that Octave code can catch, and that keeps its cause", () => {
    const session = createSession();
    const cause = new RangeError("too big");
    session.set("f", function measure() {
      throw cause;
    });
    expect(session.run("try, f (); catch e, disp (e.message), end")).toBe(
      "the JavaScript function 'measure' threw RangeError: too big\n",
    );
    expect(() => session.run("f ()")).toThrow(expect.objectContaining({ identifier: "octavo:javascript", cause }));
  });

  test.each([
    [() => undefined, "x = f ()", "returned nothing"],
    [() => 1, "[a, b] = f ()", "must return an array of 2 outputs"],
    [() => Promise.reject(new Error("late")), "f ()", "returned a promise"],
    [() => Symbol(), "f ()", "returned a wrong value"],
  ])("%s is refused in %s", (fn, code, message) => {
    const session = createSession();
    session.set("f", fn);
    expect(() => session.run(code)).toThrow(message);
  });

  test("may call back into its session, and cannot turn exit into an error", () => {
    const session = createSession();
    expect(session.call("arrayfun", (x) => session.call("plus", x, 1), 2)).toBe(3);
    session.set("f", () => session.run("exit (3)"));
    expect(() => session.run("try, f (); end")).toThrow(expect.objectContaining({ status: 3 }));
  });
});

describe("a plugin's mistake names the plugin", () => {
  function units({ builtin, params, HostObject }) {
    class Length extends HostObject {
      className = "length";
      show() {}
      index() {
        throw new Error("no field");
      }
    }
    const odd = params.paramKind("odd", (value) => value.missing.field);
    const declare = (name, run, kinds = []) => builtin({ name, usage: [], help: "", params: kinds, run });
    return [
      declare("throws", () => null.x),
      declare("text", () => "metres"),
      declare("list", () => [{}]),
      declare("refuses", (_, call) => {
        throw call.error("on purpose");
      }),
      declare("metre", () => new Length()),
      declare("checks", () => 1, [odd("N")]),
      declare("kinds", ([value]) => 2 * (value instanceof HostObject) + (value instanceof Length), [
        params.anyValue("X"),
      ]),
    ];
  }
  const run = (code) => createSession({ plugins: [units] }).run(code);

  test.each([
    ["throws", /^the function 'throws' of the plugin 'units' threw TypeError: /],
    ["x = text", /'text' of the plugin 'units' returned a JavaScript string, .* toValue$/],
    ["x = list", /'list' of the plugin 'units' returned a JavaScript object/],
    ["x = metre", /'Length.show' of the plugin 'units' returned undefined/],
    ["x = metre; x.a", /'Length.index' of the plugin 'units' threw Error: no field/],
    ["checks (1)", /check for 'odd' of the plugin 'units' threw TypeError/],
  ])("%s", (code, message) =>
    expect(() => run(code)).toThrow(
      expect.objectContaining({ message: expect.stringMatching(message), identifier: "octavo:plugin", hint: null }),
    ),
  );

  test("while its own errors and its classes are as it made them", () => {
    expect(() => run("refuses")).toThrow(/^refuses: on purpose$/);
    expect(run("disp ([kinds(1), kinds(containers.Map ()), kinds(metre)])")).toBe("   0   2   3\n");
  });
});
