// Statements are built from pieces that nest. Each word in them is new, and is either for contestants or hidden.
import { expect, test } from "vitest";
import { createRandom } from "../../../generators/random.js";
import { needing } from "../../support/needs.js";
import { exportOf, pageOf, pdfOf, SQUARE } from "../../support/statements.js";

const SEED = "statements";
const STATEMENTS = 30;
const { raw } = String;

/** A piece is given `word` and `hidden`, which make new words, and `inline` and `block`, which make other pieces. */
const MARKDOWN = {
  inline: [
    ({ inline }) => `**${inline()}**`,
    ({ inline }) => `<i>${inline()}</i>`,
    ({ word }) => `x<sub>${word()}</sub><br>${word()}`,
    ({ word }) => `\`${word()} | <!-- ${word()} --> %\``,
    ({ word }) => raw`$|s| \le \text{${word()}}$`,
    ({ word }) => raw`\(\text{${word()}}\) \[ \text{${word()}} \]`,
    ({ word }) => raw`$\nosuch{${word()}}$`,
    ({ word }) => `vector<${word()}> 5% ${word()}`,
    ({ word }) => `[${word()}](http://example.com/a%20b)`,
    ({ word }) => `![](${word()}.png) <img src="a.svg" width="9">`,
    ({ word }) => `<blink>${word()}</blink>`,
    ({ word, hidden }) => `${word()} <!-- ${hidden()} | \` --> ${word()}`,
  ],
  block: [
    ({ inline }) => `## ${inline()}`,
    ({ inline }) => `7. ${inline()}\n   - ${inline()}\n8. ${inline()}`,
    ({ block }) => block().replace(/^/gm, "> "),
    ({ inline, hidden }) => `| ${inline()} |\n|--:|\n<!-- ${hidden()} -->\n| ${inline()} | ${inline()} |`,
    ({ inline, block }) => `<table><tr><td colspan="2">${inline()}<tr><td>\n\n${block()}\n\n</table>`,
    ({ inline, block }) => `<details><summary>${inline()}</summary>\n\n${block()}\n\n</details>`,
    ({ word }) => `~~~\n${word()} <!-- ${word()}\n~~~`,
    ({ word }) => `$$\n\\text{${word()}}\n+ \\text{${word()}}\n$$`,
    ({ word, inline }, label = word()) => `${label}[^${label}]\n\n[^${label}]: ${inline()}`,
    ({ word, hidden }) => `${word()} <!-- ${hidden()}\n\n# ${hidden()}\n--> ${word()}`,
    ({ hidden }) =>
      `[^${hidden()}]: ${hidden()}\n\n[${hidden()}]: http://a "${hidden()}"\n[//]: # (${hidden()})`,
  ],
  whole: [
    ({ body }) => body,
    ({ body, hidden }) => `---\nnotes: ${hidden()}\n---\n${body}\n\n<!-- ${hidden()}`,
  ],
};

