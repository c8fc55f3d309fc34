import type { Place } from "./document.js";

export interface SourceFile {
  name: string;
  text: string;
}

/** Pieces of files, joined. It knows where each of its lines came from. */
export class Excerpt {
  private readonly pieces: string[] = [];
  private readonly places: Place[] = [];
  private readonly counted = new Map<SourceFile, { offset: number; line: number }>();
  private isAtLineStart = true;

  constructor(private readonly firstFile: string) {}

  get text(): string {
    return this.pieces.join("");
  }

  /** A file's offsets must be asked for in order. */
  placeIn(file: SourceFile, offset: number): Place {
    const last = this.counted.get(file) ?? { offset: 0, line: 1 };
    const line = last.line + file.text.slice(last.offset, offset).split("\n").length - 1;
    this.counted.set(file, { offset, line });
    return { file: file.name, line };
  }

  copy(file: SourceFile, start: number, end = file.text.length): void {
    const { line } = this.placeIn(file, start);
    const text = file.text.slice(start, end);
    for (const [passed, piece] of text.split(/(?<=\n)/).entries()) {
      if (piece === "") continue;
      if (this.isAtLineStart) this.places.push({ file: file.name, line: line + passed });
      this.isAtLineStart = piece.endsWith("\n");
    }
    this.pieces.push(text);
  }

  /** Does nothing at the start of a line. */
  endLine(ending: string): void {
    if (!this.isAtLineStart) this.pieces.push(`${ending}\n`);
    this.isAtLineStart = true;
  }

  /** Lines are counted from 1. */
  placeOf(line: number): Place {
    return this.places[line - 1] ?? this.places.at(-1) ?? { file: this.firstFile, line: 1 };
  }
}

export const sourceFile = (name: string, text: string): SourceFile => ({
  name,
  text: text.replace(/\r\n?/g, "\n"),
});
