import { parentPort } from "node:worker_threads";
import { closeEverything } from "../../system/closing.js";
import { reportTemporaryParents } from "../../system/temporary.js";
import type { ThreadNews } from "../contract.js";
import { silenceErrors } from "../output/print.js";
import { retireStatusLine } from "../output/status-line.js";

export const tellMainThread = (news: ThreadNews): void => parentPort?.postMessage(news);

/** On Ctrl-C, leaves no program and no temporary folder behind. The main thread hears the signal, and passes it on. */
export function cleanUpOnInterrupt(): void {
  reportTemporaryParents(tellMainThread);
  parentPort?.once("message", () => {
    tellMainThread("closing");
    silenceErrors();
    retireStatusLine();
    void closeEverything().then(() => process.exit());
  });
  parentPort?.unref();
}
