type Printable = string | number | bigint;

function printValue(value: Printable): string {
  if (typeof value === "string" || typeof value === "bigint") return String(value);
  if (typeof value !== "number" || !Number.isFinite(value) || /e/.test(String(value)))
    throw new RangeError(`${String(value)} cannot be printed as a plain number or word`);
  return String(value);
}

/** The text of an input. Each of `lines` is one value, or a list of values that are separated by spaces. */
export function printLines(lines: Iterable<Printable | Iterable<Printable>>): string {
  const printed = Array.from(lines, (line) =>
    typeof line === "object" && line !== null ? Array.from(line, printValue).join(" ") : printValue(line),
  );
  return printed.map((line) => `${line}\n`).join("");
}
