import { constants } from "node:os";
import { closeEverything } from "../system/closing.js";
import { silenceErrors } from "./print.js";

/** For commands that start programs or make temporary folders: on Ctrl-C, leave neither behind. */
export function cleanUpOnInterrupt(): void {
  let interrupted = false;
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"] as const) {
    process.on(signal, () => {
      const leave = (): never => process.exit(128 + constants.signals[signal]);
      if (interrupted) leave();
      interrupted = true;
      silenceErrors();
      void closeEverything().then(leave);
    });
  }
}
