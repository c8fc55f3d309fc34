// The validators that we write ourselves.
import { crc32 } from "node:zlib";
import { headersOf, printCpp } from "../../../../validators/format/cpp.js";
import { printable } from "../../../../validators/quote.js";
import type { DeclaredFormat } from "../../../problem/format/declared.js";
import type { Data } from "../../../system/data.js";
import { type Portable, standAlone } from "../portable.js";

export function validatorOfFormat({ format, text }: DeclaredFormat): Portable {
  // A backslash at the end of a comment would swallow the next line.
  const quoted = text
    .trimEnd()
    .split("\n")
    .map((line) =>
      `//   ${printable(line.replaceAll("\t", "  ")).replace(/(\\|\?\?\/|\s)+$/, "")}`.trimEnd(),
    );
  const start = [
    "// Validates inputs of this format. The part that follows it is `validate`, at the end of the file.",
    "//",
    ...quoted,
    "",
  ];
  return standAlone(
    "format_validator.cpp",
    [...start, ...headersOf(format).map((header) => `#include "${header}"`), printCpp(format)].join("\n"),
  );
}

/** The safe stand-in for a missing validator: it accepts these files, and no others. */
export function pinningValidator(files: readonly Data[]): Portable {
  const pins = files.map((file) => {
    let sum = 0;
    for (const piece of file.pieces()) sum = crc32(piece, sum);
    return `{${file.size}, ${sum}u}`;
  });
  return standAlone(
    "validator.cpp",
    `#include "fario_input.h"

void validate(Input& input) {
  // Each file's size and CRC-32.
  const unsigned known[][2] = {\n    ${[...new Set(pins)].join(",\n    ")}};
  unsigned size = 0, sum = ~0u;
  for (int byte; (byte = std::getchar()) != EOF; size++) {
    sum ^= byte;
    for (int bit = 0; bit < 8; bit++) sum = (sum >> 1) ^ (sum & 1 ? 0xedb88320 : 0);
  }
  for (const auto& each : known)
    if (each[0] == size && each[1] == ~sum) return;
  input.fail("this is not one of the files that were checked at export");
}
`,
  );
}
