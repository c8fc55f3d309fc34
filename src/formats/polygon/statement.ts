import { posix } from "node:path";
import type { Statement } from "../../problem/contents.js";
import type { PackageFolder } from "../package/folder.js";
import { isFigureName } from "../statement/figures.js";
import { labelsIn } from "../statement/labels.js";
import { languageCodeOf, mainFirst } from "../statement/languages.js";
import type { Descriptor } from "./descriptor.js";

const SECTIONS = {
  legend: "",
  input: "Input",
  output: "Output",
  interaction: "Interaction",
  scoring: "Scoring",
  notes: "Notes",
};

/** Polygon's whole statement needs its own style file, so the sections are joined anew. */
function readStatement(
  folder: PackageFolder,
  { statements: { statement }, names }: Descriptor,
  language: string,
): Statement {
  const home = `statement-sections/${language}`;
  const code = languageCodeOf(language) ?? "en";
  const { input, output } = labelsIn(code);
  const sections = Object.entries({ ...SECTIONS, input, output }).flatMap(([name, heading]) => {
    const text = folder.has(`${home}/${name}.tex`) ? folder.text(`${home}/${name}.tex`).trim() : "";
    return text && heading ? [`\\section*{${heading}}`, text] : text || [];
  });
  const pdf = statement.find(
    (each) => each.language === language && each.type === "application/pdf" && folder.has(each.path),
  );
  const figures = folder.list(home).filter(isFigureName);
  return {
    language: code,
    title: names.name.find((each) => each.language === language)?.value,
    latex: sections.join("\n\n") || undefined,
    pdf: pdf && folder.data(pdf.path),
    figures: new Map(figures.map((path) => [posix.basename(path), folder.data(path)])),
  };
}

export function readStatements(folder: PackageFolder, descriptor: Descriptor): Statement[] {
  const listed = descriptor.statements.statement.flatMap(({ language }) => language ?? []);
  const languages = new Set(listed.length > 0 ? listed : ["english"]);
  return mainFirst([...languages].map((language) => readStatement(folder, descriptor, language)));
}
