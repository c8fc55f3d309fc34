import { join } from "node:path";
import { scaffold } from "../../packages/module/scaffold.js";
import { shellCommand } from "../../system/names.js";
import { EXIT } from "../contract.js";
import { plain, printLine, printNote } from "../output/print.js";
import type { ArgsOf } from "../usage/arguments.js";

export async function run({ name, template }: ArgsOf<"new">): Promise<number> {
  const module = scaffold(name, template);
  printLine(plain(module));
  printNote(`try: ${shellCommand(["fario", "grade", module, join(name, "solutions", "accepted.cpp")])}`);
  return EXIT.good;
}
