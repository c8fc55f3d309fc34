import { readFileSync, rmSync } from "node:fs";
import { printable } from "../../../validators/quote.js";
import type { FuzzControls, FuzzOptions } from "../../fuzz/fuzz.js";
import type { Find } from "../../fuzz/hunt.js";
import { closingAfter } from "../../system/closing.js";
import { ifPossible } from "../../system/errors.js";
import { counted } from "../../system/figures.js";
import { printNote } from "../output/print.js";
import { withStatus } from "../output/progress.js";
import { showsBars } from "../output/style.js";
import { saveInput, saveOriginal } from "./save-input.js";

type Listeners = FuzzControls & Pick<FuzzOptions, "onRun">;

export interface Keeping {
  /** How the files' names start. */
  stem: string;
  /** The first failure is saved as soon as it is found. */
  savesAtOnce: boolean;
}

/** Shows how a search is going, and sees that no failure is lost if it is cut short. */
class FailureKeeper {
  private shrinkingRuns = 0;
  private best?: { input: string; original: string };
  /** A file that we made, and that the final ones replace. */
  private early?: { path: string; input: string };

  constructor(
    private readonly keeping: Keeping,
    private readonly say: (status: string) => void,
  ) {}

  readonly listeners: Listeners = {
    onRun: (runs) => this.say(counted(runs, "run")),
    onFind: (find) => this.onFind(find),
    onShrinkingRun: (find, { input }) => {
      if (input.length <= (this.best?.input.length ?? input.length))
        this.best = { input, original: find.failure.input };
      this.say(`shrinking: ${counted(input.length, "byte")} after ${counted(++this.shrinkingRuns, "run")}`);
    },
  };

  /** The search has ended, and its caller saves what it found. */
  finish(): void {
    this.best = undefined;
    this.removeEarly();
  }

  async close(): Promise<void> {
    if (!this.best) return;
    this.removeEarly();
    const { saved } = saveInput(this.keeping.stem, this.best);
    if (saved !== undefined) printNote(`stopped; the smallest failing input so far is in ${saved}`);
  }

  private onFind({ index, failure: { verdict, input } }: Find): void {
    if (this.best || verdict === "CE") return;
    this.best = { input, original: input };
    if (!this.keeping.savesAtOnce) return;
    const { path, isNew } = saveOriginal(this.keeping.stem, input) ?? {};
    if (path !== undefined && isNew) this.early = { path, input };
    // On a terminal the status line says as much, and the screen is needed for the failure.
    if (!showsBars && path !== undefined)
      printNote(printable(`run ${index} fails, and is saved as ${path}; shrinking it`));
  }

  private removeEarly(): void {
    const { early } = this;
    if (early) ifPossible(() => readFileSync(early.path, "utf8") === early.input && rmSync(early.path));
    this.early = undefined;
  }
}

/** If `search` is interrupted or breaks after it has found a failure, the best so far is saved. */
export function keepingFailures<Result>(
  keeping: Keeping,
  search: (listeners: Listeners) => Promise<Result>,
): Promise<Result> {
  return withStatus((say) =>
    closingAfter(new FailureKeeper(keeping, say), async (keeper) => {
      const result = await search(keeper.listeners);
      keeper.finish();
      return result;
    }),
  );
}
