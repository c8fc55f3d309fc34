import { describeFormat } from "../../../validators/format/describe.js";
import type { Format } from "../../../validators/format/model.js";
import { baseLanguage, labelsIn } from "./labels.js";

/** Finds a heading that starts with one of these words. */
export const headingOf = (...starts: string[]): RegExp =>
  new RegExp(`^#+ *(?:${starts.join("|")})(?!\\p{L})`, "imu");

/** Puts a section before the first heading that matches, or at the end. */
function withSection(markdown: string, section: string, before: RegExp): string {
  const found = markdown.search(before);
  const at = found < 0 ? markdown.length : found;
  return `${[markdown.slice(0, at), section, markdown.slice(at)]
    .map((part) => part.trim())
    .filter(Boolean)
    .join("\n\n")}\n`;
}

/** Adds the sections that a format gives, where the text has none of that name. Only the constraints are fit for other languages. */
export function withFormatSections(markdown: string, format: Format, language: string): string {
  const { input, constraints } = describeFormat(format);
  const labels = labelsIn(language);
  const needsInput = baseLanguage(language) === "en" && !headingOf("Input").test(markdown);
  const later = [
    "Scoring",
    "Subtasks",
    "(?:About the )?(?:examples?|samples?)",
    "Notes?",
    "Explanations?",
    labels.subtasks,
    labels.sample,
  ];
  const text = needsInput
    ? withSection(markdown, `## Input\n\n${input}`, headingOf("Output", "Constraints", ...later))
    : markdown;
  if (headingOf("Constraints", labels.constraints).test(text)) return text;
  return withSection(text, `## ${labels.constraints}\n\n${constraints}`, headingOf(...later));
}
