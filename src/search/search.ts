import { setImmediate } from "node:timers/promises";
import type { Session } from "../problem/session.js";
import { counted } from "../system/figures.js";
import { sha256 } from "../system/hash.js";
import { confirm } from "./confirm.js";
import { Deadline } from "./deadline.js";
import type { Candidate, Observation, Search } from "./model.js";
import { Pool } from "./pool.js";
import { QuickRuns, SLOW_RUNS_PER_JOB } from "./quick-runs.js";
import { type Draw, Schedule } from "./schedule.js";
import type { TrialInput } from "./subject.js";
import { isRefusal, Tally } from "./tally.js";

/** Runs under way for each job, while they are quick. */
const QUICK_RUNS_PER_JOB = 32;
const QUICK_RUN_MS = 200;
/** How long the runs that are under way at the deadline may still take. */
const GRACE_SECONDS = 2;
/** One that is given up may be a hang, if it has taken this many times as long as any that ended. */
const SUSPECT_SLOWNESS = 3;

export interface Searched<Made extends TrialInput = TrialInput> {
  pool: Pool<Made>;
  tally: Tally;
  /** Where another search may go on. */
  nextIndex: number;
  /** Before its runs were used, or its goal was met. */
  ranOutOfTime: boolean;
  /** The index of a run that was given up, and may have been about to fail. */
  suspectRun?: number;
}

type Outcome<Made> = { made: Made; observations: Observation[] } | { error: unknown };

interface Run<Made extends TrialInput> extends Draw<Made> {
  index: number;
  startedMs: number;
  /** Undefined while it is under way. */
  outcome?: Outcome<Made>;
}

function discard({ input, answer, isShared }: TrialInput): void {
  if (!isShared) for (const data of [input, answer?.output]) data?.discard();
}

/** Runs candidates side by side, and takes in their outcomes in the order of their indices. */
class Searcher<Made extends TrialInput> {
  private readonly pool = new Pool<Made>();
  private readonly tally = new Tally();
  private readonly schedule: Schedule<Made>;
  private readonly deadline: Deadline;
  private readonly graceEnd: Deadline;
  private readonly quickRuns: QuickRuns;
  private slowestMs = 0;
  /** Started, and not yet taken in. */
  private readonly runs: Run<Made>[] = [];
  private nextIndex: number;
  private takenUpTo: number;
  private underWay = 0;
  private largeUnderWay = 0;
  private lanes: number;
  private hasCandidates = true;
  private isOver = false;
  private wake = (): void => {};

  constructor(
    private readonly session: Session,
    private readonly plan: Search<Made>,
  ) {
    this.nextIndex = plan.budget?.firstIndex ?? 0;
    this.takenUpTo = this.nextIndex;
    this.schedule = new Schedule(plan.sources, this.nextIndex);
    this.deadline = plan.budget?.deadline ?? Deadline.in(session);
    this.graceEnd = this.deadline.extendedBy(GRACE_SECONDS);
    this.quickRuns = new QuickRuns(session);
    this.lanes = session.jobs;
  }

  async search(say: (status: string) => void): Promise<Searched<Made>> {
    const { pool, tally, plan, runs, deadline, graceEnd } = this;
    let suspectRun: number | undefined;
    const hasGivenUp = (): boolean => tally.formatHasNoInput || (plan.budget !== undefined && tally.isStuck);
    try {
      while (!plan.goal.isDone(pool) && !hasGivenUp() && !graceEnd.hasPassed) {
        this.startRuns();
        if (runs.length === 0) break;
        say(
          `${plan.label}: ${counted(tally.runs, "run")}${tally.refused > 0 ? `, ${tally.refused} refused` : ""}`,
        );
        await (runs[0].outcome ? this.takeFirst(runs[0].outcome) : this.anyRunEnds());
      }
      if (graceEnd.hasPassed) suspectRun = runs.find((run) => this.isSuspect(run))?.index;
      // A failure must not be lost because a slower run stood before it.
      while (runs.length > 0 && !plan.goal.isDone(pool) && graceEnd.hasPassed) {
        const [{ outcome }] = runs;
        if (outcome && "made" in outcome) await this.takeFirst(outcome);
        else runs.shift();
      }
    } finally {
      this.isOver = true;
      this.quickRuns.close();
      while (this.underWay > 0 && !graceEnd.hasPassed) await this.anyRunEnds();
      for (const { outcome } of runs) if (outcome && "made" in outcome) discard(outcome.made);
    }
    const ranOutOfTime = deadline.hasPassed && this.runsLeft > 0 && !plan.goal.isDone(pool);
    return { pool, tally, nextIndex: this.takenUpTo, ranOutOfTime, suspectRun };
  }

  private get runsLeft(): number {
    return (this.plan.budget?.runs ?? Number.POSITIVE_INFINITY) - this.tally.tried;
  }

  private isSuspect({ outcome, startedMs }: Run<Made>): boolean {
    return !outcome && this.session.workedMs - startedMs > SUSPECT_SLOWNESS * this.slowestMs;
  }

