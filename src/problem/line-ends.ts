import { decodeText, encodingOf } from "../../validators/input-text.js";
import { Data } from "../system/data.js";

/** A file that a user saved, as UTF-8 with LF line ends. Nothing else in it is changed. */
export function asPlainText(data: Data): Data {
  const start = data.head(4);
  if (encodingOf(start) !== "utf-8") return Data.of(decodeText(data.bytes()).text);
  const hasMark = start.toString().startsWith("\ufeff");
  let hasReturn = false;
  for (const piece of data.pieces()) hasReturn ||= piece.includes("\r");
  if (!hasMark && !hasReturn) return data;
  // Through Latin-1, so that every other byte survives.
  return Data.of(
    Buffer.from(
      data
        .bytes()
        .toString("latin1", hasMark ? 3 : 0)
        .replace(/\r\n?/g, "\n"),
      "latin1",
    ),
  );
}

/** An answer or output that a user saved, in whichever encoding. Checkers take any line ends. */
export const asUtf8 = (data: Data): Data => (encodingOf(data.head(4)) === "utf-8" ? data : asPlainText(data));
