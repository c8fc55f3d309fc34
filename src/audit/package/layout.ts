import { inferExactFormat } from "../../../generators/inferred/infer.js";
import { tidy } from "../../../generators/inferred/sample.js";
import { decodeText } from "../../../validators/input-text.js";
import { inputsToStudy } from "../../search/studied-inputs.js";
import type { Data } from "../../system/data.js";
import { joinTests } from "./joined-tests.js";

export interface Layout {
  /** A format with the very bounds that the `studied` inputs have. */
  text: string;
  studied: string[];
  /** Otherwise only the smallest were studied. */
  fitsAll: boolean;
}

/** Learns from the first inputs. Where no layout fits them all, one that fits fewer still gives new tests. */
function inferLayout(inputs: readonly Data[]): Layout | undefined {
  const texts = inputsToStudy(inputs).map((input) => tidy(decodeText(input.bytes()).text));
  for (let count = texts.length; count > 0; count >>= 1) {
    const studied = texts.slice(0, count);
    const text = inferExactFormat(studied);
    if (text !== undefined) return { text, studied, fitsAll: count === texts.length };
  }
  return undefined;
}

/** What the inputs show of their number of lines. It is unknown where no layout fits them all. */
export type Ending = "stated" | "anywhere" | "unknown";

export function endingOf(inputs: readonly Data[]): Ending {
  const layout = inferLayout(inputs);
  if (!layout?.fitsAll) return "unknown";
  return /repeat (\d+)\.\.(?!\1 )\d+ until end/.test(layout.text) ? "anywhere" : "stated";
}

/** As `inferLayout`, from those that are valid, and from valid inputs that are made by joining them. */
export async function inferValidLayout(
  inputs: readonly Data[],
  isValid: (input: Data) => Promise<boolean>,
): Promise<Layout | undefined> {
  const validOf = async (some: readonly Data[]): Promise<Data[]> => {
    const verdicts = await Promise.all(some.map(isValid));
    return some.filter((_, place) => verdicts[place]);
  };
  const valid = await validOf(inputsToStudy(inputs));
  const joined = await validOf(joinTests(valid));
  const ofCases =
    joined.length > 0 ? inferLayout([...valid, ...joined].sort((a, b) => a.size - b.size)) : undefined;
  // Plain rows can be joined too, and their repeated values then look like fixed words.
  return ofCases?.text.startsWith("T: ") ? ofCases : inferLayout(valid);
}
