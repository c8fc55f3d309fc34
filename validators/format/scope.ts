import type { Position } from "../input-reader.js";
import { nearestName } from "../nearest-name.js";
import type { Declarations } from "./declarations.js";
import type { Block, Change, Field, Loop, Repeat, Require, ValueSet } from "./model.js";
import type { RepeatSyntax, SetUse } from "./syntax.js";
import { FormatError } from "./tokens.js";

/** A field whose elements may be named, though it may be out of reach. */
export interface Located {
  field: Field;
  home: Scope;
  isInReach: boolean;
  /** The nearest repeat around it, and the scope in which that stands. */
  round?: { loop: Loop; scope: Scope };
}

export interface DeclaredSet {
  set: ValueSet;
  testCase?: RepeatSyntax;
  /** Its first line that adds a value. */
  adding: SetUse;
  found?: Pick<ValueSet, "columns" | "mostSize">;
  /** Each change so far, with the block that has it. */
  changes: { change: Change; scope: Scope }[];
  owner?: Scope;
}

/** The names of one block, while a format is being resolved. */
export class Scope {
  readonly block: Block;
  readonly fields = new Map<string, Field>();
  readonly constructs = new Map<string, Repeat>();
  /** The blocks in it that have ended, each with the slot of its repeat or choose. */
  readonly finished: { scope: Scope; statementSlot: number }[] = [];
  /** Requirements that wait for the end of its repeat. */
  readonly afterRepeat: Require[] = [];

  constructor(
    readonly declarations: Declarations,
    /** All of the format's, by name. */
    readonly sets: ReadonlyMap<string, DeclaredSet>,
    readonly outer?: { scope: Scope; loop: Loop; isBranch: boolean },
  ) {
    this.block = {
      statements: [],
      items: [],
      sums: [],
      tables: [],
      sets: [],
      firstSlot: declarations.nextSlot,
      endSlot: Infinity,
    };
  }

  /** Itself first. */
  get chain(): Scope[] {
    return [this, ...(this.outer?.scope.chain ?? [])];
  }

  get descendants(): Scope[] {
    return this.finished.flatMap(({ scope }) => [scope, ...scope.descendants]);
  }

  /** The body of the nearest repeat. */
  get round(): Scope | undefined {
    return this.chain.find(({ outer }) => outer && !outer.isBranch);
  }

  /** The loops that lead from an enclosing scope to this one. */
  loopsFrom(top: Scope): Loop[] {
    return this === top || !this.outer ? [] : [...this.outer.scope.loopsFrom(top), this.outer.loop];
  }

  find(name: string): Field | undefined {
    return this.fields.get(name) ?? this.outer?.scope.find(name);
  }

  owns(name: string): boolean {
    return this.fields.has(name) || this.constructs.has(name);
  }

  knows(name: string): boolean {
    return this.chain.some((scope) => scope.owns(name));
  }

  /** Of the blocks in it that have ended and pass a test, those of the last repeat or choose that has any. */
  latestFinished(passes: (scope: Scope) => boolean): Scope[] {
    const found = this.finished.flatMap(({ scope, statementSlot }) =>
      [scope, ...scope.descendants].filter(passes).map((each) => ({ each, statementSlot })),
    );
    return found.flatMap(({ each, statementSlot }) =>
      statementSlot === found.at(-1)?.statementSlot ? each : [],
    );
  }

  findConstruct(name: string): { repeat: Repeat; scope: Scope } | undefined {
    const repeat = this.constructs.get(name);
    return repeat ? { repeat, scope: this } : this.outer?.scope.findConstruct(name);
  }

  /** A grid stands for its rows. A name of a repeat that has ended is found if only one of its blocks has it. */
  locate(name: string): Located | undefined {
    const inScope = (home: Scope, isInReach: boolean): Located | undefined => {
      const field = home.fields.get(name);
      return field && { field, home, isInReach, round: home.round?.outer };
    };
    const own = this.chain.find(({ fields }) => fields.has(name));
    if (own) return inScope(own, true);
    const { repeat, scope } = this.findConstruct(name) ?? {};
    const rows = repeat?.body.items[0];
    if (repeat && scope && rows?.kind === "text")
      return { field: rows, home: scope, isInReach: false, round: { loop: repeat, scope } };
    for (const owner of this.chain) {
      const latest = owner.latestFinished(({ fields }) => fields.has(name));
      const located = latest.length === 1 ? inScope(latest[0], false) : undefined;
      if (latest.length > 0)
        return located?.round && this.chain.includes(located.round.scope) ? located : undefined;
    }
    return undefined;
  }

  declare(field: Field): void {
    const earlier = this.find(field.name);
    if (earlier)
      throw new FormatError(
        field.at,
        `${field.name} is already declared, on line ${earlier.at.line}`,
        "give this value another name",
      );
    this.fields.set(field.name, field);
  }

  unknownName(name: string, at: Position): FormatError {
    const inner = this.chain.flatMap((scope) => scope.descendants).find(({ fields }) => fields.has(name));
    if (inner)
      return new FormatError(
        at,
        `${name} is out of reach here, as it has a value for each round`,
        `use it inside its block, or write sum(${name}) or ${name}[i]`,
      );
    const nearest = nearestName(
      name,
      this.chain
        .flatMap(({ fields }) => [...fields.keys()])
        .filter((known) => name.length > 1 || known.toLowerCase() === name.toLowerCase()),
    );
    return new FormatError(
      at,
      `the name ${name} is unknown here`,
      nearest ? `did you mean ${nearest}?` : "a name must be declared before it is used",
    );
  }
}
