// Judging by a function that reads the output.
import { checkTokens } from "../../../checkers/exact.js";
import { OutputFault, TextOutputReader } from "../../../checkers/output-reader.js";
import type { Data } from "../../system/data.js";
import { messageOf } from "../../system/errors.js";
import { sameTokens } from "../../system/same-tokens.js";
import type { Judgement } from "../judgement.js";
import type { Problem } from "../problem.js";

export const openReader = (data: Data): TextOutputReader =>
  new TextOutputReader(data.path ? data.textPieces() : data.text());

/** `read` must read all of the output, and may give its value. */
export function judgeByReading(
  output: Data,
  read: (reader: TextOutputReader) => number | undefined,
): Judgement {
  const reader = openReader(output);
  try {
    const value = read(reader);
    reader.expectEnd();
    return { verdict: "AC", message: "", value };
  } catch (error) {
    if (!(error instanceof OutputFault))
      return { verdict: "JE", message: `the checker threw: ${messageOf(error)}` };
    if (error.reader !== reader)
      return { verdict: "JE", message: `the judges' answer is broken: ${error.message}` };
    return { verdict: "WA", message: error.message, malformed: error.malformed };
  }
}

/** For `tokens()` and `tolerance()`, which need no input, and accept the answer's own tokens. */
export function judgeByTokens(check: Problem["check"], output: Data, answer: Data): Judgement {
  if (sameTokens(output, answer)) return { verdict: "AC", message: "" };
  const judged = judgeByReading(output, (reader) => void check(undefined, reader, openReader(answer)));
  return judged.verdict === "AC" && check === checkTokens
    ? { verdict: "WA", message: "it differs from the answer in bytes that are not UTF-8" }
    : judged;
}
