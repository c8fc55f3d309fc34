import { posix } from "node:path";
import type { Statement } from "../../problem/contents.js";
import { type Labels, labelsIn } from "../../statement/labels.js";
import { languageCodeOf, mainFirst } from "../../statement/languages.js";
import type { PackageFolder } from "../common/folder.js";
import type { Descriptor } from "./descriptor.js";

/** Those after the legend. The tutorial, which is beside them, is not for contestants. */
const SECTIONS = ["input", "output", "interaction", "scoring", "notes"] as const;

/** Polygon's whole statement has the limits and the samples too, so its sections are joined anew. */
function joinSections(folder: PackageFolder, home: string, labels: Labels): string {
  const isWritten = (name: string): boolean =>
    folder.has(`${home}/${name}.tex`) && folder.text(`${home}/${name}.tex`).trim() !== "";
  const sections = SECTIONS.filter(isWritten).map(
    (name) => `\\section*{${labels[name]}}\n\n\\input{${name}.tex}\n`,
  );
  return [...(isWritten("legend") ? ["\\input{legend.tex}\n"] : []), ...sections].join("\n");
}

function readStatement(
  folder: PackageFolder,
  { statements: { statement }, names }: Descriptor,
  language: string,
): Statement {
  const code = languageCodeOf(language) ?? "en";
  const pathOf = (type: string): string | undefined =>
    statement.find((each) => each.language === language && each.type === type && folder.has(each.path))?.path;
  const [whole, pdf] = [pathOf("application/x-tex"), pathOf("application/pdf")];
  const sections = joinSections(folder, `statement-sections/${language}`, labelsIn(code));
  const isWhole = sections === "" && whole !== undefined;
  const path = isWhole ? whole : `statement-sections/${language}/problem.tex`;
  const home = posix.dirname(path);
  const files = new Set(folder.walk(home).map((each) => posix.relative(home, each)));
  return {
    language: code,
    title: names.name.find((each) => each.language === language)?.value,
    latex: isWhole ? folder.text(whole) : sections || undefined,
    pdf: pdf === undefined ? undefined : folder.data(pdf),
    findFile: (name) => (files.has(name) ? folder.data(posix.join(home, name)) : undefined),
    paths: { latex: path },
  };
}

export function readStatements(folder: PackageFolder, descriptor: Descriptor): Statement[] {
  const listed = descriptor.statements.statement.flatMap(({ language }) => language ?? []);
  const languages = new Set(listed.length > 0 ? listed : ["english"]);
  return mainFirst([...languages].map((language) => readStatement(folder, descriptor, language)));
}
