// Commands and runs of characters that stand for letters and signs.
import { plainText } from "../document.js";
import type { Handler, Handlers } from "./context.js";

const pairs = (list: string): [string, string][] =>
  list
    .split(" ")
    .map((pair) => [pair.slice(0, pair.lastIndexOf(":")), pair.slice(pair.lastIndexOf(":") + 1)]);

const SYMBOLS: [string, string][] = [
  ...[..."#$%&_{}"].map((sign): [string, string] => [sign, sign]),
  ...[" ", "\n", "\t", "space", ";", ":", "enspace", "enskip", "hfill", "hfil", "dotfill"].map(
    (name): [string, string] => [name, " "],
  ),
  ...pairs(",:\u202f thinspace:\u202f quad:\u2003 qquad:\u2003\u2003 nobreakspace:\u00a0"),
  ...pairs(
    "aa:å AA:Å ae:æ AE:Æ oe:œ OE:Œ o:ø O:Ø l:ł L:Ł ss:ß i:ı j:ȷ dh:ð DH:Ð th:þ TH:Þ dj:đ DJ:Đ ng:ŋ NG:Ŋ",
  ),
  ...pairs(
    "ldots:… dots:… textellipsis:… textendash:– textemdash:— textminus:− slash:/ textbackslash:\\ textbar:|",
  ),
  ...pairs(
    "textasciitilde:~ textasciicircum:^ textunderscore:_ textless:< textgreater:> textbraceleft:{ textbraceright:}",
  ),
  ...pairs("textquotedbl:\" textquotesingle:' textasciigrave:` textquoteleft:‘ textquoteright:’ lq:‘ rq:’"),
  ...pairs(
    "textquotedblleft:“ textquotedblright:” glqq:„ grqq:“ glq:‚ grq:‘ flqq:« frqq:» guillemotleft:« guillemotright:»",
  ),
  ...pairs(
    "S:§ P:¶ dag:† ddag:‡ textdagger:† copyright:© textcopyright:© textregistered:® texttrademark:™ textnumero:№ No:№",
  ),
  ...pairs(
    "pounds:£ textsterling:£ euro:€ texteuro:€ EUR:€ textdollar:$ textcent:¢ textyen:¥ textperthousand:‰",
  ),
  ...pairs(
    "textdegree:° degree:° textcelsius:℃ textmu:µ texttimes:× textdiv:÷ textpm:± textonehalf:½ textbullet:•",
  ),
  ...pairs("textperiodcentered:· textasteriskcentered:* textvisiblespace:␣ textrightarrow:→ textleftarrow:←"),
  ...pairs("textexclamdown:¡ textquestiondown:¿ TeX:TeX LaTeX:LaTeX"),
];

const ACCENTS = pairs(
  "`:\u0300 ':\u0301 ^:\u0302 ~:\u0303 =:\u0304 u:\u0306 .:\u0307 \":\u0308 r:\u030a H:\u030b v:\u030c d:\u0323 c:\u0327 k:\u0328 b:\u0331",
);

const accented =
  (mark: string): Handler =>
  ({ name, args, convert }) => {
    const [letter, ...rest] = plainText(convert(args.argument())).replace("ı", "i").replace("ȷ", "j");
    if (letter === undefined) return [/^[a-z]/i.test(name) ? `\u00a0${mark}` : name];
    return [`${letter}${mark}${rest.join("")}`.normalize()];
  };

export const SYMBOL_COMMANDS: Handlers = {
  ...Object.fromEntries(SYMBOLS.map(([name, text]) => [name, () => [text]])),
  ...Object.fromEntries(ACCENTS.map(([name, mark]) => [name, accented(mark)])),
};

/** The doubled angles and "--- are Russian babel's, which Polygon's statements use in every language. */
const LIGATURES = new Map(pairs("\"---:— ---:— --:– ``:“ '':” `:‘ ':’ <<:« >>:» ~:\u00a0"));
const LIGATURE = new RegExp([...LIGATURES.keys()].join("|"), "g");
const LIGATURE_IN_CODE = /~/g;

export const withLigatures = (text: string, isCode = false): string =>
  text.replace(isCode ? LIGATURE_IN_CODE : LIGATURE, (run) => LIGATURES.get(run) ?? run);
