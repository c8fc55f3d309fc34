import type { Family, ParameterValues } from "../../../generators/family.js";
import { readShapes } from "../../../generators/format/catalogue.js";
import { drawInput } from "../../../generators/format/draw.js";
import { type Outline, outlineFormat } from "../../../generators/format/outline.js";
import { EVERYTHING } from "../../../generators/format/shapes.js";
import type { Random } from "../../../generators/random.js";
import { describeSubtask } from "../../../validators/format/describe.js";
import { parseFormat, restrictFormat } from "../../../validators/format/format.js";
import type { Format, FormatSubtask } from "../../../validators/format/model.js";
import { FormatError } from "../../../validators/format/tokens.js";
import { decodeText } from "../../../validators/input-text.js";
import type { Subtask } from "../../../validators/subtask.js";
import { FarioError } from "../../system/errors.js";
import { MIB, readLimited } from "../../system/read.js";

/** The family that a format gives a problem. */
export const FORMAT_FAMILY = "format";

/** A format gave no input, however long it was tried. */
export class NoInputFound extends FarioError {}

const LARGEST_FORMAT_FILE = MIB / 16;
/** The size that `fuzz` goes up to where nothing is counted. It then only says how small the values are. */
const SIZE_WITHOUT_COUNTS = 100;

const describeMistake = (label: string, { at, message, hint }: FormatError, scope = ""): string =>
  `${label}:${at.line}:${at.column}: ${scope}${message} (${hint})`;

/** A problem's format, and what has been worked out from it. */
export class DeclaredFormat {
  readonly format: Format;
  private readonly formatsOfRules = new Map<FormatSubtask, Format>();
  private readonly outlines = new Map<Subtask | undefined, Outline>();

  /** `label` names it in messages. */
  constructor(
    readonly text: string,
    readonly label: string,
  ) {
    try {
      this.format = parseFormat(text);
    } catch (error) {
      throw error instanceof FormatError ? new FarioError(describeMistake(label, error)) : error;
    }
  }

  static read(path: string, label: string): DeclaredFormat {
    return new DeclaredFormat(decodeText(readLimited(path, LARGEST_FORMAT_FILE)).text, label);
  }

  get family(): Family {
    return {
      name: FORMAT_FAMILY,
      about: `inputs of ${this.label}, in the shapes that --args names`,
      parameters: {
        n: { about: "each size that has no shape", min: 1, max: this.greatestSize },
        mixed: {
          about: "1 gives a shape at random to each value that has none",
          min: 0,
          max: 1,
          default: 0,
          whenFuzzing: 1,
        },
      },
      generate: (random, values) => Buffer.from(this.draw(random, values)).toString(),
    };
  }

  /** Those that it declares. A test counts in all whose rules it meets, so none need include another. */
  get subtasks(): Subtask[] {
    return this.format.subtasks.map((subtask) => {
      const { name, marks, min, max } = subtask;
      const about = describeSubtask(this.format, subtask);
      return {
        name,
        marks,
        scoring: "min",
        ...(min && { min }),
        ...(max && { max }),
        ...(about && { about }),
      };
    });
  }

  get hasAnswerRules(): boolean {
    return [this.format, ...this.format.subtasks].some(({ answerRules }) => answerRules.length > 0);
  }

  declaredSubtask(subtask?: Pick<Subtask, "name">): FormatSubtask | undefined {
    return this.format.subtasks.find(({ name }) => name === subtask?.name);
  }

  /** The format with the rules of a subtask, if that has any but plain bounds. */
  withRulesOf(subtask: Subtask): Format | undefined {
    const own = this.declaredSubtask(subtask);
    if (!own || own.hasOnlyCaps) return undefined;
    const format = this.formatsOfRules.get(own) ?? restrictFormat(this.format, {}, own.rules);
    this.formatsOfRules.set(own, format);
    return format;
  }

  private isRestricted(subtask?: Subtask): subtask is Subtask {
    return Boolean(subtask?.min ?? subtask?.max ?? this.declaredSubtask(subtask)?.rules.length);
  }

  outline(subtask?: Subtask): Outline {
    const rules = this.declaredSubtask(subtask)?.rules;
    const capped = this.isRestricted(subtask) ? subtask : undefined;
    const known = this.outlines.get(capped);
    const outline =
      known ??
      this.blaming(capped, () =>
        outlineFormat(capped ? restrictFormat(this.format, capped, rules) : this.format),
      );
    this.outlines.set(capped, outline);
    return outline;
  }

  draw(
    random: Random,
    { n, mixed }: ParameterValues,
    args: readonly string[] = [],
    subtask?: Subtask,
  ): Uint8Array {
    const outline = this.outline(subtask);
    const shapes = readShapes(args, outline);
    const request = {
      shapes,
      isMixed: mixed === 1 || shapes.has(EVERYTHING),
      size: n < this.greatestSize ? n : undefined,
    };
    return this.blaming(subtask, () => drawInput(outline, random, request));
  }

  /** The most that the family's parameter `n` may be. */
  get greatestSize(): number {
    const { sizes } = this.outline();
    const greatest = Math.max(1, ...sizes.map(({ variable }) => Number(variable.hull.high)));
    return sizes.length === 0 ? SIZE_WITHOUT_COUNTS : Math.min(greatest, 2 ** 31);
  }

  private blaming<Result>(subtask: Subtask | undefined, work: () => Result): Result {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof FormatError)) throw error;
      throw new NoInputFound(
        describeMistake(this.label, error, this.isRestricted(subtask) ? `in subtask ${subtask.name}, ` : ""),
      );
    }
  }
}
