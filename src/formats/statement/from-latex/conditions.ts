import type { Mark } from "./marks.js";

/** These take their branches as arguments, and have no \fi. */
const NOT_CONDITIONS = ["iff", "ifthenelse"];
const TEX_CONDITIONS = ["if", "ifx", "ifnum", "ifdim", "ifodd", "ifcase", "ifdefined"];

/** What is known of TeX's \if commands, as a text is read from its start. */
export class Conditions {
  private readonly flags = new Map([
    ["iftrue", true],
    ["iffalse", false],
  ]);

  /** Returns how many of the next marks are part of this one, if it declares or sets a flag. */
  learn({ name, argument, isInDefinition }: Mark, afterNext?: Mark): number | undefined {
    if (name === "newif" && argument) {
      this.flags.set(argument.text, false);
      return 1;
    }
    if (name === "let" && argument?.text.startsWith("if")) {
      const value = this.flags.get(afterNext?.name ?? "");
      if (value !== undefined) this.flags.set(argument.text, value);
      return 2;
    }
    const [, flag, value] = /^(.+)(true|false)$/.exec(name) ?? [];
    if (!this.flags.has(`if${flag}`)) return undefined;
    if (!isInDefinition) this.flags.set(`if${flag}`, value === "true");
    return 0;
  }

  opens({ kind, name, argument }: Mark): boolean {
    if (kind !== "command" || !name.startsWith("if") || NOT_CONDITIONS.includes(name)) return false;
    return this.flags.has(name) || TEX_CONDITIONS.includes(name) || !argument?.isGroup;
  }

  /** Undefined if only TeX can tell. `following` is the text after the command. */
  decide({ name }: Mark, following: string): { holds: boolean; length: number } | undefined {
    const holds = this.flags.get(name);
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
      const isDeclared = marks[place - 1].name === "newif";
      if (this.opens(marks[place]) && !isDeclared) depth++;
      else if (name === "else" && depth === 0) otherwise ??= place;
      else if (name === "fi" && depth-- === 0) return { otherwise, end: place };
    }
    return { otherwise };
  }
}
