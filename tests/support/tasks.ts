import { loadPack } from "../../src/pack/load.js";
import { withTask } from "../../src/packages/load.js";
import { Parser } from "../../src/problem/functions/parser.js";
import { Data } from "../../src/system/data.js";

/** A pack's tests, with their files as text. */
export function testsOf(problem, { pack, ...options } = {}) {
  return withTask(problem, options, async (task) =>
    (await loadPack(task, pack)).tests.map((test) => ({
      ...test,
      input: test.input.text(),
      answer: test.answer.text(),
    })),
  );
}

/** What a problem's parser makes of an input, and the text that programs would get. */
export function acceptInput(problem, content, name = "input") {
  const parser = new Parser(problem);
  const { data } = parser.accept(Data.of(content), name);
  return { value: parser.valueOf(data), text: data.text() };
}
