import { type Link, notRun, type ProcessGroup, type Run, wholeGroup } from "../executor.js";
import { joinByFifos } from "./fifos.js";
import { busyMs, type Joined } from "./hub.js";
import type { GroupMember } from "./member.js";
import { isStarved, TOO_BUSY } from "./outcome.js";
import { joinByPipes } from "./pipes.js";

/** How many times its usual wall time a process gets when the hub took much of that. */
const BUSY_HUB_WALL_FACTOR = 4;

async function runSingle(member: GroupMember): Promise<Run> {
  const run = member.toRun(await member.run());
  const { eagerLaunch } = member.ready;
  if (run.failure !== "MLE" || !eagerLaunch) return run;
  const second = member.toRun(await member.run({ launch: eagerLaunch }));
  return second.failure === "TLE" ? run : second;
}

async function runLinked(members: readonly GroupMember[], link: Link, supervisor: string): Promise<Run[]> {
  const join = (some: readonly GroupMember[]): Promise<Joined> =>
    link.by === "pipes" ? joinByPipes(some, link, supervisor) : joinByFifos(some, link);
  const [{ process, ready }] = members;
  const ranOutOfWallTime = ({ failure, cpuMs, wallMs }: Run): boolean =>
    failure === "TLE" &&
    wallMs >= ready.launch.ceilings.wallMs &&
    (cpuMs ?? 0) <= 1000 * process.limits.timeSeconds;
  let { runs, hub } = await join(members);
  const waiter = runs.slice(0, -1).find(ranOutOfWallTime);
  if (waiter && hub && busyMs(hub) >= waiter.wallMs / 4) {
    // The wall clock ran out while the hub was working, which is not the program's time.
    const patient = members.slice(0, -1).map((member) => member.withWallTimes(BUSY_HUB_WALL_FACTOR));
    ({ runs, hub } = await join([...patient, ...members.slice(-1)]));
    runs = runs.map((run) => ({ ...run, doubtful: run.starved }));
  }
  if (!hub || !isStarved(hub, process.limits)) return runs;
  const first = runs.some(ranOutOfWallTime) ? notRun("JE", TOO_BUSY) : runs[0];
  return [{ ...first, doubtful: true, starved: true }, ...runs.slice(1)];
}

/** Runs a group whose processes are all built. */
export async function runGroup(
  group: ProcessGroup,
  members: readonly GroupMember[],
  supervisor?: string,
): Promise<Run[]> {
  const { link } = group;
  if (link && !supervisor)
    return wholeGroup(group, notRun("JE", "joining two programs needs Linux and a C compiler"));
  const runs =
    link && supervisor ? await runLinked(members, link, supervisor) : [await runSingle(members[0])];
  for (const member of members) member.assertUnchanged();
  return runs;
}
