// All that is printed for one problem in one language. Its limits, marks and samples come from the problem itself.
import { nameTex } from "../../../validators/format/tex.js";
import type { Subtask } from "../../../validators/subtask.js";
import type { Test } from "../../pack/pack.js";
import type { Statement } from "../../problem/contents.js";
import type { Limits } from "../../problem/problem.js";
import type { Task } from "../../problem/task.js";
import type { Data } from "../../system/data.js";
import { showScore } from "../../system/figures.js";
import { hasLabels, type Labels, labelsIn } from "./labels.js";
import { toMarkdown } from "./markdown.js";
import type { Note, TitledStatement } from "./read.js";
import { headingOf, withFormatSections } from "./sections.js";

export interface Sheet extends Pick<Statement, "language" | "figures"> {
  id: string;
  title: string;
  labels: Labels;
  facts: { label: string; value: string }[];
  /** Markdown, for before the samples and for after them. */
  text: string;
  afterword: string;
  samples: { input: string; output: string }[];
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
      input: sampleText(name, input, note),
      output: sampleText(name, answer, note),
    }));
  // Its input is what the interactor knows, and the program must find out.
  if (samples.length > 0)
    note("the samples are not printed, as no program reads them as they are; show an example in the text");
  return [];
}

function numberTex(value: number): string {
  const [digits, fraction] = value.toLocaleString("en", { maximumFractionDigits: 20 }).split(".");
  const whole = digits.replaceAll(",", Math.abs(value) < 10_000 ? "" : "\\,");
  return fraction === undefined ? whole : `${whole}.${fraction}`;
}

function boundsOf({ min = {}, max = {} }: Subtask): string[] {
  return [...new Set([...Object.keys(min), ...Object.keys(max)])].map((name) => {
    const term = nameTex(name).replaceAll(" ", "\\ ");
    const [low, high] = [min, max].map((bounds) =>
      Object.hasOwn(bounds, name) ? numberTex(bounds[name]) : undefined,
    );
    if (low === high) return `$${term} = ${low}$`;
    return high === undefined
      ? `$${term} \\ge ${low}$`
      : `$${low === undefined ? "" : `${low} \\le `}${term} \\le ${high}$`;
  });
}

function subtaskTable(task: Task, { subtasks }: Particulars, labels: Labels, note: Note): string {
  const conditionOf = (subtask: Subtask, place: number): string => {
    const bounds = boundsOf(subtask);
    if (subtask.about !== undefined) return [...bounds, subtask.about].join(", ");
    const isKnown =
      task.tests.kind === "planned" &&
      !subtask.accepts &&
      (bounds.length > 0 || place === subtasks.length - 1);
    if (isKnown) return bounds.join(", ") || labels.noMore;
    if (task.tests.kind === "planned")
      note(`subtask ${subtask.name} has a condition that cannot be put in words; give it an \`about\``);
    return [...bounds, "…"].join(", ");
  };
  const conditions = subtasks.map(conditionOf);
  const hasConditions = conditions.some((condition) => condition !== "…");
  const row = (cells: string[]): string =>
    `| ${cells
      .slice(0, hasConditions ? 3 : 2)
      .map((cell) => cell.replaceAll("|", "\\|").replace(/\s+/g, " "))
      .join(" | ")} |`;
  const rows = subtasks.map(({ name, marks }, place) =>
    row([name.replace(/[!-/:-@[-`{}~]/g, "\\$&"), showScore(marks), conditions[place]]),
  );
  return [row(["", labels.marks, labels.constraints]), row(["---", "--:", "---"]), ...rows].join("\n");
}

/** The sections that explain the samples go after them. */
function splitAtSamples(markdown: string, labels: Labels): [string, string] {
  const about = headingOf(
    "(?:About the )?(?:samples?|examples?)",
    "Notes?",
    "Explanations?",
    `${labels.sample}\\p{L}{0,2}`,
  );
  const at = markdown.search(about);
  return at < 0 ? [markdown, ""] : [markdown.slice(0, at), markdown.slice(at)];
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

/** With `takesPdf`, the setter's own PDF comes before LaTeX, which can be translated only roughly. */
export function composeSheet(
  task: Task,
  statement: TitledStatement,
  particulars: Particulars,
  takesPdf: boolean,
  note: Note,
): Sheet {
  const { language, title, figures, pdf } = statement;
  const labels = labelsIn(language);
  const sheet = {
    id: task.info.id,
    language,
    title,
    figures,
    labels,
    facts: listFacts(task, particulars, labels),
  };
  if (pdf && takesPdf && (statement.markdown === undefined || statement.isPlaceholder)) {
    note(
      `the statement in "${language}" is its own PDF, so check that its limits and samples are up to date`,
    );
    return { ...sheet, text: "", afterword: "", samples: [], ownPdf: pdf };
  }
  if (statement.isPlaceholder) note(`the statement in "${language}" is only a PDF, which a page cannot hold`);
  if (!hasLabels(language))
    note(`the headings that fario adds are in English, as it has none in "${language}"`);
  const format = task.validator.declared?.format;
  const markdown = toMarkdown(statement, note);
  const [text, afterword] = splitAtSamples(
    format ? withFormatSections(markdown, format, language) : markdown,
    labels,
  );
  const { length } = particulars.subtasks;
  const lastHeading = text.match(/^#+ .*/gm)?.at(-1) ?? "";
  const heading = headingOf("Scoring", "Subtasks", labels.subtasks).test(lastHeading)
    ? ""
    : `## ${labels.subtasks}\n\n`;
  const table =
    length > 1 && length <= MOST_SUBTASKS
      ? `\n\n${heading}${subtaskTable(task, particulars, labels, note)}\n`
      : "";
  return { ...sheet, text: text + table, afterword, samples: listSamples(task, particulars, note) };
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

export const headingFor = (booklet: Booklet, { id, title }: Sheet): string =>
  isLettered(booklet) ? `${lettersOf(booklet).get(id)}. ${title}` : title;
