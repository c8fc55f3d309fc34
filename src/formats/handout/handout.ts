// What contestants get. Files are taken only from where public ones are kept, and each is held against the secret ones.

import { posix } from "node:path";
import { assertDistinct } from "../../contest/setup.js";
import { resolveLimits } from "../../grade/time-limit.js";
import { loadPackToPublish } from "../../pack/load.js";
import type { Pack } from "../../pack/pack.js";
import { isShownToContestants } from "../../problem/scoring.js";
import type { Task } from "../../problem/task.js";
import { Data } from "../../system/data.js";
import type { DataTree } from "../../system/write.js";
import { assertFreshOutput, writeOutput } from "../export/output.js";
import { PackageFolder } from "../package/folder.js";
import { particularsOf } from "../statement/particulars.js";
import { printPdf } from "../statement/pdf.js";
import type { Note } from "../statement/read.js";
import type { Sheet } from "../statement/sheet.js";
import { composeSheets, Notes, optionsFor, type StatementOptions } from "../statement/write.js";

/** As Kattis, CMS and TPS call them. */
const PUBLIC_FOLDERS = ["attachments", "att", "public"];
/** An answer such as "0" may be anyone's. */
const LEAST_TELLING_ANSWER_BYTES = 8;

/** What each secret file is, by its hash. */
async function listSecrets({ task, tests }: Pack): Promise<Map<string, string>> {
  const secrets = new Map<string, string>();
  for (const { name, input, answer } of tests.filter((test) => !isShownToContestants(test))) {
    if (task.evaluation.takes === "program" && input.size > 0)
      secrets.set(input.hash, `the input of ${name}`);
    if (answer.size >= LEAST_TELLING_ANSWER_BYTES) secrets.set(answer.hash, `the answer of ${name}`);
  }
  for (const { input, answer } of tests.filter(isShownToContestants))
    for (const { hash } of [input, answer]) secrets.delete(hash);
  for (const { name, program, expected } of (await task.solutions()).solutions) {
    // A stub for contestants to fill in is often among the wrong ones.
    if (program.path !== undefined && expected.verdicts.includes("AC"))
      secrets.set(Data.at(program.path).hash, `the solution ${name}`);
  }
  return secrets;
}

async function listAttachments(pack: Pack, note: Note): Promise<[string, Data][]> {
  const { info, evaluation } = pack.task;
  const folder = info.folder === undefined ? undefined : new PackageFolder(info.folder, info.id);
  const paths = PUBLIC_FOLDERS.flatMap((name) => folder?.walk(name) ?? []);
  if (paths.length === 0 && Object.keys(evaluation.builder.graders).length > 0)
    note("its grader is not handed out, as it may be secret; put a public one in attachments/");
  if (!folder || paths.length === 0) return [];
  const secrets = await listSecrets(pack);
  return paths.flatMap((path): [string, Data][] => {
    const data = folder.data(path);
    const secret = secrets.get(data.hash);
    if (secret !== undefined) note(`${path} is left out, as it is ${secret}`);
    return secret === undefined ? [[posix.join("attachments", path.slice(path.indexOf("/") + 1)), data]] : [];
  });
}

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
    for (const [path, content] of [...listTestFiles(pack), ...(await listAttachments(pack, notes.on(id)))])
      files.set(`${id}/${path}`, {
        content,
        executable: content.head(2).toString() === "#!" && path.startsWith("attachments/"),
      });
  }
  if (tasks.length > 1)
    files.set("booklet.pdf", {
      content: await printPdf({ title: round?.title, sheets: allSheets }, notes.on),
    });
  writeOutput(out, files);
  return notes.all;
}
