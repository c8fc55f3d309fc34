import type { Statement } from "../../problem/contents.js";
import type { Task } from "../../problem/task.js";
import { withoutLatexComments, withoutMarkdownComments } from "./comments.js";
import { withFormatSections } from "./sections.js";

export type Note = (message: string) => void;

/** A statement that is fit to be shown. It has some text, if only a placeholder. */
export type TitledStatement = Statement & { title: string; isPlaceholder?: boolean };

const OWN_TITLE = { markdown: /^\s*# +(.+?)[ #]*(?:\n|$)/, latex: /\\problemname\{([^{}\\$]+)\}/ };

export const writtenStatements = (task: Task): Statement[] =>
  task.statements().filter(({ markdown, latex, pdf }) => markdown?.trim() || latex?.trim() || pdf);

function prepare(task: Task, statement: Statement): TitledStatement {
  const { language, latex } = statement;
  const title =
    statement.title ?? OWN_TITLE.latex.exec(withoutLatexComments(latex ?? ""))?.[1].trim() ?? task.info.title;
  if (statement.markdown === undefined) {
    const markdown =
      latex === undefined ? "The statement of this problem is the PDF in its package." : undefined;
    return { ...statement, title, markdown, isPlaceholder: latex === undefined };
  }
  const whole = withoutMarkdownComments(statement.markdown);
  // A text whose sections all have one # has no title of its own.
  const own = whole.match(/^# /gm)?.length === 1 ? OWN_TITLE.markdown.exec(whole) : null;
  const text = whole.slice(own?.[0].length);
  const format = task.validator.declared?.format;
  return {
    ...statement,
    title: own?.[1] ?? title,
    markdown: format ? withFormatSections(text, format, language) : text,
  };
}

/** The problem's statement in each language, the main one first, without comments in its Markdown. */
export function readStatements(task: Task, note: Note): TitledStatement[] {
  const written = writtenStatements(task);
  if (written.length > 0) return written.map((statement) => prepare(task, statement));
  const lacking =
    task.tests.kind === "given"
      ? "statement that can be carried"
      : "statement.md, .tex or .pdf beside the module";
  note(`there is no ${lacking}, so the statement is a placeholder`);
  return [
    prepare(task, { language: "en", markdown: "The statement of this problem has not been written yet." }),
  ];
}
