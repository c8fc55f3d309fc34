// A setter's comments and notes may give the solution away. This gives the LaTeX that is left without them.
import { posix } from "node:path";
import { faultAt, type Note, placed } from "../document.js";
import { Excerpt, type SourceFile } from "../excerpt.js";
import { Conditions } from "./conditions.js";
import { Flags } from "./flags.js";
import { type Group, listMarks, type Mark } from "./marks.js";
import { MOST_CHARACTERS, parseLatex } from "./parser.js";

export interface Surroundings {
  /** A text file in the problem's folder. */
  readFile(name: string): SourceFile | undefined;
  note: Note;
}

const MOST_FILES = 50;

/** What the files of one statement share. */
class Gathering {
  readonly excerpt: Excerpt;
  readonly conditions: Conditions;
  /** olymp.sty's tutorial is the editorial. */
  readonly hiddenEnvironments = new Set(["comment", "tutorial"]);
  hasEnded = false;
  files = 0;
  characters = 0;

  constructor(
    main: SourceFile,
    readonly surroundings: Surroundings,
    readonly keepsUndecided: boolean,
    flags: Flags,
  ) {
    this.conditions = new Conditions(flags);
    this.excerpt = new Excerpt(main.name);
  }
}

class FileReader {
  private readonly marks: Mark[];
  /** All before this offset has been copied or left out. */
  private done = 0;
  /** For the \else or \fi at which a branch that is shown ends, the \fi up to which text is then left out. */
  private readonly branchEnds = new Map<Mark, Mark | undefined>();

  constructor(
    private readonly file: SourceFile,
    private readonly all: Gathering,
    groups: readonly Group[] = [],
  ) {
    const placeOf = (line: number) => ({ file: file.name, line });
    this.marks = listMarks(parseLatex(file.text, placeOf), file.text, groups);
  }

  read(): void {
    for (let place = 0; place < this.marks.length && !this.all.hasEnded; place++) {
      const mark = this.marks[place];
      if (mark.start < this.done) continue;
      if (mark.kind === "comment") this.dropComment(mark);
      else if (mark.kind === "command")
        place += this.all.conditions.learn(this.marks, place) ?? this.obey(mark, place);
      else if (this.all.hiddenEnvironments.has(mark.name)) this.drop(mark.start, mark.end);
    }
    if (!this.all.hasEnded) this.copyTo(this.file.text.length);
  }

  private copyTo(offset: number): void {
    if (offset > this.done) this.all.excerpt.copy(this.file, this.done, offset);
    this.done = Math.max(this.done, offset);
  }

  private placeOf({ start }: Mark) {
    return new Excerpt(this.file.name).placeIn(this.file, start);
  }

  /** An empty comment stands in its place. It joins two lines as TeX does, and keeps them apart for the notes. */
  private drop(start: number, end = this.file.text.length): void {
    this.copyTo(start);
    this.all.excerpt.endLine("%");
    const rest = /[ \t]*\n?/y;
    rest.lastIndex = end;
    this.done = rest.test(this.file.text) ? rest.lastIndex : end;
  }

  private dropComment({ start, end }: Mark): void {
    const lineStart = this.file.text.lastIndexOf("\n", start) + 1;
    this.drop(this.file.text.slice(lineStart, start).trim() === "" ? lineStart : start, end);
  }

  private dropUnclosed(mark: Mark, what: string): void {
    this.all.surroundings.note(
      placed(this.placeOf(mark), `${what} is never closed, so all that follows it is left out`),
    );
    this.drop(mark.start);
  }

  private obey(mark: Mark, place: number): 0 {
    const { name, argument, isInDefinition } = mark;
    const { all } = this;
    if (this.branchEnds.has(mark)) this.drop(mark.start, this.branchEnds.get(mark)?.end);
    else if (all.conditions.opens(mark)) this.choose(mark, place);
    else if (isInDefinition) return 0;
    else if (name === "endinput") this.drop(mark.start);
    else if (name === "input" || name === "include") this.include(mark);
    else if (argument && this.declaresHidden(name, argument.end)) all.hiddenEnvironments.add(argument.text);
    else if (name === "begin" && argument && all.hiddenEnvironments.has(argument.text)) {
      // The parser found no end to it, as its braces do not pair.
      const closer = `\\end{${argument.text}}`;
      const end = this.file.text.indexOf(closer, mark.end);
      if (end < 0) this.dropUnclosed(mark, `\\begin{${argument.text}}`);
      else this.drop(mark.start, end + closer.length);
    } else if (name === "end" && argument?.text === "document") {
      this.copyTo(argument.end);
      all.excerpt.endLine("");
      all.hasEnded = true;
    }
    return 0;
  }

