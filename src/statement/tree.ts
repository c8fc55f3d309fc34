/** What the PDF's template is given. It is data, so no text of a statement is ever run as Typst. */
export type Tree = string | { tag: string; children?: Tree[]; [property: string]: unknown };
