// Files as other programs and editors write them.
import * as h5wasm from "h5wasm";
import { describe, expect, test } from "vitest";
import { start } from "../support/octavo.js";

const ENCODINGS: Record<string, (text: string) => string | Uint8Array> = {
  CRLF: (text) => text.replaceAll("\n", "\r\n"),
  CR: (text) => text.replaceAll("\n", "\r"),
  "a byte-order mark": (text) => `\ufeff${text}`,
  "UTF-16": (text) => Buffer.from(`\ufeff${text.replaceAll("\n", "\r\n")}`, "utf16le"),
  "UTF-16, big-endian": (text) => Buffer.from(`\ufeff${text}`, "utf16le").swap16(),
  "no last line end": (text) => text.trimEnd(),
};

const TABLE = "1,2.5\n3,4\n";
const READERS = [
  ["load('f')", TABLE],
  ["load('f')", "% x y\n\n1\t2.5\t\n3 4 # last\n"],
  ["csvread('f')", "1,2.5,\n\n3,4,\n"],
  ["dlmread('f')", "1 2.5 \n3 4 \n"],
  ["importdata('f').data", `größe,b\n${TABLE}`],
  ["cell2mat(textscan(fopen('f'), '%f%f', 'delimiter', ','))", TABLE],
  ["textread('f', '', 'delimiter', ',')", TABLE],
  ["jsondecode(fileread('f'))", "[[1, 2.5],\n[3, 4]]\n"],
  ["eval(load('f').x)", "# name: x\n# type: string\n# elements: 1\n# length: 16\n[1 2.5 % é\n3 4]\n"],
];

describe.each(Object.entries(ENCODINGS))("with %s", (_, encode) => {
  test.each(READERS)("%s", (code, text) => {
    const { run, written } = start({ f: encode(text) });
    expect(run(`warning off Octave:legacy-function; disp(mat2str(${code}))`)).toBe("[1 2.5;3 4]\n");
    expect(written.stderr).toBe("");
  });
});

const bigEndian = (...numbers: number[]) => Buffer.from(Int32Array.from(numbers).buffer).swap32();
const doubles = (...numbers: number[]) => Buffer.from(Float64Array.from(numbers).buffer).swap64();
const text = (content: string) => Buffer.from(content, "latin1");

describe("big-endian files", () => {
  const mat5 = (...array: Buffer[]) => [
    text(`${" ".repeat(124)}\x01\0MI`),
    bigEndian(14, Buffer.concat(array).length),
    ...array,
  ];
  const heading = (cls: number) => Buffer.concat([bigEndian(6, 8, cls, 2, 5, 8, 1, 2, 0x10001), text("x\0\0\0")]);

  test.each([
    [
      "Octave's binary format",
      [
        text("Octave-1-B\x01"),
        bigEndian(1),
        text("x"),
        bigEndian(0),
        text("\0\xff"),
        bigEndian(6),
        text("matrix"),
        bigEndian(-2, 1, 2),
        text("\x07"),
        doubles(0, 3),
      ],
    ],
    ["level 4", [bigEndian(1000, 1, 2, 0, 2), text("x\0"), doubles(0, 3)]],
    ["level 4, sparse", [bigEndian(1002, 2, 3, 0, 2), text("x\0"), doubles(1, 1, 2, 2, 3, 0)]],
    ["level 5, doubles stored as short integers", mat5(heading(6), bigEndian(0x40003), text("\0\0\0\x03"))],
    ["level 5, sparse", mat5(heading(5), bigEndian(0x40005, 0, 5, 12, 0, 0, 1, 0, 9, 8), doubles(3))],
  ])("%s", (name, pieces) => {
    const { run } = start({ f: Buffer.concat(pieces) });
    expect(run("load f; disp([class(x) mat2str(x)])")).toBe("double[0 3]\n");
    expect(run("disp(issparse(x))")).toBe(name.includes("sparse") ? "1\n" : "0\n");
  });
});

test("HDF5 groups that hold each other are refused", async () => {
  const { FS } = await h5wasm.ready;
  const file = new h5wasm.File("circle.h5", "w");
  file.create_group("a").create_hard_link("/a", "again");
  file.close();
  expect(() => start({ f: FS.readFile("circle.h5") }).run("load f")).toThrow("hold each other");
});

test("arrays laid out as in MATLAB's -v7.3 keep their classes", async () => {
  const { FS } = await h5wasm.ready;
  const file = new h5wasm.File("matlab.h5", "w");
  const add = (name: string, cls: string, data: Uint8Array | Uint16Array | Float32Array) =>
    file.create_dataset({ name, data, shape: [2, 1] }).create_attribute("MATLAB_class", cls, null, `A${cls.length}`);
  add("word", "char", Uint16Array.of(104, 233));
  add("flags", "logical", Uint8Array.of(1, 0));
  add("small", "single", Float32Array.of(1, 2));
  file.close();
  const { run } = start({
    f: Buffer.concat([
      text("MATLAB 7.3 MAT-file".padEnd(124) + "\0\x02IM".padEnd(388, "\0")),
      FS.readFile("matlab.h5"),
    ]),
  });
  expect(run("load f; printf('%s ', word, mat2str(flags), class(small))")).toBe("hé [true false] single ");
});

test("plain datasets of HDF5 load with their sizes reversed, and groups as structs", async () => {
  const { FS } = await h5wasm.ready;
  const file = new h5wasm.File("plain.h5", "w");
  file.create_dataset({
    name: "grid",
    data: Float64Array.of(1, 2, 3, 4, 5, 6),
    shape: [2, 3],
    chunks: [1, 3],
    compression: "gzip",
  });
  file.create_group("run 1").create_dataset({ name: "counts", data: Int16Array.of(7, -8), shape: [2] });
  file.create_dataset({ name: "labels", data: ["a", "bc"] });
  file.close();
  const { run, written } = start({ f: FS.readFile("plain.h5") });
  expect(run("load f; printf('%s ', mat2str(grid), class(run_1.counts), mat2str(run_1.counts), labels{:})")).toBe(
    "[1 4;2 5;3 6] int16 [7 -8] a bc ",
  );
  expect(written.stderr).toBe("");
});
