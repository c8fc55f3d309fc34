// A statement may say `vector<int>` or "print <a> <b>", so not all that looks like a tag is one.
import type { Token } from "markdown-it";
import { attributesIn, isHidden } from "./attributes.js";

const names = (list: string): ReadonlySet<string> => new Set(list.split(" "));

/** These have no closer. */
const VOID = names("br hr img wbr");
/** These need no closer, inside the table or list that they are parts of. */
const PARTS: ReadonlyMap<string, ReadonlySet<string>> = new Map([
  ["table", names("col colgroup thead tbody tfoot tr td th")],
  ["ul", names("li")],
  ["ol", names("li")],
  ["dl", names("dt dd")],
]);
const PAIRED = names(
  "a abbr b bdi big blockquote caption cite code del dfn em figcaption figure font h1 h2 h3 h4 h5 h6 i ins kbd mark nobr " +
    "p picture pre q s samp section small span strike strong sub summary sup template tt u var " +
    "table ul ol dl div center details",
);
/** Their contents are no words. */
export const UNSET_WHOLE = names("script style svg");
const BARE_ATTRIBUTES = names("hidden open reversed compact nowrap noshade border ismap download markdown");

interface Tag {
  name: string;
  isClosing: boolean;
}

export function tagOf({ content }: Token): Tag {
  const [, slash, name = ""] = /^<(\/?)([\w-]*)/.exec(content) ?? [];
  return { name: name.toLowerCase(), isClosing: slash === "/" };
}

export const isKnownTag = (name: string): boolean =>
  [VOID, PAIRED, UNSET_WHOLE, ...PARTS.values()].some((known) => known.has(name));

/** For a <pre> and the like, where a tag is one only if it is known and closed. */
export function withTextEscaped(html: string): string {
  const closed = new Set([...html.toLowerCase().matchAll(/<\/(\w+)>/g)].map(([, name]) => name));
  return html.replace(/<(\/?([\w-]*))/g, (start, rest: string, name: string) => {
    const tag = name.toLowerCase();
    const isTag = ["pre", "br"].includes(tag) || UNSET_WHOLE.has(tag) || (isKnownTag(tag) && closed.has(tag));
    return isTag ? start : `&lt;${rest}`;
  });
}

export const opensHidden = (token: Token): boolean =>
  isKnownTag(tagOf(token).name) && isHidden({ attribs: attributesIn(token.content) });

/** No sentence looks like this by chance. */
const isSurelyTag = (token: Token): boolean =>
  (/=\s*["']/.test(token.content) || opensHidden(token)) && !UNSET_WHOLE.has(tagOf(token).name);

/** As in "if x<hr and y>0". */
const hasBareWords = ({ content }: Token): boolean =>
  Object.entries(attributesIn(content)).some(([name, value]) => value === "" && !BARE_ATTRIBUTES.has(name));

/** The openers that have a closer, and their closers. */
function pairedAmong(candidates: readonly Token[]): Set<Token> {
  const paired = new Set<Token>();
  const open = new Map<string, Token[]>();
  for (const token of candidates) {
    const { name, isClosing } = tagOf(token);
    if (!open.has(name)) open.set(name, []);
    if (!isClosing) open.get(name)?.push(token);
    const opener = isClosing ? open.get(name)?.pop() : undefined;
    if (opener) paired.add(opener).add(token);
  }
  return paired;
}

export interface FoundTags {
  /** The tokens that are meant as HTML, whether or not they can be set. */
  tags: Set<Token>;
  /** Those that hide what follows them, and have no closer. */
  unclosedHidden: Set<Token>;
}

export function findTags(tokens: readonly Token[]): FoundTags {
  const candidates = tokens.filter(
    (token) => token.type === "html_inline" && (isSurelyTag(token) || !hasBareWords(token)),
  );
  const paired = pairedAmong(candidates);
  const paragraphStarts = new Set(
    tokens.filter((_, place) => tokens[place - 1]?.type === "inline" && tokens[place + 1]?.content !== " "),
  );
  const tags = new Set<Token>();
  const containers: { name: string; hasCells?: boolean }[] = [];
  for (const token of candidates) {
    const { name, isClosing } = tagOf(token);
    const inner = containers.at(-1);
    const isPart = inner && PARTS.get(inner.name)?.has(name) && !(name === "col" && inner.hasCells);
    const startsParagraph = name === "p" && paragraphStarts.has(token);
    if (!(paired.has(token) || VOID.has(name) || isPart || startsParagraph || isSurelyTag(token))) continue;
    tags.add(token);
    if (inner && (name === "td" || name === "th")) inner.hasCells = true;
    if (PARTS.has(name) && isClosing) containers.pop();
    else if (PARTS.has(name)) containers.push({ name });
  }
  const unclosed = [...tags].filter((token) => !paired.has(token) && !VOID.has(tagOf(token).name));
  return { tags, unclosedHidden: new Set(unclosed.filter(opensHidden)) };
}
