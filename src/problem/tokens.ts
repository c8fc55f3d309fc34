import { checkTokens } from "../../checkers/exact.js";
import { FarioError } from "../system/errors.js";
import { comparing, type Problem } from "./problem.js";

/** A checker that compares tokens. With `ignoreCase`, A to Z match a to z. */
export function tokens(options: { ignoreCase?: boolean } = {}): Problem["check"] {
  const isUnderstood =
    typeof options === "object" &&
    options !== null &&
    Object.entries(options).every(
      ([key, value]) => key === "ignoreCase" && (value === undefined || typeof value === "boolean"),
    );
  if (!isUnderstood) throw new FarioError("tokens: write tokens() or tokens({ ignoreCase: true })");
  return options.ignoreCase ? comparing({ ignoresCase: true, skipsByteOrderMark: true }) : checkTokens;
}
