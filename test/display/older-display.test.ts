// The first case is a public transcript of Octave 3.4.0. The others are derived from the rules of 3.4.3, not recorded.
import { expect, test } from "vitest";
import { run } from "../support/octavo.js";

const CASES = [
  [
    "A = [.5 .25 .25; .25 .0 .75; .25 .75 .0]",
    "A =\n\n   0.50000   0.25000   0.25000\n   0.25000   0.00000   0.75000\n   0.25000   0.75000   0.00000\n\n",
  ],
  [
    "x=[100.1234567, 2.12345; 3.1234567891, 4.1234]; output_precision(3); disp(x)",
    "   100.123     2.123\n     3.123     4.123\n",
  ],
  ["x = pi, x = -pi, x = 5, x = 0", "x =  3.1416\nx = -3.1416\nx =  5\nx = 0\n"],
  ["x = 0.1234, x = 0.001, x = 0.0001", "x =  0.12340\nx =  0.0010000\nx =  1.0000e-04\n"],
  ["x = 123456789, x = 1234567890, x = 12345.678", "x =  123456789\nx =  1.2346e+09\nx =  1.2346e+04\n"],
  ["x = -0, x = NA, x = Inf", "x = -0\nx = NA\nx = Inf\n"],
  ["x = [1000.5 1; -2 3]", "x =\n\n   1000.5000      1.0000\n     -2.0000      3.0000\n\n"],
  ["x = [10000000 1]", "x =\n\n   10000000          1\n\n"],
  ["x = [1.00000001 2]", "x =\n\n   1.0000   2.0000\n\n"],
  ["output_max_field_width(20); x = [12345.678 0.001]", "x =\n\n   12345.6780000       0.0010000\n\n"],
  ["output_precision(10); x = pi", "x =  3.141592654e+00\n"],
  [
    "format long; x = pi, x = 0.05, x = single(pi)",
    "x =  3.14159265358979\nx =  0.0500000000000000\nx =  3.14159274101257\n",
  ],
  [
    "x = 0:0.25:2",
    "x =\n\n Columns 1 through 7:\n\n    0.00000    0.25000    0.50000    0.75000    1.00000    1.25000    1.50000\n\n Columns 8 and 9:\n\n    1.75000    2.00000\n\n",
  ],
  ["x = (0:0.5:1) + 1", "x =\n\n    1.0000    1.5000    2.0000\n\n"],
  ["x = 0.5i, x = complex(NaN, 1.5)", "x =  0.00000 + 0.50000i\nx = NaN + 1.5i\n"],
  ["x = true, x = [true false]", "x =  1\nx =\n\n   1   0\n\n"],
  ["x = 0.5 * eye(2)", "x =\n\nDiagonal Matrix\n\n   0.50000         0\n         0   0.50000\n\n"],
  ["fixed_point_format(true); x = [100.5 2]", "x =\n\n  1.0e+02  *\n\n  1.00500  0.02000\n\n"],
  ["c = {1, 'ab', [], {}}", "c = \n{\n  [1,1] =  1\n  [1,2] = ab\n  [1,3] = [](0x0)\n  [1,4] = {}(0x0)\n}\n"],
  [
    "s.a = 0.5; s.b = {2}; s",
    "s =\n\n  scalar structure containing the fields:\n\n    a =  0.50000\n    b = \n    {\n      [1,1] =  2\n    }\n\n",
  ],
  ["s.a = 1; disp(s)", "\n  scalar structure containing the fields:\n\n    a =  1\n"],
  ["format short g; x = pi", "x =     3.1416\n"],
  ["format bank; x = [1.5 0 -2]", "x =\n\n  1.50  0.00  -2.00\n\n"],
  ["format compact; x = [1 2; 3 4]", "x =\n\n   1   2\n   3   4\n\n"],
  ["format +; x = [1 -1 1; -1 0 1]", "x =\n\n+ +\n  +\n\n"],
];

test.each(CASES)("%s", (code, shown) => {
  expect(run(`display_version("3.4"); ${code}`)).toBe(shown);
});

test("a local change of version ends with the function", () => {
  const code = `function f(), display_version("3.4", "local"); x = pi, end; f(); x = pi`;
  expect(run(code)).toBe("x =  3.1416\nx = 3.1416\n");
});

test("output_max_field_width belongs to the older display", () => {
  expect(() => run("output_max_field_width(20)")).toThrow('only display_version ("3.4")');
});
