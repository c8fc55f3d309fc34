import { basename } from "node:path";
import type { Task } from "../../problem/task.js";
import { type Note, readStatements, type TitledStatement } from "../../statement/read.js";

/** A text that has lost its own title is set under this one. */
function retitled(statement: TitledStatement, title: string): TitledStatement {
  if (statement.title === title) return statement;
  return {
    ...statement,
    title,
    // One level of braces allows for markup in the title.
    latex: statement.latex?.replace(/\\problemname\s*\{([^{}]|\{[^{}]*\})*\}/, ""),
    document: (note) => ({ ...statement.document(note), title: undefined }),
  };
}

/**
 * The statements, under the titles that the package's settings will have too. A module's own title replaces the main
 * statement's. Otherwise each keeps its own, and one that has none takes the first that there is.
 */
export function titledStatements(task: Task, note: Note): TitledStatement[] {
  const statements = readStatements(task, note);
  const [main, ...others] = statements;
  const { title, id, folder = "" } = task.info;
  const isModule = task.tests.kind === "planned";
  // A problem that declares no title is called after its id, or a package after its folder.
  if (title === id || (!isModule && title === basename(folder))) {
    const first = statements.find((each) => each.title !== title) ?? main;
    return statements.map((each) => (each.title === title ? retitled(each, first.title) : each));
  }
  if (statements.every((each) => each.title !== title) && !isModule)
    note(`title: the statement's "${main.title}" replaces the package's name "${title}"`);
  if (!isModule || main.title === title) return statements;
  note(`title: the module declares "${title}", which replaces the statement's "${main.title}"`);
  return [retitled(main, title), ...others];
}
