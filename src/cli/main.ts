import yargs from "yargs";
import { FarioError } from "../system/errors.js";
import { toolkitVersion } from "../system/paths.js";
import { defineCommands } from "./commands.js";
import { EXIT, faultCodeFor, STDIN } from "./contract.js";
import { cleanUpOnInterrupt, tellMainThread } from "./interrupt.js";
import { printError, printLine } from "./print.js";
import { terminalWidth } from "./style.js";

const LIST_OPTIONS = new Set(["_", "files", "problems", "flags", "param", "test", "problem", "waive"]);

// yargs would take a lone dash for an option, and testlib's -appes for five.
const args = process.argv
  .slice(2)
  .map((arg) => (arg === "-" ? STDIN : /^-appes$/i.test(arg) ? "--appes" : arg));

async function main(): Promise<void> {
  const width = terminalWidth();
  let help = "";
  await defineCommands(yargs(args))
    .scriptName("fario")
    .usage(
      "Generate, validate, solve and grade the FARIO 2005 problems: mobile, monkey, river, your own module, or another judge's package.",
    )
    .parserConfiguration({ "greedy-arrays": false, "parse-positional-numbers": false, "dot-notation": false })
    .check((given) => {
      const repeated = Object.keys(given).find(
        (name) => Array.isArray(given[name]) && !LIST_OPTIONS.has(name),
      );
      return repeated === undefined || `--${repeated} is given more than once`;
    })
    .demandCommand(1, "name a command")
    .recommendCommands()
    .strict()
    .exitProcess(false)
    .locale("en")
    .version(toolkitVersion())
    .alias("help", "h")
    .wrap(width ? Math.min(120, width) : null)
    .fail((message, error) => {
      throw message ? new FarioError(`${message.replace(/\s*\n\s*/g, " ")} (see fario --help)`) : error;
    })
    .parseAsync(args, {}, (_error, _argv, output) => {
      help = output;
    });
  if (help) printLine(help);
}

cleanUpOnInterrupt();
void main()
  .catch((error: unknown) => {
    printError(error);
    process.exitCode = faultCodeFor(args);
  })
  .then(() => tellMainThread({ exitCode: Number(process.exitCode ?? EXIT.good) }));
