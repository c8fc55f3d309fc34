import type { Pack } from "../../../pack/pack.js";
import { type Group, isShownToContestants } from "../../../problem/scoring.js";
import { type Format, type Material, type Placed, placed } from "../material.js";
import { type Arranged, arrange, type Chosen } from "./arguments.js";
import { pinningValidator } from "./generated.js";
import { chooseRuns, type Folder, subtasksLosingRuns, textOf } from "./group-runs.js";
import { listSources, type Source } from "./sources.js";
import { disagreementWithParser, faultOfWrapper } from "./verify.js";
import type { Runs } from "./wrapped.js";

type Note = Material["note"];

/** A string says why it must be left out. */
async function choose(pack: Pack, source: Source, folders: readonly Folder[]): Promise<Chosen | string> {
  const disagreement = await disagreementWithParser(pack, source);
  if (disagreement !== undefined) return disagreement;
  const runs = new Map<Folder, Runs>();
  for (const folder of folders) {
    const chosen = await chooseRuns(pack, source, folder);
    if (typeof chosen === "string") return `it does not take ${chosen} as the package would run it`;
    runs.set(folder, chosen);
  }
  return { source, runs };
}

/** Each one's files, and the name by which the settings know it. */
async function placeAll(pack: Pack, all: readonly Arranged[], note: Note) {
  const kept: (Arranged & { name: string; files: Placed[] })[] = [];
  const stems = new Set<string>();
  for (const arranged of all) {
    const { source, portable } = arranged;
    const fault = portable
      ? await faultOfWrapper(pack, arranged, portable)
      : "it needs arguments of its own, which this format cannot give a program in its language";
    if (fault !== undefined) note(`validator: ${source.label} is left out, as ${fault}`);
    if (fault !== undefined || !portable) continue;
    let { stem } = source;
    for (let count = 2; stems.has(stem); count++) stem = `${source.stem}_${count}`;
    stems.add(stem);
    const files = placed(portable, "", stem);
    kept.push({ ...arranged, files, name: files[0][0].split("/")[0] });
  }
  return kept;
}

/** Every validator that holds as it will be run there. If none does, one that takes just these inputs. */
export async function exportValidators(
  pack: Pack,
  groups: readonly Group[],
  format: Format,
  note: Note,
): Promise<Pick<Material, "validators" | "validatorArgs">> {
  const { task, tests } = pack;
  const folders: Folder[] = [
    { tests: tests.filter(isShownToContestants) },
    ...groups.map((group) => ({ group, tests: group.tests.map((test) => tests[test]) })),
  ];
  const chosen: Chosen[] = [];
  const sources = await listSources(task, note);
  for (const source of sources) {
    const choice = await choose(pack, source, folders);
    if (typeof choice === "string") note(`validator: ${source.label} is left out, as ${choice}`);
    else chosen.push(choice);
  }
  const kept = await placeAll(
    pack,
    arrange(chosen, folders, format === "kattis-2025" || format === "cms"),
    note,
  );
  if (kept.length === 0) {
    note("there is no validator to export, so the validator accepts only the exported inputs");
    const pinning = pinningValidator(tests.map(({ input }) => input));
    return { validators: placed(pinning, "", "validator"), validatorArgs: () => [] };
  }
  const lost = new Set(kept.flatMap(({ source, runs }) => subtasksLosingRuns(pack, source, runs)));
  if (lost.size > 0)
    note(
      `validator: each exported group has one set of arguments, so some tests lose their own, in: ${[...lost].join(", ")}`,
    );
  const isShared = folders.every(
    (folder) => new Set(kept.map(({ argsIn }) => textOf([argsIn(folder)]))).size === 1,
  );
  return {
    validators: kept.flatMap(({ files }) => files),
    validatorArgs(group) {
      const folder = folders.find((each) => each.group === group) ?? folders[0];
      if (isShared) return kept[0].argsIn(folder);
      return Object.fromEntries(kept.map(({ name, argsIn }) => [name, argsIn(folder)]));
    },
  };
}
