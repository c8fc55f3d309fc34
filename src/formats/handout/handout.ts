// What contestants get. Files are taken only from where public ones are kept, and each is held against the secret ones.

import { posix } from "node:path";
import { assertDistinct } from "../../contest/setup.js";
import { resolveLimits } from "../../grade/time-limit.js";
import { loadPackToPublish } from "../../pack/load.js";
import type { Pack } from "../../pack/pack.js";
import { isShownToContestants } from "../../problem/scoring.js";
import type { Task } from "../../problem/task.js";
import type { Data } from "../../system/data.js";
import { BadZip } from "../../system/unzip.js";
import type { DataTree } from "../../system/write.js";
import { assertFreshOutput, writeOutput } from "../export/output.js";
import { PackageFolder } from "../package/folder.js";
import { particularsOf } from "../statement/particulars.js";
import { printPdf } from "../statement/pdf.js";
import type { Note } from "../statement/read.js";
import type { Sheet } from "../statement/sheet.js";
import { composeSheets, Notes, optionsFor, type StatementOptions } from "../statement/write.js";
import { findSecret, listSecrets, type Secret } from "./secrets.js";

/** As Kattis, CMS and TPS call them. */
const PUBLIC_FOLDERS = ["attachments", "att", "public"];
const OTHER_ARCHIVE = /\.(tar|tgz|gz|bz2|xz|zst|7z|rar)$/i;

async function mayHandOut(
  folder: PackageFolder,
  path: string,
  secrets: readonly Secret[],
  note: Note,
): Promise<boolean> {
  const unchecked = `${path} is handed out without a check for solutions and secret tests`;
  if (OTHER_ARCHIVE.test(path)) note(`${unchecked}, as only a zip can be looked into`);
  try {
    const secret = await findSecret(folder.path(path), secrets);
    if (secret !== undefined) note(`${path} is left out, as it ${secret}`);
    return secret === undefined;
  } catch (error) {
    if (!(error instanceof BadZip)) throw error;
    note(`${unchecked}, as it ${error.reason}`);
    return true;
  }
}

async function listAttachments(pack: Pack, note: Note): Promise<[string, Data][]> {
  const { info, evaluation } = pack.task;
  if (info.folder === undefined) return [];
  const folder = new PackageFolder(info.folder, info.id);
  const paths = PUBLIC_FOLDERS.flatMap((name) => folder.walk(name));
  if (paths.length === 0 && Object.keys(evaluation.builder.graders).length > 0)
    note("its grader is not handed out, as it may be secret; put a public one in attachments/");
  const secrets = paths.length === 0 ? [] : await listSecrets(pack, info.folder);
  const attachments: [string, Data][] = [];
  for (const path of paths)
    if (await mayHandOut(folder, path, secrets, note))
      attachments.push([posix.join("attachments", path.slice(path.indexOf("/") + 1)), folder.data(path)]);
  return attachments;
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
