// Adds tests inside the subtasks that each solution declares it should lose.
import { findHack } from "../hack/search.js";
import type { Goal } from "../search/model.js";
import { firstFailures } from "../search/observers/failures.js";
import type { Entry } from "../search/pool.js";
import { familiesWithin } from "../search/sources/cases.js";
import { Fuzzing } from "./fuzzing.js";
import type { Target, Targets } from "./targets.js";

/** A subtask is given up after this many failing inputs that could not be used. */
const MOST_PASSED_OVER = 10;

/** The search for one solution's failures in one subtask. */
interface Hunt {
  target: Target;
  subtask: string;
  /** One is dropped when it finds no more. */
  fuzzings: Fuzzing[];
  /** It is worth trying once, if the generators can keep within the subtask. */
  hacking: "unknown" | "possible" | "done";
  passedOver: number;
}

function startHunt(target: Target, subtask: string): Hunt {
  const canDraw = familiesWithin(target.subject.task, subtask).length > 0;
  const sizes = target.declared.isTooSlowIn(subtask)
    ? (["large", "any"] as const)
    : (["any", "large"] as const);
  const fuzzings = canDraw ? sizes.map((size) => new Fuzzing(target, size, subtask)) : [];
  return { target, subtask, fuzzings, hacking: "unknown", passedOver: 0 };
}

export class TowardsDeclared {
  private readonly hunts: Hunt[] = [];

  constructor(
    private readonly targets: Targets,
    private readonly onSearch: () => void,
  ) {}

  /** Goes on until each does what it declares, or no input helps. One's new test may lift another's score. */
  async addTests(): Promise<void> {
    for (let hunt = this.nextHunt(); hunt && this.targets.hasRoom; hunt = this.nextHunt()) {
      const found = hunt.fuzzings.length > 0 ? await this.fuzz(hunt) : await this.hack(hunt);
      this.onSearch();
      if (found && !(await this.add(hunt, found))) hunt.passedOver++;
    }
  }

  /** Hacking depends on the machine's speed, so it waits until no fuzzing is left. */
  private nextHunt(): Hunt | undefined {
    const { targets } = this;
    const open = targets.declaring
      .flatMap((target) =>
        target.declared
          .subtasksToLose(targets.standingOf(target))
          .map((subtask) => this.huntFor(target, subtask)),
      )
      .filter(({ passedOver }) => passedOver < MOST_PASSED_OVER);
    return (
      open.find(({ fuzzings }) => fuzzings.length > 0) ??
      open.find(
        ({ target, subtask, hacking }) =>
          hacking === "possible" && target.declared.passes(targets.standingOf(target), subtask),
      )
    );
  }

  private huntFor(target: Target, subtask: string): Hunt {
    const known = this.hunts.find((each) => each.target === target && each.subtask === subtask);
    const hunt = known ?? startHunt(target, subtask);
    if (!known) this.hunts.push(hunt);
    return hunt;
  }

  private async fuzz(hunt: Hunt): Promise<Entry | undefined> {
    const [fuzzing] = hunt.fuzzings;
    const taken = this.targets.hashes();
    const { keeps, isDone } = firstFailures(1, ({ flaky }) => !flaky);
    const goal: Goal = { keeps: (entry, pool) => keeps(entry, pool) && !taken.has(entry.input.hash), isDone };
    const found = (await fuzzing.resume(goal)).at(0);
    if (fuzzing.hasRun) hunt.hacking = "possible";
    if (!found) hunt.fuzzings.shift();
    if (hunt.fuzzings.length === 0 && hunt.hacking === "unknown")
      hunt.target.subject.task.session.warn(`the generators gave no input for subtask ${hunt.subtask}`);
    return found;
  }

  private async hack(hunt: Hunt): Promise<Entry | undefined> {
    const { target, subtask } = hunt;
    hunt.hacking = "done";
    const found = await findHack(target.subject, `${target.seed}/${subtask}`, { subtask });
    return found && !this.targets.hashes().has(found.input.hash) ? found : undefined;
  }

  private async add({ target, subtask }: Hunt, found: Entry): Promise<boolean> {
    const { targets } = this;
    const score = found.failure?.score ?? 0;
    if (!target.declared.isHelpedBy(targets.standingOf(target), subtask, score)) return false;
    const prospect = await targets.prospectOf(found, target, score, subtask);
    if (!prospect) return false;
    await targets.score(prospect, targets.all);
    targets.add(prospect);
    return true;
  }
}
