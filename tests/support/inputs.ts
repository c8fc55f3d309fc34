import fc from "fast-check";
import { BUILT_IN } from "../../src/builtin/builtin.js";

export const [mobile, monkey, river] = BUILT_IN;

export const holds = (numRuns, ...property) => fc.assert(fc.property(...property), { seed: 2005, numRuns });

const SCRAPS = [
  "0",
  "1",
  "7",
  "-",
  "+",
  ".",
  " ",
  "  ",
  "\n",
  "\r\n",
  "\t",
  "a",
  "f",
  "A",
  "\0",
  "\v",
  "é",
  "\ufeff",
  "99999999999999999999",
  "1000",
  "201",
];

/** The text with one or two small slips in it, of the kinds that people and programs make. */
export function damage(random, text) {
  const lines = text.split("\n");
  const at = random.int(0, text.length);
  const [line, other] = [random.int(0, lines.length - 1), random.int(0, lines.length - 1)];
  const damaged = random.pick([
    () => text.slice(0, at) + random.pick(SCRAPS) + text.slice(at),
    () => text.slice(0, at) + random.pick(SCRAPS) + text.slice(at + 1),
    () => text.slice(0, at) + text.slice(at + 1),
    () => text.slice(0, at) + text.slice(at).replace(/\d+/, String(random.int(0, 9))),
    () => text.slice(0, at),
    () => random.pick(SCRAPS) + text,
    () => lines.toSpliced(line, 1).join("\n"),
    () => lines.with(line, lines[other]).join("\n"),
    () => lines.with(line, lines[other]).with(other, lines[line]).join("\n"),
    () => text.replaceAll("\n", random.pick(["\r\n", " ", "\n\n"])),
  ])();
  return random.chance(0.2) ? damage(random, damaged) : damaged;
}
