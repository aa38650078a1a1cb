// Valid files with values that are rare, or that have no form in Octave.
import { crc32, deflateSync, gzipSync } from "node:zlib";
import * as h5wasm from "h5wasm";
import { describe, expect, test } from "vitest";
import { start } from "../support/octavo.js";

const text = (content) => Buffer.from(content, "latin1");
const int32s = (...numbers) => Buffer.from(Int32Array.from(numbers).buffer);
const variable = (name, type, data = "") => `# name: ${name}\n# type: ${type}\n${data}\n\n`;

describe("Octave's own types", () => {
  test("the results of find and sort, and long literals, load as doubles", () => {
    const index = variable("index_value", "matrix", "# rows: 1\n# columns: 2\n 1 3");
    const { run } = start({ f: variable("i", "lazy_index", index) + variable("m", "magic_int", "9007199254740992") });
    expect(run("load f; disp(mat2str([i, m - flintmax]))")).toBe("[1 3 0]\n");
  });

  test("with -float-binary an empty array has no byte for its encoding", () => {
    const empty = (name) =>
      Buffer.concat([
        int32s(name.length),
        text(name),
        int32s(0),
        text("\0\xff"),
        int32s(6),
        text("matrix"),
        int32s(-2, 0, 3),
      ]);
    const { run } = start({ f: Buffer.concat([text("Octave-1-L\0"), empty("a"), empty("seventh")]) });
    expect(run("load f; printf('%d', size(a), size(seventh))")).toBe("0303");
  });

  test.each(["-text", "-binary", "-hdf5"])("an onCleanup costs no other variable with %s", (format) => {
    const { run, written } = start();
    run(`c = onCleanup(@() 1); s = {c, 2}; x = 3; save ${format} f; clear; load f`);
    expect(run("printf('%d', exist('c'), s{:}, x)")).toBe("023");
    expect(written.stderr).toContain("'c' is left out");
  });
});

describe("MAT-files", () => {
  const element = (type, bytes) => Buffer.concat([int32s(type, bytes.length), bytes, Buffer.alloc(-bytes.length & 7)]);
  const array = (name, flags, dims, ...parts) =>
    element(
      14,
      Buffer.concat([element(6, int32s(flags, 0)), element(5, int32s(...dims)), element(1, text(name)), ...parts]),
    );
  const file = (first) =>
    Buffer.concat([text(`${" ".repeat(124)}\0\x01IM`), first, array("ok", 6, [1, 1], element(5, int32s(7)))]);

  test.each([
    ["complex integers", array("s", 0x80c, [1, 1], element(5, int32s(1)), element(5, int32s(3))), "s == 1+3i"],
    ["a character beyond the BMP", array("s", 4, [1, 3], element(16, Buffer.from("a😀b"))), "strcmp(s, 'a😀b')"],
    [
      "a stored false in a sparse matrix",
      array("s", 0x205, [2, 1], element(5, int32s(0, 1)), element(5, int32s(0, 2)), element(2, text("\x01\0"))),
      "nnz(s) == 1",
    ],
    [
      "Octave's logical sparse matrix, which is marked as a full one",
      array(
        "s",
        0x209,
        [2, 1],
        element(5, int32s(1)),
        element(5, int32s(0, 1)),
        element(9, Buffer.from(Float64Array.of(1).buffer)),
      ),
      "isequal(s, sparse([false; true]))",
    ],
    ["an unknown class", array("s", 99, [1, 1], element(5, int32s(1))), "!exist('s')"],
  ])("%s", (_, first, check) => {
    expect(start({ f: file(first) }).run(`load f; disp(ok == 7 && ${check})`)).toBe("1\n");
  });
});

test.each([1, 5, 512])("gzip may be padded with %d zeros", (count) => {
  const { run } = start({ f: Buffer.concat([gzipSync("1 2\n3 4\n"), Buffer.alloc(count)]) });
  expect(run("disp(mat2str(load('f')))")).toBe("[1 2;3 4]\n");
});

