import type { Proposal } from "../../search/exploring/exploration.js";

/** From a search's short reason, with spaces for its dashes, to words. */
const PHRASES: readonly [RegExp, string][] = [
  [/^answer$/, "a kind of answer that is new"],
  [/^catches .*/, "a wrong solution fails it"],
  [/^kills mutant of (.*)/, "it catches a small change to $1 of the accepted solution"],
  [/^reaches (.*)/, "it reaches $1 of the accepted solution"],
  [/^repeats (.*)/, "it runs $1 of the accepted solution a new number of times"],
  [/^path .*/, "it takes a new path through the accepted solution"],
  [/^equal on (.*)/, "the two sides of a comparison on $1 are equal"],
  [/^equal but for 1 on (.*)/, "the two sides of a comparison on $1 differ by 1"],
  [/^values wide on (.*)/, "a comparison on $1 has wide numbers"],
  [/^values (.*)/, "new values ($1)"],
  [/^one change from.*/, "it is one change away from an input with another kind of answer"],
  [/^threshold .*/, "one value is just where the answer changes"],
  [/^large threshold .*/, "it is large, and one value is just where the answer changes"],
  [/^size and magnitude$/, "its size and its values together are new"],
  [/^(grown|redrawn|large but) .*/, "no large test has this kind of answer"],
  [/^(\d+) found cases$/, "it holds $1 cases that the search found"],
  [/^every input$/, "the problem has so few inputs that each can be a test"],
];

export function describeReason({ reason, answerClass: { name, isFixed } }: Proposal): string {
  const words = reason.replace(/(?<!-)-/g, " ");
  const phrase = PHRASES.find(([pattern]) => pattern.test(words));
  return `${phrase ? words.replace(...phrase) : words}, and the answer is ${isFixed ? `"${name}"` : name}`;
}
