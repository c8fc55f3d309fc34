import { basename } from "node:path";
import type { Random } from "../../../generators/random.js";
import { decodeText } from "../../../validators/input-text.js";
import { readBundle } from "../../run/assemble.js";
import { bundled, fromSource, type Program } from "../../run/program.js";
import { groupBy, interleaved } from "../../system/group.js";
import { changesTo } from "./changes.js";

/** A one-line diff. */
export interface Mutation {
  line: number;
  before: string;
  after: string;
}

export interface Mutant extends Mutation {
  program: Program;
}

export const isMutable = ({ kind }: Program): boolean => ["c", "cpp", "python", "pypy"].includes(kind);

/** The program's mutants in a seeded order, in which the kinds of change take turns. */
export async function* generateMutants(program: Program, random: Random): AsyncGenerator<Mutant> {
  const bundle = await readBundle(program, basename(program.path ?? "main"));
  const [main] = bundle.sources;
  const source = decodeText(bundle.files.get(main) ?? new Uint8Array()).text;
  const changes = random.shuffle(await changesTo(source, program.kind.startsWith("py")));
  const inTurns = interleaved([...groupBy(changes, ({ kind }) => kind).values()]);
  const seen = new Set([source]);
  for (const { from, to, text } of inTurns) {
    const changed = source.slice(0, from) + text + source.slice(to);
    if (seen.has(changed)) continue;
    seen.add(changed);
    const line = source.slice(0, from).split("\n").length;
    const [before, after] = [source, changed].map((each) => each.split("\n")[line - 1].trim());
    const files = new Map(bundle.files).set(main, Buffer.from(changed));
    yield {
      line,
      before,
      after,
      program: program.bundled
        ? bundled(program, { ...bundle, files })
        : { ...fromSource(program, changed), path: program.path },
    };
  }
}
