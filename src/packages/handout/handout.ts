// What contestants get. Files are taken only from where public ones are kept, and each is held against the secret ones.

import { assertDistinct } from "../../contest/setup.js";
import { resolveLimits } from "../../grade/time-limit.js";
import { loadPackToPublish } from "../../pack/load.js";
import type { Pack } from "../../pack/pack.js";
import { isShownToContestants } from "../../problem/scoring.js";
import type { Task } from "../../problem/task.js";
import { particularsOf } from "../../statement/particulars.js";
import { printPdf } from "../../statement/pdf.js";
import type { Sheet } from "../../statement/sheet.js";
import { composeSheets, Notes, optionsFor, type StatementOptions } from "../../statement/write.js";
import type { Data } from "../../system/data.js";
import type { DataTree } from "../../system/write.js";
import { assertFreshOutput, writeOutput } from "../export/output.js";
import { listAttachments } from "./attachments.js";

function listTestFiles({ task, tests }: Pack): [string, Data][] {
  const { takes, checker } = task.evaluation;
  return tests.flatMap((test): [string, Data][] => {
    const { name, input, answer } = test;
    if (!isShownToContestants(test)) return takes === "outputs" ? [[`inputs/${name}.in`, input]] : [];
    const stem = `samples/${name.replace(/^samples?\//, "")}`;
    // Where there is a dialogue, the answer is only for the interactor.
    return checker.kind === "none"
      ? [[`${stem}.in`, input]]
      : [
          [`${stem}.in`, input],
          [`${stem}.ans`, answer],
        ];
  });
}

/** Writes a new folder or zip, and returns what the user should know of it. */
export async function writeHandout(tasks: readonly Task[], options: StatementOptions): Promise<string[]> {
  const { out, round, language } = options;
  assertDistinct(tasks);
  assertFreshOutput(out, tasks);
  const notes = new Notes();
  const files: DataTree = new Map();
  const allSheets: Sheet[] = [];
  for (const [place, task] of tasks.entries()) {
    const { id } = task.info;
    const own = optionsFor(task, place, options);
    const pack = await loadPackToPublish(task, own.pack);
    const particulars = particularsOf(pack, (await resolveLimits(task, own)).limits);
    const sheets = composeSheets(task, particulars, { language, takesPdf: true }, notes.on(id));
    allSheets.push(...sheets);
    for (const sheet of sheets) {
      const name = sheets.length === 1 ? "statement.pdf" : `statement.${sheet.language}.pdf`;
      files.set(`${id}/${name}`, { content: await printPdf({ sheets: [sheet] }, notes.on) });
    }
    for (const [path, content] of listTestFiles(pack)) files.set(`${id}/${path}`, { content });
    const attachments = await listAttachments(pack, notes.on(id));
    for (const [path, file] of attachments) files.set(`${id}/attachments/${path}`, file);
    if (attachments.size === 0 && Object.keys(task.evaluation.builder.graders).length > 0)
      notes.on(id)("its grader is not handed out, as it may be secret; put a public one in attachments/");
  }
  if (tasks.length > 1)
    files.set("booklet.pdf", {
      content: await printPdf({ title: round?.title, sheets: allSheets }, notes.on),
    });
  writeOutput(out, files);
  return notes.all;
}
