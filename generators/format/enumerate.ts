// Lists every input whose sizes and values are all small.

import { ArithmeticFault, add, clampInt, type Int, subtract } from "../../validators/format/integers.js";
import type { Block, Check, Field, Format, Repeat, Variable } from "../../validators/format/model.js";
import { readInput } from "../../validators/format/read.js";
import { printInput, type Round, type Single, type Value } from "../../validators/format/rounds.js";
import { Values } from "../../validators/format/values.js";

const MOST_ATTEMPTS = 40_000;
/** Where even the least input has more values than this, there are too many to list. */
const MOST_VALUES = 60;
const ANY_LETTER = "abcdefghijklmnopqrstuvwxyz";

/** No valid input goes on from here. One object serves, as making an error is slow. */
const DEAD_END = new ArithmeticFault();

/** Goes through the inputs in which each choice has at most `width` options, as an odometer goes through numbers. */
class Enumerator {
  /** Some choice had more options than that. */
  isCut = false;
  private readonly wheels: { at: number; size: number }[] = [];
  private readonly values: Values;
  private depth = 0;

  constructor(
    private readonly format: Format,
    private readonly width: number,
    private readonly single?: Repeat,
  ) {
    this.values = new Values(format);
  }

  /** Undefined if the present choices give no valid input. */
  input(): string | undefined {
    this.depth = 0;
    try {
      const text = printInput(this.format, this.block(this.format.root));
      return readInput(this.format, Buffer.from(text)).fault ? undefined : text;
    } catch (error) {
      if (error instanceof ArithmeticFault) return undefined;
      throw error;
    }
  }

  /** False once every choice has been made. */
  advance(): boolean {
    const { wheels } = this;
    wheels.length = wheels.findLastIndex(({ at, size }, place) => place < this.depth && at + 1 < size) + 1;
    if (wheels.length > 0) wheels[wheels.length - 1].at++;
    return wheels.length > 0;
  }

  private choose(options: Int): number {
    if (options > this.width || this.depth >= MOST_VALUES) this.isCut = true;
    if (options < 1 || this.depth >= MOST_VALUES) throw DEAD_END;
    this.wheels[this.depth] ??= { at: 0, size: Math.min(this.width, Number(options)) };
    return this.wheels[this.depth++].at;
  }

  /** One of the values that are nearest to 0. */
  private number(variable: Variable): Int {
    const { values, width, single } = this;
    const low = values.evaluate(variable.low);
    const count = single?.count.high;
    const countsCases =
      variable === single?.count || (count?.kind === "variable" && count.variable === variable);
    const high = countsCases
      ? clampInt(1, low, values.evaluate(variable.high))
      : values.evaluate(variable.high);
    const first = clampInt(-((width - 1) >> 1), low, subtract(high, width - 1));
    values.slots[variable.slot] = add(first, this.choose(add(subtract(high, low), 1)));
    return values.slots[variable.slot];
  }

  private times<Each>(count: Variable, make: (place: number) => Each): Each[] {
    const length = this.number(count);
    if (length > MOST_VALUES) this.isCut = true;
    if (length > MOST_VALUES) throw DEAD_END;
    return Array.from({ length: Number(length) }, (_, place) => make(place + 1));
  }

  private value(field: Field): Single {
    const single = this.listed(field);
    if (this.values.see(field, single)) throw DEAD_END;
    return single;
  }

  private listed(field: Field): Single {
    if (field.kind === "number") return this.number(field);
    if (field.kind === "word") return field.words[this.choose(field.words.length)];
    if (field.alphabet === undefined) this.isCut = true;
    const letters = [...new Set((field.alphabet ?? ANY_LETTER) + field.once)];
    return this.times(field.length, () => letters[this.choose(letters.length)]).join("");
  }

  private field(field: Field): Value {
    const { array } = field;
    if (!array) return this.value(field);
    const singles: Single[] = [];
    this.values.arrays[field.slot] = singles as Int[];
    this.times(array.count, (place) => {
      this.values.slots[array.position.slot] = place;
      singles.push(this.value(field));
      for (const check of array.checks) this.check(check);
    });
    return singles;
  }

  private check(check: Check): void {
    if (check.kind !== "require") this.values.take(check);
    else if (!this.values.meets(check)) throw DEAD_END;
  }

  private block(block: Block): Round {
    const round: Round = [];
    this.values.startBlock(block);
    for (const statement of block.statements) {
      if (statement.kind === "line") for (const field of statement.fields) round.push(this.field(field));
      else if (statement.kind === "repeat") {
        const rounds = this.times(statement.count, (place) => {
          this.values.slots[statement.position.slot] = place;
          return this.block(statement.body);
        });
        round.push(rounds);
      } else if (statement.kind === "choose") {
        const branch = this.choose(statement.branches.length);
        round.push({ branch, round: this.block(statement.branches[branch].body) });
      } else this.check(statement);
    }
    return round;
  }
}

/** At most `most` valid inputs, the smallest first. `single` is a repeat that is to have one round. */
export function smallestInputs(
  format: Format,
  most: number,
  single?: Repeat,
): { inputs: string[]; isEveryInput: boolean } {
  const found = new Set<string>();
  let attempts = 0;
  for (let width = 1; ; width = Math.ceil(1.3 * width)) {
    const enumerator = new Enumerator(format, width, single);
    do {
      if (++attempts > MOST_ATTEMPTS) return { inputs: [...found], isEveryInput: false };
      const input = enumerator.input();
      if (input === undefined || found.has(input)) continue;
      if (found.size === most) return { inputs: [...found], isEveryInput: false };
      found.add(input);
    } while (enumerator.advance());
    if (!enumerator.isCut || width > MOST_ATTEMPTS)
      return { inputs: [...found], isEveryInput: !enumerator.isCut };
  }
}
