import { boundsOf, fitsSubtask, type ValueRanges } from "../../../validators/bounds.js";
import { InputFault, TextInputReader } from "../../../validators/input-reader.js";
import {
  cleanText,
  decodeText,
  layoutBlemishes,
  NO_LAST_NEWLINE,
  type VerbatimLines,
} from "../../../validators/input-text.js";
import type { Subtask } from "../../../validators/subtask.js";
import { Data, MAX_DATA_BYTES } from "../../system/data.js";
import { FarioError, messageOf } from "../../system/errors.js";
import { MIB, tooLarge } from "../../system/read.js";
import { subtaskNamed } from "../lookup.js";
import { hasParser, type Limits, type Problem } from "../problem.js";
import type { Input, Validation } from "../validation.js";
import { InvalidInput } from "../validation.js";
import { assertSynchronous } from "./synchronous.js";

/** Parsed inputs are kept for as many bytes of text as this, so that each program's run need not parse again. */
const KEPT_BYTES = 4 * MIB;
const BYTES_PER_ENTRY = 256;

interface Parsed {
  value: unknown;
  ranges: ValueRanges;
  verbatim: VerbatimLines;
}

export const inputLimitOf = ({ inputMiB }: Limits): number =>
  inputMiB === undefined ? MAX_DATA_BYTES : inputMiB * MIB;

/** A problem's `parse` and its subtasks' conditions. Without `parse`, an input's value is its text. */
export class Parser {
  private readonly kept = new Map<Data, unknown>();
  private keptBytes = 0;

  constructor(readonly rules: Pick<Problem, "id" | "limits" | "subtasks" | "parse">) {}

  /** `onRespaced` hears of spacing that was changed, other than a last newline. */
  accept(data: Data, name: string, subtaskName?: string, onRespaced?: (how: string) => void): Input {
    const subtask = this.admit(data, name, subtaskName);
    if (!hasParser(this.rules)) return { data, fits: this.fitting(data, name, subtask) };
    const { text, blemishes: miscoded } = decodeText(data.bytes());
    const { value, ranges, verbatim } = this.parse(text, name, subtask);
    const blemishes = layoutBlemishes(text, verbatim);
    const respaced = blemishes.find(({ message }) => message !== NO_LAST_NEWLINE);
    if (respaced) onRespaced?.(respaced.message);
    const clean = blemishes.length + miscoded.length === 0 ? data : Data.of(cleanText(text, verbatim));
    this.keep(clean, value);
    return { data: clean, ranges, fits: this.fitting(clean, name, subtask, ranges) };
  }

  validate(data: Data, name: string, subtaskName?: string): Validation {
    const subtask = this.admit(data, name, subtaskName);
    const { text, blemishes } = hasParser(this.rules)
      ? decodeText(data.bytes())
      : { text: "", blemishes: [] };
    const reader = new TextInputReader(text, subtask);
    const mendable = () =>
      [...blemishes, ...layoutBlemishes(text, reader.verbatim)].map((fault) => ({ ...fault, fixable: true }));
    try {
      const parsed = hasParser(this.rules) ? this.parse(text, name, subtask, reader) : undefined;
      if (parsed) this.keep(data, parsed.value);
      const subtasks = this.fitting(data, name, subtask, parsed?.ranges);
      const bounds = [...boundsOf(reader.ranges, subtask)]
        .filter(([, touched]) => touched)
        .map(([bound]) => bound);
      const faults = mendable();
      return { valid: faults.length === 0, faults, subtasks, bounds };
    } catch (error) {
      if (!(error instanceof InvalidInput)) throw error;
      return {
        valid: false,
        faults: [...mendable(), { ...error.fault, fixable: false }],
        subtasks: [],
        bounds: [],
      };
    }
  }

  /** The value of a valid input. It is shared, so it is for functions that only read it. */
  valueOf(data: Data): unknown {
    if (!hasParser(this.rules)) return data.text();
    const value = this.kept.has(data)
      ? this.kept.get(data)
      : this.parse(decodeText(data.bytes()).text, "the input").value;
    this.keep(data, value);
    return value;
  }

  /** The same, for a function that may change it, as a solver that sorts does. */
  take(data: Data): unknown {
    const value = this.valueOf(data);
    this.forget(data);
    return value;
  }

  private admit(data: Data, name: string, subtask?: string): Subtask | undefined {
    const limit = inputLimitOf(this.rules.limits);
    if (data.size > limit) throw tooLarge(name, limit);
    return subtaskNamed(this.rules, subtask);
  }

  private parse(
    text: string,
    name: string,
    subtask?: Subtask,
    reader = new TextInputReader(text, subtask),
  ): Parsed {
    try {
      const value = assertSynchronous("parse", this.rules.parse(reader));
      reader.endFile();
      return { value, ranges: reader.ranges, verbatim: reader.verbatim };
    } catch (error) {
      if (error instanceof InputFault)
        throw new InvalidInput(name, { line: error.line, column: error.column, message: error.message });
      throw new FarioError(`${this.rules.id}: the parser threw: ${messageOf(error)} (${name})`);
    }
  }

  /** Without a parser, only a subtask's `accepts` can show that an input fits it. */
  private fitting(data: Data, name: string, demanded?: Subtask, ranges?: ValueRanges): string[] {
    const { id, subtasks } = this.rules;
    const accepts = (subtask: Subtask): boolean => {
      try {
        return !subtask.accepts || assertSynchronous("accepts", subtask.accepts(this.valueOf(data)));
      } catch (error) {
        throw new FarioError(
          `${id}: \`accepts\` of subtask ${subtask.name} threw: ${messageOf(error)} (${name})`,
        );
      }
    };
    const fits = subtasks
      .filter(
        (each) => (ranges ? fitsSubtask(ranges, each) : each.accepts || each === demanded) && accepts(each),
      )
      .map((each) => each.name);
    if (!demanded || fits.includes(demanded.name)) return fits;
    throw new InvalidInput(
      name,
      { line: 0, column: 0, message: `subtask ${demanded.name} does not accept it` },
      true,
    );
  }

  private keep(data: Data, value: unknown): void {
    this.forget(data);
    for (const oldest of this.kept.keys()) {
      if (this.keptBytes + data.size <= KEPT_BYTES) break;
      this.forget(oldest);
    }
    this.kept.set(data, value);
    this.keptBytes += data.size + BYTES_PER_ENTRY;
  }

  private forget(data: Data): void {
    if (this.kept.delete(data)) this.keptBytes -= data.size + BYTES_PER_ENTRY;
  }
}
