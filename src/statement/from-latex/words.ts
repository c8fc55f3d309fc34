// Fonts, links, footnotes, references and code.
import { posix } from "node:path";
import { centered, compact, linked, toBlocks, wrapped } from "../blocks.js";
import { colorNamed } from "../colors.js";
import { type Node, plainText, type Style } from "../document.js";
import { type Call, forEach, type Handler, type Handlers } from "./context.js";
import { optionsIn } from "./cursor.js";
import { formulaOf } from "./formulas.js";
import { isCharacter, isCommand, printTex, type Tex } from "./tex.js";

/** Each of these ends the one before it. */
const FONT_SWITCHES = "rm sf sc bf it sl tt normalfont rmfamily upshape mdseries".split(" ");

const styled = (tag: Style, nodes: readonly Tex[], { convert }: Call): Node[] =>
  wrapped({ tag }, convert(nodes, tag === "code" ? { isCode: true } : {}));

const styling =
  (tag: Style): Handler =>
  (call) =>
    styled(tag, call.args.argument(), call);

const switchingTo =
  (tag: Style): Handler =>
  (call) =>
    styled(
      tag,
      call.args.until((node) => isCommand(node, ...FONT_SWITCHES)),
      call,
    );

function colored(call: Call, read: () => Tex[]): Node[] {
  call.args.skip("o");
  const color = colorNamed(call.args.name(), call.note);
  const nodes = call.convert(read());
  return color === undefined ? nodes : wrapped({ tag: "color", color }, nodes);
}

