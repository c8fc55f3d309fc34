// Draws a format's planned tests, without drawing much more than a pack has room for.
import type { PlannedTest } from "../../generators/family.js";
import { Sizes } from "../../generators/format/factors.js";
import { bytesNeeded, mayPassBytes } from "../../generators/format/limits.js";
import type { Outline } from "../../generators/format/outline.js";
import { BYTES } from "../../generators/format/shapes.js";
import { type AutomaticTests, LEAST_DRAWN } from "../problem/format/automatic-tests.js";
import type { Task } from "../problem/task.js";
import { unlessRefused } from "../search/exploring/exploration.js";
import { makeFormatInputs } from "./automatic.js";
import { makeInput, toWanted, type Unanswered } from "./inputs.js";

/** Shares of the room. Many cases at once need less than one case, as that must reach every bound. */
const ROOM = { ofOne: 0.4, ofManyCases: 0.1, ofReduced: 1 / 250, ofAll: 0.85 };
export const MOST_SHARE_OF_ONE = 0.8;
/** An input under this share of a reduced one's room was not held back by that. */
const SURELY_WHOLE = 1 / 20;
const LARGE_SIZE = 5000;
const AT_ONCE = 4;

export interface PlannedDraw {
  name: string;
  /** At full size, if there was room to draw that, and then at a reduced size if that is another input. */
  sizes: Unanswered[];
}

function limited(outline: Outline, test: PlannedTest, share: number, mostBytes: number): PlannedTest {
  const bytes = Math.max(1, Math.floor(share * mostBytes));
  const isLimited = test.args?.some((arg) => arg.startsWith(`${BYTES}=`));
  return !isLimited && mayPassBytes(outline, bytes)
    ? { ...test, args: [...(test.args ?? []), `${BYTES}=${bytes}`] }
    : test;
}

/** A size that is given as a large number would take all the room, and leave the others at their least. */
function reducedTo(outline: Outline, test: PlannedTest, mostBytes: number): PlannedTest {
  const reduced = limited(outline, test, ROOM.ofReduced, mostBytes);
  if (reduced === test) return test;
  const loosened = (arg: string): string => {
    const [key, shape] = arg.split("=");
    return outline.sizes.some((size) => size.key === key) && Number(shape) > LARGE_SIZE
      ? `${key}=large`
      : arg;
  };
  return { ...reduced, args: reduced.args?.map(loosened) };
}

/** The most telling first. None repeats an input in `seen`. */
export async function drawPlannedTests(
  task: Task,
  outline: Outline,
  automatic: AutomaticTests,
  { seed, mostBytes, seen }: { seed: string; mostBytes: number; seen: ReadonlySet<string> },
): Promise<PlannedDraw[]> {
  const { subtask, tests: plan, wanted } = automatic;
  const tests = plan.map((test) => reducedTo(outline, test, mostBytes));
  const reduced = await makeFormatInputs(
    task,
    { subtask, tests, wanted: Math.max(wanted, LEAST_DRAWN) },
    seed,
    new Set(seen),
  );
  if (!mayPassBytes(outline, ROOM.ofReduced * mostBytes))
    return reduced.map((test) => ({ name: test.name, sizes: [test] }));

  const needed = bytesNeeded(outline) / mostBytes;
  const { cases } = new Sizes(outline);
  const drawWhole = (test: PlannedTest): Promise<Unanswered | undefined> => {
    const hasManyCases = cases && !test.args?.includes(`${cases.key}=1`);
    const share = Math.min(MOST_SHARE_OF_ONE, Math.max(needed, hasManyCases ? ROOM.ofManyCases : ROOM.ofOne));
    return unlessRefused(makeInput(task, toWanted(limited(outline, test, share, mostBytes), seed)));
  };
  const draws: PlannedDraw[] = [];
  let drawnBytes = 0;
  for (let first = 0; first < reduced.length; first += AT_ONCE) {
    const hasRoom = drawnBytes < ROOM.ofAll * mostBytes;
    const batch = reduced.slice(first, first + AT_ONCE).map(async (small): Promise<PlannedDraw> => {
      const { name, input } = small;
      const test = plan.find((each) => each.name === name);
      const isWorthDrawing = hasRoom || input.size < SURELY_WHOLE * ROOM.ofReduced * mostBytes;
      const whole = test && isWorthDrawing ? await drawWhole(test) : undefined;
      drawnBytes += whole?.input.size ?? 0;
      const standIn = whole?.input.equals(input) ? undefined : { ...small, name: `${name}-reduced` };
      return { name, sizes: [whole, standIn].filter((each) => each !== undefined) };
    });
    draws.push(...(await Promise.all(batch)));
  }
  return draws;
}
