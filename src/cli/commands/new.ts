import { join } from "node:path";
import { scaffold } from "../../packages/module/scaffold.js";
import { shellCommand } from "../../system/names.js";
import type { ArgsOf } from "../arguments.js";
import { EXIT } from "../contract.js";
import { plain, printLine, printNote } from "../print.js";

export async function run({ name, template }: ArgsOf<"new">): Promise<number> {
  const module = scaffold(name, template);
  printLine(plain(module));
  printNote(`try: ${shellCommand(["fario", "grade", module, join(name, "solutions", "accepted.cpp")])}`);
  return EXIT.good;
}
