import { Parser } from "htmlparser2";

interface Attributed {
  attribs: Record<string, string>;
}

/** Those of the first tag in the text. */
export function attributesIn(html: string): Attributed["attribs"] {
  let first: Attributed["attribs"] | undefined;
  new Parser({
    onopentag(_, attributes) {
      first ??= attributes;
    },
  }).end(html);
  return first ?? {};
}

/** From the attribute of that name, or from `style`. */
export function property({ attribs }: Attributed, name: string, attribute = name): string {
  const declared = (attribs.style ?? "").split(";").map((each) => each.split(":").map((part) => part.trim()));
  return (
    declared.find(([key]) => key.toLowerCase() === name)?.[1] ??
    attribs[attribute] ??
    ""
  ).toLowerCase();
}

export const isHidden = (element: Attributed): boolean =>
  "hidden" in element.attribs ||
  property(element, "display").startsWith("none") ||
  property(element, "visibility").startsWith("hidden");
