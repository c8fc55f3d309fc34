import { spawn } from "node:child_process";
import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { Data, spoolDescriptor, spoolFolder, spoolName } from "../../system/data.js";
import { type Link, type Run, UNFINISHED } from "../executor.js";
import type { Measurement } from "../sandbox/runner.js";
import type { Joined } from "./hub.js";
import { accepts, PARTING_MS, REJECTED_MS, survivesHeldOpen, toHubRun, withFifos } from "./hub.js";
import type { GroupMember } from "./member.js";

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

function explainWait(own: Measurement, theirs: Measurement): string {
  if (own.partnerLeftFirst) return "the interactor had finished, so the program should end too";
  if ((theirs.cpuMs ?? 0) > own.wallMs / 10) return "the interactor was still working through its queries";
  return "both programs were waiting to read: flush after each line, and do not read more than is sent";
}

/** A failure that the hub's end caused is not the program's own. */
function blame(run: Run, own: Measurement, theirs: Measurement, hubRun: Run, link: Link): Run {
  if (!run.failure) return run;
  const rejectedFirst = own.partnerLeftFirst && (hubRun.failure !== undefined || !accepts(theirs, link));
  const brokePipe = run.failure === "RE" && (own.signal === "SIGPIPE" || BROKEN_PIPE.test(own.stderr));
  const waitedInVain = own.stopped === "wall" && hubRun.failure === "TLE";
  if (!rejectedFirst && !(brokePipe && own.partnerLeftFirst) && !waitedInVain)
    return own.stopped === "wall" ? { ...run, message: `${run.message}; ${explainWait(own, theirs)}` } : run;
  const ifWrong = brokePipe
    ? { message: "the program went on writing after the interactor had ended" }
    : undefined;
  return { ...run, failure: undefined, doubtful: run.starved, message: "", ifWrong };
}

/** A program that goes on after its rejection would only waste time, and stretch a time limit that is derived from it. */
async function stopIfRejected(
  running: Promise<Measurement>,
  judging: Promise<Measurement>,
  link: Link,
  pipe: string,
): Promise<void> {
  const theirs = await judging;
  if (theirs.stopped || accepts(theirs, link)) return;
  if (await Promise.race([running, sleep(REJECTED_MS, undefined, { ref: false })])) return;
  const mark = join(spoolFolder(), `${pipe}-rejected`);
  writeFileSync(mark, "");
  await running.finally(() => rmSync(mark, { force: true }));
}

function start(member: GroupMember, from: string, to: string, isInteractor: boolean): Promise<Measurement> {
  return member.run({ job: { input: Data.EMPTY, link: { from, to, isInteractor } } });
}

function wasAbandoned([program, hub]: readonly GroupMember[], crash: Measurement): Promise<boolean> {
  const [up, down] = [spoolName(), spoolName()];
  const startBoth = () => [start(program, down, up, false), start(hub, up, down, true)];
  return withFifos([up, down], (paths) => survivesHeldOpen([program, hub], crash, paths, startBoth));
}

/** Runs a program and an interactor, each with its output as the other's input. */
export async function joinByPipes(
  members: readonly GroupMember[],
  link: Link,
  supervisor: string,
): Promise<Joined> {
  const [program, hub] = members;
  const [up, down] = [spoolName(), spoolName()];
  const [heard, said] = link.transcribed ? [spoolName(), spoolName()] : [up, down];
  const endRelay = link.transcribed ? startRelay(supervisor, [up, down, said, heard]) : undefined;
  const judging = start(hub, heard, said, true);
  const running = start(program, down, up, false);
  if (!link.transcribed) void stopIfRejected(running, judging, link, down).catch(() => undefined);
  try {
    // A fault of either supervisor must end the wait for the other.
    const own = await Promise.race([running, judging.then(() => running)]);
    const run = program.toRun(own);
    const hasLost = run.failure && own.stopped !== "wall" && !own.partnerLeftFirst;
    const theirs = await (hasLost ? Promise.race([judging, sleep(PARTING_MS, undefined)]) : judging);
    if (!theirs) hub.stop();
    const transcript = await endRelay?.();
    if (!theirs) return { runs: [{ ...run, transcript }, UNFINISHED] };
    const hubRun = toHubRun(hub, theirs, link);
    if (hubRun.crashed && !own.partnerLeftFirst)
      hubRun.abandoned = run.failure ? hubRun.failure !== "TLE" : await wasAbandoned(members, theirs);
    return { runs: [{ ...blame(run, own, theirs, hubRun, link), transcript }, hubRun], hub: theirs };
  } catch (error) {
    for (const member of members) member.stop();
    await endRelay?.();
    throw error;
  }
}
