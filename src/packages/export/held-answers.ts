// BAPCtools wants an interactive problem's answer files to be empty, though an interactor may read them.
import type { Test } from "../../pack/pack.js";
import { MIB } from "../../system/read.js";
import type { Portable } from "./portable.js";
import { isOurScript, SCRIPT_START, scriptFiles, scriptLines } from "./scripts.js";

const MOST_BYTES = MIB;

/** The input changes from pass to pass, so the answer is kept in the feedback folder. */
const FIND_ANSWER = `held=$here/answer-$(sha256sum <"$1" | cut -c1-16)
[ -f "$3/fario-answer" ] || [ ! -f "$held" ] || cat "$held" >"$3/fario-answer"
if [ -f "$3/fario-answer" ] && [ ! -s "$2" ]; then
  input=$1
  shift 2
  set -- "$input" "$1/fario-answer" "$@"
fi
`;

function behindScript(interactor: Portable): Portable["files"] | undefined {
  const { kind, files } = interactor;
  if (isOurScript(interactor)) {
    const rest = Buffer.from(files.get("run") ?? "").subarray(SCRIPT_START.length);
    return new Map([...files, ["run", SCRIPT_START + FIND_ANSWER + rest.toString()]]);
  }
  const lines = kind === "scripted" ? undefined : scriptLines(kind, [...files.keys()], "fario-interactor");
  return lines && new Map([...scriptFiles(lines.build, `${FIND_ANSWER}exec ${lines.run} "$@"\n`), ...files]);
}

/** The interactor with the answers in its own folder, each named after its input. It is undefined where that cannot be. */
export function holdingAnswers(interactor: Portable, tests: readonly Test[]): Portable | undefined {
  const nameOf = ({ input }: Test): string => `answer-${input.hash.slice(0, 16)}`;
  const answers = new Map(tests.map((test) => [nameOf(test), test.answer]));
  const isAmbiguous = tests.some((test) => answers.get(nameOf(test))?.hash !== test.answer.hash);
  const bytes = [...answers.values()].reduce((sum, { size }) => sum + size, 0);
  const files = isAmbiguous || bytes > MOST_BYTES ? undefined : behindScript(interactor);
  if (!files) return undefined;
  for (const [name, answer] of answers) files.set(name, answer.bytes());
  return { kind: "scripted", files };
}
