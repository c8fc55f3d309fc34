import { expect, test } from "vitest";
import { exportOf, pageOf, SQUARE, withPlainFormulas } from "../../support/statements.js";

function expectSetWhole(markdown, html) {
  const { body, notes } = pageOf({ markdown });
  expect({ body: withPlainFormulas(body), notes }).toEqual({ body: html, notes: [] });
}

test.each([
  ["a <!-- x --> b", "<p>a b</p>"],
  ["a\n<!--\nx\n\ny\n-->\nb", "<p>a</p><p>b</p>"],
  ["a <!-- x\n\n```\ny --> b <!-- z -->", "<p>a b</p>"],
  ["`<!-- code -->` <!-- x -->", "<p><code>&lt;!-- code --&gt;</code></p>"],
  ["- ```\n  <!-- code -->\n  ```\n<!-- x -->", "<ul><li><pre>&lt;!-- code --&gt;</pre></li></ul>"],
  ["- it`s\n- <!-- x --> `", "<ul><li>it`s</li><li>`</li></ul>"],
  ["[a](http://b/<!--c) d", '<p><a href="http://b/%3C!--c">a</a> d</p>'],
  ["a\n[//]: # (x (y))\nb", "<p>a</p><p>b</p>"],
  ['a\n\n[unused]: http://x "y"\n[^unused]: z', "<p>a</p>"],
  ["a\n\n    <!-- x -->", "<p>a</p>"],
  ["---\nanswer: x\n---\na", "<p>a</p>"],
  ['a<span hidden>x</span><span style="display: none">y</span>', "<p>a</p>"],
  ["$$a % x\n+ b$$ $c % d$", "<p>$$a+b$$ $c%d$</p>"],
])("the hidden text of %j is left out", expectSetWhole);

test.each([
  ["\\(a\\) \\[ b \\] a\\[i\\] $5 or $6", "<p>$a$ $$b$$ a[i] $5 or $6</p>"],
  ["$$\na\n- b\n$$", "<p>$$a−b$$</p>"],
  ["3. a\n   - b", '<ol start="3"><li><p>a</p><ul><li>b</li></ul></li></ol>'],
  ["a<sub>1</sub><br><b>c *d*</b>", "<p>a<sub>1</sub><br><strong>c <em>d</em></strong></p>"],
  ["<pre>vector<int> <a> <b>c</b></pre>", "<pre>vector&lt;int&gt; &lt;a&gt; c</pre>"],
  ["vector<int>, <a> <b>", "<p>vector&lt;int&gt;, &lt;a&gt; &lt;b&gt;</p>"],
  ['<a href="javascript:x()" onclick="x()">a</a>', "<p>a</p>"],
  ["<details><summary>a</summary>\n\nb\n\n</details>", "<p><strong>a</strong></p><p>b</p>"],
  [
    '<table>\n<tr><td rowspan="2">$a$<td>b\n\n<tr><td>c</table>',
    '<table><tr><td rowspan="2">$a$</td><td>b</td></tr><tr><td>c</td></tr></table>',
  ],
  [
    "| $|s|$ |\n|---|\n<!-- | x | -->\n| `a|b` | c |",
    "<table><tr><th>$|s|$</th><td></td></tr><tr><td><code>a|b</code></td><td>c</td></tr></table>",
  ],
  ["|5$|6$|\n|-|-|", "<table><tr><th>5$</th><th>6$</th></tr></table>"],
])("the Markdown %j is set whole", expectSetWhole);

test("a footnote that is used twice is printed once", () => {
  const { body } = pageOf({ markdown: "a[^n] b[^n]\n\n[^n]: words" });
  expect(body.replace(/<[^>]*>/g, "|").replace(/\|+/g, "|")).toBe("|a|1| b|1|1|words|");
});

test("the rows of a displayed formula stay apart", () => {
  expect(pageOf({ markdown: "$$a \\\\ b$$" }).body.match(/<mtr/g)).toHaveLength(2);
});

test("an <img> has its width", () => {
  const { body } = pageOf({ markdown: '<img src="a.svg" width="120">', files: { "a.svg": SQUARE } });
  expect(body).toContain('<img alt="" width="120" src="data:image/svg+xml');
});

