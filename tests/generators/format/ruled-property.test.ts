import { expect, test } from "vitest";
import { Mutator } from "../../../generators/format/mutation/mutator.js";
import { planTests } from "../../../generators/format/plan.js";
import { createRandom } from "../../../generators/random.js";
import { toMathMl } from "../../../src/statement/formulas.js";
import { describeFormat } from "../../../validators/format/describe.js";
import { isValid, judgeInCpp } from "../../support/format-validators.js";
import { firstSteps, open } from "../../support/formats.js";
import { needing } from "../../support/needs.js";
import { damage } from "../../support/random-formats.js";
import { RULED_PARTS, randomRuledFormat } from "../../support/random-rules.js";

const SEED = process.env.FARIO_TEST_SEED ?? "rules";

const formatsOf = (random, each) =>
  Object.keys(RULED_PARTS).flatMap((part) =>
    Array.from({ length: each }, () => open(randomRuledFormat(random, part))),
  );

/** Drawn, mutated and shrunk inputs, of a subtask or of the whole format. */
function inputsOf(declared, subtask, random) {
  const outline = declared.outline(subtask);
  const draw = (values, args) => Buffer.from(declared.draw(random, values, args, subtask)).toString();
  const drawn = [
    ...planTests(outline, 8).map(({ args }) => draw({ n: 1e9 }, args)),
    ...[1, 3, 1e9].map((n) => draw({ n, mixed: 1 })),
  ];
  const mutator = new Mutator(outline, false);
  const mutated = drawn.flatMap(
    (input) => mutator.mutate(random, input, random.pick(drawn), { numbers: [], misses: [] })?.text ?? [],
  );

  return { drawn, mutated, shrunk: firstSteps(outline.format, drawn.at(-1), 8) };
}

needing("g++")(
  "what is drawn, mutated or shrunk is valid, and C++ agrees with us on that and on damaged inputs",
  async () => {
    const random = createRandom(SEED);
    const declared = formatsOf(random, 2);
    const variants = declared.flatMap((whole) =>
      [undefined, whole.subtasks[0]].map((subtask) => ({
        whole,
        subtask,
        format: whole.outline(subtask).format,
      })),
    );
    let [mutations, steps] = [0, 0];
    const trials = variants.flatMap(({ whole, subtask, format }, place) => {
      let inputs = { drawn: [], mutated: [], shrunk: [] };
      try {
        inputs = inputsOf(whole, subtask, random);
      } catch (error) {
        expect.fail(`${whole.text}\n${error.stack}`);
      }
      const { drawn, mutated, shrunk } = inputs;
      mutations += mutated.length;
      steps += shrunk.length;
      const valid = [...drawn, ...mutated, ...shrunk];
      for (const text of valid)
        if (!isValid({ format }, text) || !isValid(whole, text)) expect.fail(`${whole.text}\n${text}`);
      const damaged = drawn.flatMap((input) => Array.from({ length: 6 }, () => damage(random, input)));
      return [...valid, ...damaged].map((text) => ({ place, text }));
    });
    expect(Math.min(mutations, steps)).toBeGreaterThan(4 * variants.length);
    const theirs = await judgeInCpp(
      variants.map(({ format }) => ({ format: { ...format, subtasks: [] } })),
      trials,
      false,
    );
    const ours = trials.map(({ place, text }) => isValid(variants[place], text));
    const disputed = trials.find((_, trial) => ours[trial] !== (theirs[trial] === "1"));
    if (disputed) expect.fail(`${variants[disputed.place].whole.text}\n${JSON.stringify(disputed.text)}`);
    expect(ours.filter((valid) => !valid).length).toBeGreaterThan(trials.length / 3);
  },
);

test("every formula of a description, and of a subtask, is TeX that can be set", () => {
  for (const declared of formatsOf(createRandom(`${SEED} describing`), 5)) {
    const text = Object.values(describeFormat(declared.format)).join("") + declared.subtasks[0].about;
    expect(text).not.toMatch(/undefined|object/);
    for (const [, formula] of text.matchAll(/\$([^$]+)\$/g)) expect(toMathMl(formula), formula).toBeDefined();
  }
});
