import { expect, test, vi } from "vitest";
import { PackageFolder } from "../../../src/packages/common/folder.js";
import { readStatements } from "../../../src/packages/polygon/statement.js";
import * as parser from "../../../src/statement/from-latex/parser.js";
import { plainProblemName } from "../../../src/statement/from-latex/title.js";
import { Typesetter } from "../../../src/statement/typesetter.js";
import { folderWith } from "../../support/files.js";
import { exportOf, pageOf, SQUARE, withPlainFormulas } from "../../support/statements.js";

const { raw } = String;
const FILES = { "part.tex": "b % x\n\\endinput\nx", "code.py": "7 % 2\n", "a.svg": SQUARE };

function expectSetWhole(latex, html) {
  const { body, notes } = pageOf({ latex, files: FILES });
  expect({ body: withPlainFormulas(body), notes }).toEqual({ body: html, notes: [] });
}

test.each([
  ["5\\% a % x $\n\nb%x\n  c\n% x\nd", "<p>5% a</p><p>bc d</p>"],
  ["a\\\\% x\nb", "<p>a<br>b</p>"],
  [raw`a \iffalse x { $ \ifx x \fi x \else b\fi c\begin{comment}x\end{comment}`, "<p>a bc</p>"],
  [raw`\newif\ifkey a \ifkey x\fi \keytrue \ifkey b\else x\fi`, "<p>a b</p>"],
  [raw`\newcommand{\key}[1]{}\excludecomment{sol}a\key{x}\begin{sol}x\end{sol}`, "<p>a</p>"],
  [raw`\documentclass{article}\title{x}x\begin{document}a\end{document} x {`, "<p>a</p>"],
  [raw`\ifplastex a\fi\ifplastex\else b\fi`, "<p>ab</p>"],
  [raw`\newenvironment{s}{\comment}{\endcomment}\def\iffy{a}\iffy\begin{s}x\end{s}`, "<p>a</p>"],
  [raw`a \input{part} c`, "<p>a b c</p>"],
  [raw`\verb|%| \lstinline|%{| \url{a%20b}`, "<p><code>%</code> <code>%{</code> <code>a%20b</code></p>"],
  [
    "\\begin{verbatim}\n7 % 2\n\\end{verbatim}\\begin{Verbatim}%\\end{Verbatim}",
    "<pre>7 % 2</pre><pre>%</pre>",
  ],
  [
    "\\begin{lstlisting}[language=C]\n%\n\\end{lstlisting}\\verbatiminput{code.py}",
    "<pre>%</pre><pre>7 % 2</pre>",
  ],
])("only the hidden text of %j is left out", expectSetWhole);

test.each([
  [
    raw`\label{a} Print, or \textbf{NO} if\vspace{1mm} {\it odd}`,
    "<p>Print, or <strong>NO</strong> if <em>odd</em></p>",
  ],
  ["\\\"o\\'{\\i}\\c c\\ss{} ``a''--b \\texttt{--}", "<p>öíçß “a”–b <code>--</code></p>"],
  [raw`\lstinline{f(n)} \mintinline{cpp}{a % b}`, "<p><code>f(n)</code> <code>a % b</code></p>"],
  [raw`\(a\) \[b\] $\text{c {d} $e$}$`, "<p>$a$ $$b$$ $cde$</p>"],
  [raw`\def\N{9}\newcommand\two[2][a]{#1#2}\two{b} \two[c]{d} $x<\N$`, "<p>ab cd $x&lt;9$</p>"],
  [raw`\newenvironment{l}{\begin{itemize}}{\end{itemize}}\begin{l}\item a\end{l}`, "<ul><li>a</li></ul>"],
  [
    raw`\begin{enumerate}[start=3]\item\label{i} a \begin{enumerate}\item b\end{enumerate}\end{enumerate}\ref{i}`,
    '<ol start="3"><li><p>a</p><ol type="a"><li>b</li></ol></li></ol><p>3</p>',
  ],
  [
    raw`\begin{enumerate}[(i)]\item a\item[*] b\end{enumerate}`,
    "<dl><dt>(i)</dt><dd>a</dd><dt>*</dt><dd>b</dd></dl>",
  ],
  [raw`\SubtaskWithScore{40} a`, "<h3>Subtask 1 (40 points)</h3><p>a</p>"],
  [raw`\begin{description}\item[a] b\end{description}`, "<dl><dt><strong>a</strong></dt><dd>b</dd></dl>"],
  [
    raw`\begin{tabular}{ll}\toprule\multicolumn{2}{l}{a}\\\midrule\multirow{2}{*}{b}&$|s|$\\[1mm]&c\\\bottomrule\end{tabular}`,
    '<table><tr><th colspan="2">a</th></tr><tr><td rowspan="2">b</td><td>$|s|$</td></tr><tr><td>c</td></tr></table>',
  ],
  [
    raw`See \ref{f}.\begin{figure}[h]\caption{a}\label{f}\end{figure}`,
    '<p>See 1.</p><div class="center"><div class="caption">Figure 1: a</div></div>',
  ],
  [raw`\begin{align}a&=b\label{e}\\c\nonumber\end{align}\eqref{e}`, "<p>$$a=b(1)c$$(1)</p>"],
  [
    raw`\begin{problem}{T}{stdin}{stdout}{1 second}{64 MB}a\InputFile \t{b}\end{problem}\begin{tutorial}{T}x\end{tutorial}`,
    "<p>a</p><h2>Input</h2><p><code>b</code></p>",
  ],
])("the LaTeX %j is set whole", expectSetWhole);

