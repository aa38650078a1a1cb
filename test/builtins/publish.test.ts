import fs from "node:fs";
import { describe, expect, test } from "vitest";
import { start } from "../support/octavo.js";

const LESSON = fs.readFileSync("test/package/lesson.m", "utf8");

function published(source, options = "", files = {}) {
  const session = start({ "lesson.m": source, ...files });
  const name = session.run(`printf ("%s", publish ("lesson.m"${options && `, ${options}`}))`);
  const read = (path) => new TextDecoder().decode(session.host.files.readFile(path));
  const text = read(name.startsWith("/") ? name : `/home/${name}`);
  const outputs = [...text.matchAll(/<pre class="oct-code-output[^"]*">([^<]*)/g)].map(([, output]) => output);
  return { ...session, name, text, outputs, read };
}

const marked = (...lines) =>
  published(`%% T\n${lines.map((line) => `% ${line}\n`).join("")}`, "", { "part.m": "k = 1\n", "dot.png": "dot" });

describe("publish", () => {
  test("writes one file with title, formulas, code, output and figures", () => {
    const { name, text, outputs, host, run, written } = published(LESSON);
    expect([name, host.files.list("/home/html")]).toEqual(["/home/html/lesson.html", ["lesson.html"]]);
    expect(text).toContain("<h1>Interest &lt;b&gt;compounds&lt;/b&gt;</h1>");
    expect(text).toContain('<li><a href="#section-2">Year by year</a></li>');
    expect(text).toMatch(/<math[^>]* display="block"[^]*<mfrac>/);
    expect(outputs).toEqual(["factor = 1.6289\n&lt;/pre&gt;&lt;script&gt;alert(1)&lt;/script&gt;\n"]);
    expect(text).not.toMatch(/<script|url\((?!.?data:|%23)/);
    expect(atob(/src="data:image\/svg\+xml;base64,([^"]+)/.exec(text)[1])).toContain("Growth");
    expect(run('disp ([exist("p"), numel(get (0, "children"))])') + written.stderr).toBe("   0   0\n");
  });

  test.each([
    [["*b* _i_ |m| (TM)"], "<p><b>b</b> <i>i</i> <code>m</code> ™</p>"],
    [["a_b_c, 2*3*4, a <b and c> d, $5 and $6"], "<p>a_b_c, 2*3*4, a &lt;b and c&gt; d, $5 and $6</p>"],
    [["<https://example.org/a_b_ the text>"], '<a href="https://example.org/a_b_">the text</a>'],
    [["<javascript:alert(1) x>"], "<p>&lt;javascript:alert(1) x&gt;</p>"],
    [["* a", "* b", "", "# c"], "<ul>\n<li>a</li>\n<li>b</li>\n</ul>\n<ol>\n<li>c</li>\n</ol>"],
    [[" *as* it is"], '<pre class="pre-text">*as* it is</pre>'],
    [["  if x', end"], `<span class="keyword">if</span> x', <span class="keyword">end</span>`],
    [["<html>", "<hr>", "", "<br>", "</html>", "<latex>", "\\hrule", "</latex>"], "</h1>\n<hr>\n\n<br>\n</body>"],
    [["<include>part.m</include>"], '<pre class="pre-code">k = 1</pre>'],
    [["<<dot.png>>"], `<img src="data:image/png;base64,${btoa("dot")}"`],
  ])("marks up %j", (lines, html) => expect(marked(...lines).text).toContain(html));

  test("warns of a wrong formula and of a missing image", () => {
    const { text, written } = marked("$\\frac{<}$", "", "<<absent.png>>");
    expect(text).toContain('<code class="error">\\frac{&lt;}</code>');
    expect(written.stderr).toMatch(/cannot typeset the formula[^]*cannot read the image absent.png/);
  });

  test("keeps a heading within a block as a comment", () => {
    expect(published("for k = 1:2\n%% Inside\ndisp (k)\nend\n## After\nk").outputs).toEqual(["1\n2\n", "k = 2\n"]);
  });

  test("shows an error under its section, and goes on", () => {
    const source =
      '%% A\nx = 1, warning ("w"); error ("boom");\n%% B\ny = (\n%% C\nclear all; function f (), disp (2); end\nf';
    expect(published(source).outputs).toEqual([
      "x = 1\nwarning: w\n",
      "error: boom",
      expect.stringContaining("parse error"),
      "2\n",
    ]);
    expect(() => published(source, '"catchError", false')).toThrow("boom");
  });

  test("shows a figure after each section that changes it, and leaves the user's own alone", () => {
    const { run, host } = start({ "s.m": "%% A\nplot (1:2); hold on\n%% B\nx = 1;\n%% C\nplot (2:3)" });
    run('bar (1:3); publish ("s.m", struct ("imageFormat", "png", "maxWidth", 200));');
    const text = new TextDecoder().decode(host.files.readFile("/home/html/s.html"));
    expect(text.match(/<img src="data:image\/png;base64,iVBOR[^"]+" width="200"/g)).toHaveLength(2);
    expect(run('disp ([get(0, "children"), numel(get (gca, "children"))])')).toBe("   1   1\n");
  });

  test("honours its options", () => {
    const source = "disp (first), disp (2), disp (3)";
    expect(published(source, '"codeToEvaluate", "first = 1", "maxOutputLines", 2').outputs).toEqual(["1\n2"]);
    expect(published(source, '"evalCode", false').outputs).toEqual([]);
    expect(published("secret = 1;", '"showCode", false').text).not.toContain("secret");
    expect(published("1;", '"outputDir", "a/b"').name).toBe("a/b/lesson.html");
    expect(published("1;", '"stylesheet", "x"').written.stderr).toContain("'stylesheet' has no effect");
  });

  test("makes code runnable", () => {
    const { text } = published("x = 1 < 2\n%%\ny = x", '"runnable", "lib/snippet.js"');
    expect(text).toContain('<script src="lib/snippet.js" defer></script>');
    expect(text).toContain('<octavo-snippet session="published">x = 1 &lt; 2</octavo-snippet>');
  });

  test("writes Markdown, with its figures beside it", () => {
    const { name, text, read } = published(`${LESSON}%%\ndisp ("\`\`\`")`, '"markdown"');
    expect(name).toBe("/home/html/lesson.md");
    expect(text).toContain("# Interest \\<b\\>compounds\\</b\\>\n\nAfter $n$ years");
    expect(text).toContain("## The factor\n\nThe rate `p` is in **per cent**.\n\n```octave\np = 5;");
    expect(text).toContain("![Figure](lesson-1.svg)");
    expect(text).toContain("````text\n```\n````");
    expect(read("/home/html/lesson-1.svg")).toContain("Growth");
  });

  test.each([
    ["function f (), end", "", "only script files can be published"],
    ["1;", '"latex"', "the format 'latex' is not implemented"],
    ["1;", '"maxOutputLines", -1', "MAXOUTPUTLINES must be an integer >= 0"],
    ["1;", '"runnable", true', "must be the address"],
    ["1;", '"outputDir", "lesson.m"', "cannot make the directory"],
    ["%%\n% <include>absent.m</include>", "", "cannot find the included file absent.m"],
  ])("refuses %j with %s", (source, options, message) => expect(() => published(source, options)).toThrow(message));
});