const LATEX = {
  inline: [
    ({ inline }) => raw`\textbf{${inline()}}`,
    ({ inline }) => raw`{\it ${inline()}}`,
    ({ inline }) => raw`\label{a} ${inline()} \vspace{1mm} \emph{${inline()}}`,
    ({ inline }) => raw`x\footnote{${inline()}}`,
    ({ inline }) => raw`\unheard{${inline()}}`,
    ({ inline }) => raw`\own{${inline()}}`,
    ({ word }) => raw`\verb|${word()} % }| 5\% \url{a%20/${word()}}`,
    ({ word }) => raw`$|s| \le \text{${word()}}$ \[\mbox{${word()}}\]`,
    ({ word }) => raw`$\nosuch{${word()}}$ \includegraphics[width=1cm]{${word()}}`,
    ({ word, hidden }) => `${word()} % ${hidden()} } $\n${word()}`,
    ({ word, hidden }) => raw`\iffalse ${hidden()} \ifx ab ${hidden()}\fi \else ${word()} \fi{}`,
    ({ word, hidden }) => `$\\text{${word()}} % ${hidden()}\n$`,
  ],
  block: [
    ({ inline }) => raw`\section*{${inline()}} ${inline()}`,
    ({ inline, block }) =>
      raw`\begin{enumerate}\item ${block()} \item[{${inline()}}] ${inline()}\end{enumerate}`,
    ({ inline, block }) => raw`\begin{itemize}\item ${inline()} \item ${block()}\end{itemize}`,
    ({ inline }) =>
      raw`\begin{tabular}{|l|}\hline \multirow{2}{*}{${inline()}} & ${inline()}\\ ${inline()}\end{tabular}`,
    ({ inline, block }) => raw`\begin{figure}[h]\centering ${block()}\caption{${inline()}}\end{figure}`,
    ({ inline }) => raw`\illustration{0.1}{a}{${inline()}}`,
    ({ block }) => raw`\begin{unheard}${block()}\end{unheard}`,
    ({ word }) => `\\begin{verbatim}\n${word()} % \\iffalse ${word()}\n\\end{verbatim}`,
    ({ word }) => raw`\begin{tikzpicture}\node at (0,0) {${word()}};\end{tikzpicture}`,
    ({ hidden }) => `\\begin{comment}\n${hidden()} {\n\\end{comment}`,
    ({ hidden }) => `\\iffalse\n${hidden()}\n\n\\section{${hidden()}}\n\\fi`,
  ],
  whole: [
    ({ body, hidden }) => `\\def\\own#1{(#1)}\n${body}\n\\endinput\n${hidden()}`,
    ({ body, hidden }) =>
      raw`\documentclass{article}\author{${hidden()}}\newcommand{\own}[1]{#1}\begin{document}${body}\end{document}${hidden()}`,
  ],
};

function drawStatement(random, pieces, number) {
  const words = { shown: [], hidden: [] };
  const newWord = (kind) => {
    const word = `${kind[0]}${number}q${words[kind].length}z`;
    words[kind].push(word);
    return word;
  };
  const makers = (depth) => {
    const word = () => newWord("shown");
    const inline = () =>
      depth < 0 ? word() : `${word()} ${random.pick(pieces.inline)(makers(depth - 1))} x`;
    const block = () => (depth <= 0 ? inline() : random.pick(pieces.block)(makers(depth - 1)));
    return { word, hidden: () => newWord("hidden"), inline, block };
  };
  const body = Array.from({ length: 4 }, makers(2).block).join("\n\nx\n\n");
  return { text: random.pick(pieces.whole)({ ...makers(0), body: `x\n\n${body}` }), ...words };
}

function drawAll(kind, pieces) {
  const random = createRandom(`${SEED} ${kind}`);
  return Array.from({ length: STATEMENTS }, (_, number) => {
    const drawn = drawStatement(random, pieces, number);
    return { ...drawn, statement: { [kind]: drawn.text, files: { "a.svg": SQUARE } } };
  });
}

function expectWords({ text, shown, hidden }, printed, notes) {
  const said = `${printed} ${notes.join(" ")}`;
  const faults = {
    lost: shown.filter((word) => !said.includes(word)),
    leaked: hidden.filter((word) => said.includes(word)),
  };
  expect(faults, text).toEqual({ lost: [], leaked: [] });
}

const KINDS = [
  ["markdown", MARKDOWN],
  ["latex", LATEX],
];

test.each(KINDS)("a page and an export from %s lose no word, and have no hidden one", (kind, pieces) => {
  for (const drawn of drawAll(kind, pieces)) {
    const { html, notes } = pageOf(drawn.statement);
    expectWords({ ...drawn, hidden: [] }, html.replace(/<[^>]*>/g, ""), notes);
    expectWords({ ...drawn, shown: [] }, html, notes);
    const exported = exportOf(drawn.statement);
    expectWords(drawn, exported.latex, exported.notes);
  }
});

for (const [kind, pieces] of KINDS)
  needing("pdftotext")(`a PDF from ${kind} loses no word, and has no hidden one`, async () => {
    // One booklet is set much sooner than its statements one by one. No two of them share a word.
    const all = drawAll(kind, pieces);
    const { text, notes } = await pdfOf(...all.map(({ statement }) => statement));
    for (const drawn of all) expectWords(drawn, text.normalize("NFKC"), notes);
  });
