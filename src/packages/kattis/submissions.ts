import { posix } from "node:path";
import picomatch from "picomatch";
import * as z from "zod/mini";
import type { LeftOut } from "../../problem/contents.js";
import type { Expectation } from "../../problem/results.js";
import type { Verdict } from "../../run/executor.js";
import { builtInLanguage } from "../../run/languages/languages.js";
import type { PackageFolder } from "../common/folder.js";
import { loadOwn } from "../common/programs.js";
import { FAILURES, type Rule, toExpectation, UNDER_FULL } from "../common/rules.js";
import type { Listed } from "../common/solutions.js";
import { describeUnknown } from "../common/unknown-keys.js";
import { maybe, number, readYaml } from "../common/yaml.js";
import type { Config } from "./config.js";
import { kindOfCode } from "./languages.js";
import type { KattisScoring } from "./scoring.js";
import type { Places } from "./tests.js";

/** The format has no verdict for memory or for too much output, so judges give these. */
const MEANINGS = {
  AC: ["AC"],
  WA: ["WA", "OLE"],
  TLE: ["TLE", "OLE"],
  RTE: ["RE", "MLE", "OLE"],
} satisfies Record<string, Verdict[]>;
const DOMJUDGE_NAMES: Readonly<Record<string, Verdict[]>> = {
  CORRECT: MEANINGS.AC,
  ACCEPTED: MEANINGS.AC,
  WRONG_ANSWER: MEANINGS.WA,
  NO_OUTPUT: ["WA"],
  TIMELIMIT: MEANINGS.TLE,
  TIME_LIMIT_EXCEEDED: MEANINGS.TLE,
  RUN_ERROR: MEANINGS.RTE,
  RUN_TIME_ERROR: MEANINGS.RTE,
  OUTPUT_LIMIT: ["OLE"],
  COMPILER_ERROR: ["CE"],
};

const verdicts = maybe(z.array(z.enum(["AC", "WA", "TLE", "RTE"])));
const demands = z.object({
  permitted: verdicts,
  required: verdicts,
  score: maybe(z.union([number, z.tuple([number, number])])),
  message: maybe(z.string()),
  use_for_time_limit: maybe(z.string()),
});
const metadata = {
  language: maybe(z.string()),
  entrypoint: maybe(z.string()),
  authors: z.optional(z.unknown()),
  model_solution: z.optional(z.unknown()),
};
const schema = z.record(z.string(), maybe(z.catchall(z.extend(demands, metadata), z.unknown())));

type Demands = Partial<z.infer<typeof demands>>;
type Entry = Demands & { language?: string; entrypoint?: string } & Record<string, unknown>;

