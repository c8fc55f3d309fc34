import { partAnswerRules } from "./constructs/answer.js";
import { findCaps } from "./constructs/subtask-caps.js";
import { Declarations } from "./declarations.js";
import { HULLS, mayHold } from "./intervals.js";
import { allBlocks, type Caps, type Format, type FormatSubtask, type Obligation } from "./model.js";
import { ofBlock } from "./obligations.js";
import { parseFile } from "./parse.js";
import { resolveFormat } from "./resolve.js";
import { Scope } from "./scope.js";
import type { RequireSyntax, StatementSyntax, SubtaskSyntax } from "./syntax.js";
import { FormatError } from "./tokens.js";

export const unmeetable = ({ at, text }: Pick<Obligation, "at" | "text">, claim: string): FormatError =>
  new FormatError(at, `${claim} ${text}`, "compare it with the bounds of the names that it depends on");

/** Finds the contradictions that the bounds alone show. Drawing an input finds the rest. */
function checked(format: Format): Format {
  // A subtask may rule out a kind of line, or the rounds of a repeat.
  const unmet = (format.rules.length > 0 ? [format.root] : allBlocks(format.root))
    .flatMap(ofBlock)
    .find(({ condition }) => !mayHold(condition, HULLS));
  if (unmet) throw unmeetable(unmet, "no input can satisfy this:");
  return format;
}

/** The format of the inputs that also keep within these caps, and meet these rules of a subtask. */
export const restrictFormat = (format: Format, caps: Caps, rules = format.rules): Format =>
  resolveFormat({ ...format, rules }, caps);

function resolveSubtask(syntax: SubtaskSyntax, format: Format): FormatSubtask {
  const [rules, answerRules] = partAnswerRules(syntax.rules, format.written);
  const empty = new Scope(new Declarations({}), new Map());
  return { ...syntax, rules, answerRules, ...findCaps(rules, format.written, empty) };
}

/** Its requires may contradict each other. */
export function parseUnchecked(text: string): Format {
  const { statements, subtasks } = parseFile(text);
  const parted = statements.map((each) =>
    each.kind === "require" ? partAnswerRules([each], statements) : ([[each], []] as const),
  );
  const written = parted.flatMap<StatementSyntax>(([ofInput]) => ofInput);
  const answerRules = parted.flatMap<RequireSyntax>(([, ofAnswer]) => ofAnswer);
  const format = resolveFormat({ written, rules: [], subtasks: [], answerRules });
  return { ...format, subtasks: subtasks.map((subtask) => resolveSubtask(subtask, format)) };
}

/** Lines end in LF. A mistake throws `FormatError`. */
export function parseFormat(text: string): Format {
  const format = checked(parseUnchecked(text));
  for (const { rules } of format.subtasks) checked(restrictFormat(format, {}, rules));
  return format;
}
