import yargs, { type Argv } from "yargs";
import { closeEverything } from "../system/closing.js";
import { causeOf, codeOf, FarioError } from "../system/errors.js";
import { toolkitVersion } from "../system/paths.js";
import { defineCommands } from "./commands.js";
import { EXIT, STDIN } from "./contract.js";
import { printError, silenceErrors } from "./print.js";

const LIST_OPTIONS = new Set(["_", "files", "problems", "flags", "param", "test", "problem"]);

// yargs would take a lone dash for an option, and testlib's -appes for five.
const args = process.argv
  .slice(2)
  .map((arg) => (arg === "-" ? STDIN : /^-appes$/i.test(arg) ? "--appes" : arg));

// Under a protocol, 2 would tell testlib that the contestant is at fault.
const faultCode = args.some((arg) => arg.startsWith("--protocol")) ? EXIT.juryFault : EXIT.unusable;

process.stdout.on("error", (error) => {
  // A reader that has seen enough, such as `head`, is no error, and must not change the exit code.
  if (codeOf(error) === "EPIPE") return;
  printError(new FarioError(`stdout cannot be written: ${causeOf(error)}`));
  silenceErrors();
  process.on("exit", () => {
    process.exitCode = faultCode;
  });
  void closeEverything().then(() => process.exit());
});
// There is nowhere left to say that stderr has failed.
process.stderr.on("error", () => undefined);

/** yargs lays out a command's help after starting it, in case it fails. Ours never shows it then, and it is slow. */
function withoutHelpInAdvance(cli: Argv): Argv {
  const inner = cli as Argv & { getInternalMethods(): { getUsageInstance(): { cacheHelpMessage(): void } } };
  inner.getInternalMethods().getUsageInstance().cacheHelpMessage = () => undefined;
  return cli;
}

async function main(): Promise<void> {
  await defineCommands(withoutHelpInAdvance(yargs(args)))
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
    .wrap(process.stdout.isTTY ? Math.min(120, process.stdout.columns) : null)
    .fail((message, error) => {
      throw message ? new FarioError(`${message.replace(/\s*\n\s*/g, " ")} (see fario --help)`) : error;
    })
    .parseAsync();
}

main().catch((error: unknown) => {
  printError(error);
  process.exitCode = faultCode;
});
