import { basename } from "node:path";
import type { Task } from "../../problem/task.js";
import { type Note, readStatements, type TitledStatement, writtenStatements } from "../statement/read.js";

/** A problem that declares no title is called after its id, or a package after its folder. */
const declaredTitle = ({ info: { title, id, folder = "" }, tests }: Task): string | undefined =>
  title === id || (tests.kind === "given" && title === basename(folder)) ? undefined : title;

/** Without its own `\problemname`, a statement is given one with its title. */
const retitled = (statement: TitledStatement, title: string): TitledStatement =>
  statement.title === title
    ? statement
    : { ...statement, title, latex: statement.latex?.replace(/\\problemname\s*\{[^{}]*\}/, "") };

/**
 * The statements, under the titles that the package's settings will have too. A declared title replaces the main
 * statement's, unless a package names that language's itself. A statement that has none takes the first that there is.
 */
export function titledStatements(task: Task, note: Note): TitledStatement[] {
  const statements = readStatements(task, note);
  const declared = declaredTitle(task);
  if (declared === undefined) {
    const isTitled = ({ title }: TitledStatement): boolean => title !== task.info.title;
    const { title } = statements.find(isTitled) ?? task.info;
    return statements.map((each) => (isTitled(each) ? each : retitled(each, title)));
  }
  const [main, ...others] = statements;
  const title = writtenStatements(task).at(0)?.title ?? declared;
  if (main.title !== title)
    note(`title: the problem declares "${title}", which replaces the statement's "${main.title}"`);
  return [retitled(main, title), ...others];
}
