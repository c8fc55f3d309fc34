import { boundsOf, fitsSubtask, type ValueRanges } from "../../../validators/bounds.js";
import { NO_LAST_NEWLINE } from "../../../validators/input-text.js";
import type { Subtask } from "../../../validators/subtask.js";
import { Data, MAX_DATA_BYTES } from "../../system/data.js";
import { FarioError, messageOf } from "../../system/errors.js";
import { MIB, tooLarge } from "../../system/read.js";
import { declaredFormatOf } from "../format/with-format.js";
import { subtaskNamed } from "../lookup.js";
import { hasParser, type Limits, type Problem } from "../problem.js";
import { specOf } from "../program-part.js";
import type { Input, Validation } from "../validation.js";
import { InvalidInput } from "../validation.js";
import type { Reading } from "./reading.js";
import { readWithFormat, readWithParser } from "./reading.js";
import { assertSynchronous } from "./synchronous.js";

/** Parsed inputs are kept for as many bytes of text as this, so that each program's run need not parse again. */
const KEPT_BYTES = 4 * MIB;
const BYTES_PER_ENTRY = 256;

export const inputLimitOf = ({ inputMiB }: Limits): number =>
  inputMiB === undefined ? MAX_DATA_BYTES : inputMiB * MIB;

/** A problem's `parse` or format, and its subtasks' conditions. With neither, an input's value is its text. */
export class Parser {
  private readonly kept = new Map<Data, unknown>();
  private keptBytes = 0;

  constructor(readonly rules: Pick<Problem, "id" | "limits" | "subtasks" | "parse" | "validate">) {}

  /** `onRespaced` hears of spacing that was changed, other than a last newline. */
  accept(data: Data, name: string, subtaskName?: string, onRespaced?: (how: string) => void): Input {
    const subtask = this.admit(data, name, subtaskName);
    if (!hasParser(this.rules)) return { data, fits: this.fitting(data, name, subtask) };
    const { fault, miscoded, misspaced, ranges, parsed, cleanText } = this.read(data, name, subtask);
    if (fault) throw new InvalidInput(name, fault);
    const respaced = misspaced.find(({ message }) => message !== NO_LAST_NEWLINE);
    if (respaced) onRespaced?.(respaced.message);
    const clean = misspaced.length + miscoded.length === 0 ? data : Data.of(cleanText());
    if (parsed) this.keep(clean, parsed.value);
    return { data: clean, ranges, fits: this.fitting(clean, name, subtask, ranges) };
  }

  validate(data: Data, name: string, subtaskName?: string): Validation {
    const subtask = this.admit(data, name, subtaskName);
    const reading = hasParser(this.rules) ? this.read(data, name, subtask) : undefined;
    const { fault, parsed, ranges, miscoded = [], misspaced = [] } = reading ?? {};
    const faults = [...miscoded, ...misspaced].map((each) => ({ ...each, fixable: true }));
    try {
      if (fault) throw new InvalidInput(name, fault);
      if (parsed) this.keep(data, parsed.value);
      const subtasks = this.fitting(data, name, subtask, ranges);
      const bounds = [...boundsOf(ranges ?? new Map(), subtask)]
        .filter(([, touched]) => touched)
        .map(([bound]) => bound);
      return { valid: faults.length === 0, faults, subtasks, bounds };
    } catch (error) {
      if (!(error instanceof InvalidInput)) throw error;
      return {
        valid: false,
        faults: [...faults, { ...error.fault, fixable: false }],
        subtasks: [],
        bounds: [],
      };
    }
  }

  /** The value of a valid input. It is shared, so it is for functions that only read it. */
  valueOf(data: Data): unknown {
    if (!hasParser(this.rules)) return data.text();
    const { fault, parsed } = this.kept.has(data)
      ? { fault: undefined, parsed: { value: this.kept.get(data) } }
      : this.read(data, "the input", undefined, true);
    if (fault) throw new InvalidInput("the input", fault);
    this.keep(data, parsed?.value);
    return parsed?.value;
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

  private read(data: Data, name: string, subtask?: Subtask, needsValue = false): Reading {
    const { id, parse, validate } = this.rules;
    const declared = declaredFormatOf(this.rules);
    const isValid = specOf(validate) ? undefined : validate;
    const bytes = data.bytes();
    try {
      if (!declared) return readWithParser(parse, bytes, subtask);
      const reading = readWithFormat(declared.format, bytes, needsValue || isValid !== undefined, subtask);
      const verdict = reading.parsed && assertSynchronous("validate", isValid?.(reading.parsed.value));
      if (verdict !== false && typeof verdict !== "string") return reading;
      return {
        ...reading,
        fault: { line: 0, column: 0, message: verdict || "`validate` does not accept it" },
      };
    } catch (error) {
      throw new FarioError(
        `${id}: ${declared ? "`validate`" : "the parser"} threw: ${messageOf(error)} (${name})`,
      );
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
    const meetsRules = (subtask: Subtask): boolean => {
      const format = declaredFormatOf(this.rules)?.withRulesOf(subtask);
      const fault = format && readWithFormat(format, data.bytes(), false).fault;
      if (fault && subtask === demanded)
        throw new InvalidInput(
          name,
          { ...fault, message: `in subtask ${subtask.name}, ${fault.message}` },
          true,
        );
      return !fault;
    };
    const fits = subtasks
      .filter((each) => (ranges ? fitsSubtask(ranges, each) : each.accepts || each === demanded))
      .filter((each) => accepts(each) && meetsRules(each))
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
