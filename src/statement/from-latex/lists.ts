import { compact, PARAGRAPH_END, toBlocks, wrapped } from "../blocks.js";
import { type Node, type Numbering, plainText } from "../document.js";
import { type Call, forEach, type Handlers } from "./context.js";
import { Cursor, optionsIn, splitAt } from "./cursor.js";
import { characters, isCommand, printTex, type Tex } from "./tex.js";

const COUNTERS: Readonly<Record<string, Numbering>> = {
  arabic: "1",
  alph: "a",
  Alph: "A",
  roman: "i",
  Roman: "I",
};
const BY_DEPTH: readonly Numbering[] = ["1", "a", "i", "A"];
const ROMAN_UNITS = ["", "i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix"];

export function numeral(number: number, numbering: Numbering): string {
  if (numbering === "1" || number < 1 || number > 26) return String(number);
  const isLetter = numbering === "a" || numbering === "A";
  const text = isLetter
    ? String.fromCharCode(96 + number)
    : "x".repeat(number / 10) + ROMAN_UNITS[number % 10];
  return numbering === "A" || numbering === "I" ? text.toUpperCase() : text;
}

/** How items are labelled: what stands before and after the number, if there is one. */
interface Pattern {
  before: Tex[];
  numbering?: Numbering;
  after: Tex[];
}

/** As enumitem writes it, `label=(\alph*)`, or as the enumerate package does, `(a)`. */
function patternIn(written: readonly Tex[], isNumbered: boolean): Pattern | undefined {
  const options = optionsIn(written);
  const label = options.get("label");
  const [first] = options.keys();
  const isShort = isNumbered && options.get(first)?.length === 0 && !/^(?:[a-z]{4,}\*?|)$/.test(first);
  const nodes = label ?? (isShort ? written : undefined);
  if (!nodes) return undefined;
  const flat = label
    ? nodes.flatMap((node) =>
        node.kind === "group" && node.children.some((each) => isCommand(each, ...Object.keys(COUNTERS)))
          ? node.children
          : node,
      )
    : nodes;
  const numberingOf = (node: Tex | undefined): Numbering | undefined => {
    if (label)
      return node?.kind === "command" && Object.hasOwn(COUNTERS, node.name) ? COUNTERS[node.name] : undefined;
    return Object.values(COUNTERS).find((each) => node?.kind === "character" && node.text === each);
  };
  const cursor = new Cursor(flat);
  const before = cursor.until((node) => numberingOf(node) !== undefined);
  const numbering = numberingOf(cursor.next());
  if (label) cursor.skip("m");
  return { before, numbering, after: cursor.until() };
}

function startOf(options: readonly Tex[], lead: readonly Tex[], { references }: Call): number {
  const given = optionsIn(options);
  if (given.has("resume")) return references.lastItem + 1;
  const [, counted] = /\\setcounter\{enum\w+\}\{(-?\d{1,9})\}/.exec(printTex(lead)) ?? [];
  const start = counted === undefined ? Number(printTex(given.get("start") ?? []) || 1) : Number(counted) + 1;
  return Number.isSafeInteger(start) && start >= 0 ? start : 1;
}

function list(call: Call, kind: "bullets" | "numbers" | "terms"): Node[] {
  const { args, convert, setting, references, at } = call;
  const options = args.optional() ?? [];
  const [lead, ...parts] = splitAt(args.until(), (node) => isCommand(node, "item"));
  const pattern = patternIn(options, kind === "numbers");
  const numbering = kind === "numbers" ? (pattern?.numbering ?? BY_DEPTH[setting.listDepth % 4]) : undefined;
  const start = startOf(options, lead, call);
  const before = toBlocks(convert(lead));
  let number = start - 1;
  const items = parts.map((part) => {
    const cursor = new Cursor(part);
    const own = cursor.optional();
    const count = numbering && !own ? numeral(++number, numbering) : "";
    if (count) references.current = count;
    const usual = pattern
      ? [...pattern.before, ...characters(pattern.numbering ? count : "", at), ...pattern.after]
      : characters({ bullets: "•", numbers: `${count}.`, terms: "" }[kind], at);
    const label = compact(convert(own ?? usual));
    const children = compact(
      convert(cursor.until(), { listDepth: setting.listDepth + Number(kind === "numbers") }),
    );
    return { label, children, isUsual: !own && plainText(label) === (count ? `${count}.` : "•") };
  });
  if (numbering) references.lastItem = number;
  if (items.every(({ isUsual }) => isUsual))
    return [
      ...before,
      { tag: "list", numbering, start, children: items.map(({ children }) => ({ tag: "item", children })) },
    ];
  const children = items.flatMap(({ label, children }): Node[] => [
    { tag: "term", children: kind === "terms" ? wrapped({ tag: "strong" }, label) : label },
    { tag: "item", children },
  ]);
  return [...before, { tag: "terms", children }];
}

export const LIST_ENVIRONMENTS: Handlers = {
  ...forEach("itemize itemize* compactitem shortitems", (call) => list(call, "bullets")),
  ...forEach("enumerate enumerate* compactenum inparaenum shortnums", (call) => list(call, "numbers")),
  ...forEach("description compactdesc", (call) => list(call, "terms")),
};

export const LIST_COMMANDS: Handlers = {
  // One that a group hides from its list.
  item: ({ args, convert }) => {
    const label = args.optional();
    return [PARAGRAPH_END, ...(label ? convert(label) : ["•"]), " "];
  },
};