test("the title, a figure, its caption and a footnote are set", () => {
  const latex = raw`\problemname{Caf\'e}\illustration{0.5}{a}{By me}b\footnote{c}`;
  const { html, notes } = pageOf({ latex, files: FILES });
  expect(html).toMatch(/<h1>Café<\/h1>.*<img alt="" width="310".*By me.*b<sup>.*<dd>c<\/dd>/s);
  expect(notes).toEqual([]);
});

test("a condition that only TeX can decide is taken to be false, with a note", () => {
  const { body, notes } = pageOf({ latex: raw`\ifsolutions x\else a\fi\iftoggle{key}{x}{b}` });
  expect(body).toBe("<p>ab</p>");
  expect(notes).toEqual([expect.stringContaining("\\ifsolutions"), expect.stringContaining("\\iftoggle")]);
});

test("a package's title is not taken from a comment", () => {
  expect(plainProblemName("% \\problemname{Use a heap}\n\\problemname{Twice over}")).toBe("Twice over");
});

test.each([
  { about: "its sections", legend: { "statement-sections/russian/legend.tex": "a" }, text: "a" },
  { about: "its whole file, if it has no sections", legend: {}, text: "b" },
])("a Polygon package's statement comes from $about, without its tutorial", ({ legend, text }) => {
  const path = "statements/russian/problem.tex";
  const root = folderWith({
    ...legend,
    "statement-sections/russian/tutorial.tex": "x",
    [path]: raw`\begin{problem}{T}{stdin}{stdout}{1 second}{64 MB}b\end{problem}`,
  });
  const statement = [{ language: "russian", type: "application/x-tex", path }];
  const [read] = readStatements(new PackageFolder(root, "p"), {
    statements: { statement },
    names: { name: [] },
  });
  expect(pageOf(read).body).toBe(`<p>${text}</p>`);
});

