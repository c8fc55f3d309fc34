// What a statement says of sets.
import { code } from "../describe-fields.js";
import type { SetUse, StatementSyntax } from "../syntax.js";
import { nameTex } from "../tex.js";
import { adds, findTestCase, isPop, setUsesIn } from "./set-syntax.js";

function subjectOf({ fields, isUnordered }: SetUse): string {
  const [{ type, counts }] = fields;
  if (type.kind === "construct") return "The pair on each of these lines";
  const names = fields.map(({ name = "" }) => nameTex(name)).join(", ");
  if (fields.length > 1) return isUnordered ? `$\\{${names}\\}$` : `$(${names})$`;
  return counts.length > 0 ? `Each value of $${names}$ in turn` : `$${names}$`;
}

export function describeSetUse(use: SetUse): string {
  const set = `$${nameTex(use.set)}$`;
  const [{ type }] = use.fields;
  if (isPop(use) && type.kind === "words")
    return `${code(type.words[0])} removes the newest value of ${set}, which is not empty then.`;
  const said = {
    into: `is added to ${set}`,
    "new into": `is not yet in ${set}, and is added to it`,
    "out of": `is in ${set}, and one copy of it is removed`,
    in: `is in ${set}`,
  };
  return `${subjectOf(use)} ${said[use.action]}.`;
}

export function describeSets(written: readonly StatementSyntax[]): string[] {
  const all = setUsesIn(written);
  return [...new Set(all.map(({ use }) => use.set))].map((name) => {
    const own = all.filter(({ use }) => use.set === name);
    const mayRepeat = own.some(({ use }) => adds(use) && use.action !== "new into");
    const kind = own.some(({ use }) => isPop(use)) ? "stack" : mayRepeat ? "multiset" : "set";
    return `The ${kind} $${nameTex(name)}$ is empty at the start${findTestCase(own) ? " of each case" : ""}.`;
  });
}
