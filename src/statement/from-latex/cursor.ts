import { isBlank, isCharacter, isCommand, printTex, type Tex } from "./tex.js";

const NUMBER = /[-+]? *(?:\d+[.,]?\d*|[.,]\d+)/.source;
const LENGTH = `${NUMBER} *(?:true)?(?:pt|pc|in|bp|cm|mm|em|ex|px|sp|mu|fil+)`;
const GLUE = new RegExp(`^ *=? *(?:${LENGTH}(?: *(?:plus|minus) *${LENGTH})*|${NUMBER}) ?`);

/** Reads a list of nodes from its start, and the arguments of commands among them. */
export class Cursor {
  /** The next node is the last. */
  private readonly left: Tex[];

  constructor(nodes: readonly Tex[]) {
    this.left = nodes.toReversed();
  }

  peek(ahead = 0): Tex | undefined {
    return this.left[this.left.length - 1 - ahead];
  }

  next(): Tex | undefined {
    return this.left.pop();
  }

  putBack(nodes: readonly Tex[]): void {
    for (const node of nodes.toReversed()) this.left.push(node);
  }

  /** The nodes before the first that `stops`, or all that are left. */
  until(stops: (node: Tex) => boolean = () => false): Tex[] {
    return this.left.splice(this.left.findLastIndex(stops) + 1).reverse();
  }

  take(character: string): boolean {
    return isCharacter(this.peek(), character) && this.next() !== undefined;
  }

  isAtGroup(): boolean {
    return this.peek(this.peek()?.kind === "space" ? 1 : 0)?.kind === "group";
  }

  /** A group's contents, or one node. */
  argument(): Tex[] {
    while (this.peek()?.kind === "space") this.next();
    if (this.peek()?.kind === "parbreak") return [];
    const node = this.next();
    return node?.kind === "group" ? node.children : node ? [node] : [];
  }

  /** An argument as it was typed. */
  name(): string {
    return printTex(this.argument()).trim();
  }

  optional([opener, closer] = "[]"): Tex[] | undefined {
    const spaces = this.peek()?.kind === "space" ? 1 : 0;
    if (!isCharacter(this.peek(spaces), opener)) return undefined;
    const end = this.left.findLastIndex((node) => isCharacter(node, closer) || node.kind === "parbreak");
    if (end < 0 || isBlank(this.left[end])) return undefined;
    return this.left
      .splice(end)
      .reverse()
      .slice(spaces + 1, -1);
  }

  /** Passes over arguments: s for a star, o for one in square brackets, p for one in round ones, m for a plain one, and = for a length. */
  skip(signature: string): void {
    for (const kind of signature) {
      if (kind === "s") this.take("*");
      else if (kind === "m") this.argument();
      else if (kind === "=") this.skipLength();
      else this.optional(kind === "p" ? "()" : "[]");
    }
  }

  /** After a line break, square brackets hold a length or else words. */
  skipBreakOptions(): void {
    this.take("*");
    if (new RegExp(`^\\[ *(?:${LENGTH}|(?:${NUMBER})?$)`).test(this.upcomingText())) this.optional();
  }

  private upcomingText(): string {
    const upcoming = this.left.slice(-50).reverse();
    const end = upcoming.findIndex(({ kind }) => kind !== "character" && kind !== "space");
    return upcoming
      .slice(0, end < 0 ? undefined : end)
      .map((node) => (node.kind === "character" ? node.text : " "))
      .join("");
  }

  private skipLength(): void {
    const [length] = GLUE.exec(this.upcomingText()) ?? /^ *=?-?/.exec(this.upcomingText()) ?? [""];
    this.left.length -= length.length;
    if (isCommand(this.peek(), "baselineskip", "textwidth", "linewidth", "parindent", "parskip")) this.next();
  }
}

/** The parts between the nodes that `separates`. */
export function splitAt(nodes: readonly Tex[], separates: (node: Tex) => boolean): Tex[][] {
  const parts: Tex[][] = [[]];
  for (const node of nodes) {
    if (separates(node)) parts.push([]);
    else parts[parts.length - 1].push(node);
  }
  return parts;
}

/** Options such as `width=3cm, start=2`. */
export function optionsIn(nodes: readonly Tex[] = []): Map<string, Tex[]> {
  const parts = splitAt(nodes, (node) => isCharacter(node, ",")).map((part) => {
    const cursor = new Cursor(part);
    const key = printTex(cursor.until((node) => isCharacter(node, "="))).trim();
    return [key, cursor.until().slice(1)] as const;
  });
  return new Map(parts);
}
