import { existsSync, readdirSync, statSync } from "node:fs";
import { isAbsolute, join } from "node:path";
import type { Statement } from "../../problem/contents.js";
import type { TaskInfo } from "../../problem/task.js";
import { Data } from "../../system/data.js";
import { ifPossible } from "../../system/errors.js";
import { MIB, readUnicodeText } from "../../system/read.js";
import { withoutLatexComments, withoutMarkdownComments } from "../statement/comments.js";
import { figureNames } from "../statement/figures.js";
import { mainFirst } from "../statement/languages.js";
import { isOurPdf } from "../statement/signature.js";

/** The path of one of the files beside a problem, if it has that one. */
export function besideProblem({ folder }: TaskInfo, name: string): string | undefined {
  return folder !== undefined && existsSync(join(folder, name)) ? join(folder, name) : undefined;
}

const STATEMENT_FILE = /^statement(?:\.([a-z]{2,3}(?:-[a-z]+)?))?\.(md|tex|pdf)$/i;
const REFERENCE = /!\[[^\]]*\]\(<?([^)>"]+?)>?(?: +"[^"]*")?\)|^ {0,3}\[[^\]]+\]: *(\S+)|\{([^{}]+)\}/gm;

/** The figures that these texts refer to, beside the module or below it. */
function readFigures(folder: string, texts: readonly string[]): Statement["figures"] {
  const references = texts.flatMap((text) =>
    [...text.matchAll(REFERENCE)].map((match) => match[1] ?? match[2] ?? match[3]),
  );
  const isOwn = (name: string): boolean =>
    !STATEMENT_FILE.test(name) &&
    !name.startsWith("../") &&
    !isAbsolute(name) &&
    ifPossible(() => statSync(join(folder, name)).isFile()) === true;
  const names = [...new Set(references)].flatMap(figureNames).filter(isOwn);
  return new Map(names.map((name) => [name, Data.at(join(folder, name))]));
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
      figures: readFigures(folder, [
        withoutMarkdownComments(markdown ?? ""),
        withoutLatexComments(latex ?? ""),
      ]),
    };
  };
  return mainFirst([...new Set(found.map(({ language }) => language))].map(statementIn));
}
