// A statement may say `vector<int>` or "print <a> <b>", so not all that looks like a tag is one.
import type { Token } from "markdown-it";

const names = (list: string): ReadonlySet<string> => new Set(list.split(" "));

/** These are tags even if they are never closed. */
const SURE = names(
  "br hr img wbr li dt dd tr td th thead tbody tfoot col colgroup table ul ol dl div center details",
);
const PAIRED = names(
  "a abbr b bdi big blockquote caption cite code del dfn em figcaption figure font h1 h2 h3 h4 h5 h6 i ins kbd mark nobr " +
    "p picture pre q s samp section small span strike strong sub summary sup template tt u var",
);
/** Their contents are no words. */
export const UNSET_WHOLE = names("script style svg");

interface Tag {
  name: string;
  isClosing: boolean;
}

export function tagOf({ content }: Token): Tag {
  const [, slash, name = ""] = /^<(\/?)([\w-]*)/.exec(content) ?? [];
  return { name: name.toLowerCase(), isClosing: slash === "/" };
}

export const isKnownTag = (name: string): boolean =>
  SURE.has(name) || PAIRED.has(name) || UNSET_WHOLE.has(name);

/** For a <pre> and the like, where a tag is one only if it is known and closed. */
export function withTextEscaped(html: string): string {
  const closed = new Set([...html.toLowerCase().matchAll(/<\/(\w+)>/g)].map(([, name]) => name));
  return html.replace(/<(\/?([\w-]*))/g, (start, rest: string, name: string) => {
    const tag = name.toLowerCase();
    const isTag = ["pre", "br"].includes(tag) || UNSET_WHOLE.has(tag) || (isKnownTag(tag) && closed.has(tag));
    return isTag ? start : `&lt;${rest}`;
  });
}

/** Those of the tokens that are meant as HTML, whether or not they can be set. */
export function findTags(tokens: readonly Token[]): Set<Token> {
  const tags = new Set<Token>();
  const open = new Map<string, Token[]>();
  for (const [place, token] of tokens.entries()) {
    if (token.type !== "html_inline") continue;
    const { name, isClosing } = tagOf(token);
    const startsParagraph =
      name === "p" && tokens[place - 1]?.type === "inline" && tokens[place + 1]?.content !== " ";
    const hasAttributes = /=\s*["']/.test(token.content) && !UNSET_WHOLE.has(name);
    if (SURE.has(name) || startsParagraph || hasAttributes) tags.add(token);
    if (!open.has(name)) open.set(name, []);
    if (!isClosing) open.get(name)?.push(token);
    const opener = isClosing ? open.get(name)?.pop() : undefined;
    if (opener) tags.add(opener).add(token);
  }
  return tags;
}
