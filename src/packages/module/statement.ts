import { existsSync, readdirSync, realpathSync, statSync } from "node:fs";
import { basename, isAbsolute, join } from "node:path";
import type { Statement } from "../../problem/contents.js";
import type { TaskInfo } from "../../problem/task.js";
import { mainFirst } from "../../statement/languages.js";
import { isOurPdf } from "../../statement/signature.js";
import { Data } from "../../system/data.js";
import { ifPossible } from "../../system/errors.js";
import { isWithin } from "../../system/paths.js";
import { MIB, readUnicodeText } from "../../system/read.js";

/** The path of one of the files beside a problem, if it has that one. */
export function besideProblem({ folder }: TaskInfo, name: string): string | undefined {
  return folder !== undefined && existsSync(join(folder, name)) ? join(folder, name) : undefined;
}

const STATEMENT_FILE = /^statement(?:\.([a-z]{2,3}(?:-[a-z]+)?))?\.(md|tex|pdf)$/i;

/** A file beside the module or below it. A link that leads out of the folder is none, and neither is a statement's PDF. */
function findFile(folder: string, name: string): Data | undefined {
  const path = isAbsolute(name) ? undefined : ifPossible(() => realpathSync(join(folder, name)));
  if (path === undefined || STATEMENT_FILE.exec(name)?.[2].toLowerCase() === "pdf") return undefined;
  return isWithin(realpathSync(folder), path) && statSync(path).isFile() ? Data.at(path) : undefined;
}

/** `statement.md` is in English, and `statement.pl.md` in Polish. */
export function readModuleStatements({ folder }: TaskInfo): Statement[] {
  if (folder === undefined) return [];
  const found = readdirSync(folder)
    .sort()
    .flatMap((name) => {
      const [, language = "en", extension] = STATEMENT_FILE.exec(name) ?? [];
      return extension ? [{ path: join(folder, name), language, extension: extension.toLowerCase() }] : [];
    });
  const statementIn = (language: string): Statement => {
    const [markdownPath, latexPath, pdfPath] = ["md", "tex", "pdf"].map(
      (wanted) => found.find((each) => each.language === language && each.extension === wanted)?.path,
    );
    const [markdown, latex] = [markdownPath, latexPath].map((path) => path && readUnicodeText(path, MIB));
    const pdf = pdfPath === undefined ? undefined : Data.at(pdfPath);
    return {
      language,
      markdown,
      latex,
      // One that we typeset may be out of date.
      pdf: pdf && isOurPdf(pdf.bytes()) ? undefined : pdf,
      findFile: (name) => findFile(folder, name),
      paths: { markdown: markdownPath && basename(markdownPath), latex: latexPath && basename(latexPath) },
    };
  };
  return mainFirst([...new Set(found.map(({ language }) => language))].map(statementIn));
}