  private async anyRunEnds(): Promise<void> {
    await this.graceEnd.race(new Promise<void>((wake) => (this.wake = wake)), undefined);
    // Work that never waits for anything would otherwise not let Ctrl-C be heard.
    await setImmediate();
  }

  private get hasFreeLane(): boolean {
    return this.underWay < this.lanes && this.largeUnderWay < SLOW_RUNS_PER_JOB * this.session.jobs;
  }

  private startRuns(): void {
    const { runs, schedule } = this;
    while (this.hasCandidates && this.hasFreeLane && runs.length < this.runsLeft) {
      const lacksNews = runs.length > 0 && runs[0].index < schedule.horizonOf(this.nextIndex);
      if (lacksNews || this.deadline.hasPassed) return;
      const index = this.nextIndex++;
      const draw = schedule.draw(index);
      this.hasCandidates = draw !== undefined;
      if (draw === undefined || draw === "skipped") continue;
      const run = { index, startedMs: 0, ...draw };
      runs.push(run);
      void this.start(run);
    }
  }

  private async start(run: Run<Made>): Promise<void> {
    const { jobs } = this.session;
    run.startedMs = this.session.workedMs;
    const large = Number(run.candidate.isLarge ?? false);
    this.underWay++;
    this.largeUnderWay += large;
    run.outcome = undefined;
    run.outcome = await this.observe(run.candidate).catch((error: unknown) => ({ error }));
    this.underWay--;
    this.largeUnderWay -= large;
    const ms = this.session.workedMs - run.startedMs;
    this.slowestMs = Math.max(this.slowestMs, ms);
    if (ms < QUICK_RUN_MS) this.lanes = Math.min(this.lanes + 1, QUICK_RUNS_PER_JOB * jobs);
    else if (this.lanes > SLOW_RUNS_PER_JOB * jobs) this.lanes--;
    this.wake();
  }

  private async observe(candidate: Candidate<Made>): Promise<Outcome<Made>> {
    // The time of a large input means something.
    const options = candidate.isLarge ? {} : this.quickRuns.options;
    const made = await candidate.make(options);
    const observations: Observation[] = [];
    for (const observer of candidate.observers ?? this.plan.observers ?? [])
      if (!this.isOver && !this.plan.seen?.has(seenAs(candidate, made)))
        observations.push(await observer(made, options));
    return { made, observations };
  }

  /** The first run is done with, or else goes on with its next stand-in. */
  private async takeFirst(outcome: Outcome<Made>): Promise<void> {
    const [run] = this.runs;
    const isTaken = "error" in outcome ? this.refuse(run, outcome.error) : await this.take(run, outcome);
    const reason = "error" in outcome ? outcome.error : undefined;
    const standIn = isTaken || this.deadline.hasPassed ? undefined : run.standIns.next(reason);
    if (standIn && !standIn.done) {
      run.candidate = standIn.value;
      void this.start(run);
    } else {
      this.takenUpTo = run.index + 1;
      this.runs.shift();
    }
  }

  private refuse({ index, candidate }: Run<Made>, error: unknown): false {
    if (!(error instanceof Error && (isRefusal(error) || this.plan.passesOver?.(error)))) throw error;
    this.tally.countRefusal(error);
    this.schedule.report({ index, kind: candidate.kind });
    return false;
  }

  /** Says whether the input was new. */
  private async take(
    { index, candidate }: Run<Made>,
    { made, observations }: { made: Made; observations: Observation[] },
  ): Promise<boolean> {
    const { plan, pool, tally } = this;
    const bytes = made.input.size;
    if (plan.seen?.has(seenAs(candidate, made))) {
      tally.countRepeat(made);
      this.schedule.report({ index, kind: candidate.kind, bytes });
      discard(made);
      return false;
    }
    plan.seen?.add(seenAs(candidate, made));
    tally.countRun(made);
    plan.onRun?.(tally.runs);
    const failed = observations.find(({ failure }) => failure);
    const entry = {
      index,
      features: Object.assign({}, ...observations.map(({ features }) => features)),
      failure: failed && (await this.quickRuns.giveWayTo(confirm(this.session, failed, this.deadline))),
      ...made,
    };
    const kept = plan.goal.keeps(entry, pool) ? entry : undefined;
    this.schedule.report({ index, kind: candidate.kind, bytes, kept });
    if (!kept) discard(made);
    else {
      pool.add(kept);
      plan.onKeep?.(kept);
    }
    return true;
  }
}

/** An input that other observers have seen is still new to the search's own. */
const seenAs = ({ observers }: Candidate, { input }: TrialInput): string =>
  observers ? sha256(input.hash) : input.hash;

/** Tries the sources' inputs until the goal is met or the budget is spent. A given number of runs always finds the same. */
export const search = <Made extends TrialInput>(
  session: Session,
  plan: Search<Made>,
): Promise<Searched<Made>> => session.withStatus((say) => new Searcher(session, plan).search(say));
