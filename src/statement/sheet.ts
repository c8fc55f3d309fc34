// All that is printed for one problem in one language. Its limits, marks and samples come from the problem itself.
import type { Subtask } from "../../validators/subtask.js";
import type { Test } from "../pack/pack.js";
import type { Limits } from "../problem/problem.js";
import type { Task } from "../problem/task.js";
import type { Data } from "../system/data.js";
import { type Direction, directionOf } from "./direction.js";
import type { Node, Note, Sample } from "./document.js";
import type { Files } from "./files.js";
import { hasLabels, type Labels, labelsIn } from "./labels.js";
import type { TitledStatement } from "./read.js";
import { splitAtSamples, withoutSamples, withSubtasks } from "./sections.js";
import { subtaskTable } from "./subtask-table.js";

export interface Sheet {
  id: string;
  language: string;
  direction: Direction;
  title: string;
  /** The title as the text itself has it, with any formulas and footnotes. */
  richTitle?: Node[];
  labels: Labels;
  facts: { label: string; value: string }[];
  /** For before the samples, and for after them. */
  text: Node[];
  afterword: Node[];
  samples: Sample[];
  files: Files;
  /** The setter's own, where there is no Markdown to set. */
  ownPdf?: Data;
}

export interface Booklet {
  /** A round's, which then gets a cover. */
  title?: string;
  sheets: Sheet[];
}

/** What a statement says of a problem, besides its own text. */
export interface Particulars {
  limits: Pick<Limits, "timeSeconds" | "memoryMiB">;
  samples: readonly Pick<Test, "name" | "input" | "answer">[];
  /** The subtasks with their marks, as they are scored. */
  subtasks: readonly Subtask[];
}

const MOST_SAMPLE = { lines: 200, bytes: 8000 };
/** A package that makes each test a group has no subtasks to speak of. */
const MOST_SUBTASKS = 30;

function sampleText(name: string, data: Data, note: Note): string {
  const lines = data
    .head(MOST_SAMPLE.bytes)
    .toString()
    .replace(/\r?\n$/, "")
    .split(/\r?\n/);
  if (data.size <= MOST_SAMPLE.bytes && lines.length <= MOST_SAMPLE.lines) return lines.join("\n");
  note(`the sample ${name} is too long to print, so only its start is shown`);
  return `${lines.slice(0, MOST_SAMPLE.lines).join("\n")}\n…`;
}

function listSamples({ evaluation }: Task, { samples }: Particulars, note: Note): Sheet["samples"] {
  if (evaluation.checker.kind !== "none")
    return samples.map(({ name, input, answer }) => ({
      tag: "sample",
      input: sampleText(name, input, note),
      output: sampleText(name, answer, note),
    }));
  // Its input is what the interactor knows, and the program must find out.
  if (samples.length > 0)
    note("the samples are not printed, as no program reads them as they are; show an example in the text");
  return [];
}

function listFacts({ evaluation }: Task, { limits }: Particulars, labels: Labels): Sheet["facts"] {
  if (evaluation.takes === "outputs") return [];
  const { input, output } = evaluation.streams?.orStandard ? {} : (evaluation.streams ?? {});
  return [
    { label: labels.time, value: `${limits.timeSeconds} s` },
    { label: labels.memory, value: `${limits.memoryMiB} MiB` },
    ...(input === undefined ? [] : [{ label: labels.input, value: input }]),
    ...(output === undefined ? [] : [{ label: labels.output, value: output }]),
  ];
}

/** With `takesPdf`, the setter's own PDF comes before LaTeX, of which a part may be beyond us. */
export function composeSheet(
  task: Task,
  statement: TitledStatement,
  particulars: Particulars,
  takesPdf: boolean,
  note: Note,
): Sheet {
  const { language, title, pdf } = statement;
  const labels = labelsIn(language);
  const sheet = {
    id: task.info.id,
    language,
    title,
    files: statement,
    labels,
    facts: listFacts(task, particulars, labels),
  };
  if (pdf && takesPdf && statement.markdown === undefined) {
    note(
      `the statement in "${language}" is its own PDF, so check that its limits and samples are up to date`,
    );
    return { ...sheet, direction: "ltr", text: [], afterword: [], samples: [], ownPdf: pdf };
  }
  if (statement.isPlaceholder) note(`the statement in "${language}" is only a PDF, which a page cannot hold`);
  if (!hasLabels(language))
    note(`the headings that fario adds are in English, as it has none in "${language}"`);
  const document = statement.document(note);
  const samples = listSamples(task, particulars, note);
  const [before, afterword] = splitAtSamples(withoutSamples(document.blocks, samples), labels);
  const { subtasks } = particulars;
  const hasTable = subtasks.length > 1 && subtasks.length <= MOST_SUBTASKS;
  const text = hasTable ? withSubtasks(before, subtaskTable(task, subtasks, labels, note), labels) : before;
  const direction = directionOf(language, document.blocks);
  return { ...sheet, direction, richTitle: document.title, text, afterword, samples };
}

/** The problems of a booklet, each with its letter. A problem's languages share one. */
function lettersOf({ sheets }: Booklet): Map<string, string> {
  const ids = [...new Set(sheets.map(({ id }) => id))];
  return new Map(
    ids.map((id, place) => [id, ids.length <= 26 ? String.fromCharCode(65 + place) : String(place + 1)]),
  );
}

export const isLettered = (booklet: Booklet): boolean =>
  booklet.title !== undefined || lettersOf(booklet).size > 1;

const letterFor = (booklet: Booklet, { id }: Sheet): string =>
  isLettered(booklet) ? `${lettersOf(booklet).get(id)}. ` : "";

export const headingFor = (booklet: Booklet, sheet: Sheet): string => letterFor(booklet, sheet) + sheet.title;

export const richHeadingFor = (booklet: Booklet, sheet: Sheet): Node[] => [
  letterFor(booklet, sheet),
  ...(sheet.richTitle ?? [sheet.title]),
];