test("a page shows a figure that is a PDF", () => {
  const typesetter = new Typesetter();
  const files = { "a.pdf": typesetter.pdf(typesetter.compile("#rect()", {})), "b.pdf": "junk" };
  const { body, notes } = pageOf({ latex: raw`\includegraphics{a}\includegraphics{b}`, files });
  expect(atob(/base64,([^"]+)/.exec(body)[1])).toMatch(/^<svg/);
  expect(notes).toEqual([
    expect.stringContaining("lacks the figure b: this PDF cannot be turned into a picture"),
  ]);
});

test("what cannot be set is named with its file and line, and its words are kept", () => {
  const { body, notes } = pageOf({
    latex:
      "% x\n\\iffalse\nx\n\\fi\n\\odd{a}\n\\input{b}\n\\input{../c}\n\\begin{tikzpicture}\\node{d};\\end{tikzpicture}",
    files: { "b.tex": "\n\\begin{strange}b\\end{strange}" },
  });
  expect(body).toBe("<p>a</p><p>b</p>");
  expect(notes).toEqual([
    expect.stringContaining("s.tex:5: the command \\odd is unknown"),
    expect.stringContaining("b.tex:2: the environment strange is unknown"),
    expect.stringContaining("s.tex:7: \\input names ../c"),
    expect.stringContaining("s.tex:8: a tikzpicture cannot be drawn, so it is left out, with its labels (d)"),
  ]);
});

test.each([
  ["s.tex:2: this { is never closed", "a\n\\textbf{b"],
  ["s.tex:1: this $ is never closed", "5$"],
  ["s.tex:1: \\begin{itemize} is never closed", raw`\begin{itemize}\item a`],
  ["s.tex:1: this is nested more than 100 deep", "{".repeat(50_000)],
  ["s.tex:1: this is nested more than 100 deep", raw`\begin{a}\end{b}`.repeat(5000)],
  ["s.tex:1: this is nested more than 100 deep", raw`\def\a{{\a}}\a`],
  ["s.tex:1: a macro here expands without end", raw`\def\a{\a\a}\a`],
  ["s.tex:1: a statement may have at most 200000 characters", "a ".repeat(100_001)],
  ["self.tex:1: \\input reads too much", raw`\input{self}`],
])("broken LaTeX is refused with %j", (message, latex) => {
  expect(() => pageOf({ latex, files: { "self.tex": raw`\input{self}` } })).toThrow(message);
});

test("an export has the setter's LaTeX without its hidden text, and only the files that it uses", () => {
  const { latex, files } = exportOf({
    latex:
      "% \\problemname{x}\n\\mine{a} % x\n\\iffalse\\includegraphics{x}\\fi\n\\ifdefined\\b\\input{part}\\fi\\lstinputlisting{code.py}\n",
    files: { ...FILES, "x.png": "" },
  });
  expect(latex).toBe(
    "\\problemname{Sum}\n\n\\mine{a} %\n\\ifdefined\\b%\nb %\n\\fi\\lstinputlisting{code.py}\n",
  );
  expect([...files.keys()]).toEqual(["code.py"]);
});

test("a whole document is exported as a body that Kattis's template can take", () => {
  const { latex } = exportOf({
    latex: raw`\documentclass{article}\def\N{9}\author{x}\begin{document}$\N$\end{document}x`,
  });
  expect(latex).toBe("\\problemname{Sum}\n\n$9$\n");
});

test.each([
  [raw`\newif\ifkey{\keytrue\ifkey a\fi}\ifkey x\fi`, "<p>a</p>"],
  [raw`\newif\ifkey\begingroup\keytrue a\endgroup\ifkey x\fi{\global\keytrue}\ifkey b\fi`, "<p>ab</p>"],
  [raw`\newif\ifkey\keytrue\newcommand{\key}[1]{\ifkey#1\fi}\key{a}`, "<p>a</p>"],
  [raw`\let\hide\iffalse a\hide x\fi b\iftrue\let\show=\iftrue\fi\show c\fi`, "<p>abc</p>"],
])("the flag in %j has the value that TeX gives it", expectSetWhole);

test.each([
  raw`\keytrue\newcommand{\key}[1]{\ifkey#1\fi}\keyfalse\key{x}`,
  raw`\newcommand{\key}[1]{\ifkey\else#1\fi}\keytrue\key{x}`,
  raw`\newcommand{\hide}{\keyfalse}\keytrue\hide\ifkey x\fi`,
  raw`\newcommand{\run}[1]{#1}\keytrue\run{\keyfalse}\ifkey x\fi`,
])("a flag that depends on a macro's use in %j hides its text, with a note", (latex) => {
  const { body, notes } = pageOf({ latex: raw`\newif\ifkey a${latex}` });
  expect(body).toBe("<p>a</p>");
  expect(notes).toEqual([expect.stringContaining("s.tex:1: only TeX can decide \\ifkey here")]);
});

test.each([
  [raw`a \makeatletter\def\b{b}\b`, "<p>a b</p>"],
  [raw`\begin{tcolorbox}[colback=red, title={a, b}]c\end{tcolorbox}`, "<p><strong>a, b</strong></p><p>c</p>"],
  ["% \\begin{alltt}\n% x\n\\begin{alltt}\n7 % 2 \\% 3\n\\end{alltt}", "<pre>7 % 2 % 3</pre>"],
  [raw`\begin{tabular}{l}\noalign{\hrule height 1pt}a\end{tabular}`, "<table><tr><td>a</td></tr></table>"],
])("no word of %j is lost", expectSetWhole);

test.each([
  "\\begin{lstlisting}[language=C, caption={Its, code}]\n7 % 2\n\\end{lstlisting}",
  raw`\lstinputlisting[title={Its, code}]{code.py}`,
])("the listing %j has its caption", (latex) => {
  expect(pageOf({ latex, files: FILES }).body).toMatch(/>Its, code<.*<pre>7 % 2<\/pre>$/);
});

test.each([
  [raw`\begin{tabular}{l}a\\\noalign{or else}b\end{tabular}`, 'the "or else" between this table\'s rows'],
  [raw`\makeatletter or else\makeatother a`, "the words between \\makeatletter and \\makeatother"],
])("the words that %j loses get a note", (latex, note) => {
  expect(pageOf({ latex }).notes).toEqual([expect.stringContaining(`s.tex:1: ${note}`)]);
});

test.each([raw`\textcolor{white}{a}`, raw`\color[HTML]{FFFFFF}a`])(
  "the white words of %j get a note",
  (latex) => {
    const { body, notes } = pageOf({ latex });
    expect(body).toBe("<p>a</p>");
    expect(notes).toEqual([expect.stringMatching(/s.tex:1: the colour \w+ cannot be set/)]);
  },
);

test.each([
  { latex: "", title: undefined, parses: 0 },
  { latex: "\n\\problemname{Sum} a", title: "Sum", parses: 0 },
  { latex: raw`\iffalse\problemname{x}\fi\problemname{Sum}`, title: "Sum", parses: 1 },
])("finding the title of $latex takes $parses parses", ({ latex, title, parses }) => {
  const parse = vi.spyOn(parser, "parseLatex").mockClear();
  expect(plainProblemName(latex)).toBe(title);
  expect(parse).toHaveBeenCalledTimes(parses);
});
