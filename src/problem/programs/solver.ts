import type { StreamFiles } from "../../run/executor.js";
import { type Data, MAX_DATA_BYTES } from "../../system/data.js";
import type { Care, Judgement, Question } from "../task.js";
import { failureOf, type Part } from "./part.js";
import { remembered } from "./remembered.js";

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
