import { posix } from "node:path";
import type { Checker } from "../../problem/checkers.js";
import type { Part } from "../../problem/programs/part.js";
import type { GivenTests } from "../../problem/task.js";
import type { PackageFolder } from "../common/folder.js";
import { runTrials } from "../common/validation.js";
import type { Config } from "./config.js";
import { checkerArgsOf, validatorArgsOf } from "./tests.js";
import { readGroupSettings, readSettings, type Settings } from "./tree.js";

interface Case {
  /** Its path without an extension. */
  stem: string;
  settings: Settings;
}

type Findings = Awaited<ReturnType<GivenTests["validate"]>>;

function listCases(folder: PackageFolder, config: Config, ...homes: string[]): Case[] {
  const inputs = homes.flatMap((home) => folder.walk(`data/${home}`)).filter((path) => path.endsWith(".in"));
  return inputs.map((path) => {
    const stem = path.slice(0, -".in".length);
    const above = path
      .split("/")
      .map((_, depth, parts) => parts.slice(0, depth).join("/"))
      .slice(1);
    const inherited = above.map((group) => readGroupSettings(folder, config, group));
    return { stem, settings: Object.assign({}, ...inherited, readSettings(folder, config, `${stem}.yaml`)) };
  });
}

/** At least one validator must refuse each. If some validator cannot be run here, that one might. */
async function tryInvalidInputs(
  folder: PackageFolder,
  cases: readonly Case[],
  validators: readonly Part[],
): Promise<Findings> {
  const found: Findings = { faults: [], leftOut: [] };
  for (const { stem, settings } of cases) {
    const name = `${stem}.in`;
    const trials = validators.map((validator) => ({
      validator,
      name,
      input: folder.data(name),
      args: validatorArgsOf(settings, validator.spec.path),
    }));
    const tried = validators.length > 0 ? await runTrials(validators[0].home.session, trials) : undefined;
    if (tried && tried.faults.length > 0) continue;
    if (tried?.leftOut.length === 0)
      found.faults.push(`${name} is meant to be invalid, and every input validator accepts it`);
    else found.leftOut.push({ name, reason: "no validator that can be run here refuses it" });
  }
  return found;
}

async function tryOutputs(
  folder: PackageFolder,
  config: Config,
  checker: Checker,
  cases: readonly Case[],
  wanted: "AC" | "WA",
): Promise<string[]> {
  const faults: string[] = [];
  for (const { stem, settings } of cases) {
    const missing = [".ans", ".out"].find((extension) => !folder.has(stem + extension));
    if (missing) {
      faults.push(`${stem}${missing} is missing`);
      continue;
    }
    const test = {
      name: posix.relative("data", stem),
      input: folder.data(`${stem}.in`),
      answer: folder.data(`${stem}.ans`),
      checkerArgs: checkerArgsOf(config, settings),
      fullPoints: Number.POSITIVE_INFINITY,
    };
    const { verdict } = await checker.check(test, folder.data(`${stem}.out`));
    if (verdict !== wanted)
      faults.push(`${stem}.out is meant to get ${wanted}, and the output validator gives ${verdict}`);
  }
  return faults;
}

/** Runs the files with which a package tests its own validators. */
export async function runOwnChecks(
  folder: PackageFolder,
  config: Config,
  validators: readonly Part[],
  checker: Checker,
): Promise<Findings> {
  const casesIn = (...homes: string[]): Case[] => listCases(folder, config, ...homes);
  const { faults, leftOut } = await tryInvalidInputs(
    folder,
    casesIn("invalid_input", "invalid_inputs"),
    validators,
  );
  const [invalid, valid] = [casesIn("invalid_output", "invalid_outputs"), casesIn("valid_output")];
  if (checker.kind !== "none") {
    faults.push(...(await tryOutputs(folder, config, checker, invalid, "WA")));
    faults.push(...(await tryOutputs(folder, config, checker, valid, "AC")));
  } else if (invalid.length + valid.length > 0)
    leftOut.push({ name: "data/invalid_output", reason: checker.reason });
  if (casesIn("invalid_answer", "invalid_answers").length > 0)
    leftOut.push({ name: "data/invalid_answer", reason: "answer validators are not run" });
  return { faults, leftOut };
}
