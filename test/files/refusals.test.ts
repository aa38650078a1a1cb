import fs from "node:fs";
import { deflateSync, gzipSync } from "node:zlib";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { FileError } from "../../src/host/host.js";
import { OctaveError } from "../../src/values/index.js";
import { start } from "../support/octavo.js";

const stored = (format: string) => fs.readFileSync(new URL(`stored/0.1.0-${format}.dat`, import.meta.url));
const int32s = (...numbers: number[]) => Buffer.from(Int32Array.from(numbers).buffer);
const variable = (type: string, data: string) => `# name: x\n# type: ${type}\n${data}\n`;

function failure(contents: string | Uint8Array, code = "load f"): OctaveError {
  try {
    start({ f: contents }).run(code);
  } catch (error) {
    return error as OctaveError;
  }
  throw new Error("the file was accepted");
}

describe("damaged files", () => {
  test.each(["text", "binary", "v4", "v6", "v7", "zip", "ascii", "hdf5"])(
    "%s gives values or an error that names the file",
    (format) => {
      const whole = stored(format);
      const { host, interpreter, run } = start();
      const position = fc.nat(whole.length - 1);
      const damage = fc.tuple(
        fc.array(fc.tuple(position, fc.nat(255)), { maxLength: 4 }),
        fc.option(position, { freq: 2 }),
      );
      const property = fc.property(damage, ([changes, length]) => {
        const bytes = Uint8Array.from(whole);
        for (const [at, byte] of changes) bytes[at] = byte;
        host.files.replaceFile("/home/f", bytes.subarray(0, length ?? undefined));
        try {
          run("clear; load f");
        } catch (error) {
          expect((error as Error).message).toMatch(/^load: .*'f'/);
          expect(interpreter.topLevel.names()).toEqual([]);
        }
      });
      fc.assert(property, { seed: 5, numRuns: format === "hdf5" ? 8 : 150 });
    },
  );

  test("an error in a text file gives its line, and changes no variable", () => {
    const { run } = start({
      f: `${variable("scalar", "1")}# name: y\n# type: matrix\n# rows: 1\n# columns: 2\n 1 z\n`,
    });
    expect(() => run("x = 7; load f")).toThrow("load: trouble reading 'f': line 8: found 'z' where a number should be");
    expect(run("x")).toBe("x = 7\n");
  });

  test.each([
    [variable("matrix", "# rows: 40000\n# columns: 40000\n1"), "too short for 1600000000 elements"],
    [variable("cell", "# rows: 20000000\n# columns: 1"), "too short"],
    [variable("sparse matrix", "# nnz: 0\n# rows: 4\n# columns: 2000000000"), "too many columns"],
    [
      variable("cell", "# rows: 1\n# columns: 1") +
        "# name: <cell-element>\n# type: cell\n# rows: 1\n# columns: 1\n".repeat(5000),
      "nested more than",
    ],
    [Buffer.concat([int32s(0, 40000, 40000, 0, 2), Buffer.from("x\0")]), "ends early"],
  ])("sizes that lie are refused (%#)", (contents, cause) => expect(failure(contents).message).toContain(cause));

  test("inflating stops at the declared size", () => {
    const packed = deflateSync(Buffer.concat([int32s(14, 56), Buffer.alloc(1 << 20)]));
    expect(
      failure(Buffer.concat([stored("v7").subarray(0, 128), int32s(15, packed.length), packed])).message,
    ).toContain("longer than it declares");
    expect(failure(Buffer.concat([gzipSync(Buffer.alloc(1 << 20)).subarray(0, -4), int32s(10)])).message).toContain(
      "longer than it declares",
    );
  });

  test.each([
    ["zip", 8],
    ["v7", 1],
  ])("a wrong checksum in %s is noticed", (format, fromEnd) => {
    const bytes = stored(format);
    bytes[bytes.length - fromEnd] ^= 1;
    expect(failure(bytes).message).toContain("checksum");
  });
});

