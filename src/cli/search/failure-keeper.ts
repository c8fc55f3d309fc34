import { readFileSync, rmSync } from "node:fs";
import { printable } from "../../../validators/quote.js";
import type { SearchControls } from "../../fuzz/setup.js";
import type { Failure } from "../../search/subject.js";
import { closingAfter } from "../../system/closing.js";
import { ifPossible } from "../../system/errors.js";
import { printNote } from "../output/print.js";
import { showsBars } from "../output/style.js";
import { saveInput, saveOriginal } from "./save-input.js";

export interface Keeping {
  /** How the files' names start. */
  stem: string;
  /** The first failure is saved as soon as it is found. */
  savesAtOnce: boolean;
}

/** Sees that no failure is lost if a search is cut short. */
class FailureKeeper {
  private best?: { input: string; original: string };
  /** A file that we made, and that the final ones replace. */
  private early?: { path: string; input: string };

  constructor(private readonly keeping: Keeping) {}

  readonly listeners: SearchControls = {
    onFind: (failure, run) => this.onFind(failure, run),
    onSmaller: ({ input }, original) => {
      if (input.length <= (this.best?.input.length ?? input.length))
        this.best = { input, original: original.input };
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

  private onFind({ verdict, input }: Failure, index: number): void {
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
  search: (listeners: SearchControls) => Promise<Result>,
): Promise<Result> {
  return closingAfter(new FailureKeeper(keeping), async (keeper) => {
    const result = await search(keeper.listeners);
    keeper.finish();
    return result;
  });
}
