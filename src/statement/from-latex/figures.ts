import { posix } from "node:path";
import { shorten } from "../../../validators/quote.js";
import { centered, compact, PARAGRAPH_END } from "../blocks.js";
import { LINE_PIXELS, type Node, plainText } from "../document.js";
import { pixels } from "../lengths.js";
import { type Call, forEach, type Handler, type Handlers, type Setting } from "./context.js";
import { optionsIn } from "./cursor.js";
import { numeral } from "./lists.js";
import { allTex, isCharacter, isCommand, printTex, type Tex } from "./tex.js";

const MOST_DRAWING_WORDS = 400;

const lengthOf = (length: readonly Tex[] | undefined, { lineWidth }: Setting): number | undefined =>
  pixels(printTex(length ?? []), lineWidth);

function image({ args, findings, surroundings, at }: Call, size: { width?: number; height?: number }): Node {
  const name = args.name().replace(/[{}"]|\\(?=_)/g, "");
  const inFolders = findings.figureFolders.map((folder) => posix.join(folder, name));
  const reference = [name, ...inFolders].find(surroundings.hasFigure) ?? name;
  return { tag: "image", reference, description: "", ...size, at };
}

function caption(call: Call, words: readonly Tex[], float = call.setting.float ?? "figure"): Node[] {
  const { references, surroundings, convert } = call;
  const figure = references.count("figure") + 1;
  const number =
    float === "part" ? numeral(references.step(`part of ${figure}`), "a") : references.step(float);
  references.current = float === "part" ? `${figure}${number}` : String(number);
  const lead = float === "part" ? `(${number}) ` : `${surroundings.labels[float]} ${number}: `;
  return [{ tag: "caption", children: compact([lead, ...convert(words)]) }];
}

const floating =
  (float: "figure" | "table", signature: string): Handler =>
  ({ args, convert }) => {
    args.skip(signature);
    return centered(convert(args.until(), { float }));
  };

const box: Handler = ({ name, args, convert, setting }) => {
  args.skip("ooo");
  const lineWidth = lengthOf(args.argument(), setting) ?? setting.lineWidth;
  const float = name === "minipage" ? setting.float : "part";
  return [PARAGRAPH_END, ...convert(args.until(), { lineWidth, float }), PARAGRAPH_END];
};

/** Its labels mean nothing without it, so the note has them. */
function drawing({ name, args, convert, note }: Call): Node[] {
  const labels: string[] = [];
  let awaitsLabel = false;
  const nodes = allTex(args.until());
  for (const [place, node] of nodes.entries()) {
    const isWord = [..."node"].every((letter, ahead) => isCharacter(nodes[place + ahead], letter));
    if (isWord || isCommand(node, "node", "put")) awaitsLabel = true;
    else if (awaitsLabel && node.kind === "group") {
      labels.push(plainText(convert(node.children.filter(({ kind }) => kind !== "command"))).trim());
      awaitsLabel = false;
    }
  }
  const words = shorten([...new Set(labels)].filter(Boolean).join(", "), MOST_DRAWING_WORDS);
  note(
    `a ${name} cannot be drawn, so it is left out${words && `, with its labels (${words})`}; give it as a PNG or SVG file`,
  );
  return [];
}

export const FIGURE_COMMANDS: Handlers = {
  includegraphics: (call) => {
    call.args.take("*");
    const options = optionsIn(call.args.optional());
    const [width, height] = ["width", "height"].map((side) => lengthOf(options.get(side), call.setting));
    const figure = image(call, { width, height });
    const ignored = ["angle", "trim", "viewport", "page"].filter((option) => options.has(option));
    if (ignored.length > 0)
      call.note(`a figure's ${ignored.join(" and ")} cannot be set, so it is shown as its file has it`);
    return [figure];
  },
  illustration: (call) => {
    const figure = image(call, { width: Math.round(Number(call.args.name()) * LINE_PIXELS) || undefined });
    return centered([figure, { tag: "caption", children: compact(call.convert(call.args.argument())) }]);
  },
  graphicspath: ({ args, findings }) => {
    findings.figureFolders = args
      .argument()
      .flatMap((node) => (node.kind === "group" ? printTex(node.children) : []));
    return [];
  },
  ...forEach("caption subcaption captionof", (call) => {
    const { name, args, convert } = call;
    const isStarred = args.take("*");
    const float = name === "captionof" ? (args.name() === "table" ? "table" : "figure") : undefined;
    args.skip("o");
    if (isStarred) return [{ tag: "caption", children: compact(convert(args.argument())) }];
    return caption(call, args.argument(), name === "subcaption" ? "part" : float);
  }),
  ...forEach("subfigure subfloat", (call) => {
    const [first, second] = [call.args.optional(), call.args.optional()];
    const words = second ?? first;
    const below = words ? caption(call, words, "part") : [];
    return [...call.convert(call.args.argument()), ...below];
  }),
};

export const FIGURE_ENVIRONMENTS: Handlers = {
  ...forEach("figure figure*", floating("figure", "o")),
  ...forEach("table table*", floating("table", "o")),
  wrapfigure: floating("figure", "omom"),
  wraptable: floating("table", "omom"),
  ...forEach("minipage subfigure subtable", box),
  ...forEach("tikzpicture picture pspicture asy circuitikz forest", drawing),
};
