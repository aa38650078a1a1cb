import { expect, test } from "vitest";
import { start } from "../support/octavo.js";

const MATRICES =
  "{sparse([0 1.5; -Inf 0]), sparse([0 2+3i 0]), sparse([true; false]), sparse(2, 3), sparse(0, 3), speye(1e5)}";

test.each(["-text", "-binary", "-float-binary", "-v6", "-v7", "-hdf5"])("%s keeps sparse matrices", (format) => {
  const code = `x = ${MATRICES}; save ${format} f x; y = load ("f").x;
    printf ("%d", cellfun (@(a, b) isequal (a, b) && strcmp (typeinfo (a), typeinfo (b)), x, y))`;
  expect(start().run(code)).toBe("111111");
});

test("-v4 keeps a complex sparse matrix", () => {
  expect(
    start().run(`x = sparse ([0 2+3i 0]); save -v4 f x; y = load ("f").x; disp (issparse (y) && isequal (x, y))`),
  ).toBe("1\n");
});

test.each(["3 1 5", "1 0 5", "1.5 1 5", "1 1"])(
  "the damaged record '%s' is refused, and costs no variable",
  (record) => {
    const { run } = start({ f: `# name: x\n# type: sparse matrix\n# nnz: 1\n# rows: 2\n# columns: 2\n${record}\n` });
    expect(() => run("x = 7; load f")).toThrow("load: trouble reading 'f'");
    expect(run("x")).toBe("x = 7\n");
  },
);

test.each(["-binary", "-v6", "-v4"])("%s with any byte damaged loads or is refused by name", (format) => {
  const { run } = start();
  const code = `x = sparse ([1 0 2; 0 3 4]); save ${format} f x; id = fopen ("f"); bytes = fread (id); fclose (id); others = {};
    for k = max (numel (bytes) - 130, 1):numel (bytes)
      id = fopen ("g", "w"); fwrite (id, [bytes(1:k-1); 200; bytes(k+1:end)]); fclose (id);
      try, load g; nnz (x(:, 1)); catch err, if (!strncmp (err.message, "load: ", 6)) others{end+1} = err.message; end, end
    end
    printf ("%s\\n", others{:})`;
  expect(run(code).trim()).toBe("");
});
