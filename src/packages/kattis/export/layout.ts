import { readFileSync } from "node:fs";
import { basename, dirname, extname, relative } from "node:path";
import { stringify } from "yaml";
import { outputLimit } from "../../../problem/evaluations/evaluation.js";
import { isShownToContestants } from "../../../problem/scoring.js";
import { isSourceOf } from "../../../run/assemble.js";
import { toLatex } from "../../../statement/latex.js";
import { keyOf } from "../../../system/hash.js";
import { MIB } from "../../../system/read.js";
import type { DataTree } from "../../../system/write.js";
import { OWN_LINE } from "../../common/yaml.js";
import { withDeclaredSubtasks } from "../../export/booklet.js";
import { fileName, type Material, movedInto, type Placed, placed } from "../../export/material.js";
import { codeOfKind } from "../languages.js";

/** Kattis and BAPCtools limit address space, of which libraries and runtimes reserve far more than they touch. */
export const ADDRESS_SPACE_MARGIN_MIB = 256;

/** problemtools reads YAML 1.1, in which a bare `No` is false. */
const printYaml = (value: object): string =>
  Object.values(value).some((each) => each !== undefined)
    ? stringify(value, { version: "1.1", lineWidth: 0, aliasDuplicateObjects: false })
    : "";

const NEARLY_FULL = 95;

/** What every kind of Kattis package is made of. */
export class Layout {
  readonly files: DataTree = new Map();
  private readonly firstStems = new Map<string, string>();

  constructor(private readonly material: Material) {}

  get samples(): number[] {
    const { tests } = this.material.pack;
    return [...tests.keys()].filter((test) => isShownToContestants(tests[test]));
  }

  /** What the format calls this kind of task, beyond how it is scored. */
  get traits(): string[] {
    const { setup } = this.material.pack.task.evaluation;
    if (setup.kind === "multi-pass")
      return setup.isInteractive ? ["interactive", "multi-pass"] : ["multi-pass"];
    if (setup.kind === "output-only") return ["submit-answer"];
    return setup.kind === "interactive" ? ["interactive"] : [];
  }

  get passes(): number | undefined {
    const { setup } = this.material.pack.task.evaluation;
    return setup.kind === "multi-pass" ? setup.passes : undefined;
  }

  get hasPartialScores(): boolean {
    const { scorer, evaluation } = this.material.pack.task;
    return scorer.relative !== undefined || evaluation.judges.length > 0;
  }

  /** The keys that every version of problem.yaml has. */
  get identity() {
    const { id, title, source } = this.material.pack.task.info;
    return {
      name: this.material.statements[0].title,
      uuid: keyOf(id, title).replace(/(.{8})(.{4}).(.{3}).(.{3})/, "$1-$2-8$3-8$4-"),
      source,
    };
  }

  get outputMiB(): number {
    const { task, tests } = this.material.pack;
    return Math.ceil(
      tests.reduce((most, { answer }) => Math.max(most, outputLimit(task.info.limits, answer)), 0) / MIB,
    );
  }

  add(...placements: Placed[]): void {
    for (const [path, file] of placements) this.files.set(path, file);
  }

  /** `ours` is written as comments, which we read back and other judges do not. */
  addYaml(path: string, value: object, ours: object = {}): void {
    this.add([path, { content: printYaml(value) + printYaml(ours).replace(/^(?=.)/gm, OWN_LINE) }]);
  }

  /** A test becomes a link if one with the same files has been added before. */
  addTests(folder: string, some: readonly number[]): void {
    for (const [index, test] of some.entries()) {
      const { name, input, answer } = this.material.pack.tests[test];
      const stem = `${folder}/${String(index + 1).padStart(Math.max(3, String(some.length).length), "0")}-${fileName(basename(name))}`;
      const key = input.hash + answer.hash;
      const first = this.firstStems.get(key);
      this.files.set(`${stem}.in`, { content: input, sameAs: first && `${first}.in` });
      this.files.set(`${stem}.ans`, { content: answer, sameAs: first && `${first}.ans` });
      this.firstStems.set(key, first ?? stem);
    }
  }

  addValidators(): void {
    this.add(...movedInto("input_validators", this.material.validators));
  }

