import { renameSource } from "../../run/languages/as-written.js";
import type { SubmissionContent } from "../submission.js";
import { isProgram } from "../submission.js";
import type { Evaluated } from "./evaluation.js";

/** A program of one file is built under our name for it. This puts its own name back into a failure's messages. */
export function restoreSourceName(evaluated: Evaluated, content: SubmissionContent): Evaluated {
  const { judged, stderr } = evaluated;
  if (!isProgram(content) || judged.verdict === "AC" || judged.verdict === "WA") return evaluated;
  return {
    ...evaluated,
    judged: { ...judged, message: renameSource(judged.message, content) },
    stderr: stderr && renameSource(stderr, content),
  };
}
