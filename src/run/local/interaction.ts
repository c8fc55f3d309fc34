import { spawn } from "node:child_process";
import { closeSync, constants, openSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { Data, spoolDescriptor, spoolFolder, spoolName } from "../../system/data.js";
import { type Interactor, notRun, type Run } from "../executor.js";
import { packReport } from "../interactor-report.js";
import { crashOf } from "../languages/crashes.js";
import type { Job, Measurement, Runner } from "../sandbox/runner.js";
import { lastWords } from "./last-words.js";
import { type Circumstances, isStarved, outcomeOf } from "./outcome.js";

export interface Side {
  runner: Runner;
  job: Job;
  circumstances: Circumstances;
}

/** An interactor that is still going this long after a program has failed is not waited for. */
const PARTING_MS = 500;
/** How long a rejected program has to end by itself, which makes for a better message. */
const REJECTED_MS = 200;
/** How long an interactor has to crash by itself once the program has gone, beyond the time that it works. */
const HELD_OPEN_MS = 500;
const BROKEN_PIPE = /Broken ?pipe|EPIPE/i;
const MOST_TRANSCRIPT_BYTES = 1 << 20;

/** Starts a process that passes everything between the two, and gives what each said. */
function startRelay(supervisor: string, names: string[]): () => Promise<string> {
  const relay = spawn(supervisor, ["relay", ...names], {
    stdio: ["pipe", "pipe", "ignore", spoolDescriptor()],
  });
  let heard = Buffer.alloc(0);
  relay.stdout?.on("data", (piece: Buffer) => {
    if (heard.length < MOST_TRANSCRIPT_BYTES) heard = Buffer.concat([heard, piece]);
  });
  const closed = new Promise((done) => relay.on("close", done));
  return async () => {
    relay.stdin?.destroy();
    await closed;
    const turns: [string, Buffer[]][] = [];
    for (let at = 0; at + 2 < heard.length; at += 2 + heard[at + 1]) {
      const mark = String.fromCharCode(heard[at]);
      if (turns.at(-1)?.[0] !== mark) turns.push([mark, []]);
      turns[turns.length - 1][1].push(heard.subarray(at + 2, at + 2 + heard[at + 1]));
    }
    return turns
      .map(([mark, pieces]) => Buffer.concat(pieces).toString().replace(/\n$/, "").replace(/^/gm, `${mark} `))
      .join("\n");
  };
}

const accepts = ({ exitCode }: Measurement, acceptCodes: readonly number[]): boolean =>
  acceptCodes.some((code) => code === exitCode);

function combine(
  own: Measurement,
  theirs: Measurement | undefined,
  [program, judge]: Side[],
  acceptCodes: readonly number[],
  abandoned: boolean,
): Run {
  const run = outcomeOf(own, program.circumstances);
  if (!theirs) return run;
  const verdict = outcomeOf(theirs, judge.circumstances);
  const rejectedFirst =
    own.partnerLeftFirst && (verdict.failure !== undefined || !accepts(theirs, acceptCodes));
  const brokePipe = run.failure === "RE" && (own.signal === "SIGPIPE" || BROKEN_PIPE.test(own.stderr));
  const waitedInVain = own.stopped === "wall" && verdict.failure === "TLE";
  if (run.failure && !rejectedFirst && !(brokePipe && own.partnerLeftFirst) && !waitedInVain) {
    if (own.stopped !== "wall") return run;
    const why = own.partnerLeftFirst
      ? "the interactor had finished, so the program should end too"
      : (theirs.cpuMs ?? 0) > own.wallMs / 10
        ? "the interactor was still working through its queries"
        : "both programs were waiting to read: flush after each line, and do not read more than is sent";
    return { ...run, message: `${run.message}; ${why}` };
  }
  const ifWrong = brokePipe
    ? { message: "the program went on writing after the interactor had ended" }
    : run.ifWrong;
  return {
    ...run,
    failure: undefined,
    doubtful: run.starved,
    message: "",
    ifWrong,
    output: packReport(
      abandoned
        ? {
            ...verdict,
            abandoned,
            message: verdict.message || lastWords(theirs.stderr) || `exit code ${theirs.exitCode}`,
          }
        : verdict,
    ),
  };
}

/** A program that goes on after its rejection would only waste time, and stretch a time limit that is derived from it. */
async function stopIfRejected(
  running: Promise<Measurement>,
  judging: Promise<Measurement>,
  acceptCodes: readonly number[],
  link: string,
): Promise<void> {
  const theirs = await judging;
  if (theirs.stopped || accepts(theirs, acceptCodes)) return;
  if (await Promise.race([running, sleep(REJECTED_MS, undefined, { ref: false })])) return;
  const mark = join(spoolFolder(), `${link}-rejected`);
  writeFileSync(mark, "");
  await running.finally(() => rmSync(mark, { force: true }));
}

function hasCrashed(theirs: Measurement, { program, acceptCodes, rejectCodes }: Interactor): boolean {
  if (theirs.stopped) return theirs.stopped === "cpu";
  return (
    theirs.signal !== undefined ||
    crashOf(program, theirs) ||
    !accepts(theirs, [...acceptCodes, ...rejectCodes])
  );
}

/**
 * Tells an interactor that died because the program left from one with a fault of its own. The two run again, and we
 * hold the pipes open. If the interactor is then still waiting, only the end of the dialogue killed it.
 */
async function survivesWithPipesOpen(
  [program, judge]: Side[],
  { cpuMs, waitedMs = 0 }: Measurement,
  dismiss: () => void,
): Promise<boolean> {
  const [up, down] = [spoolName(), spoolName()];
  const paths = [up, down].map((name) => join(spoolFolder(), name));
  const { execa } = await import("execa");
  await execa("mkfifo", ["-m", "666", ...paths]);
  const held = [
    openSync(paths[0], constants.O_RDWR),
    openSync(paths[1], constants.O_RDONLY | constants.O_NONBLOCK),
  ];
  try {
    const judging = judge.runner.run({
      ...judge.job,
      input: Data.EMPTY,
      link: { from: up, to: down, isInteractor: true },
    });
    const running = program.runner.run({
      ...program.job,
      input: Data.EMPTY,
      link: { from: down, to: up, isInteractor: false },
    });
    const waitMs = HELD_OPEN_MS + 2 * ((cpuMs ?? 0) + waitedMs);
    return await Promise.race([
      judging.then(() => false),
      running.then(() => sleep(waitMs, true, { ref: false })),
    ]);
  } finally {
    dismiss();
    for (const fd of held) closeSync(fd);
  }
}

/** Runs a program against an interactor, each under its own limits. `dismiss` stops an interactor that lingers. */
export async function interact(
  sides: [program: Side, judge: Side],
  interactor: Interactor,
  { supervisor, dismiss }: { supervisor?: string; dismiss(): void },
): Promise<Run & { interactorBusyMs?: number }> {
  const { acceptCodes, transcribed } = interactor;
  if (!supervisor) return notRun("JE", "an interactive problem needs Linux and a C compiler");
  const [program, judge] = sides;
  const [up, down] = [spoolName(), spoolName()];
  const [heard, said] = transcribed ? [spoolName(), spoolName()] : [up, down];
  const transcript = transcribed ? startRelay(supervisor, [up, down, said, heard]) : undefined;
  const judging = judge.runner.run({
    ...judge.job,
    input: Data.EMPTY,
    link: { from: heard, to: said, isInteractor: true },
  });
  const running = program.runner.run({
    ...program.job,
    input: Data.EMPTY,
    link: { from: down, to: up, isInteractor: false },
  });
  if (!transcribed) void stopIfRejected(running, judging, acceptCodes, down).catch(() => undefined);
  try {
    // A fault of either supervisor must end the wait for the other.
    const own = await Promise.race([running, judging.then(() => running)]);
    const hasLost =
      outcomeOf(own, program.circumstances).failure && own.stopped !== "wall" && !own.partnerLeftFirst;
    const theirs = await (hasLost ? Promise.race([judging, sleep(PARTING_MS, undefined)]) : judging);
    if (!theirs) dismiss();
    const leftQuietly = !own.partnerLeftFirst && !outcomeOf(own, program.circumstances).failure;
    const abandoned =
      theirs !== undefined &&
      leftQuietly &&
      hasCrashed(theirs, interactor) &&
      (await survivesWithPipesOpen(sides, theirs, dismiss));
    return {
      ...combine(own, theirs, sides, acceptCodes, abandoned),
      ...(theirs && isStarved(theirs, program.circumstances.limits) && { doubtful: true, starved: true }),
      interactorBusyMs: theirs && (theirs.cpuMs ?? 0) + (theirs.waitedMs ?? 0),
      transcript: await transcript?.(),
    };
  } catch (error) {
    dismiss();
    await transcript?.();
    throw error;
  }
}