test("a note names the file and the line, which hidden lines do not shift", () => {
  const markdown =
    "<!-- x\nx -->\na\n$\\nosuch$\n\n<video>b</video>\nc[^1] ![](d.png)\n<script>x()</script>\n<!-- x";
  const { html, notes } = pageOf({ markdown });
  expect(notes.toSorted()).toEqual([
    expect.stringContaining("s.md:4: the formula $\\nosuch$"),
    expect.stringContaining("s.md:6: the HTML element <video>"),
    expect.stringContaining("s.md:7: the footnote [^1]"),
    expect.stringContaining("s.md:7: the statement lacks the figure d.png"),
    expect.stringContaining("s.md:8: the HTML element <script>"),
    expect.stringContaining("s.md:9: this comment is never closed"),
  ]);
  expect(html).not.toMatch(/<script|<video/);
});

test("text that is nested too deeply is refused, not dropped", () => {
  expect(() => pageOf({ markdown: `${"> ".repeat(300)}a` })).toThrow(
    "s.md:1: this is nested more than 100 deep",
  );
});

test("each statement of a booklet has its own direction, and so has a paragraph against it", () => {
  const { html } = pageOf(
    { language: "he", markdown: "הדפיסו `-1`.\n\nIn English." },
    { language: "en", markdown: "Print it." },
    { language: "en", markdown: "اطبع العدد" },
  );
  expect([...html.matchAll(/<article.* dir="(\w+)"/g)].map(([, direction]) => direction)).toEqual([
    "rtl",
    "ltr",
    "rtl",
  ]);
  expect(html).toContain('<p dir="ltr">In English.</p>');
});

test("exported LaTeX has the numbers, the footnotes and the figures that are used", () => {
  const { latex, files, notes } = exportOf({
    markdown: "# Own\n\n3. a[^n] <!-- ![](hidden.png) -->\n\n![](a.png) ![](b.svg)\n\n[^n]: 5%",
    files: { "a.png": "", "hidden.png": "", "b.svg": SQUARE },
  });
  expect(latex).toContain("\\problemname{Own}");
  expect(latex).toContain("\\setcounter{enumi}{2}\n\\item a\\textsuperscript{1}\\footnotetext[1]{5\\%}");
  expect([...files.keys()]).toEqual(["a.png", "b.svg"]);
  expect(files.get("b.svg").bytes().toString()).not.toContain("hidden");
  expect(notes).toEqual([expect.stringContaining("s.md:5: the statement lacks the figure b.svg")]);
});

test.each([
  "Print <row> <col> on one line",
  "If row<col and value>0",
  "<dd>/<mm> <li> <td>",
  "x<hr and y>0",
  "Print <center> <table> <div>",
])("what only looks like a tag in %j is printed", (markdown) => {
  expectSetWhole(markdown, `<p>${markdown.replaceAll("<", "&lt;").replaceAll(">", "&gt;")}</p>`);
});

test("the parts of a table or a list need no closers inside it", () => {
  expectSetWhole(
    "<table border><col><tr><td nowrap><col><ul><li><dd></ul><td>b</table>",
    "<table><tr><td><p>&lt;col&gt;</p><ul><li>&lt;dd&gt;</li></ul></td><td>b</td></tr></table>",
  );
});

test("a hidden <p> that is never closed ends with its paragraph", () => {
  expectSetWhole("a\n\n<p hidden>x\nx\n\nb", "<p>a</p><p>b</p>");
});

test.each(["div", "span", "pre"])("a hidden <%s> that is never closed gets a note", (name) => {
  const { body, notes } = pageOf({ markdown: `a\n\n<${name} hidden>x\n\nx` });
  expect(body).toBe("<p>a</p>");
  expect(notes).toEqual([expect.stringContaining(`s.md:3: this hidden <${name}> is never closed`)]);
});

test.each(['<span style="color:white">a</span>', '<p style="color: #fff">a</p>'])(
  "the white words of %j get a note",
  (markdown) => {
    const { body, notes } = pageOf({ markdown });
    expect(body).toBe("<p>a</p>");
    expect(notes).toEqual([expect.stringMatching(/s.md:1: the colour \S+ cannot be set/)]);
  },
);

test("a footnote that is defined twice gets a note at the text that is left out", () => {
  const { body, notes } = pageOf({ markdown: "a[^n]\n\n[^n]: first\n\n[^n]: second" });
  expect(body).toContain("second");
  expect(notes).toEqual([expect.stringContaining("s.md:3: the footnote [^n] is defined again")]);
});

test.each([
  { length: "1in", width: 96 },
  { length: "50%", width: 310 },
])("an <img> that is $length wide has $width pixels", ({ length, width }) => {
  const { body } = pageOf({ markdown: `<img src="a.svg" width="${length}">`, files: { "a.svg": SQUARE } });
  expect(body).toMatch(new RegExp(`width\\W+${width}\\D`));
});
