import { HULLS, mayHold } from "./intervals.js";
import { allBlocks, type Caps, type Format, type Obligation } from "./model.js";
import { ofBlock } from "./obligations.js";
import { parseStatements } from "./parse.js";
import { resolveFormat } from "./resolve.js";
import { FormatError } from "./tokens.js";

export const unmeetable = ({ at, text }: Pick<Obligation, "at" | "text">, claim: string): FormatError =>
  new FormatError(at, `${claim} ${text}`, "compare it with the bounds of the names that it depends on");

/** Finds the contradictions that the bounds alone show. Drawing an input finds the rest. */
function checked(format: Format): Format {
  const unmet = allBlocks(format.root)
    .flatMap(ofBlock)
    .find(({ condition }) => !mayHold(condition, HULLS));
  if (unmet) throw unmeetable(unmet, "no input can satisfy this:");
  return format;
}

/** Lines end in LF. A mistake throws `FormatError`. */
export const parseFormat = (text: string): Format => checked(resolveFormat(parseStatements(text)));

/** The format of the inputs that also keep within these caps. */
export const restrictFormat = ({ written }: Format, caps: Caps): Format => resolveFormat(written, caps);
