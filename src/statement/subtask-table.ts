import { fieldsIn } from "../../validators/format/notation.js";
import type { FieldSyntax } from "../../validators/format/syntax.js";
import { nameTex } from "../../validators/format/tex.js";
import type { Subtask } from "../../validators/subtask.js";
import type { Task } from "../problem/task.js";
import { showScore } from "../system/figures.js";
import type { Node, Note } from "./document.js";
import { sourceFile } from "./excerpt.js";
import { inlineMarkdown } from "./from-markdown/read.js";
import type { Labels } from "./labels.js";
import { cellOf, tableOf } from "./tables.js";

function numberTex(value: number): string {
  const [digits, fraction] = value.toLocaleString("en", { maximumFractionDigits: 20 }).split(".");
  const whole = digits.replaceAll(",", Math.abs(value) < 10_000 ? "" : "\\,");
  return fraction === undefined ? whole : `${whole}.${fraction}`;
}

/** A bound on a string is on its length, and one such as "sum(n)" is on a sum. */
function boundedTex(name: string, fields: readonly FieldSyntax[]): string {
  const [, call, inner] = /^(sum|len)\((\w+|len\(\w+\))\)$/.exec(name) ?? [];
  if (call === "sum") return `\\sum ${boundedTex(inner, fields)}`;
  const named = fields.filter((field) => field.name === name);
  const isText =
    named.length > 0 && named.every(({ type }) => type.kind === "string" || type.kind === "line");
  const tex = nameTex(inner ?? name).replaceAll(" ", "\\ ");
  return call === "len" || isText ? `|${tex}|` : tex;
}

function boundsOf({ min = {}, max = {} }: Subtask, fields: readonly FieldSyntax[]): string[] {
  return [...new Set([...Object.keys(min), ...Object.keys(max)])].map((name) => {
    const term = boundedTex(name, fields);
    const [low, high] = [min, max].map((bounds) =>
      Object.hasOwn(bounds, name) ? numberTex(bounds[name]) : undefined,
    );
    if (low === high) return `$${term} = ${low}$`;
    return high === undefined
      ? `$${term} \\ge ${low}$`
      : `$${low === undefined ? "" : `${low} \\le `}${term} \\le ${high}$`;
  });
}

export function subtaskTable(task: Task, subtasks: readonly Subtask[], labels: Labels, note: Note): Node {
  const conditionOf = (subtask: Subtask, place: number): string => {
    const { declared } = task.validator;
    if (declared?.declaredSubtask(subtask)) return subtask.about ?? labels.noMore;
    const bounds = boundsOf(subtask, fieldsIn(declared?.format.written ?? []));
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
  const header = ["", labels.marks, labels.constraints].map((label) => cellOf([label], { isHeader: true }));
  const rows = subtasks.map(({ name, marks }, place) => {
    const condition = sourceFile(`the about of subtask ${name}`, conditions[place]);
    return [
      cellOf([name]),
      cellOf([showScore(marks)], { align: "right" }),
      cellOf(inlineMarkdown(condition, note)),
    ];
  });
  return tableOf([header, ...rows].map((cells) => cells.slice(0, hasConditions ? 3 : 2)));
}
