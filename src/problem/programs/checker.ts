import { printable, shorten } from "../../../validators/quote.js";
import type { Run } from "../../run/executor.js";
import { discardRun } from "../../run/executor.js";
import { threwException } from "../../run/languages/crashes.js";
import { readNote, writeNote } from "../../system/cache-notes.js";
import type { Data } from "../../system/data.js";
import { keyOf } from "../../system/hash.js";
import type { CallOptions } from "../call-options.js";
import { hasFullMarks, type Judgement, type TestCase } from "../judgement.js";
import type { Protocol } from "../program-part.js";
import { snapScore } from "../scoring.js";
import { feedbackFile, withFeedback } from "./feedback.js";
import { type Call, describeFailure, type Part } from "./part.js";
import { type ArgumentOrder, findScoreOrder, mayPrintScores } from "./score-printer.js";

export const TESTLIB_EXIT = { ok: 0, wrong: 1, malformed: 2, fail: 3, dirt: 4, points: 7, unexpectedEnd: 8 };
export const KATTIS_EXIT = { accepted: 42, rejected: 43 };

export const [INPUT, OUTPUT, ANSWER] = ["input.txt", "output.txt", "answer.txt"];

export const toOneLine = (text = ""): string =>
  printable(shorten(text.trim().replace(/\s*\n\s*/g, " "), 300));
const readStart = (data?: Data): string | undefined => data?.head(4096).toString();

/** A judgement, or what is wrong with the checker's reply. */
type Reading = Judgement | string;

function partly(given: number, message: string): Reading {
  const score = snapScore(given);
  if (!(score >= 0 && score <= 100)) return "gives a score that is not from none to full marks";
  return score === 0
    ? { verdict: "WA", message: message || "wrong answer" }
    : { verdict: "AC", score, message };
}

/** Points are out of 100, unless the test says that they are the package's own. */
function judgePoints(points: number, message: string, { fullPoints }: TestCase): Reading {
  if (fullPoints === undefined) return partly(points, message);
  if (!Number.isFinite(points)) return "gives a score that is not a number";
  const isShare = fullPoints > 0 && Number.isFinite(fullPoints);
  return {
    verdict: "AC",
    points,
    score: isShare ? Math.max(0, Math.min(100, snapScore((100 * points) / fullPoints))) : 100,
    message,
  };
}

/** testlib writes its verdict last, after whatever else the checker has printed. A bare number counts only if it is all there is. */
function findPoints(stderr: string): number {
  const marked = [...stderr.matchAll(/^points +(\S+)/gm)].at(-1);
  return Number((marked ?? /^\s*(\S+).*\s*$/.exec(stderr))?.[1]);
}

function readTestlib({ exitCode, stderr = "" }: Run, testCase: TestCase): Reading {
  const message = toOneLine(stderr.replace(/^(ok|wrong answer|wrong output format|unexpected eof) /, ""));
  // testlib exits with the percentage itself, which could be taken for any other verdict.
  const percent = /^partially correct \((\d+)\)/m.exec(stderr)?.[1];
  if (percent !== undefined) return partly(Number(percent), message);
  switch (exitCode) {
    case TESTLIB_EXIT.ok:
      return { verdict: "AC", message };
    case TESTLIB_EXIT.wrong:
      return { verdict: "WA", message: message || "wrong answer" };
    case TESTLIB_EXIT.malformed:
    case TESTLIB_EXIT.dirt:
    case TESTLIB_EXIT.unexpectedEnd:
      return { verdict: "WA", message: message || "wrong output format", malformed: true };
    case TESTLIB_EXIT.points:
      return judgePoints(findPoints(stderr), message, testCase);
    case TESTLIB_EXIT.fail:
      return "finds the judges' own files wrong";
    default:
      return `exits with ${exitCode}, which testlib's protocol does not have`;
  }
}

const toNumber = (text = ""): number => (text.trim() === "" ? Number.NaN : Number(text));

function readKattis(run: Run, testCase: TestCase): Reading {
  const { exitCode, stderr } = run;
  const read = (name: Parameters<typeof feedbackFile>[1]) => readStart(feedbackFile(run, name));
  const [score, multiplier] = [read("score.txt"), read("score_multiplier.txt")];
  const message = toOneLine(read("judgemessage.txt") || read("teammessage.txt") || stderr);
  if (exitCode === KATTIS_EXIT.rejected) return { verdict: "WA", message: message || "wrong answer" };
  if (exitCode !== KATTIS_EXIT.accepted)
    return `exits with ${exitCode}, not 42 or 43${message && `: ${toOneLine(read("judgeerror.txt") || message)}`}`;
  if (score === undefined && multiplier === undefined) return { verdict: "AC", message };
  if (score !== undefined && multiplier !== undefined)
    return "writes both score.txt and score_multiplier.txt";
  if (score !== undefined) return judgePoints(toNumber(score), message, testCase);
  const share = toNumber(multiplier);
  // A test with no marks, such as a sample, can only be passed or failed.
  if (testCase.fullPoints === 0 && share >= 0 && share <= 1) return { verdict: "AC", message };
  // In a package a test may be accepted and worth nothing.
  if (share === 0 && testCase.fullPoints !== undefined) return { verdict: "AC", score: 0, message };
  return partly(100 * share, message);
}

