import { cleanText } from "../input-text.js";
import { quote } from "../quote.js";
import { itemsIn, type Repeat, type RoundSource, type RoundsCpp, type RoundWatcher } from "./model.js";

const hasReals = ({ body }: Repeat): boolean =>
  itemsIn(body).some((item) => item.kind === "number" && item.isReal);

export function watchDistinct(repeat: Repeat, source: RoundSource): RoundWatcher {
  const { scanner } = source;
  const starts = new Map<string, number>();
  const mayHaveZeros = hasReals(repeat);
  return {
    see(start) {
      const written = scanner.textBetween(start, scanner.offset);
      const spaced = scanner.isTidy ? written : cleanText(written);
      // 1.50 is 1.5.
      const text = mayHaveZeros
        ? spaced.replace(/(?<![^ \n])(-?\d+)(?:\.0+|(\.\d*[1-9])0+)(?![^ \n])/g, "$1$2")
        : spaced;
      const earlier = starts.get(text);
      if (earlier !== undefined)
        source.fail(
          () => `${quote(text.trim())} is a duplicate of line ${scanner.positionOf(earlier).line}`,
          start,
        );
      starts.set(text, start);
    },
  };
}

export const distinctInCpp = (repeat: Repeat, own: string): RoundsCpp => ({
  before: [`DistinctRounds ${own}(${hasReals(repeat)});`],
  start: [`${own}.start(in);`],
  end: [`${own}.finish(in);`],
});