describe("HDF5", () => {
  async function withFile(fill) {
    const { FS } = await h5wasm.ready;
    const file = new h5wasm.File("unusual.h5", "w");
    fill(file);
    file.close();
    return start({ f: FS.readFile("unusual.h5") });
  }
  const marked = (node, cls) => (node.create_attribute("MATLAB_class", cls, null, `A${cls.length}`), node);
  const records = (names) => new Map(names.map((name, i) => [name, Float64Array.of(i + 1, i + 3)]));

  test("records are complex only by their names", async () => {
    const { run } = await withFile((file) => {
      file.create_dataset({ name: "z", data: records(["r", "i"]), shape: [2] });
      file.create_dataset({ name: "log", data: records(["time", "level"]), shape: [2] });
    });
    expect(run("load f; printf('%s', mat2str(z), mat2str(log.level))")).toBe("[1+2i 3+4i][2 4]");
  });

  test("names that collide are kept apart", async () => {
    const { run, written } = await withFile((file) => {
      ["a b", "a_b"].forEach((name, i) => file.create_dataset({ name, data: Float64Array.of(i) }));
    });
    expect(run("load f; printf('%d', a_b, a_b_2)")).toBe("10");
    expect(written.stderr).toContain("'a b' is loaded as 'a_b_2'");
  });

  test("MATLAB's cells and struct arrays load, and its objects are left out", async () => {
    const { run, written } = await withFile((file) => {
      const store = file.create_group("#refs#");
      const data = [
        marked(store.create_dataset({ name: "a", data: Float64Array.of(5), shape: [1, 1] }), "double"),
        marked(store.create_dataset({ name: "b", data: Uint16Array.of(104, 105), shape: [2, 1] }), "char"),
      ].map((node) => node.create_reference());
      marked(file.create_dataset({ name: "c", data, shape: [2, 1] }), "cell");
      marked(file.create_group("s"), "struct").create_dataset({ name: "x", data, shape: [1, 2] });
      marked(file.create_dataset({ name: "t", data: Uint32Array.of(1) }), "table");
    });
    expect(run("load f; disp(isequal(c, {5, 'hi'}) && isequal(s, struct('x', {5; 'hi'})))")).toBe("1\n");
    expect(written.stderr).toContain("'t' is left out: it has MATLAB's class 'table'");
  });
});

describe("images", () => {
  const chunk = (kind, data) => {
    const body = Buffer.concat([text(kind), Buffer.from(data)]);
    return Buffer.concat([int32s(data.length).swap32(), body, int32s(crc32(body)).swap32()]);
  };
  const png = ([depth, colorType, interlace], rows, ...extras) =>
    Buffer.concat([
      text("\x89PNG\r\n\x1a\n"),
      chunk("IHDR", [0, 0, 0, 2, 0, 0, 0, 2, depth, colorType, 0, 0, interlace]),
      ...extras,
      chunk("IDAT", deflateSync(Buffer.from(rows))),
      chunk("IEND", []),
    ]);

  test.each([
    ["two bits, interlaced", png([2, 0, 1], [0, 0x00, 0, 0x40, 0, 0xb0]), "[0 85;170 255][]"],
    ["a transparent grey", png([8, 0, 0], [0, 7, 8, 2, 1, 255], chunk("tRNS", [0, 7])), "[7 8;8 7][0 255;255 0]"],
    [
      "a transparent entry of the palette",
      png([1, 3, 0], [0, 0x40, 0, 0xc0], chunk("PLTE", [1, 2, 3, 4, 5, 6]), chunk("tRNS", [9])),
      "[1 4;4 4][9 255;255 255]",
    ],
  ])("PNG with %s", (_, bytes, expected) => {
    const { run } = start({ "f.png": bytes });
    expect(run("[a, ~, alpha] = imread('f.png'); printf('%s', mat2str(a(:, :, 1)), mat2str(alpha))")).toBe(expected);
  });

  test("a JPEG that is too wide is refused", () => {
    expect(() => start().run("imwrite(zeros(1, 70000, 'uint8'), 'f.jpg')")).toThrow("at most 65500 pixels");
  });

  test.each([
    ["pdf", "/Count 3"],
    ["ps", "%%Page: 3 3"],
  ])("print -append adds pages to a %s file", (format, mark) => {
    const { run } = start({ [`other.${format}`]: "%PDF-1.7 another program's" });
    expect(
      run(
        `plot(1:3); for k = 1:3, print -append f.${format}; end; disp(any(strfind(fileread('f.${format}'), '${mark}')))`,
      ),
    ).toBe("1\n");
    expect(() => run(`print -append other.${format}`)).toThrow("cannot append");
  });
});
