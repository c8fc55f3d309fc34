// A format's two validators: ours, and the one in C++ that an export carries.
import { join } from "node:path";
import { execa } from "execa";
import { readWithFormat } from "../../src/problem/functions/reading.js";
import { headersOf, printCpp } from "../../validators/format/cpp.js";
import { folderWith, ROOT } from "./files.js";

export function isValid({ format }, input) {
  const { fault, miscoded, misspaced } = readWithFormat(format, Buffer.from(input), false);
  return !fault && miscoded.length + misspaced.length === 0;
}

/** One program holds every format's `validate`, as compiling is what takes the time. It prints 1 for each valid input. */
export async function judgeInCpp(formats, trials, huge) {
  const headers = new Set([
    ...(huge ? ["fario_big_integer.h"] : []),
    ...formats.flatMap(({ format }) => headersOf(format)),
  ]);
  const source = `#define main unused
${[...headers].map((header) => `#include "${header}"`).join("\n")}
#undef main
void validate(Input&) {}
${formats.map(({ format }, place) => `namespace format${place} {\n${printCpp(format)}}`).join("\n")}
int main() {
  void (*validators[])(Input&) = {${formats.map((_, place) => `format${place}::validate`).join(", ")}};
  for (size_t format, size; std::scanf("%zu %zu", &format, &size) == 2 && std::getchar();) {
    Input in;
    while (size--) in.bytes += char(std::getchar());
    try {
      validators[format](in);
      std::putchar(in.atEnd() ? '1' : '0');
    } catch (const Invalid&) {
      std::putchar('0');
    }
  }
}`;
  const folder = folderWith({ "all.cpp": source });
  const flags = [
    "-std=c++11",
    "-fsanitize=undefined",
    "-fno-sanitize-recover",
    "-I",
    join(ROOT, "data/export"),
  ];
  await execa("g++", [...flags, "all.cpp", "-o", "all"], { cwd: folder });
  const input = Buffer.concat(
    trials.flatMap(({ place, text }) => [
      Buffer.from(`${place} ${Buffer.byteLength(text)}\n`),
      Buffer.from(text),
    ]),
  );
  return (await execa(join(folder, "all"), { input })).stdout;
}
