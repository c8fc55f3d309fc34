import { printHtml } from "../../../statement/html.js";
import { printPdf } from "../../../statement/pdf.js";
import { FarioError } from "../../../system/errors.js";
import { shellCommand } from "../../../system/names.js";
import type { DataTree } from "../../../system/write.js";
import { exportedBooklet, onlyOwnPdf } from "../../export/booklet.js";
import { type Material, placedIn } from "../../export/material.js";
import { COMPILERS, type Portable } from "../../export/portable.js";
import { folderByFirstFailure, Layout } from "./layout.js";
import { addPassFailTests } from "./legacy.js";

/** Without scripts, DOMjudge builds or starts whichever one source it finds first. */
function withScripts(id: string, checker: Portable): Portable {
  const names = [...checker.files.keys()];
  const sources = names.filter((name) => /\.(c|cc|cpp|cxx|py|java)$/.test(name));
  const refusal = (why: string) =>
    new FarioError(`${id}: the checker cannot be exported to DOMjudge: ${why}`);
  if (names.some((name) => name.includes("/"))) throw refusal("it has folders, and DOMjudge keeps none");
  if (checker.kind === "scripted" || (sources.length === 1 && checker.kind !== "python2")) return checker;
  const compiler = COMPILERS[checker.kind];
  if (!compiler && checker.kind !== "python") throw refusal("it must be in C, C++ or Python 3");
  const scripts: [string, string][] = compiler
    ? [["build", `${compiler} -o run ${shellCommand(sources)} -lm`]]
    : [
        ["build", "chmod +x run"],
        ["run", `exec python3 "$(dirname "$0")"/${shellCommand([names[0]])} "$@"`],
      ];
  return {
    kind: "scripted",
    files: new Map([
      ...checker.files,
      ...scripts.map(([name, line]) => [name, `#!/bin/sh\n${line}\n`] as const),
    ]),
  };
}

/** DOMjudge reads the file with PHP, which expands variables between quotes. */
const iniText = (text: string): string => `"${text.replace(/\s+/g, " ").replace(/["\\$]/g, "\\$&")}"`;

/** The part of `legacy` that DOMjudge reads: every test passes, or the submission fails. */
export async function layOutDomjudge(material: Material): Promise<DataTree> {
  const { pack, limits, statements, checker, minScore, note } = material;
  const { task } = pack;
  const layout = new Layout(material);
  const memory = Math.ceil(limits.memoryMiB);
  layout.addYaml("problem.yaml", {
    ...layout.identity,
    // DOMjudge reads only one word after "custom".
    validation: ["custom", ...layout.traits.slice(0, 1)].join(" "),
    type: layout.traits.length > 1 ? "pass-fail multi-pass" : undefined,
    limits: { memory, output: layout.outputMiB, validation_passes: layout.passes },
  });
  layout.add(
    [
      "domjudge-problem.ini",
      { content: `name=${iniText(layout.identity.name)}\ntimelimit=${limits.timeSeconds}\n` },
    ],
    ...placedIn(withScripts(task.info.id, checker), "output_validators/checker"),
  );
  layout.addTests("data/sample", layout.samples);
  addPassFailTests(layout, material);
  layout.addValidators();
  layout.addStatement("problem_statement");
  if (statements.some(({ pdf }) => pdf)) {
    const content = onlyOwnPdf(material) ?? (await printPdf(exportedBooklet(material, true), () => note));
    layout.files.set("problem.pdf", { content });
  } else layout.add(["problem.html", { content: printHtml(exportedBooklet(material, false), () => note) }]);
  if (task.info.scoring !== "pass-fail")
    note("scores: DOMjudge gives no part marks, so a submission must pass every test");
  if (layout.hasPartialScores)
    note(`scores: a test is passed with a score of at least ${minScore}; --min-score changes that`);
  note(`memory: DOMjudge adds nothing for a runtime, so Java, Python and Node must fit ${memory} MiB whole`);
  layout.addSolutions(folderByFirstFailure);
  return layout.files;
}