  /** The comment, verbatim and environ packages each have a way to make an environment that prints nothing. */
  private declaresHidden(command: string, nameEnd: number): boolean {
    const body = this.file.text.slice(nameEnd, nameEnd + 40).replace(/\s/g, "");
    if (command === "newenvironment") return body.startsWith("{\\comment}");
    return command === "excludecomment" || (command === "NewEnviron" && body.startsWith("{}"));
  }

  private choose(mark: Mark, place: number): void {
    const { conditions, keepsUndecided } = this.all;
    const decision = conditions.decide(mark, this.file.text.slice(mark.end, mark.end + 40));
    if (!decision && keepsUndecided) return;
    const branches = conditions.branches(this.marks, place);
    const [otherwise, end] = [branches.otherwise, branches.end].map((at) =>
      at === undefined ? undefined : this.marks[at],
    );
    // Without a \fi it is some other command whose name starts with "if".
    if (!decision && !end) return;
    if (!decision && end && conditions.flags.has(mark.name)) {
      const message = `only TeX can decide \\${mark.name} here, so all up to its \\fi is left out`;
      this.all.surroundings.note(placed(this.placeOf(mark), message));
      this.drop(mark.start, end.end);
    } else if (decision?.holds ?? this.guess(mark, otherwise ?? end)) {
      this.drop(mark.start, mark.end + (decision?.length ?? 0));
      const last = otherwise ?? end;
      if (last) this.branchEnds.set(last, end);
    } else if (otherwise) {
      this.drop(mark.start, otherwise.end);
      if (end) this.branchEnds.set(end, end);
    } else if (end) this.drop(mark.start, end.end);
    else this.dropUnclosed(mark, `\\${mark.name}`);
  }

  /** Kattis's \ifplastex has the text for a page and then that for a PDF, and contestants see both. */
  private guess(mark: Mark, branchEnd?: Mark): boolean {
    if (mark.name === "ifplastex") return this.file.text.slice(mark.end, branchEnd?.start).trim() !== "";
    if (mark.name !== "ifmmode")
      this.all.surroundings.note(
        placed(this.placeOf(mark), `only TeX can decide \\${mark.name}, so it is taken to be false`),
      );
    return false;
  }

  /** One that is not found stays in the text, and gets its note where it is set. */
  private include(mark: Mark): void {
    const { all } = this;
    const bare = /^ +([\w./-]+)/.exec(this.file.text.slice(mark.end, mark.end + 200));
    const argument = mark.argument?.isGroup
      ? mark.argument
      : bare && { text: bare[1], end: mark.end + bare[0].length };
    if (!argument) return;
    const name = posix.normalize(argument.text);
    const file = all.surroundings.readFile(`${name}.tex`) ?? all.surroundings.readFile(name);
    if (!file) return;
    all.characters += file.text.length;
    if (++all.files > MOST_FILES || all.characters > MOST_CHARACTERS)
      throw faultAt(this.placeOf(mark), `\\${mark.name} reads too much; does a file read itself?`);
    this.drop(mark.start, argument.end);
    new FileReader({ ...file }, all, mark.groups).read();
    all.excerpt.endLine("");
  }
}

/** The files that it reads with \input are put in place. With `keepsUndecided`, an \if that only TeX can decide is left for it. */
export function visibleLatex(main: SourceFile, surroundings: Surroundings, keepsUndecided = false): Excerpt {
  const gather = (unsteady: Iterable<string>) => {
    const notes: string[] = [];
    const flags = new Flags(unsteady);
    const note: Note = (message) => notes.push(message);
    const gathering = new Gathering(main, { ...surroundings, note }, keepsUndecided, flags);
    new FileReader(main, gathering).read();
    return { excerpt: gathering.excerpt, notes, unsteady: flags.unsteady };
  };
  // Only at the end is it known which flags change after a macro has tested them.
  const first = gather([]);
  const { excerpt, notes } = first.unsteady.size > 0 ? gather(first.unsteady) : first;
  for (const message of notes) surroundings.note(message);
  return excerpt;
}
