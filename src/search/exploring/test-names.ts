import type { Task } from "../../problem/task.js";
import type { Proposal } from "./exploration.js";

const LONGEST = { answer: 24, reason: 48 };

const slug = (text: string, longest: number): string =>
  text
    .replace(/(?<!\w)-(?=\d)/g, "minus-")
    .replace(/\W+/g, "-")
    .slice(0, longest)
    .replace(/^-|-$/g, "");

/** Names each test by its answer and its reason, as in "YES-reaches-line-12". No two differ only in their capitals. */
export function testNamer(
  { evaluation }: Task,
  prefix: string,
  taken: readonly string[],
): (proposal: Proposal) => string {
  const names = new Set(taken.map((name) => name.toLowerCase()));
  return ({ answerClass, reason }) => {
    const answer = answerClass.isFixed ? slug(answerClass.name, LONGEST.answer) : "";
    // Contestants are given the inputs of an output-only problem, by name.
    const words = evaluation.takes === "outputs" ? ["found"] : [answer, slug(reason, LONGEST.reason)];
    const stem = prefix + words.filter(Boolean).join("-");
    let name = stem;
    for (let copy = 2; names.has(name.toLowerCase()); copy++) name = `${stem}-${copy}`;
    names.add(name.toLowerCase());
    return name;
  };
}
