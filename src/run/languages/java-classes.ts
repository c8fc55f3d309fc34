import type { FileTree } from "../../system/write.js";

const COMMENTS_AND_STRINGS =
  /\/\/.*|\/\*[\s\S]*?(?:\*\/|$)|"""[\s\S]*?(?:"""|$)|"(?:\\.|[^"\\\n])*"?|'(?:\\.|[^'\\\n])*'?/g;

const LONGEST_NAME_BYTES = 200;

/** javac insists that the file is named after its public top-level class. */
export function findPublicClass(source: string): string | undefined {
  let depth = 0;
  let topLevel = "";
  for (const piece of source.replace(COMMENTS_AND_STRINGS, " ").split(/([{}])/)) {
    if (piece === "{") depth++;
    else if (piece === "}") depth--;
    else if (depth === 0) topLevel += ` ${piece}`;
  }
  const declaration =
    /\bpublic\s+(?:(?:final|abstract|strictfp|sealed)\s+)*(?:class|interface|enum|record)\s+([\p{L}\p{N}_$]+)/u;
  const name = declaration.exec(topLevel)?.[1];
  return name !== undefined && Buffer.byteLength(name) <= LONGEST_NAME_BYTES ? name : undefined;
}

/** The bytes after the tag of each kind of constant but text, by its tag. */
const CONSTANT_SIZES = [0, 0, 0, 4, 4, 8, 8, 2, 2, 4, 4, 4, 4, 0, 0, 3, 2, 4, 4, 2, 2];
const [PUBLIC, PRIVATE, STATIC] = [1, 2, 8];
const WITH_ARGUMENTS = "([Ljava/lang/String;)V";
/** The class files of Java 25, from which `main` may be neither public nor static, and take nothing. */
const FREE_MAIN_VERSION = 69;

function readMethods(bytes: Buffer): { access: number; name: string; type: string }[] {
  let offset = 8;
  const skip = (count: number): number => {
    offset += count;
    return offset - count;
  };
  const short = (): number => bytes.readUInt16BE(skip(2));
  const texts = new Array<string>(short());
  for (let index = 1; index < texts.length; index++) {
    const tag = bytes[skip(1)];
    if (tag === 1) texts[index] = bytes.toString("utf8", skip(short()), offset);
    else skip(CONSTANT_SIZES[tag]);
    if (CONSTANT_SIZES[tag] === 8) index++;
  }
  skip(6);
  skip(2 * short());
  const members = () =>
    Array.from({ length: short() }, () => {
      const member = { access: short(), name: texts[short()], type: texts[short()] };
      for (let attributes = short(); attributes > 0; attributes--) skip(bytes.readUInt32BE(skip(6) + 2));
      return member;
    });
  members();
  return members();
}

/** The class to start: one with the classic `main` if there is any, and the one that the file is named after. */
export function findMainClass(
  files: FileTree,
  sourceName: string,
): { entry: string } | { compileError: string } {
  const mains = [...files].flatMap(([path, { content }]) => {
    const bytes = Buffer.from(content);
    const entry = path.replace(/\.class$/, "").replaceAll("/", ".");
    return readMethods(bytes)
      .filter(
        ({ access, name, type }) =>
          name === "main" && !(access & PRIVATE) && [WITH_ARGUMENTS, "()V"].includes(type),
      )
      .map(({ access, type }) => {
        const classic = type === WITH_ARGUMENTS && (access & (PUBLIC | STATIC)) === (PUBLIC | STATIC);
        return { entry, classic, starts: classic || bytes.readUInt16BE(6) >= FREE_MAIN_VERSION };
      });
  });
  const named = (entry: string): number =>
    Number(`${entry.split(".").at(-1)}.java` === sourceName.split("/").at(-1));
  const [best] = mains.sort(
    (a, b) =>
      Number(b.classic) - Number(a.classic) ||
      named(b.entry) - named(a.entry) ||
      (a.entry < b.entry ? -1 : 1),
  );
  if (best?.starts) return { entry: best.entry };
  return {
    compileError: best
      ? "before Java 25, main must be: public static void main(String[] args)"
      : "the source has no main method",
  };
}
