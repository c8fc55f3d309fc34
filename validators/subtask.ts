export interface Subtask<Input = unknown> {
  name: string;
  /** Its share of the problem's 100 marks. */
  marks: number;
  /** Tighter upper bounds, by the name that the parser reads each value under. */
  max?: Readonly<Record<string, number>>;
  /** The same for lower bounds. */
  min?: Readonly<Record<string, number>>;
  /** Any other condition on its inputs. */
  accepts?(input: Input): boolean;
  /** That condition in words, as Markdown, for the statement. */
  about?: string;
  /** `sum` shares the marks among the tests; `min` gives them as the worst test scores. */
  scoring?: "sum" | "min";
  /** Subtasks whose tests count here too. */
  includes?: readonly string[];
  /** What a validator that is a program is told, in place of its protocol's usual arguments. */
  validatorArgs?: readonly string[];
}

/** The paper's split: 30 marks for inputs within `max`, 70 for the rest. */
export function smallAndFull(max: Record<string, number>): readonly Subtask[] {
  return [
    { name: "small", marks: 30, max },
    { name: "full", marks: 70 },
  ];
}