describe("a file cannot run code", () => {
  test.each(["disp(1)", "@() 1; disp(1)", "@() 1, disp(1)", "(@() disp(1))()", "x = @() 1"])(
    "%s is no handle",
    (text) =>
      expect(failure(variable("function handle", `@<anonymous>\n${text}`)).message).toContain(
        "is not an anonymous function",
      ),
  );

  test("a handle is not called by loading it", () => {
    expect(start({ f: variable("function handle", "@<anonymous>\n@(a = disp(1)) disp(2)") }).run("load f")).toBe("");
  });

  test("names and text stay in their places", () => {
    const { run } = start();
    expect(
      run('x = "\\n\\n# name: y\\n# type: scalar\\n1\\n"; save f x; disp(isequal(load("f"), struct("x", x)))'),
    ).toBe("1\n");
    expect(() => run('s.("a\\n# name: y") = 1; save f s')).toThrow("cannot hold the line break");
    expect(run("__proto__ = 3; save f __proto__; disp(load('f').__proto__)")).toBe("3\n");
  });
});

describe("a save that fails leaves the old file", () => {
  test.each([
    ["f = @sin; save -v7 old f", "error while writing 'f'"],
    ["m = containers.Map(); save old m", "wrong type argument 'object'"],
    ["s.('a/b') = 1; save -hdf5 old s", "cannot hold the name 'a/b'"],
    ["x = 1; save -append -v7 old x", "cannot append -v7 data"],
  ])("%s", (code, message) => {
    const { run } = start({ old: "1 2\n" });
    expect(() => run(code)).toThrow(message);
    expect(run("disp(load('old'))")).toBe("   1   2\n");
  });

  test.each(["save old misspelt", "c = {1}; save -ascii old c"])("%s has nothing to write", (code) => {
    expect(start({ old: "1 2\n" }).run(`${code}; disp(load('old'))`)).toBe("   1   2\n");
  });

  test("a full disk is an error for save, and a failure for fclose", () => {
    const { host, run, written } = start();
    const refuse = () => {
      throw new FileError("No space left on device", "ENOSPC");
    };

    host.files.replaceFile = refuse;
    expect(() => run("x = 1; save f x")).toThrow("save: unable to write 'f': No space left on device");
    host.files.open = () => ({ read: refuse, write: refuse, size: () => 0, close: () => undefined });
    expect(run("f = fopen('f', 'w'); fputs(f, 'a'); disp(fclose(f))")).toBe("-1\n");
    expect(written.stderr).toContain("No space left on device");
  });
});

describe("tables that load cannot be sure of", () => {
  test.each([
    ["time,value\n1,2\n", "header row; readmatrix"],
    ["1,5;2,5\n", "decimal commas"],
    ["1 2 3\n4 5\n", "line 2 has 2 numbers where the lines before it have 3; readmatrix"],
    ["x = [1 2];\n", "script"],
  ])("%j", (contents, advice) => expect(failure(contents).hint).toContain(advice));

  test.each([
    ["csvread", "a,b\n1,2\n", "[0 0;1 2]", "header row"],
    ["csvread", "1;2\n3;4\n", "[1;3]", "semicolons"],
    ["load", "1;2\n3;4\n", "[1;3]", "semicolons"],
    ["load", "1,5\t2,5\n", "[1 5 2 5]", "decimal commas"],
    ["load", "1,,2\n", "[1 2]", "empty field"],
    ["csvread", "1,2\n,,\n", "[1 2;0 0]", "only separators"],
    ["(@(f) cell2mat(textscan(fileread(f), '%f%f')))", "1 2\n\n3 4\n", "[1 2;NaN 3;4 NaN]", "blank line"],
  ])("%s of %j keeps Octave's result and warns", (reader, contents, result, advice) => {
    const { run, written } = start({ f: contents });
    expect(run(`disp(mat2str(${reader}('f')))`)).toBe(`${result}\n`);
    expect(written.stderr).toContain(advice);
  });
});
