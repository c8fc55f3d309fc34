import { suggestion } from "../../validators/nearest-name.js";
import { toolkitVersion } from "../system/paths.js";
import { EXIT, faultCodeFor, STDIN } from "./contract.js";
import { printError, printLine } from "./output/print.js";
import { cleanUpOnInterrupt, tellMainThread } from "./start/interrupt.js";
import { ARGUMENTS, isCommand } from "./usage/arguments.js";
import { runCommand } from "./usage/commands.js";
import { describeCommand, describeCommands } from "./usage/parser.js";
import { usageError } from "./usage/syntax.js";

/** The parser would take a lone dash for an option, and testlib's -appes for five. */
function respell(word: string): string | string[] {
  // As a flag's value, a name would mean "false".
  if (/^--rejudge=(?!(true|false)$)/.test(word)) return ["--rejudge", word.slice("--rejudge=".length)];
  if (word === "-") return STDIN;
  return /^-appes$/i.test(word) ? "--appes" : word;
}

/** Returns the exit code. */
async function main(typed: readonly string[]): Promise<number> {
  if (typed[0] === "--get-yargs-completions")
    return (await import("./commands/completion.js")).printCompletions(typed.slice(1));
  const words = typed.flatMap(respell);
  const name = words.find(isCommand);
  if (words[0] === "help" || words.includes("--help") || words.includes("-h")) {
    printLine(await (name ? describeCommand(name) : describeCommands()).getHelp());
    return EXIT.good;
  }
  if (words.includes("--version")) {
    printLine(toolkitVersion());
    return EXIT.good;
  }
  if (words.length > 0 && !words[0].startsWith("-") && words[0] !== name)
    throw usageError(`Unknown command: ${words[0]}${suggestion(words[0], Object.keys(ARGUMENTS))}`);
  if (!name) throw usageError("name a command");
  return runCommand(name, words.toSpliced(words.indexOf(name), 1));
}

const given = process.argv.slice(2);
cleanUpOnInterrupt();
void main(given)
  .catch((error: unknown) => {
    printError(error);
    return faultCodeFor(given);
  })
  .then((exitCode) => tellMainThread({ exitCode }));
