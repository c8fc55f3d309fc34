// Says which sizes a subtask's tests fall short of, and why.
import { drawInput } from "../../generators/format/draw.js";
import { Sizes } from "../../generators/format/factors.js";
import { findObstacle } from "../../generators/format/obstacles.js";
import type { Choice, Outline } from "../../generators/format/outline.js";
import { createRandom } from "../../generators/random.js";
import type { Obligation } from "../../validators/format/model.js";
import { readInput } from "../../validators/format/read.js";
import { FormatError } from "../../validators/format/tokens.js";
import { unlessThrown } from "../../validators/unless-thrown.js";
import type { Task } from "../problem/task.js";
import { InvalidInput } from "../problem/validation.js";
import { Data } from "../system/data.js";
import { FarioError } from "../system/errors.js";
import type { Unanswered } from "./inputs.js";

/** A size that comes to this share of its bound has reached it. */
const NEAR_ENOUGH = 0.9;

type Blamed = Pick<Obligation, "at" | "text">;

const greatestIn = ({ format }: Outline, input: Uint8Array, name: string): number =>
  Number(readInput(format, input).ranges.get(name)?.greatest ?? 0);

/** What the planned tests are known to have saves reading the others. */
function greatestAmong(tests: readonly Unanswered[], outline: Outline, name: string, enough: number): number {
  let greatest = Math.max(0, ...tests.map(({ read }) => read?.greatest?.[name] ?? 0));
  for (const { input, read } of tests)
    if (greatest < enough && !read?.greatest)
      greatest = Math.max(greatest, greatestIn(outline, input.bytes(), name));
  return greatest;
}

/** The input in which a size is greatest, of one with the other sizes large and one with them least. */
function drawAtBound(
  outline: Outline,
  { key, variable: { name } }: Choice,
): { input?: Uint8Array; value: number; blames: Blamed[] } {
  const draws = ["large", "min"].map((others) => {
    const blames: Blamed[] = [];
    const shapes = new Map(Object.entries(new Sizes(outline).each(others, { [key]: "max" })));
    const input = unlessThrown(FormatError, () =>
      drawInput(outline, createRandom(key), { shapes, isMixed: false }, blames),
    );
    return { input, value: input ? greatestIn(outline, input, name) : 0, blames };
  });
  return draws[1].value > draws[0].value ? draws[1] : draws[0];
}

/** Undefined where the subtask's own rule holds the size back. */
async function explain(
  task: Task,
  subtask: string,
  outline: Outline,
  size: Choice,
  reached: number,
): Promise<string | undefined> {
  const { input, value, blames } = drawAtBound(outline, size);
  if (input && reached < NEAR_ENOUGH * value)
    return task.validator.accept(Data.of(input), "a larger input", { subtask, cache: true }).then(
      () => "the pack has no room for a larger input; allow it more tests, or a higher --max-size",
      (error: unknown) =>
        error instanceof FarioError
          ? `larger inputs are refused: ${error instanceof InvalidInput ? error.fault.message : error.message}`
          : Promise.reject(error),
    );
  const obstacle = findObstacle(
    (outline.fallback?.outline() ?? outline).choices[size.variable.slot],
    outline,
    Math.max(value, reached),
  );
  if (!obstacle && blames.length > 0)
    return `no larger input was found that meets line ${blames[0].at.line} of the format: ${blames[0].text}`;
  if (outline !== task.validator.declared?.outline()) return undefined;
  return obstacle
    ? `line ${obstacle.at.line} of the format allows no more: ${obstacle.text}`
    : "the format's other bounds, or the length of an input, allow no more";
}

export async function warnOfShortfalls(
  task: Task,
  subtask: string,
  outline: Outline,
  tests: readonly Unanswered[],
): Promise<void> {
  const { info, session } = task;
  for (const size of new Sizes(outline).all) {
    const { name, hull } = size.variable;
    const enough = NEAR_ENOUGH * Number(hull.high);
    const reached = greatestAmong(tests, outline, name, enough);
    const cause = reached < enough && (await explain(task, subtask, outline, size, reached));
    const where = info.subtasks.length > 1 ? ` in subtask ${subtask}` : "";
    if (cause)
      session.warn(`${info.id}: ${name} reaches only ${reached} of ${hull.high}${where}, as ${cause}`);
  }
}
