export interface Subtask {
  name: string;
  /** Its share of the problem's 100 marks. */
  marks: number;
  /** Tighter upper bounds, by the name that the parser reads each value under. */
  max?: Readonly<Record<string, number>>;
}

/** The paper's split: 30 marks for inputs within `max`, 70 for the rest. */
export function smallAndFull(max: Record<string, number>): readonly Subtask[] {
  return [
    { name: "small", marks: 30, max },
    { name: "full", marks: 70 },
  ];
}
