import { spawnSync } from "node:child_process";
import { inflateSync } from "node:zlib";
import { expect, test } from "vitest";
import { DIST } from "../support/octavo.js";
import { loadBuiltPart } from "../../src/node/parts.js";
import { session } from "./support.js";

const HAS_GHOSTSCRIPT = spawnSync("gs", ["--version"]).status === 0;
const AWKWARD = String.raw`plot (1:3); title ('<b>(a) & 50% \ é', "interpreter", "none");`;

function ghostscript(device: string, file: string) {
  const words = ["-q", "-dSAFER", "-dBATCH", "-dNOPAUSE", `-sDEVICE=${device}`, "-r36", "-sOutputFile=-", "-"];
  const { status, stdout, stderr } = spawnSync("gs", words, { input: Buffer.from(file, "latin1") });
  expect([status, String(stderr)]).toEqual([0, ""]);
  return stdout;
}

test("the device or else the extension chooses the format", () => {
  const { read, stdout } = session(`plot (1:3); print a.svg; print ("b", "-dpdf"); print -depsc c.eps
    saveas (gca, "d.ps"); saveas (gcf, "e", "svg"); print (1, "-dsvg", "f.dat")`);
  expect(["a.svg", "b.pdf", "c.eps", "d.ps", "e.svg", "f.dat"].map((name) => read(name).slice(0, 4))).toEqual([
    "<svg",
    "%PDF",
    "%!PS",
    "%!PS",
    "<svg",
    "<svg",
  ]);
  expect(stdout).toBe("");
});

test("PNG has the size asked for, with its colours and its text", () => {
  const { stdout } = session(`fill ([0 1 1 0], [0 0 1 1], "r"); print a.png "-S200,100"; a = imread ("a.png");
    title ("words"); print b.png "-S200,100"; b = imread ("b.png");
    printf ("%d ", size (a), a(50, 100, :), all (a(1:5, 80:120, :)(:) == 255), any (b(1:15, 80:120, 1)(:) < 100))`);
  expect(stdout).toBe("100 200 3 255 0 0 1 1 ");
});

test("text is escaped, and stays text", () => {
  const { read } = session(`${AWKWARD} print a.svg; print a.ps; print a.pdf`);
  expect(read("a.svg")).toContain("&lt;b&gt;(a) &amp; 50% \\ \xc3\xa9");
  const literal = String.raw`(<b>\050a\051 & 50\045 \134 \200)`;
  expect(read("a.ps")).toContain(literal);
  const page = /stream\n([^]*?)\nendstream/.exec(read("a.pdf"))[1];
  expect(String(inflateSync(Buffer.from(page, "latin1")))).toContain(literal);
  expect(read("a.pdf")).toContain("128 /eacute");
});

test("a PDF's table points at its objects", () => {
  const pdf = session("imagesc (magic (3)); print a.pdf").read("a.pdf");
  const offsets = [...pdf.matchAll(/^(\d{10}) 00000 n/gm)].map((match) => Number(match[1]));
  expect(offsets.length).toBeGreaterThan(4);
  offsets.forEach((offset, i) => expect(pdf.startsWith(`${i + 1} 0 obj`, offset)).toBe(true));
  expect(pdf.startsWith("xref", Number(/startxref\n(\d+)/.exec(pdf)[1]))).toBe(true);
});

test.runIf(HAS_GHOSTSCRIPT).each(["ps", "pdf"])("Ghostscript draws %s and finds its text", (format) => {
  const { read } = session(
    `subplot (1, 2, 1); ${AWKWARD} subplot (1, 2, 2); image (cat (3, 0, 1, 0)); print a.${format}`,
  );
  expect(String(ghostscript("txtwrite", read(`a.${format}`)))).toContain("<b>(a) & 50% \\ é");
  expect(ghostscript("ppmraw", read(`a.${format}`)).includes(Buffer.from([0, 255, 0, 0, 255, 0]))).toBe(true);
});

test("the manual's tour ends in a PostScript file", () => {
  const { read, stdout, interpreter, written } = session(`
    function xdot = f (x, t)
      xdot = [0.25 * x(1) * (1 - x(1) / 1.4) - 1.5 * x(1) * x(2) / (1 + 0.16 * x(1)); 1.35 * x(1) * x(2) / (1 + 0.16 * x(1)) - 0.8 * x(2)];
    endfunction
    t = linspace (0, 50, 200)';
    x = lsode ("f", [1; 2], t);
    plot (t, x)
    gset term
    gset term postscript
    gset output "foo.ps"
    replot
    title later`);
  interpreter.close();
  expect(stdout).toMatch(/^Available terminal types:\n[^]* postscript /);
  expect(written.stderr).toBe("");
  expect(read("foo.ps")).toMatch(/^%!PS[^]*\(50\) Tj/);
  expect(read("foo.ps")).not.toContain("later");
  if (HAS_GHOSTSCRIPT) expect(String(ghostscript("txtwrite", read("foo.ps")))).toMatch(/0 +10 +20 +30 +40 +50/);
});