  addStatement(folder: string): void {
    for (const statement of this.material.statements) {
      const stem = `${folder}/problem.${statement.language}`;
      const { latex, files } = toLatex(withDeclaredSubtasks(statement, this.material), this.material.note);
      for (const [name, content] of files) this.files.set(`${folder}/${name}`, { content });
      if (statement.pdf) this.files.set(`${stem}.pdf`, { content: statement.pdf });
      this.files.set(`${stem}.tex`, { content: latex });
    }
  }

  /** Kattis starts an interpreted program at the included file that is called main. */
  addGraders(): void {
    const { task } = this.material.pack;
    for (const [kind, paths] of Object.entries(task.evaluation.builder.graders)) {
      const start = paths.find((path) => kind === "python" && isSourceOf({ kind }, path));
      const home = paths
        .map((path) => /^.*\/include\/[^/]+(?=\/)/.exec(path)?.[0])
        .find(() => task.tests.kind === "given");
      for (const path of paths) {
        const name = home
          ? relative(home, path)
          : path === start
            ? `main${extname(path)}`
            : relative(dirname(path), path);
        this.add([`include/${codeOfKind(kind)}/${name}`, { content: readFileSync(path) }]);
      }
      if (start && !home)
        this.material.note(
          `graders: Kattis keeps a submission's own file name, so one in Python must be called ${task.evaluation.builder.pythonModule}.py`,
        );
    }
  }

  /** `folderOf` gives a folder of submissions/ for a solution that this judge will agree on. */
  addSolutions(folderOf: (verdicts: readonly string[], score: number) => string | undefined): void {
    const { solutions, minScore, pack, note } = this.material;
    // No search is sure of the judges' best on every test, and the judge's tools need an accepted solution.
    const best = Math.max(...solutions.map(({ result }) => (result?.verdict === "AC" && result.score) || 0));
    const isBest = (score: number | null): boolean =>
      pack.task.scorer.relative !== undefined && score === best && best >= NEARLY_FULL;
    const folders = solutions.map(({ name, result, portable }) => {
      const verdicts = result?.tests.map(({ verdict, score }) =>
        verdict === "AC" && (score ?? 0) < minScore ? "LOW" : verdict,
      );
      const isOurs = verdicts?.some((verdict) => ["MLE", "OLE", "CE", "JE"].includes(verdict));
      const score = result?.score ?? 0;
      const folder = verdicts && !isOurs ? folderOf(verdicts, isBest(score) ? 100 : score) : undefined;
      const isImported = portable.kind === "python" && "python" in pack.task.evaluation.builder.graders;
      const named = isImported
        ? {
            ...portable,
            files: new Map(
              [...portable.files].map(([path, content], place) => [
                place === 0 ? `${pack.task.evaluation.builder.pythonModule}.py` : path,
                content,
              ]),
            ),
          }
        : portable;
      const own = fileName(folder && name.startsWith(`${folder}/`) ? name.slice(folder.length) : name);
      this.add(
        ...placed(named, folder ? `submissions/${folder}` : "other_solutions", own, isImported || undefined),
      );
      return folder;
    });
    if (folders.includes(undefined))
      note(
        "other_solutions/ holds the examples that are not C or C++, or whose result depends on our limits",
      );
    if (!folders.includes("accepted"))
      note("the judge's tools need an accepted solution, and there is none that they could run");
  }
}

const FOLDERS: Readonly<Record<string, string>> = {
  WA: "wrong_answer",
  LOW: "wrong_answer",
  TLE: "time_limit_exceeded",
  RE: "run_time_error",
};

export const folderOfVerdict = (verdict: string): string | undefined => FOLDERS[verdict];

/** For a judge that stops at the first failure. */
export const folderByFirstFailure = (verdicts: readonly string[]): string | undefined =>
  verdicts.every((verdict) => verdict === "AC")
    ? "accepted"
    : folderOfVerdict(verdicts.find((verdict) => verdict !== "AC") ?? "");

export const groupFolder = (place: number, count: number, name: string): string =>
  `data/secret/${String(place + 1).padStart(String(count).length, "0")}-${name}`;
