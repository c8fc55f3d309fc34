import { readdirSync } from "node:fs";
import { join, parse } from "node:path";
import { decodeText } from "../../../../validators/input-text.js";
import type { Statement } from "../../../problem/contents.js";
import type { Task } from "../../../problem/task.js";
import { Data } from "../../../system/data.js";
import { MIB, readLimited } from "../../../system/read.js";
import { besideProblem } from "../judges-programs.js";

function besideModule(task: Task): Statement {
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

/** It always has some text, if only a placeholder. */
export function readStatement(task: Task, note: (message: string) => void): Statement {
  const statement = task.contents?.statement() ?? besideModule(task);
  if (statement.markdown !== undefined || statement.latex !== undefined) return statement;
  if (statement.pdf)
    return { ...statement, markdown: "The statement of this problem is the PDF in its package." };
  note(
    `there is no ${task.contents ? "statement that can be carried" : "statement.md, .tex or .pdf beside the module"}, so the statement is a placeholder`,
  );
  return { ...statement, markdown: "The statement of this problem has not been written yet." };
}
