import { existsSync, readdirSync } from "node:fs";
import { join, parse } from "node:path";
import { describeFormat } from "../../../validators/format/describe.js";
import type { Format } from "../../../validators/format/model.js";
import { decodeText } from "../../../validators/input-text.js";
import type { Statement } from "../../problem/contents.js";
import type { TaskInfo } from "../../problem/task.js";
import { Data } from "../../system/data.js";
import { MIB, readLimited } from "../../system/read.js";

/** The path of one of the files beside a problem, if it has that one. */
export function besideProblem({ folder }: TaskInfo, name: string): string | undefined {
  return folder !== undefined && existsSync(join(folder, name)) ? join(folder, name) : undefined;
}

const hasSection = (markdown: string, title: string): boolean =>
  new RegExp(`^#+ *${title}\\b`, "im").test(markdown);

/** Adds the sections that a format gives, where the text has none of that name. */
function withSections(markdown: string, format: Format): string {
  const { input, constraints } = describeFormat(format);
  let text = `${markdown.trimEnd()}\n\n`;
  if (!hasSection(text, "Input"))
    text = text.replace(/^(?=#+ *Output\b)|(?![\s\S])/im, () => `## Input\n\n${input}\n`);
  if (!hasSection(text, "Constraints"))
    text = text.replace(
      /^(?=#+ *(?:Scoring|Subtasks|Examples?|Notes?)\b)|(?![\s\S])/im,
      () => `## Constraints\n\n${constraints}\n`,
    );
  return `${text.trim()}\n`;
}

export function readModuleStatement(task: TaskInfo, format?: Format): Statement {
  const [markdown, latex] = ["statement.md", "statement.tex"]
    .map((name) => besideProblem(task, name))
    .map((path) => path && decodeText(readLimited(path, MIB)).text);
  const pdf = besideProblem(task, "statement.pdf");
  const { folder } = task;
  const names = folder && (markdown ?? latex) ? readdirSync(folder) : [];
  const figures = names.filter(
    (name) =>
      /\.(png|jpe?g|svg|pdf)$/i.test(name) &&
      !name.startsWith("statement.") &&
      `${markdown}${latex}`.includes(parse(name).name),
  );
  return {
    language: "en",
    markdown: format && markdown !== undefined ? withSections(markdown, format) : markdown,
    latex,
    pdf: pdf === undefined ? undefined : Data.at(pdf),
    figures: new Map(figures.map((name) => [name, Data.at(join(folder ?? "", name))])),
  };
}
