// Puts a setter's own commands and environments in place.
import { faultAt, MOST_DEPTH, type Place } from "../document.js";
import { Cursor, splitAt } from "./cursor.js";
import { allTex, characters, isCharacter, isCommand, printTex, type Tex } from "./tex.js";

interface Macro {
  /** For each parameter, what ends it, as \def may say. Most have nothing. */
  delimiters: Tex[][];
  /** What must come before the first. */
  opening?: Tex[];
  /** The first parameter is optional if it has this. */
  fallback?: Tex[];
  body: Tex[];
}

const MOST_EXPANSIONS = 20_000;
const MOST_NODES = 500_000;

const ENDLESS = "a macro here expands without end, or to far too much";

const isSame = (a: Tex | undefined, b: Tex): boolean =>
  a !== undefined && (a.kind === "space" ? b.kind === "space" : printTex([a]) === printTex([b]));

function readArguments({ delimiters, opening = [], fallback }: Macro, cursor: Cursor): Tex[][] {
  const pass = (nodes: readonly Tex[]): void => {
    for (const node of nodes) if (isSame(cursor.peek(), node)) cursor.next();
  };
  pass(opening);
  return delimiters.map((delimiter, place) => {
    if (place === 0 && fallback) return cursor.optional() ?? fallback;
    if (delimiter.length === 0) return cursor.argument();
    const argument = cursor.until((node) => isSame(node, delimiter[0]));
    pass(delimiter);
    return argument;
  });
}

/** As \newcommand and \newenvironment give them. */
function readMacro(cursor: Cursor): Macro {
  const count = Math.min(Number(printTex(cursor.optional() ?? [])) || 0, 9);
  const fallback = cursor.optional();
  return { delimiters: Array.from({ length: count }, () => []), fallback, body: cursor.argument() };
}

/** A macro may open an environment that another closes. The parser leaves such halves as commands. */
function joinEnvironments(nodes: readonly Tex[]): Tex[] {
  const joined: Tex[] = [];
  const open: { name: string; start: number }[] = [];
  for (const node of nodes) {
    const last = joined.at(-1);
    const name =
      node.kind === "group" && isCommand(last, "begin", "end") ? printTex(node.children) : undefined;
    const opener = open.at(-1);
    if (name !== undefined && isCommand(last, "begin")) open.push({ name, start: joined.length - 1 });
    else if (opener && opener.name === name) {
      const [{ at }, , ...children] = joined.splice(opener.start);
      joined.push({ kind: "environment", name, children: children.slice(0, -1), at });
      open.pop();
      continue;
    }
    joined.push(node);
  }
  return joined;
}

class Expander {
  private readonly commands = new Map<string, Macro>();
  private readonly environments = new Map<string, { start: Macro; end: Tex[] }>();
  private expansions = 0;
  private made = 0;

  expand(nodes: readonly Tex[], depth: number): Tex[] {
    const cursor = new Cursor(nodes);
    const result: Tex[] = [];
    for (let node = cursor.next(); node; node = cursor.next()) {
      if (depth > MOST_DEPTH) throw faultAt(node.at, `this is nested more than ${MOST_DEPTH} deep`);
      const replacement = this.replace(node, cursor);
      if (replacement && ++this.expansions > MOST_EXPANSIONS) throw faultAt(node.at, ENDLESS);
      if (replacement) cursor.putBack(replacement);
      else if ("children" in node)
        result.push({ ...node, children: this.expand(this.childrenOf(node), depth + 1) });
      else result.push(node);
    }
    return joinEnvironments(result);
  }

  /** A list takes its labels from \labelenumi, where the setter has defined that. */
  private childrenOf(node: Tex & { children: Tex[] }): Tex[] {
    const label = this.commands.get("labelenumi") ?? this.commands.get("theenumi");
    const isPlainList =
      node.kind === "environment" && node.name === "enumerate" && !isCharacter(node.children[0], "[");
    if (!label || !isPlainList) return node.children;
    return [...characters("[label=", node.at), ...label.body, ...characters("]", node.at), ...node.children];
  }

