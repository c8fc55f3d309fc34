// Finds a statement's sections by their headings, to put the generated ones among them.
import { describeFormat } from "../../validators/format/describe.js";
import type { Format } from "../../validators/format/model.js";
import { hasTag, type Node, plainText, type Sample } from "./document.js";
import { sourceFile } from "./excerpt.js";
import { markdownBlocks } from "./from-markdown/read.js";
import { baseLanguage, type Labels, labelsIn } from "./labels.js";

/** Tells a heading that starts with one of these words. Its number does not count. */
function headingOf(...starts: string[]): (block?: Node) => boolean {
  const pattern = new RegExp(`^[\\d.\\s]*(?:${starts.join("|")})(?!\\p{L})`, "iu");
  return (block) => hasTag(block, "heading") && pattern.test(plainText(block.children));
}

const headed = (words: string, blocks: readonly Node[]): Node[] => [
  { tag: "heading", level: 2, children: [words] },
  ...blocks,
];

const scoringWords = ({ scoring, subtasks }: Labels): string[] => ["Scoring", "Subtasks", scoring, subtasks];

const sampleWords = ({ sample, notes }: Labels): string[] => [
  "(?:About the )?(?:samples?|examples?)",
  "Notes?",
  "Explanations?",
  `${sample}\\p{L}{0,2}`,
  notes,
];

function splitAt(blocks: readonly Node[], starts: (block: Node) => boolean): [Node[], Node[]] {
  const found = blocks.findIndex(starts);
  const at = found < 0 ? blocks.length : found;
  return [blocks.slice(0, at), blocks.slice(at)];
}

/** The sections that explain the samples go after them. */
export const splitAtSamples = (blocks: readonly Node[], labels: Labels): [Node[], Node[]] =>
  splitAt(blocks, headingOf(...sampleWords(labels)));

/** Adds the sections that a format gives, where the text has none of that name. Only the constraints are fit for other languages. */
export function withFormatSections(blocks: readonly Node[], format: Format, language: string): Node[] {
  const { input, constraints } = describeFormat(format);
  const labels = labelsIn(language);
  const later = [...scoringWords(labels), ...sampleWords(labels)];
  const adding = (text: readonly Node[], heading: string, markdown: string, laterWords: string[]): Node[] => {
    const [before, after] = splitAt(text, headingOf(...laterWords));
    return [
      ...before,
      ...headed(
        heading,
        markdownBlocks(sourceFile("the format", markdown), () => {}),
      ),
      ...after,
    ];
  };
  const needsInput = baseLanguage(language) === "en" && !blocks.some(headingOf("Input"));
  const text = needsInput ? adding(blocks, "Input", input, ["Output", "Constraints", ...later]) : [...blocks];
  if (text.some(headingOf("Constraints", labels.constraints))) return text;
  return adding(text, labels.constraints, constraints, later);
}

export function withSubtasks(blocks: readonly Node[], table: Node, labels: Labels): Node[] {
  const isHeaded = headingOf(...scoringWords(labels))(
    blocks.findLast((block) => hasTag(block, "heading") && !headingOf("Subtask")(block)),
  );
  return [...blocks, ...(isHeaded ? [table] : headed(labels.subtasks, [table]))];
}

const wordsOf = (text: string): string => text.trim().split(/\s+/).join(" ");

/** Without the text's own copies of samples that are printed anyway, and the heading that had only those under it. */
export function withoutSamples(blocks: readonly Node[], printed: readonly Sample[]): Node[] {
  const isCopy = (block?: Node): boolean =>
    hasTag(block, "sample") &&
    printed.some(
      ({ input, output }) =>
        wordsOf(input) === wordsOf(block.input) && wordsOf(output) === wordsOf(block.output),
    );
  return blocks.filter((block, place) => {
    if (!hasTag(block, "heading") || !isCopy(blocks[place + 1])) return !isCopy(block);
    const next = blocks.slice(place + 1).find((each) => !isCopy(each));
    return next !== undefined && !hasTag(next, "heading");
  });
}
