import { posix } from "node:path";
import type { Statement } from "../../problem/contents.js";
import type { PackageFolder } from "../package/folder.js";
import type { Descriptor } from "./descriptor.js";

const SECTIONS = {
  legend: "",
  input: "Input",
  output: "Output",
  interaction: "Interaction",
  scoring: "Scoring",
  notes: "Notes",
};
const CODES: Readonly<Record<string, string>> = {
  english: "en",
  russian: "ru",
  ukrainian: "uk",
  chinese: "zh",
  spanish: "es",
  portuguese: "pt",
  french: "fr",
  german: "de",
  italian: "it",
  polish: "pl",
};

/** In English if it can be. Polygon's whole statement needs its own style file, so the sections are joined anew. */
export function readStatement(folder: PackageFolder, { statements: { statement } }: Descriptor): Statement {
  const language =
    (statement.find((each) => each.language === "english") ?? statement.at(0))?.language ?? "english";
  const home = `statement-sections/${language}`;
  const sections = Object.entries(SECTIONS).flatMap(([name, heading]) => {
    const text = folder.has(`${home}/${name}.tex`) ? folder.text(`${home}/${name}.tex`).trim() : "";
    return text && heading ? [`\\section*{${heading}}`, text] : text || [];
  });
  const pdf = statement.find(
    (each) => each.language === language && each.type === "application/pdf" && folder.has(each.path),
  );
  const figures = folder.list(home).filter((path) => /\.(png|jpe?g|pdf|svg)$/i.test(path));
  return {
    language: CODES[language] ?? "en",
    latex: sections.join("\n\n") || undefined,
    pdf: pdf && folder.data(pdf.path),
    figures: new Map(figures.map((path) => [posix.basename(path), folder.data(path)])),
  };
}
