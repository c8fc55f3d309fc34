import type { Interactor } from "../../run/executor.js";
import { unpackReport } from "../../run/interactor-report.js";
import { Data } from "../../system/data.js";
import type { Judgement, Question } from "../judgement.js";
import { ANSWER, FEEDBACK, INPUT, judgementOf, KATTIS_EXIT, OUTPUT, TESTLIB_EXIT } from "./checker.js";
import type { Part } from "./part.js";

const speaksKattis = ({ spec }: Part): boolean => spec.protocol === "kattis";

export async function interactorOf(
  part: Part,
  { input, answer, checkerArgs = [] }: Question,
): Promise<Interactor> {
  const [paths, collect] = speaksKattis(part)
    ? [[INPUT, ANSWER, "./"], FEEDBACK]
    : [[INPUT, OUTPUT, ANSWER], [OUTPUT]];
  const args = [...paths, ...(part.spec.args ?? []), ...checkerArgs];
  const { program, limits, outputBytes, files } = await part.request({
    files: { [INPUT]: input, [ANSWER]: answer },
  });
  return {
    program,
    limits,
    outputBytes,
    files,
    args,
    collect,
    acceptCodes: speaksKattis(part) ? [KATTIS_EXIT.accepted] : [TESTLIB_EXIT.ok, TESTLIB_EXIT.points],
    rejectCodes: speaksKattis(part) ? [KATTIS_EXIT.rejected] : Object.values(TESTLIB_EXIT),
  };
}

/** The interactor's verdict, and under testlib's protocol the file that it left for a checker. */
export async function readReport(
  part: Part,
  question: Question,
  report: Data,
): Promise<{ judgement: Judgement; left?: Data }> {
  const run = unpackReport(report);
  if (run.abandoned) {
    const message = `the program ended in the middle of the dialogue, and the interactor died of it (${run.message})`;
    return { judgement: { verdict: "WA", message } };
  }
  return {
    judgement: await judgementOf(part, run, question),
    left: speaksKattis(part) ? undefined : (run.collected?.[0] ?? Data.EMPTY),
  };
}
