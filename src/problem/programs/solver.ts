import type { StreamFiles } from "../../run/executor.js";
import { remembered } from "../../system/cache-blobs.js";
import { Data, MAX_DATA_BYTES } from "../../system/data.js";
import type { Judgement, Question } from "../judgement.js";
import type { Care } from "../task.js";
import { interactorOf, readReport } from "./interactor.js";
import { failureOf, type Part } from "./part.js";

type Check = (question: Question, output: Data) => Promise<Judgement>;

/** Runs a solution that is a program, as a submission would be run. */
export async function solveWith(
  part: Part,
  { name, input, streams }: { name: string; input: Data; streams?: StreamFiles },
  { lasting }: Care,
  check: Check,
): Promise<Data> {
  const call = { input, streams, args: part.spec.args, outputBytes: MAX_DATA_BYTES };
  const attempt = async (): Promise<Data> => {
    const run = await part.run(call);
    if (run.failure) throw part.fault(failureOf(run), name, run);
    const { ifWrong, output } = run;
    if (ifWrong && (ifWrong.failure || output.size === 0))
      throw part.fault(`failed: ${ifWrong.message}`, name, run);
    return output;
  };
  const twice = async (): Promise<Data> => {
    const [answer, second] = [await attempt(), await attempt()];
    if (!answer.equals(second)) {
      const { verdict, message } = await check({ name, input, answer }, second);
      if (verdict !== "AC")
        throw part.fault(
          `is not deterministic: its second output is wrong beside its first: ${message}`,
          name,
        );
      part.home.session.warn(
        `${part.home.id}: ${part.label} is not deterministic, so \`build --from\` cannot make its answers again`,
      );
    }
    second.discard();
    return answer;
  };
  return lasting ? remembered(await part.keyOf(call), twice) : attempt();
}

/** Runs a solution against the interactor. The answer is whatever that leaves for a checker. */
export async function solveAgainst(
  part: Part,
  interactor: Part,
  { name, input }: { name: string; input: Data },
  { lasting }: Care,
): Promise<Data> {
  const question = { name, input, answer: Data.EMPTY };
  const call = { args: part.spec.args, interactor: await interactorOf(interactor, question) };
  const attempt = async (): Promise<Data> => {
    const run = await part.run(call);
    if (run.failure) throw part.fault(failureOf(run), name, run);
    const { judgement, left = Data.EMPTY } = await readReport(interactor, question, run.output);
    if (judgement.verdict !== "AC")
      throw part.fault(`is not accepted by the interactor: ${judgement.message}`, name, run);
    return left;
  };
  return lasting ? remembered(await part.keyOf(call), attempt) : attempt();
}
