// How a package's settings give each validator the arguments that are its own.
import { SAMPLE } from "../../../problem/problem.js";
import { INPUT } from "../../../problem/programs/checker.js";
import type { Portable } from "../portable.js";
import { type Folder, textOf } from "./group-runs.js";
import type { Source } from "./sources.js";
import { GROUP_FLAG, type Runs } from "./wrapped.js";

export interface Chosen {
  source: Source;
  runs: ReadonlyMap<Folder, Runs>;
}

export interface Arranged extends Chosen {
  /** It is undefined for one that would need a script, and that none can start. */
  portable?: Portable;
  argsIn(folder: Folder): readonly string[];
}

const groupName = ({ group }: Folder, place: number): string => (group ? `${place}-${group.name}` : SAMPLE);

const isRunOnce = ({ runs }: Chosen): boolean =>
  [...runs.values()].every((own) => own.length === 1 && !own[0].includes(INPUT));

const firstArgs = ({ runs }: Chosen, folder: Folder): readonly string[] => runs.get(folder)?.at(0) ?? [];

const direct = (chosen: Chosen): Arranged => ({
  ...chosen,
  portable: chosen.source.direct,
  argsIn: (folder) => firstArgs(chosen, folder),
});

function routed(chosen: Chosen, folders: readonly Folder[]): Arranged {
  const table = new Map(
    folders.map((folder, place) => [groupName(folder, place), chosen.runs.get(folder) ?? []]),
  );
  return {
    ...chosen,
    portable: chosen.source.routed?.(table),
    argsIn: (folder) => [GROUP_FLAG, groupName(folder, folders.indexOf(folder))],
  };
}

/** The one list that suits every validator in a folder, if there is such. It must survive being split at spaces. */
function sharedArgs(all: readonly Chosen[], folder: Folder): readonly string[] | undefined {
  const listening = all.filter(({ source }) => source.takes !== "nothing");
  const leader = listening.find(({ source }) => source.takes === "arguments") ?? listening.at(0);
  const args = leader ? firstArgs(leader, folder) : [];
  const suits = (chosen: Chosen): boolean => {
    const own = firstArgs(chosen, folder);
    const passesOver = chosen.source.takes === "bounds" && own.length === 0 && !args.join().includes("=");
    return passesOver || textOf([own]) === textOf([args]);
  };
  return listening.every(suits) && args.every((arg) => /^\S+$/.test(arg)) ? args : undefined;
}

/**
 * Where validators differ and the format cannot address one `byName`, all are given the bounds and the group's name, and a
 * script around each program turns that name into its arguments.
 */
export function arrange(all: readonly Chosen[], folders: readonly Folder[], byName: boolean): Arranged[] {
  if (all.every(isRunOnce) && folders.every((folder) => sharedArgs(all, folder)))
    return all.map((chosen) => ({ ...direct(chosen), argsIn: (folder) => sharedArgs(all, folder) ?? [] }));
  if (byName) return all.map((chosen) => (isRunOnce(chosen) ? direct(chosen) : routed(chosen, folders)));
  const bounded = all.find(({ source }) => source.takes === "bounds");
  const argsIn = (folder: Folder): string[] => [
    ...(bounded ? firstArgs(bounded, folder) : []),
    GROUP_FLAG,
    groupName(folder, folders.indexOf(folder)),
  ];
  return all.map((chosen) => ({
    ...(chosen.source.takes === "arguments" ? routed(chosen, folders) : direct(chosen)),
    argsIn,
  }));
}
