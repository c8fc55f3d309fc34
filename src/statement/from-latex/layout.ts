// Commands and environments that change only spacing, size or page layout. Each has the signature that `Cursor.skip` takes.
import { PARAGRAPH_END, wrapped } from "../blocks.js";
import type { Node } from "../document.js";
import { type Call, forEach, type Handler, type Handlers } from "./context.js";
import { optionsIn } from "./cursor.js";
import { isBlank, isCommand } from "./tex.js";

const IGNORED: Readonly<Record<string, string>> = {
  "":
    "- / ! @ relax protect noindent indent leavevmode ignorespaces unskip strut null nobreak allowbreak sloppy fussy " +
    "frenchspacing nonfrenchspacing raggedright raggedleft raggedbottom tiny scriptsize footnotesize small normalsize " +
    "large Large LARGE huge Huge rm sf sc rmfamily sffamily scshape upshape mdseries normalfont selectfont boldmath " +
    "unboldmath tightlist makeatother begingroup endgroup global long phantomsection FloatBarrier " +
    "arraybackslash nextsample remainingsamples onehalfspacing singlespacing " +
    "doublespacing columnbreak appendix normalcolor",
  o: "nopagebreak nolinebreak",
  "=":
    "kern parindent parskip itemsep parsep topsep tabcolsep baselineskip fboxsep arraycolsep columnsep intextsep " +
    "leftskip rightskip hangindent hangafter looseness tolerance emergencystretch",
  m:
    "pagestyle thispagestyle pagenumbering hyphenation selectlanguage hypersetup lstset usetikzlibrary tikzset " +
    "pgfplotsset geometry linespread newlength newcounter stepcounter phantom hphantom vphantom " +
    "fontfamily fontencoding fontseries fontshape urlstyle index excludecomment includecomment needspace Needspace " +
    "arrayrulecolor theoremstyle sisetup widthin widthout stretchin stretchout",
  sm: "enlargethispage",
  om: "usepackage RequirePackage documentclass captionsetup setlist setmainfont setmonofont",
  mm: "setlength addtolength settowidth setcounter addtocounter fontsize colorlet NewEnviron",
  mom: "newcolumntype",
  mmm: "definecolor addcontentsline specialrule",
  omm: "rule",
};

/** These set their last argument as it is. */
const TRANSPARENT: Readonly<Record<string, string>> = {
  "": "mbox hbox vbox fbox text textrm textsf textsc textup textmd textnormal nolinkurl smash rlap llap num numprint",
  oo: "makebox framebox",
  o: "hyperref makecell shortstack thead",
  m: "adjustbox foreignlanguage hypertarget hyperlink",
  om: "rotatebox colorbox",
  mo: "scalebox",
  moo: "raisebox",
  mm: "fcolorbox",
  smm: "resizebox",
  ooom: "parbox",
};

const TRANSPARENT_ENVIRONMENTS: Readonly<Record<string, string>> = {
  "":
    "flushleft flushright samepage sloppypar tiny scriptsize footnotesize small normalsize large Large framed " +
    "landscape abstract example examplewide examplethree subequations",
  m: "multicols multicols* spacing adjustbox otherlanguage otherlanguage*",
};

const bySignature = (
  table: Readonly<Record<string, string>>,
  handlerFor: (signature: string) => Handlers[string],
): Handlers =>
  Object.assign(
    {},
    ...Object.entries(table).map(([signature, names]) => forEach(names, handlerFor(signature))),
  );

const giving =
  (nodes: ReturnType<Handlers[string]>) =>
  (signature: string): Handlers[string] =>
  ({ args }) => {
    args.skip(signature);
    return nodes;
  };

/** What stands between \makeatletter and \makeatother is meant for LaTeX alone. */
function innerCode({ args, note }: Call): Node[] {
  const nodes = args.until((node) => isCommand(node, "makeatother"));
  if (args.peek() === undefined) {
    args.putBack(nodes);
    if (nodes.some((node) => isCommand(node, "@")))
      note("this \\makeatletter has no \\makeatother, so the code after it is set as text");
    return [];
  }
  const loose = nodes
    .map((node) => (node.kind === "character" ? node.text : isBlank(node) ? " " : "\\"))
    .join("");
  if (/\p{L}{2} +\p{L}{2}/u.test(loose))
    note("the words between \\makeatletter and \\makeatother are left out");
  return [];
}

const titledBox: Handler = ({ args, convert }) => {
  const options = optionsIn(args.optional());
  const title = ["title", "adjusted title", "frametitle"].flatMap((key) => options.get(key) ?? []);
  const heading = title.length > 0 ? wrapped({ tag: "strong" }, convert(title)) : [];
  return [PARAGRAPH_END, ...heading, PARAGRAPH_END, ...convert(args.until()), PARAGRAPH_END];
};

export const LAYOUT_COMMANDS: Handlers = {
  ...bySignature(IGNORED, giving([])),
  // These two, where they do not start their cell.
  ...bySignature({ mm: "multicolumn", omomo: "multirow" }, giving([])),
  ...bySignature({ sm: "hspace", "=": "hskip" }, giving([" "])),
  ...bySignature({ sm: "vspace", o: "pagebreak" }, giving([" "])),
  ...bySignature(
    {
      "": "par newpage clearpage cleardoublepage smallskip medskip bigskip vfill smallbreak medbreak bigbreak endminipage",
      "=": "vskip",
      ooom: "minipage",
    },
    giving([PARAGRAPH_END]),
  ),
  ...bySignature(TRANSPARENT, (signature) => ({ args, convert }) => {
    args.skip(signature);
    return convert(args.argument());
  }),
  makeatletter: innerCode,
};

export const LAYOUT_ENVIRONMENTS: Handlers = {
  ...forEach("mdframed tcolorbox", titledBox),
  ...bySignature(TRANSPARENT_ENVIRONMENTS, (signature) => ({ args, convert }) => {
    args.skip(signature);
    return [PARAGRAPH_END, ...convert(args.until()), PARAGRAPH_END];
  }),
};
