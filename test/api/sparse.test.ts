import { expect, test } from "vitest";
import { createSession } from "../../src/index.js";

const PLAIN = {
  sparse: true,
  class: "double",
  size: [2, 3],
  columnStarts: Int32Array.of(0, 1, 1, 3),
  rowIndices: Int32Array.of(1, 0, 1),
  values: Float64Array.of(5, 6, 7),
};

test("a sparse matrix goes in, and comes back in full unless asked otherwise", () => {
  const session = createSession();
  session.set("A", PLAIN);
  expect(session.run("disp (issparse (A)); c = {A};")).toBe("1\n");
  expect(session.get("A")).toMatchObject({ size: [2, 3], data: Float64Array.of(0, 5, 0, 0, 6, 7) });
  expect(session.get("c", { sparse: true })).toMatchObject([PLAIN]);
});

test("a call returns one that would not fit in full", () => {
  const [identity] = createSession().callFor({ count: 1, sparse: true }, "speye", 1e6);
  expect(identity).toMatchObject({ sparse: true, size: [1e6, 1e6] });
});

test.each([
  { rowIndices: Int32Array.of(1, 0, 2) },
  { columnStarts: Int32Array.of(0, 2, 1, 3) },
  { values: Float64Array.of(5) },
])("lists that disagree are refused (%#)", (change) =>
  expect(() => createSession().set("A", { ...PLAIN, ...change })).toThrow(TypeError),
);

test("explain tells what is stored", () => {
  expect(createSession().run("A = sparse ([1.5 0; 0 2]); explain (A)")).toContain("here 2 of 4 elements,\nor 50%");
});
