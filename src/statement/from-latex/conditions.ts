import type { Flags } from "./flags.js";
import type { Mark } from "./marks.js";

/** These take their branches as arguments, and have no \fi. */
const NOT_CONDITIONS = ["iff", "ifthenelse"];
const TEX_CONDITIONS = ["if", "ifx", "ifnum", "ifdim", "ifodd", "ifcase", "ifdefined"];

/** What is known of TeX's \if commands, as a text is read from its start. */
export class Conditions {
  constructor(readonly flags: Flags) {}

  /** Returns how many of the next marks are part of the one at `place`, if it declares or sets a flag. */
  learn(marks: readonly Mark[], place: number): number | undefined {
    const { name, argument } = marks[place];
    const where = { ...marks[place], ...(marks[place - 1]?.name === "global" && { groups: [] }) };
    if (name === "newif" && argument) {
      this.flags.set(argument.text, false);
      return 1;
    }
    const meaning = marks[place + 2];
    if (name === "let" && argument && meaning) {
      const isCondition = this.opens(meaning);
      if (isCondition) this.flags.set(argument.text, this.flags.valueAt(meaning), where);
      if (isCondition || argument.text.startsWith("if")) return 2;
    }
    const [, flag, value] = /^(.+)(true|false)$/.exec(name) ?? [];
    if (!this.flags.has(`if${flag}`)) return undefined;
    this.flags.set(`if${flag}`, value === "true", where);
    return 0;
  }

  opens({ kind, name, argument }: Mark): boolean {
    if (kind !== "command" || NOT_CONDITIONS.includes(name)) return false;
    return (
      this.flags.has(name) || TEX_CONDITIONS.includes(name) || (name.startsWith("if") && !argument?.isGroup)
    );
  }

  /** Undefined if only TeX can tell. `following` is the text after the command. */
  decide(mark: Mark, following: string): { holds: boolean; length: number } | undefined {
    const { name } = mark;
    const holds = this.flags.valueAt(mark);
    if (holds !== undefined) return { holds, length: 0 };
    if (name === "if" && /^ *0\s/.test(following)) return { holds: false, length: 0 };
    const [test, left, sign, right] = (name === "ifnum" && /^ *(\d+) *([<=>]) *(\d+)/.exec(following)) || [];
    if (test === undefined) return undefined;
    return {
      holds: Math.sign(Number(left) - Number(right)) === "<=>".indexOf(sign) - 1,
      length: test.length,
    };
  }

  /** The places of the \else and the \fi of the condition at `start`. */
  branches(marks: readonly Mark[], start: number): { otherwise?: number; end?: number } {
    let [depth, otherwise]: [number, number?] = [0];
    for (let place = start + 1; place < marks.length; place++) {
      const { name } = marks[place];
      const isDeclared = ["newif", "let"].includes(marks[place - 1].name) || marks[place - 2]?.name === "let";
      if (this.opens(marks[place]) && !isDeclared) depth++;
      else if (name === "else" && depth === 0) otherwise ??= place;
      else if (name === "fi" && depth-- === 0) return { otherwise, end: place };
    }
    return { otherwise };
  }
}
