import { closingAfter } from "../../system/closing.js";
import { Data } from "../../system/data.js";
import { cacheFolder, whyCacheMoved } from "../../system/paths.js";
import { DEFAULT_OUTPUT_BYTES, runProcess } from "../executor.js";
import { INSTRUMENTED_LANGUAGES } from "../forking/languages.js";
import { languageOf } from "../languages/configured.js";
import { LANGUAGES } from "../languages/languages.js";
import type { SettingsById } from "../languages/settings.js";
import { fromSource } from "../program.js";
import { unenforcedOn } from "../sandbox/machine.js";
import { LocalExecutor } from "./local-executor.js";

export const DIAGNOSIS_LIMITS = { timeSeconds: 10, memoryMiB: 64, runtimeAllowance: true };

/** Finds what this machine can do by doing it: each language builds and runs an empty program. */
export async function diagnose(settingsById: SettingsById) {
  return closingAfter(await LocalExecutor.open({}), async (executor) => {
    const ids = new Set([...LANGUAGES.map(({ id }) => id), ...settingsById.keys()]);
    const languages = await Promise.all(
      [...ids].map(async (id) => {
        const chosen = { kind: id, settings: settingsById.get(id) };
        const { name, emptyProgram } = languageOf(chosen);
        const process = {
          program: fromSource(chosen, emptyProgram),
          input: Data.EMPTY,
          outputBytes: DEFAULT_OUTPUT_BYTES,
          limits: DIAGNOSIS_LIMITS,
        };
        const { failure, message, allowanceKiB } = await runProcess(executor, process);
        const forked =
          !failure && INSTRUMENTED_LANGUAGES.includes(id)
            ? await runProcess(executor, { ...process, forked: true })
            : undefined;
        const forkServer = forked?.forked === true && !forked.failure;
        return { id, name, fault: failure && message, allowanceKiB, forkServer };
      }),
    );
    const { sandbox, unenforced, machine } = executor;
    return {
      unenforced,
      whyUnenforced: unenforcedOn(machine).why,
      sandbox,
      whyNoSandbox: machine.whyNoSandbox,
      languages,
      cache: cacheFolder(),
      whyCacheMoved: whyCacheMoved(),
    };
  });
}
