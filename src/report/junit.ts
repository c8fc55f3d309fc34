import { h } from "preact";
import { render } from "preact-render-to-string";
import { printable } from "../../validators/quote.js";
import type { Verdict } from "../run/executor.js";
import { assertReplaceable, writeAtomically } from "../system/write.js";

export interface JunitCase {
  name: string;
  verdict: Verdict | "LOW";
  message: string;
  seconds?: number;
  details?: string;
}

const SIGNATURE = "<!-- fario-kit JUnit report, format version 1 -->";

/** XML cannot hold most control characters, even escaped. */
const xmlText = (text: string): string =>
  text.replace(/[^\n]+/g, printable).replace(/[\ufffe\uffff]/g, "\ufffd");

/** `JE` is an error, and any other verdict but `AC` and `SKIP` a failure. */
function writeJunit(path: string, suite: string, cases: readonly JunitCase[]): void {
  const errors = cases.filter(({ verdict }) => verdict === "JE").length;
  const failures = cases.filter(({ verdict }) => verdict !== "AC" && verdict !== "SKIP").length - errors;
  const counts = { name: xmlText(suite), tests: cases.length, failures, errors };
  const elements = cases.map(({ name, verdict, message, seconds = 0, details = message }) => {
    const fault = h(
      verdict === "JE" ? "error" : "failure",
      { type: verdict, message: xmlText(message || verdict) },
      xmlText(details),
    );
    const attributes = { name: xmlText(name), classname: xmlText(suite), time: seconds.toFixed(3) };
    return [
      h("testcase", attributes, verdict === "AC" ? null : verdict === "SKIP" ? h("skipped", null) : fault),
      "\n",
    ];
  });
  const document = render(h("testsuites", counts, "\n", h("testsuite", counts, "\n", elements)));
  // Preact writes HTML, where this may stand in text. In XML it may not.
  writeAtomically(
    path,
    `<?xml version="1.0" encoding="UTF-8"?>\n${SIGNATURE}\n${document.replaceAll("]]>", "]]&gt;")}\n`,
  );
}

/** Refuses a user's own file before any work is done, and returns what writes the report afterwards. */
export function openJunit(path: string): (suite: string, cases: readonly JunitCase[]) => void {
  assertReplaceable(path, SIGNATURE);
  return (suite, cases) => writeJunit(path, suite, cases);
}
