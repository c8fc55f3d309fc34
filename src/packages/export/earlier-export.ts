import { PROTOCOLS } from "../../problem/program-part.js";
import { ifPossible } from "../../system/errors.js";
import type { Adaptation, Portable } from "./portable.js";

/** What an exported checker is told by the package that we wrote around it. */
export const OWN_FLAG = /^(marks=.*|multiplier|case_sensitive|space_change_sensitive|await_exit)$/;

const ADAPTER_END = "  fario_serve(argc, argv, args);\n}\n\n";
const JUDGE_LINE = /^#define (?:FARIO_CMS|FARIO_MIN_SCORE (\S+))\n/;

/** A program that an earlier export wrote: the setter's own behind an adapter, or the source of a checker of ours. */
export type EarlierExport = { minScore: number } & (
  | { original: Portable; adaptation: Pick<Adaptation, "speaks" | "args" | "outOf" | "runsTwice"> }
  | { source: string }
);

const asText = (content: string | Uint8Array): string => Buffer.from(content).toString("latin1");

function toEarlierExport(
  original: Portable,
  setting: (name: string) => string | undefined,
): EarlierExport | undefined {
  const speaks = PROTOCOLS.find((protocol) => setting("SPEAKS") === `"${protocol}"`);
  const args: unknown = ifPossible(() => JSON.parse(Buffer.from(setting("ARGS") ?? "", "latin1").toString()));
  if (!speaks || !Array.isArray(args)) return undefined;
  const runsTwice = /^(1|True)$/.test(setting("RUNS_TWICE") ?? "");
  const adaptation = { speaks, args: args.map(String), outOf: Number(setting("OUT_OF")), runsTwice };
  return { original, adaptation, minScore: Number(setting("MIN_SCORE")) };
}

function unwrapC({ kind, files }: Portable): EarlierExport | undefined {
  const [[main, content], ...rest] = files;
  const text = asText(content);
  const end = text.indexOf(ADAPTER_END);
  if (!text.startsWith("#define FARIO_SPEAKS") || end < 0) return undefined;
  const own = Buffer.from(text.slice(end + ADAPTER_END.length), "latin1");
  return toEarlierExport({ kind, files: new Map([[main, own], ...rest]) }, (name) => {
    const value = new RegExp(`^#define FARIO_${name} (.*)`, "m").exec(text)?.[1];
    return name === "ARGS" ? `[${value?.replace(/,$/, "")}]` : value;
  });
}

function unwrapPython({ kind, files }: Portable): EarlierExport | undefined {
  const [adapter, own] = [files.get("main.py"), files.get("fario_program.py")];
  if (!adapter || !own) return undefined;
  const settings = new Map<string, string>();
  for (const [, names, values] of asText(adapter)
    .split("\n")
    .slice(1, 5)
    .join("\n")
    .matchAll(/^([A-Z_, ]+) = (.*)/gm))
    for (const [place, name] of names.split(", ").entries())
      settings.set(name.replace("OWN_", ""), name === "OWN_ARGS" ? values : values.split(", ")[place]);
  const rest = [...files].filter(([name]) => name !== "main.py" && name !== "fario_program.py");
  return toEarlierExport({ kind, files: new Map([["fario_program.py", own], ...rest]) }, (name) =>
    settings.get(name),
  );
}

/** An adapter cannot stand behind another, so a second conversion starts again from what is inside. */
export function findEarlierExport(portable: Portable): EarlierExport | undefined {
  const [content] = portable.files.values();
  const text = Buffer.from(content).toString();
  const judgeLine = JUDGE_LINE.exec(text);
  if (judgeLine) return { source: text.slice(judgeLine[0].length), minScore: Number(judgeLine[1] ?? 100) };
  return unwrapC(portable) ?? unwrapPython(portable);
}
