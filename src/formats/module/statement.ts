import { existsSync, readdirSync } from "node:fs";
import { join, parse } from "node:path";
import { decodeText } from "../../../validators/input-text.js";
import type { Statement } from "../../problem/contents.js";
import type { TaskInfo } from "../../problem/task.js";
import { Data } from "../../system/data.js";
import { MIB, readLimited } from "../../system/read.js";

/** The path of one of the files beside a problem, if it has that one. */
export function besideProblem({ folder }: TaskInfo, name: string): string | undefined {
  return folder !== undefined && existsSync(join(folder, name)) ? join(folder, name) : undefined;
}

export function readModuleStatement(task: TaskInfo): Statement {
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
    markdown,
    latex,
    pdf: pdf === undefined ? undefined : Data.at(pdf),
    figures: new Map(figures.map((name) => [name, Data.at(join(folder ?? "", name))])),
  };
}
