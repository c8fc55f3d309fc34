import type { Position } from "../input-reader.js";
import { nearestName } from "../nearest-name.js";
import type { Declarations } from "./declarations.js";
import type { Block, Field, Loop, Require } from "./model.js";
import { FormatError } from "./tokens.js";

/** The names of one block, while a format is being resolved. */
export class Scope {
  readonly block: Block;
  readonly fields = new Map<string, Field>();
  /** The blocks in it that have ended, each with the slot of its repeat or choose. */
  readonly finished: { scope: Scope; statementSlot: number }[] = [];
  /** Requirements that wait for the end of its repeat. */
  readonly afterRepeat: Require[] = [];

  constructor(
    readonly declarations: Declarations,
    readonly outer?: { scope: Scope; loop: Loop; isBranch: boolean },
  ) {
    this.block = { statements: [], items: [], sums: [], firstSlot: declarations.nextSlot, endSlot: Infinity };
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
        `use it inside its block, or write sum(${name})`,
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
