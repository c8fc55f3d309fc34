// Holds each validator, as the package will run it, to the problem's own.
import type { Pack } from "../../../pack/pack.js";
import { mapLimited } from "../../../system/concurrency.js";
import { FarioError } from "../../../system/errors.js";
import { asPart, trials } from "../cross-check.js";
import type { Portable } from "../portable.js";
import { inputsAtBounds, type Trial } from "../twin-trials.js";
import type { Arranged } from "./arguments.js";
import { firstRefused } from "./group-runs.js";
import { refusalBy, type Source } from "./sources.js";

/** A twin can fall behind the parser, and that stops the export. A fault in what we wrote is only returned. */
export async function disagreementWithParser(pack: Pack, source: Source): Promise<string | undefined> {
  const { refusal, parses, isTwin, label: name } = source;
  if (!refusal || !parses) return undefined;
  const { info, session } = pack.task;
  const compare = async ({ test, label, data }: Trial): Promise<string | undefined> => {
    const subtask = info.subtasks.find((each) => each.name === test.subtask)?.name;
    const [[args]] = source.waysFor(subtask);
    const refused = await refusal(data, label, args);
    const valid = data === test.input || parses(data, label, subtask);
    if (valid === (refused === undefined)) return undefined;
    const said = refused?.split("\n").slice(1).join("\n").trim();
    return `${name} disagrees with the parser on ${label}, which is ${valid ? "valid" : "invalid"}${said ? ` (${said})` : ""}`;
  };
  const found = await mapLimited([...trials(pack, "input"), ...inputsAtBounds(pack)], session.jobs, compare);
  const disagreement = found.find(Boolean);
  if (disagreement && isTwin)
    throw new FarioError(`${disagreement}; mend it, or delete it to export without one`);
  return disagreement;
}

/** An adapter or a script could go wrong. Damaged inputs are not tried, as a program need not be sound on what a parser has refused. */
export async function faultOfWrapper(
  pack: Pack,
  { source, runs, argsIn }: Arranged,
  portable: Portable,
): Promise<string | undefined> {
  if (!source.refusal || source.takes !== "arguments") return undefined;
  const exported = refusalBy(asPart(pack.task, portable, { protocol: "kattis" }));
  for (const folder of runs.keys()) {
    const refused = await firstRefused(pack, exported, folder.tests, [argsIn(folder)]);
    if (refused !== undefined) return `it does not take ${refused} as the package would run it`;
  }
}
