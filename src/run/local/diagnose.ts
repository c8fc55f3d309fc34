import { closingAfter } from "../../system/closing.js";
import { cacheFolder } from "../../system/paths.js";
import { LANGUAGES } from "../languages/languages.js";
import { programOf } from "../program.js";
import { LocalExecutor } from "./local-executor.js";

const LIMITS = { timeSeconds: 10, memoryMiB: 64, runtimeAllowance: true };

/** Finds what this machine can do by doing it: each language builds and runs an empty program. */
export async function diagnose() {
  return closingAfter(await LocalExecutor.open({}), async (executor) => {
    const languages = await Promise.all(
      Object.values(LANGUAGES).map(async ({ id, name, emptyProgram }) => {
        const run = await executor.run({ program: programOf(id, emptyProgram), input: "", limits: LIMITS });
        return { id, name, fault: run.failure && run.message, allowanceKiB: run.allowanceKiB };
      }),
    );
    const { sandbox, unenforced, machine } = executor;
    const { whyNoSupervisor: whyUnenforced, whyNoSandbox } = machine;
    return { unenforced, whyUnenforced, sandbox, whyNoSandbox, languages, cache: cacheFolder() };
  });
}