const NAMES_TESTS = /^(sample|secret)\b|[*{]/;

const DEFAULTS: Readonly<Record<string, Entry>> = {
  accepted: { permitted: ["AC"] },
  rejected: { required: ["RTE", "TLE", "WA"] },
  wrong_answer: { permitted: ["AC", "WA"], required: ["WA"] },
  time_limit_exceeded: { permitted: ["AC", "TLE"], required: ["TLE"] },
  run_time_error: { permitted: ["AC", "RTE"], required: ["RTE"] },
  brute_force: { permitted: ["AC", "RTE", "TLE"], required: ["RTE", "TLE"] },
};

/** A path is matched if it is, or a folder above it. */
function isMatch(path: string, glob: string): boolean {
  // picomatch would take braces without a comma as they stand.
  const tidied = glob.replace(/\s*([{,}])\s*/g, "$1").replace(/\{([^{},]*)\}/g, "$1");
  const matches = picomatch(tidied.replace(/\/$/, "") || ".", {
    noextglob: true,
    nonegate: true,
    nobracket: true,
  });
  return path.split("/").some((_, depth, parts) => matches(parts.slice(0, depth + 1).join("/")));
}

/** In `legacy` a folder names the verdict of the whole submission. */
function expectWholeVerdict(text: string, wanted: readonly Verdict[], maxScore = 100): Expectation {
  return {
    text,
    verdicts: maxScore < 100 ? ["AC", ...FAILURES] : [...wanted],
    minScore: 0,
    maxScore,
    unmetBy({ verdict: first, judgeVerdict, score }) {
      const verdict = judgeVerdict ?? (score && maxScore < 100 ? "AC" : first);
      return wanted.includes(verdict) && (score ?? 0) <= maxScore
        ? undefined
        : `should be ${text}, but is ${verdict}`;
    },
  };
}

function legacyExpectation(folder: PackageFolder, path: string, home: string): Expectation | undefined {
  const source = folder.isFolder(path) ? "" : folder.startOf(path);
  const named = /@EXPECTED_RESULTS@:\s*([\w, -]+)/i.exec(source)?.[1].trim() ?? home;
  if (named === "partially_accepted") return expectWholeVerdict(named, ["AC"], UNDER_FULL);
  const wanted = named
    .split(/\s*,\s*/)
    .flatMap((each) => DOMJUDGE_NAMES[each.toUpperCase().replaceAll("-", "_")] ?? []);
  return wanted.length > 0 ? expectWholeVerdict(named, wanted) : undefined;
}

/** Every submission, with what its folder or submissions.yaml declares of it. */
export function listSubmissions(
  folder: PackageFolder,
  config: Config,
  { subtasks, full }: KattisScoring,
  places: Places,
): (Listed | LeftOut)[] {
  const given = readYaml(folder, "submissions/submissions.yaml", schema);
  const known = Object.keys({ ...demands.shape, ...metadata });
  for (const key of Object.values(given).flatMap((entry) => Object.keys(entry ?? {})))
    if (!known.includes(key) && !NAMES_TESTS.test(key))
      folder.warn("submissions/submissions.yaml", describeUnknown("key", key, known));
  const entries = Object.keys({ ...DEFAULTS, ...given }).map((glob): [string, Entry] => {
    const stated = Object.entries(given[glob] ?? {}).filter(([, value]) => value !== undefined);
    return [glob, { ...DEFAULTS[glob], ...Object.fromEntries(stated) }];
  });
  const toRule = ({ permitted, required, score, message }: Demands, glob?: string): Rule => {
    const [least, most] = typeof score === "number" ? [score, score] : (score ?? []);
    const meant = (names: Demands["required"]) =>
      names && [...new Set(names.flatMap((name) => MEANINGS[name]))];
    const tests =
      glob === undefined
        ? []
        : [...places].filter(([{ name }]) => isMatch(name, glob)).map(([, place]) => place);
    const subtask = subtasks.find(({ node }) => node.name === glob)?.name;
    return {
      scope:
        glob === undefined || (glob === "secret" && !permitted && !required)
          ? undefined
          : { name: glob, tests, subtask },
      permitted: meant(permitted),
      required: meant(required),
      score:
        least === undefined || most === undefined ? undefined : [(100 * least) / full, (100 * most) / full],
      message,
    };
  };
  const toRules = (entry: Entry): Rule[] => [
    toRule(entry),
    ...Object.entries(entry)
      .filter(([key]) => NAMES_TESTS.test(key))
      .map(([glob, value]) => {
        const parsed = demands.safeParse(value ?? {});
        if (!parsed.success)
          throw folder.fault(
            "submissions/submissions.yaml",
            `what it says of ${JSON.stringify(glob)} is not allowed`,
          );
        return toRule(parsed.data, glob);
      }),
  ];
  const paths = folder.list("submissions").flatMap((home) => folder.list(home));
  return paths.map((path) => {
    const name = posix.relative("submissions", path);
    const [home] = name.split("/");
    const own = entries.filter(([glob]) => isMatch(name, glob)).map(([, entry]) => entry);
    const isListed = Object.keys(given).some((glob) => isMatch(name, glob));
    const byFolder =
      !isListed && (config.version === "legacy" || own.length === 0)
        ? legacyExpectation(folder, path, home)
        : undefined;
    if (!byFolder && own.length === 0) return { name, reason: "its folder declares no verdict" };
    const code = own.findLast(({ language }) => language)?.language;
    const kind = code && builtInLanguage(kindOfCode(code))?.id;
    const bindsTime = ({ use_for_time_limit: use, permitted }: Entry): boolean =>
      use === "lower" || (!/^(false|upper)$/i.test(use ?? "") && permitted?.includes("TLE") === false);
    const optsOut = own.some(({ use_for_time_limit: use }) => /^false$/i.test(use ?? ""));
    return {
      name,
      expected: byFolder ?? toExpectation(home, own.flatMap(toRules)),
      setsTimeLimit: !optsOut && (config.version === "2025" ? own.some(bindsTime) : home === "accepted"),
      load: (languages) =>
        loadOwn(folder, path, languages, {
          kind,
          entry: own.findLast(({ entrypoint }) => entrypoint)?.entrypoint,
          edit: config.withConstants,
        }),
    };
  });
}
