const LONG_NUMBER = /(?<![\w.])-?(?:\d{16,}|\d(?:\.\d+)?e\+\d\d+)(?![\w.])/g;
const SIGNIFICANT_DIGITS = 15;

/** Notices a solver whose large integers all look as JavaScript prints a `number`, which rounds past 2⁵³. */
export class RoundingWatch {
  private example?: string;
  private sawExact = false;

  see(answer: string): void {
    for (const [token] of this.sawExact ? [] : answer.matchAll(LONG_NUMBER)) {
      const value = Number(token);
      if (Number.isSafeInteger(value)) continue;
      // Arithmetic in `bigint` soon gives digits that no `number` has.
      this.sawExact = String(value) !== token;
      if (this.sawExact) return;
      if (token.replace(/e.*|\D/g, "").replace(/0+$/, "").length >= SIGNIFICANT_DIGITS)
        this.example ??= token;
    }
  }

  get warning(): string | undefined {
    if (this.sawExact || this.example === undefined) return undefined;
    return `answers such as ${this.example} are probably rounded: a JavaScript number is exact only up to 2^53, so read and compute with bigint`;
  }
}