  private replace(node: Tex, cursor: Cursor): Tex[] | undefined {
    if (node.kind === "environment") {
      const own = this.environments.get(node.name);
      if (!own) return undefined;
      const inside = new Cursor(node.children);
      const start = this.substitute(own.start.body, readArguments(own.start, inside), node.at);
      return [{ kind: "group", children: [...start, ...inside.until(), ...own.end], at: node.at }];
    }
    if (node.kind !== "command" || node.isBuiltIn) return undefined;
    const macro = this.commands.get(node.name);
    if (macro) return this.substitute(macro.body, readArguments(macro, cursor), node.at);
    return this.define(node.name, cursor, node.at) ? [] : undefined;
  }

  /** What comes of a macro is placed where the macro is used. */
  private substitute(body: readonly Tex[], values: readonly Tex[][], at: Place): Tex[] {
    const parts: Tex[][] = [];
    for (let place = 0; place < body.length; place++) {
      const [node, next] = [body[place], body[place + 1]];
      const sign = isCharacter(node, "#") && next?.kind === "character" ? next.text : "";
      const value = sign === "#" ? [next] : values[Number(sign) - 1];
      if (value) place++;
      const children = "children" in node ? { children: this.substitute(node.children, values, at) } : {};
      parts.push(value ?? [{ ...node, ...children, at }]);
      this.made += value ? allTex(value).length : 1;
      if (this.made > MOST_NODES) throw faultAt(at, ENDLESS);
    }
    return parts.flat();
  }

  /** A definition that uses LaTeX's inner commands only changes a look, so the usual meaning stays. */
  private setCommand(name: string, macro: Macro): void {
    if (
      !allTex(macro.body).some(
        (node, place, all) =>
          isCommand(node, "@") && /^[a-z]/i.test(printTex(all.slice(place + 1, place + 2))),
      )
    )
      this.commands.set(name.slice(1), macro);
  }

  private define(definer: string, cursor: Cursor, at: Place): boolean {
    if (["newcommand", "renewcommand", "providecommand", "DeclareRobustCommand"].includes(definer)) {
      cursor.take("*");
      const [name, macro] = [cursor.name(), readMacro(cursor)];
      if (definer !== "providecommand" || !this.commands.has(name.slice(1))) this.setCommand(name, macro);
    } else if (["def", "gdef", "edef", "xdef"].includes(definer)) {
      const name = cursor.name();
      const parameters = cursor.until(({ kind }) => kind === "group");
      const [opening, ...rest] = splitAt(parameters, (node) => isCharacter(node, "#"));
      this.setCommand(name, {
        opening,
        delimiters: rest.map((part) => part.slice(1)),
        body: cursor.argument(),
      });
    } else if (definer === "let") {
      const name = cursor.name();
      cursor.take("=");
      const meaning = cursor.argument();
      const body = meaning.map((node) => ({ ...node, isBuiltIn: true }));
      if (name.startsWith("\\if")) this.defineFlag(name);
      else this.setCommand(name, this.commands.get(printTex(meaning).slice(1)) ?? { delimiters: [], body });
    } else if (definer === "DeclareMathOperator") {
      cursor.take("*");
      const [name, children] = [cursor.name(), cursor.argument()];
      const body: Tex[] = [
        { kind: "command", name: "operatorname", at },
        { kind: "group", children, at },
      ];
      this.setCommand(name, { delimiters: [], body });
    } else if (definer === "newenvironment" || definer === "renewenvironment") {
      cursor.take("*");
      this.environments.set(cursor.name(), { start: readMacro(cursor), end: cursor.argument() });
    } else if (definer === "newif") this.defineFlag(cursor.name());
    else return false;
    return true;
  }

  /** Conditions have been decided already, so setting a flag does nothing more. */
  private defineFlag(name: string): void {
    for (const value of [true, false])
      this.commands.set(`${name.slice("\\if".length)}${value}`, { delimiters: [], body: [] });
  }
}

export const expandMacros = (nodes: readonly Tex[]): Tex[] => new Expander().expand(nodes, 0);
