import { isUtf8 } from "node:buffer";
import type { ValueRanges } from "../../../validators/bounds.js";
import type { Format } from "../../../validators/format/model.js";
import { readInput } from "../../../validators/format/read.js";
import { valuesByName } from "../../../validators/format/rounds.js";
import { InputFault, TextInputReader } from "../../../validators/input-reader.js";
import {
  cleanText,
  decodeText,
  encodingOf,
  type Fault,
  faultAt,
  layoutBlemishes,
} from "../../../validators/input-text.js";
import type { Subtask } from "../../../validators/subtask.js";
import type { Problem } from "../problem.js";
import { assertSynchronous } from "./synchronous.js";

/** What a parser or a format makes of an input. */
export interface Reading {
  /** The first that is not one of encoding or spacing. */
  fault?: Fault;
  miscoded: Fault[];
  misspaced: Fault[];
  ranges: ValueRanges;
  /** Absent where it was not asked for, and would have cost more. */
  parsed?: { value: unknown };
  cleanText(): string;
}

const CARRIAGE_RETURN = 13;
const MARK_START = 0xef;
const REPLACEMENT = "\ufffd";

const toFault = ({ line, column, message }: InputFault): Fault => ({ line, column, message });

export function readWithParser(parse: Problem["parse"], bytes: Uint8Array, subtask?: Subtask): Reading {
  const { text, blemishes: miscoded } = decodeText(bytes);
  const reader = new TextInputReader(text, subtask);
  let outcome: Pick<Reading, "parsed" | "fault">;
  try {
    outcome = { parsed: { value: assertSynchronous("parse", parse(reader)) } };
    reader.endFile();
  } catch (error) {
    if (!(error instanceof InputFault)) throw error;
    outcome = { fault: toFault(error) };
  }
  const { ranges, verbatim } = reader;
  return {
    ...outcome,
    miscoded,
    misspaced: layoutBlemishes(text, verbatim),
    ranges,
    cleanText: () => cleanText(text, verbatim),
  };
}

function findUndecodable(bytes: Buffer, text: () => string): Fault | undefined {
  if (encodingOf(bytes) !== "utf-8" || isUtf8(bytes)) return undefined;
  const decoded = text();
  return faultAt(decoded, decoded.indexOf(REPLACEMENT), "this is not UTF-8; save the file in that encoding");
}

/** A clean input, however large, is never made into a string. */
export function readWithFormat(
  format: Format,
  bytes: Buffer,
  keepsValues: boolean,
  subtask?: Subtask,
): Reading {
  const isPlain =
    encodingOf(bytes) === "utf-8" && bytes[0] !== MARK_START && !bytes.includes(CARRIAGE_RETURN);
  const decoded = isPlain ? undefined : decodeText(bytes);
  const text = (): string => decoded?.text ?? bytes.toString();
  const { fault, round, ranges, isTidy, verbatimLines } = readInput(
    format,
    decoded ? Buffer.from(decoded.text) : bytes,
    { subtask, keepsValues },
  );
  return {
    fault: fault ? toFault(fault) : findUndecodable(bytes, text),
    miscoded: decoded?.blemishes ?? [],
    misspaced: isTidy ? [] : layoutBlemishes(text(), verbatimLines()),
    ranges,
    parsed: keepsValues && !fault ? { value: valuesByName(format, round) } : undefined,
    cleanText: () => cleanText(text(), verbatimLines()),
  };
}
