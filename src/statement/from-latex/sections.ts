// Titles and headings, with those of Kattis's problemset.cls and of olymp.sty, which Polygon uses.
import { centered, compact, PARAGRAPH_END, wrapped } from "../blocks.js";
import { type Node, plainText } from "../document.js";
import type { Labels } from "../labels.js";
import { type Call, forEach, type Handler, type Handlers } from "./context.js";
import { fileText, linesOf } from "./words.js";

const heading =
  (level: number): Handler =>
  ({ args, convert, references }) => {
    args.skip("so");
    const children = compact(convert(args.argument()));
    // Sections have no numbers here, so a reference names one.
    references.current = `“${plainText(children)}”`;
    return [{ tag: "heading", level, children }];
  };

const headed = (words: string): Node => ({ tag: "heading", level: 2, children: [words] });

const environmentFor =
  (label: keyof Labels): Handler =>
  ({ args, convert, surroundings }) => [
    headed(surroundings.labels[label]),
    ...convert(args.until()),
    PARAGRAPH_END,
  ];

const olymp =
  (handler: Handler): Handler =>
  (call) => {
    call.findings.needsOwnClass = true;
    return handler(call);
  };

const olympHeading = (label: keyof Labels): Handler =>
  olymp(({ surroundings }) => [headed(surroundings.labels[label])]);

/** The words are English in any language, as fario has none for one subtask. */
const subtask = (signature: { hasNumber: boolean; hasMarks: boolean }): Handler =>
  olymp(({ args, convert, references }) => {
    const number = signature.hasNumber ? convert(args.argument()) : [String(references.step("subtask"))];
    const marks = signature.hasMarks ? [" (", ...convert(args.argument()), " points)"] : [];
    return [{ tag: "heading", level: 3, children: compact(["Subtask ", ...number, ...marks]) }];
  });

/** A second title is a heading like any other. */
function setTitle({ findings }: Call, words: Node[]): Node[] {
  const children = compact(words);
  if (findings.title) return [{ tag: "heading", level: 2, children }];
  if (children.length > 0) findings.title = children;
  return [];
}

function makeTitle(call: Call): Node[] {
  const [title, ...rest] = ["title", "author", "date"].map((part) =>
    call.convert(call.findings.titlePage.get(part) ?? []),
  );
  return [...setTitle(call, title), ...rest.flatMap(centered)];
}

export const SECTION_COMMANDS: Handlers = {
  ...forEach("chapter section", heading(2)),
  subsection: heading(3),
  subsubsection: heading(4),
  ...forEach("paragraph subparagraph", ({ args, convert }) => {
    args.skip("so");
    return [PARAGRAPH_END, ...wrapped({ tag: "strong" }, convert(args.argument())), " "];
  }),
  problemname: (call) => setTitle(call, call.convert(call.args.argument())),
  ...forEach("title author date", ({ name, args, findings }) => {
    args.skip("o");
    findings.titlePage.set(name, args.argument());
    return [];
  }),
  maketitle: makeTitle,

  InputFile: olympHeading("input"),
  OutputFile: olympHeading("output"),
  Interaction: olympHeading("interaction"),
  Scoring: olympHeading("scoring"),
  Constraints: olympHeading("constraints"),
  Subtasks: olympHeading("subtasks"),
  ...forEach("Note Notes Explanation Explanations", olympHeading("notes")),
  ...forEach("Example Examples", olympHeading("sample")),
  ...forEach(
    "Specification Illustration",
    olymp(({ name }) => [headed(name)]),
  ),
  Subtask: subtask({ hasNumber: true, hasMarks: false }),
  SubtaskWithCost: subtask({ hasNumber: true, hasMarks: true }),
  SubtaskWithScore: subtask({ hasNumber: false, hasMarks: true }),
  ...forEach(
    "SubtaskOne SubtaskTwo SubtaskThree SubtaskFour SubtaskFive SubtaskSix",
    subtask({ hasNumber: false, hasMarks: false }),
  ),
  t: olymp(({ args, convert }) => wrapped({ tag: "code" }, convert(args.argument(), { isCode: true }))),
  exmp: olymp((call) => [
    {
      tag: "sample",
      input: linesOf(call.args.argument(), call),
      output: linesOf(call.args.argument(), call),
    },
  ]),
  exmpfile: olymp((call) => {
    const [input, output] = [fileText(call), fileText(call)];
    return input === undefined || output === undefined ? [] : [{ tag: "sample", input, output }];
  }),
};

export const SECTION_ENVIRONMENTS: Handlers = {
  Input: environmentFor("input"),
  Output: environmentFor("output"),
  Interaction: environmentFor("interaction"),
  // The files and the limits that it states are printed from the problem itself.
  problem: olymp((call) => {
    const { args, convert } = call;
    const title = setTitle(call, convert(args.argument()));
    for (let count = 0; count < 4 && args.isAtGroup(); count++) {
      const stated = plainText(convert(args.argument())).trim();
      if (stated.split(/\s+/).length > 2)
        call.note(`the problem's own files and limits are printed in place of "${stated}"`);
    }
    return [...title, ...convert(args.until())];
  }),
};
