// Requires about the right solution's output. No reader can check them, so they are kept apart from the rest of a format.

import { unlessThrown } from "../../unless-thrown.js";
import { claimText } from "../describe-claims.js";
import { code } from "../describe-fields.js";
import { OPERATIONS } from "../expressions.js";
import { ArithmeticFault, toInt } from "../integers.js";
import { fieldsIn } from "../notation.js";
import {
  type Claim,
  conjunctsOf,
  type RequireSyntax,
  type StatementSyntax,
  type Term,
  termsInClaim,
} from "../syntax.js";
import { nameTex } from "../tex.js";
import { FormatError } from "../tokens.js";

const ANSWER = "answer";
const HINT = 'compare it with a text, as in answer != "-1", or with a number, as in answer <= 1e18';

const isAnswer = (term: Term): boolean => term.kind === "name" && term.name === ANSWER;

interface Decimal {
  units: bigint;
  places: number;
}

/** Of a number such as `-5` or `2^31 - 1`. */
function decimalOf(term: Term): Decimal | undefined {
  if (term.kind === "number") return term;
  if (term.kind === "negative") {
    const operand = decimalOf(term.operand);
    return operand && { units: -operand.units, places: operand.places };
  }
  if (term.kind !== "arithmetic") return undefined;
  const [left, right] = [term.left, term.right].map(decimalOf);
  if (!left || !right || left.places + right.places > 0) return undefined;
  const value = unlessThrown(ArithmeticFault, () =>
    OPERATIONS[term.operator](toInt(left.units), toInt(right.units)),
  );
  return value === undefined ? undefined : { units: BigInt(value), places: 0 };
}

function assertOfAnswerAlone(claim: Claim): void {
  if (claim.kind !== "compare") {
    for (const side of [claim.left, claim.right]) assertOfAnswerAlone(side);
    return;
  }
  const [own, other] = isAnswer(claim.left) ? [claim.left, claim.right] : [claim.right, claim.left];
  const isFit =
    other.kind === "text"
      ? claim.comparator === "==" || claim.comparator === "!="
      : decimalOf(other) !== undefined;
  if (!isAnswer(own) || !isFit)
    throw new FormatError(claim.left.at, "the answer cannot be used in this way", HINT);
}

/** Parts the requires about the answer from those about the input. A value that is itself called answer goes first. */
export function partAnswerRules(
  rules: readonly RequireSyntax[],
  written: readonly StatementSyntax[],
): [ofInput: RequireSyntax[], ofAnswer: RequireSyntax[]] {
  const isTaken = fieldsIn(written).some(({ name }) => name === ANSWER);
  const namesAnswer = ({ claim }: RequireSyntax): boolean =>
    !isTaken && termsInClaim(claim, true).some(isAnswer);
  const parts = rules.flatMap((rule) =>
    namesAnswer(rule) ? conjunctsOf(rule.claim).map((claim) => ({ ...rule, claim })) : rule,
  );
  const ofAnswer = parts.filter(namesAnswer);
  for (const { claim } of ofAnswer) assertOfAnswerAlone(claim);
  return [parts.filter((part) => !ofAnswer.includes(part)), ofAnswer];
}

/** The sign of a token less a number. Undefined if it is no number. */
function compareToken(token: string, { units, places }: Decimal): number | undefined {
  const [, whole, fraction = ""] = /^([-+]?\d+)(?:\.(\d+))?$/.exec(token) ?? [];
  if (whole === undefined)
    return /^[-+]?[\d.]+e[-+]?\d+$/i.test(token)
      ? Math.sign(Number(token) - Number(units) / 10 ** places)
      : undefined;
  const difference =
    BigInt(whole + fraction) * 10n ** BigInt(places) - units * 10n ** BigInt(fraction.length);
  return difference < 0 ? -1 : difference > 0 ? 1 : 0;
}

const SIGNS = { "<": [-1], "<=": [-1, 0], "==": [0], "!=": [-1, 1], ">=": [0, 1], ">": [1] };

/** A text is compared with the whole output, and a number with each number in it. */
export function answerMeets(claim: Claim, output: string): boolean {
  if (claim.kind !== "compare")
    return claim.kind === "and"
      ? answerMeets(claim.left, output) && answerMeets(claim.right, output)
      : answerMeets(claim.left, output) || answerMeets(claim.right, output);
  const [other, turn] = isAnswer(claim.left) ? [claim.right, 1] : [claim.left, -1];
  if (other.kind === "text") return (output.trim() === other.text) === (claim.comparator === "==");
  const number = decimalOf(other) as Decimal;
  const signs = output.split(/\s+/).flatMap((token) => compareToken(token, number) ?? []);
  return (
    signs.every((sign) => SIGNS[claim.comparator].includes(turn * sign)) &&
    (signs.length > 0 || claim.comparator !== "==")
  );
}

export function describeAnswerRule(claim: Claim): string {
  if (claim.kind !== "compare")
    return [claim.left, claim.right].map(describeAnswerRule).join(claim.kind === "and" ? " and " : ", or ");
  const other = isAnswer(claim.left) ? claim.right : claim.left;
  if (other.kind === "text")
    return `the answer is ${claim.comparator === "==" ? "" : "not "}${code(other.text)}`;
  return claimText(claim, { name: () => `\\text{${ANSWER}}`, index: (_, index) => index, measured: nameTex });
}