test("gset output can name a command, and takes a plot that follows it", () => {
  const calls = [];
  const shell = ({ command, input }) => (
    calls.push([command, Buffer.from(input).toString("latin1", 0, 4)]),
    { status: 0, output: "" }
  );
  session('gset term svg\ngset output "|lpr -Pname"\nplot (1:3)\ngset output', { shell });
  expect(calls).toEqual([["lpr -Pname", "<svg"]]);
});

test.each([
  ["print a.png", "print: no figure to print"],
  ["plot (1); print a.foo", "print: unknown device foo"],
  ["plot (1); print a.gif", "not implemented"],
  ["plot (1); print nowhere/a.svg", "print: directory nowhere does not exist"],
  ["plot (1); print -r99999 a.png", "cannot make a picture of"],
  ['plot (1); print "|lpr"', "there is no shell here"],
  ["gset term tek40", "unknown terminal type 'tek40'"],
  ["plot (1); gset term png\nreplot", "choose a file first"],
  ['plot (1); print -dsvg a.png; imread ("a.png")', "neither PNG nor JPEG"],
])("%s is refused", (code, message) => expect(() => session(code)).toThrow(message));

test("a damaged image is refused", () => {
  const { host, run } = session('imwrite (uint8 (magic (9)), "a.png")');
  host.files.replaceFile("/home/a.png", host.files.readFile("/home/a.png").slice(0, 60));
  expect(() => run('imread ("a.png")')).toThrow("imread: cannot read 'a.png': the file is damaged");
});

test("with nobody watching, nothing is drawn and one line says so", () => {
  const loadPart = (name) => expect.unreachable(name);
  const { interpreter, written } = session(
    "for k = 1:200, plot (1:k); drawnow; pause (0); end; figure; plot (1); close",
    { loadPart },
  );
  interpreter.close();
  expect(written).toEqual({
    stdout: "",
    stderr: "octavo: 2 figures were drawn; to see them, run with --figures DIR or --persist\n",
  });
});

test.each(["plot (1); print a.svg", 'figure ("visible", "off"); plot (1)', "figure; close all"])(
  "no line follows %s",
  (code) => {
    const { interpreter, written } = session(code);
    interpreter.close();
    expect(written.stderr).toBe("");
  },
);

test("a figure directory gets every figure, closed ones too", () => {
  const { interpreter, host, read, written } = session(
    'figure_directory ("a/b"); title one; close all; title two; figure (7); title three',
  );
  interpreter.close();
  expect(host.files.list("/home/a/b").sort()).toEqual(["figure-1-2.svg", "figure-1.svg", "figure-7.svg"]);
  expect(read("a/b/figure-1.svg")).toContain(">one<");
  expect(read("a/b/figure-1-2.svg")).toContain(">two<");
  expect(written.stderr).toBe("");
});

test("a host is shown only figures that have changed, and only when it waits", () => {
  const shown = [];
  const showFigure = (number, svg) => shown.push(svg === null ? -number : number);
  const { run, interpreter, written } = session("for k = 1:100, plot (1:k); end; figure; plot (1)", {
    showFigure,
    now: () => 0,
  });
  const after = (code: string) => (run(code), interpreter.beforeWaiting(), shown.splice(0));
  expect(shown).toEqual([]);
  expect(after("")).toEqual([1, 2]);
  expect(after("limits = axis; figure (1);")).toEqual([]);
  // The clock stands still, so these frames follow each other too closely to be seen.
  expect(after("for k = 1:100, title (k); drawnow; end")).toEqual([1]);
  expect(after("close (2)")).toEqual([-2]);
  interpreter.close();
  expect(written.stderr).toBe("");
});

test("SVG needs only the part that has no fonts or WebAssembly", () => {
  const loaded = new Set();
  session("imagesc (magic (3)); print a.svg", { loadPart: (name) => (loaded.add(name), loadBuiltPart(DIST, name)) });
  expect([...loaded]).toEqual(["figures"]);
});

test("a mistake costs neither the last plot nor leaves half an object", () => {
  const { stdout } = session(`h = plot (1:3); try, plot (1:2, 1:3); end; try, text (1, 1, "a", "colour", "r"); end
    disp (get (gca, "children") == h)`);
  expect(stdout).toBe("1\n");
});
