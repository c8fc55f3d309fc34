import { type Node, type Note, type Place, placed } from "../document.js";

/** The numbers of figures, tables, equations and items, and the labels that name them. */
export class References {
  /** What a \label here would stand for. */
  current?: string;
  /** The number at which the last numbered list ended. */
  lastItem = 0;
  private readonly counts = new Map<string, number>();
  private readonly labels = new Map<string, string | undefined>();
  private readonly uses: { name: string; at: Place; children: Node[] }[] = [];

  count(kind: string): number {
    return this.counts.get(kind) ?? 0;
  }

  step(kind: string): number {
    this.counts.set(kind, this.count(kind) + 1);
    return this.count(kind);
  }

  label(name: string): void {
    this.labels.set(name, this.current);
  }

  /** Its words are filled in at the end, as the label may come later. */
  refer(name: string, at: Place): Node {
    const children: Node[] = [];
    this.uses.push({ name, at, children });
    return { tag: "span", children };
  }

  resolve(note: Note): void {
    for (const { name, at, children } of this.uses) {
      const number = this.labels.get(name);
      if (number === undefined) note(placed(at, `the label ${name} has no number, so its name is shown`));
      children.push(number ?? name);
    }
  }
}