const CMS_MESSAGES: Readonly<Record<string, string>> = {
  success: "correct",
  partial: "partly correct",
  wrong: "wrong answer",
};

function readCms({ exitCode, stderr = "", output }: Run): Reading {
  if (exitCode !== 0) return `exits with ${exitCode}, not 0`;
  const [printed] = (readStart(output) ?? "").trim().split("\n");
  if (printed === "" || Number.isNaN(Number(printed))) return "prints no score from 0 to 1";
  const message = toOneLine(
    stderr.split("\n")[0].replace(/^translate:(\w+)/, (whole, key) => CMS_MESSAGES[key] ?? whole),
  );
  return partly(100 * Number(printed), message);
}

const PROTOCOL: Record<
  Protocol,
  { call(testCase: TestCase, output: Data): Call; read(run: Run, testCase: TestCase): Reading }
> = {
  testlib: {
    call: ({ input, answer }, output) => ({
      args: [INPUT, OUTPUT, ANSWER],
      files: { [INPUT]: input, [OUTPUT]: output, [ANSWER]: answer },
    }),
    read: readTestlib,
  },
  kattis: {
    call: ({ input, answer }, output) => ({
      ...withFeedback(INPUT, ANSWER),
      files: { [INPUT]: input, [ANSWER]: answer },
      input: output,
    }),
    read: readKattis,
  },
  cms: {
    call: ({ input, answer }, output) => ({
      args: [INPUT, ANSWER, OUTPUT],
      files: { [INPUT]: input, [OUTPUT]: output, [ANSWER]: answer },
    }),
    read: readCms,
  },
};

export function checkerCall(
  { spec }: Part,
  testCase: TestCase,
  output: Data,
  protocol = spec.protocol ?? "testlib",
): Call {
  const call = PROTOCOL[protocol].call(testCase, output);
  return {
    ...call,
    args: [...(call.args ?? []), ...(spec.args ?? []), ...(testCase.checkerArgs ?? [])],
    anyExitCode: true,
  };
}

/** For a problem that has one pass. Its checker may have judged only the first half of the work. */
export function warnOfAnotherPass({ home, label }: Part, run: Run): void {
  if (feedbackFile(run, "nextpass.in"))
    home.session.warn(
      `${home.id}: ${label} writes nextpass.in, but the problem is not declared multi-pass, so only the first pass is judged`,
    );
}

const scoreOrders = new WeakMap<Part, Promise<ArgumentOrder | undefined>>();

/** Set for a checker that turns out to print scores. A package's checker is what its judge takes it for. */
async function scoreOrderOf(part: Part, run: Run, testCase: TestCase): Promise<ArgumentOrder | undefined> {
  const { spec, home, label } = part;
  if (spec.protocol || spec.load) return undefined;
  if (!scoreOrders.has(part) && mayPrintScores(run))
    scoreOrders.set(
      part,
      findScoreOrder(part, testCase, (order, output) => checkerCall(part, testCase, output, order)),
    );
  const order = await scoreOrders.get(part);
  if (order)
    home.session.warn(
      `${home.id}: ${label} prints a score and exits with 0, as CMS's checkers do, so that score counts; it is called with input, ${order === "cms" ? "answer and output" : "output and answer"}`,
    );
  return order;
}

/** Runs a checker that is a program. Whatever goes wrong with it is a `JE`, and never the contestant's fault. */
export async function checkWith(
  part: Part,
  testCase: TestCase,
  output: Data,
  { cache, executor }: CallOptions = {},
): Promise<Judgement> {
  const call = checkerCall(part, testCase, output);
  const key = cache ? keyOf("accepted", part.spec.protocol, await part.keyOf(call)) : undefined;
  if (key !== undefined && readNote(key) !== undefined) return { verdict: "AC", message: "" };
  let run = await part.run(call, { executor });
  const order = await scoreOrderOf(part, run, testCase);
  if (order === "cms") {
    discardRun(run);
    run = await part.run(checkerCall(part, testCase, output, order), { executor });
  }
  const judgement = await readVerdict(part, run, testCase, order && "cms");
  warnOfAnotherPass(part, run);
  discardRun(run);
  if (run.forked && !hasFullMarks(judgement)) return checkWith(part, testCase, output, { cache });
  if (key !== undefined && hasFullMarks(judgement)) writeNote(key, "");
  return judgement;
}

/** What a checker or an interactor means by the way that it ended. */
export async function readVerdict(
  part: Part,
  run: Run,
  testCase: TestCase,
  protocol = part.spec.protocol ?? "testlib",
): Promise<Judgement> {
  const meant = part.spec.interpret?.(run);
  if (meant) return meant;
  const crashed = threwException(await part.program(), run);
  const reading = run.failure
    ? describeFailure(run)
    : crashed
      ? "throws"
      : PROTOCOL[protocol].read(run, testCase);
  return typeof reading === "string"
    ? { verdict: "JE", message: part.describe(reading, testCase.name, run) }
    : reading;
}