const addressIn = ({ args }: Call): string => args.name().replace(/\\([%#&_~])/g, "$1");

function inlineCode({ name, args }: Call): Node[] {
  args.skip(name === "mintinline" ? "om" : "o");
  const first = args.next();
  if (first?.kind === "group") return [{ tag: "code", children: [printTex(first.children)] }];
  const code = args.until((node) => first?.kind === "character" && isCharacter(node, first.text));
  args.next();
  return [{ tag: "code", children: [printTex(code)] }];
}

export function fileText(call: Call): string | undefined {
  const name = call.args.name();
  const file = call.surroundings.readFile(name);
  if (file) call.findings.listedFiles.push(posix.normalize(name));
  else call.note(`\\${call.name} names ${name}, which is not among the statement's files, so it is left out`);
  return file?.text.replace(/\n$/, "");
}

function listingCaption(options: readonly Tex[] | undefined, { convert }: Call): Node[] {
  const given = optionsIn(options);
  const children = compact(convert(given.get("title") ?? given.get("caption") ?? []));
  return children.length > 0 ? [{ tag: "caption", children }] : [];
}

function fileListing(call: Call): Node[] {
  const given = call.args.optional();
  const options = printTex(given ?? []);
  if (call.name === "inputminted") call.args.skip("m");
  const lines = fileText(call)?.split("\n");
  const [first, last] = ["first", "last"].map(
    (end) => Number(new RegExp(`${end}line *= *(\\d+)`).exec(options)?.[1]) || undefined,
  );
  if (options.includes("linerange")) {
    call.note(`the linerange of \\${call.name} cannot be followed, so the file is left out`);
    return [];
  }
  if (!lines) return [];
  return [
    ...listingCaption(given, call),
    { tag: "listing", text: lines.slice((first ?? 1) - 1, last).join("\n") },
  ];
}

function character({ name, args }: Call): Node[] {
  const isDigit = (node: Tex): boolean => node.kind === "character" && /\d/.test(node.text);
  const quoted = name === "char" && args.take("`") ? `\`${args.name()}` : undefined;
  const code = quoted ?? (name === "char" ? printTex(args.until((node) => !isDigit(node))) : args.name());
  if (name === "char" && args.peek()?.kind === "space") args.next();
  return [/^\d{1,5}$/.test(code) ? String.fromCharCode(Number(code)) : code.slice(-1)];
}

/** Its text may come later, from \footnotetext. */
function footnoteMark({ args, findings }: Call): Node[] {
  args.skip("o");
  const children: Node[] = [];
  findings.emptyFootnotes.push(children);
  return [{ tag: "footnote", children }];
}

function footnote({ name, args, convert, findings }: Call): Node[] {
  args.skip("o");
  const children = compact(convert(args.argument(), { isCode: false }));
  const marked = name === "footnotetext" ? findings.emptyFootnotes.shift() : undefined;
  marked?.push(...children);
  return marked ? [] : [{ tag: "footnote", children }];
}

export const WORD_COMMANDS: Handlers = {
  textbf: styling("strong"),
  ...forEach("emph textit textsl", styling("emphasis")),
  ...forEach("underline uline ul", styling("underline")),
  ...forEach("sout st", styling("strike")),
  texttt: styling("code"),
  textsubscript: styling("subscript"),
  textsuperscript: styling("superscript"),
  ...forEach("bf bfseries", switchingTo("strong")),
  ...forEach("it itshape em sl slshape", switchingTo("emphasis")),
  ...forEach("tt ttfamily", switchingTo("code")),
  textcolor: (call) => colored(call, () => call.args.argument()),
  color: (call) => colored(call, () => call.args.until((node) => isCommand(node, "color", "normalcolor"))),
  centering: ({ args, convert }) =>
    centered(convert(args.until((node) => isCommand(node, "centering", "raggedright")))),
  centerline: ({ args, convert }) => centered(convert(args.argument())),
  enquote: ({ args, convert }) => ["“", ...convert(args.argument()), "”"],
  ...forEach("MakeUppercase uppercase", ({ args, convert }) => [
    plainText(convert(args.argument())).toUpperCase(),
  ]),
  ...forEach("\\ newline linebreak break", ({ args }) => {
    args.skipBreakOptions();
    return [{ tag: "break" }];
  }),
  ...forEach("hrule hrulefill", () => [{ tag: "rule" }]),
  xspace: ({ args }) =>
    /^[\p{L}\p{N}(]/u.test(printTex([args.peek() ?? []].flat())) || args.peek()?.kind === "math" ? [" "] : [],
  ensuremath: (call) => formulaOf(call.args.argument(), false, call),
  ...forEach("char symbol", character),
  ...forEach("url path", (call) => {
    const address = addressIn(call);
    return linked(address, [{ tag: "code", children: [address] }]);
  }),
  href: (call) => linked(addressIn(call), call.convert(call.args.argument())),
  ...forEach("lstinline mintinline", inlineCode),
  ...forEach("lstinputlisting VerbatimInput inputminted", fileListing),
  ...forEach("input include", ({ name, args, note }) => {
    const file =
      args.peek()?.kind === "group" ? args.name() : printTex(args.until(({ kind }) => kind !== "character"));
    note(`\\${name} names ${file}, which cannot be read from the statement's folder, so it is left out`);
    return [];
  }),
  ...forEach("footnote footnotetext", footnote),
  footnotemark: footnoteMark,
  label: ({ args, references }) => {
    references.label(args.name());
    return [];
  },
  ...forEach("ref autoref cref Cref subref nameref", ({ args, references, at }) => [
    references.refer(args.name(), at),
  ]),
  eqref: ({ args, references, at }) => ["(", references.refer(args.name(), at), ")"],
  epigraph: ({ args, convert }) => [
    { tag: "quote", children: [args.argument(), args.argument()].flatMap((part) => toBlocks(convert(part))) },
  ],
  ...forEach("ifthenelse iftoggle ifbool ifdef", ({ name, args, convert, note }) => {
    args.skip("mm");
    note(`only TeX can decide \\${name}, so it is taken to be false`);
    return convert(args.argument());
  }),
};

export const WORD_ENVIRONMENTS: Handlers = {
  ...forEach("center centering", ({ args, convert }) => centered(convert(args.until()))),
  ...forEach("quote quotation verse displayquote", ({ args, convert }) => [
    { tag: "quote", children: toBlocks(convert(args.until())) },
  ]),
  ...forEach("em itshape", (call) => styled("emphasis", call.args.until(), call)),
  lstlisting: (call) => [...listingCaption(call.args.optional(), call), ...call.convert(call.args.until())],
  alltt: (call) => [{ tag: "listing", text: linesOf(call.args.until(), call) }],
};

/** The words of what is set line by line. */
export const linesOf = (nodes: readonly Tex[], { convert }: Call): string =>
  plainText(
    convert(nodes, { isCode: true, obeysLines: true }).map((node) =>
      typeof node === "object" && node.tag === "break" ? "\n" : node,
    ),
  )
    .replace(/^[ \t]*\n/, "")
    .trimEnd();
