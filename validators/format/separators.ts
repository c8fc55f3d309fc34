// Lines whose values have something other than a space between them.
import { quote } from "../quote.js";
import type { Field } from "./model.js";
import { FormatError, type TokenLine } from "./tokens.js";

const HINT = 'write it as in separated by ",", with one of , ; : / | and perhaps a space after it';

export function parseSeparator(line: TokenLine): string | undefined {
  if (!line.takes("separated")) return undefined;
  line.expect("by", HINT);
  const token = line.expectKind("quoted", "a separator in quotes", HINT);
  if (!/^[,;:/|] ?$/.test(token.text))
    throw new FormatError(token, `${quote(token.text)} cannot separate values`, HINT);
  return token.text;
}

export function assertSeparable(field: Field, [mark]: string): void {
  if (field.kind === "number") return;
  const characters = field.kind === "word" ? field.words.join("") : (field.alphabet ?? mark) + field.once;
  if (characters.includes(mark))
    throw new FormatError(
      field.at,
      `${field.name || "this word"} could hold its separator`,
      `give it an alphabet without ${mark}`,
    );
  if (field.kind === "text" && (field.isLine || field.length.hull.low < 1))
    throw new FormatError(
      field.at,
      `${field.name} may be empty or have spaces, so it cannot be separated`,
      "describe the whole line with match",
    );
}
