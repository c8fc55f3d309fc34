import type { FileTree } from "../../system/write.js";

const COMMENTS_AND_STRINGS =
  /\/\/.*|\/\*[\s\S]*?(?:\*\/|$)|"""[\s\S]*?(?:"""|$)|"(?:\\.|[^"\\\n])*"?|'(?:\\.|[^'\\\n])*'?/g;

/** javac insists that the file is named after its public top-level class. */
export function publicClassOf(source: string): string | undefined {
  let depth = 0;
  let topLevel = "";
  for (const piece of source.replace(COMMENTS_AND_STRINGS, " ").split(/([{}])/)) {
    if (piece === "{") depth++;
    else if (piece === "}") depth--;
    else if (depth === 0) topLevel += ` ${piece}`;
  }
  const declaration =
    /\bpublic\s+(?:(?:final|abstract|strictfp|sealed)\s+)*(?:class|interface|enum|record)\s+([\p{L}\p{N}_$]{1,200})/u;
  return declaration.exec(topLevel)?.[1];
}

/** The compiled class that declares `main`; of several, the one that the source file is named after. */
export function mainClassOf(files: FileTree, sourceName: string): string | undefined {
  const classes = [...files]
    .filter(([, { content }]) => {
      const bytes = Buffer.from(content);
      return bytes.includes("\x01\x00\x04main") && bytes.includes("([Ljava/lang/String;)V");
    })
    .map(([name]) => name.replace(/\.class$/, "").replaceAll("/", "."))
    .sort();
  return classes.find((name) => `${name.split(".").at(-1)}.java` === sourceName) ?? classes[0];
}
