import { suggestion } from "../../validators/nearest-name.js";
import { toolkitVersion } from "../system/paths.js";
import { EXIT, faultCodeFor, STDIN } from "./contract.js";
import { printError, printLine } from "./output/print.js";
import { cleanUpOnInterrupt, tellMainThread } from "./start/interrupt.js";
import type { CommandName } from "./usage/arguments.js";
import { ARGUMENTS } from "./usage/arguments.js";
import { runCommand } from "./usage/commands.js";
import { commandHelp, generalHelp } from "./usage/help.js";
import { usageError } from "./usage/syntax.js";

const isCommand = (word: string): word is CommandName => Object.hasOwn(ARGUMENTS, word);

/** The parser would take a lone dash for an option, and testlib's -appes for five. */
function respell(word: string): string | string[] {
  // As a flag's value, a name would mean "false".
  if (/^--rejudge=(?!(true|false)$)/.test(word)) return ["--rejudge", word.slice("--rejudge=".length)];
  if (word === "-") return STDIN;
  return /^-appes$/i.test(word) ? "--appes" : word;
}

/** Returns the exit code. */
async function main(words: readonly string[]): Promise<number> {
  const name = words.find(isCommand);
  if (words[0] === "help" || words.includes("--help") || words.includes("-h")) {
    printLine(name ? commandHelp(name) : generalHelp());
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

const given = process.argv.slice(2).flatMap(respell);
cleanUpOnInterrupt();
void main(given)
  .catch((error: unknown) => {
    printError(error);
    return faultCodeFor(given);
  })
  .then((exitCode) => tellMainThread({ exitCode }));
