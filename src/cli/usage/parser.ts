import yargs, { type Argv, type Options } from "yargs";
import { Parser } from "yargs/helpers";
import { suggestion } from "../../../validators/nearest-name.js";
import { terminalWindow } from "../output/style.js";
import { ARGUMENTS, type CommandName, type ParsedFor } from "./arguments.js";
import { type Argument, type CommandSyntax, usageError } from "./syntax.js";

const ABOUT =
  "Generate, validate, solve and grade the FARIO 2005 problems (mobile, monkey, river), your own module, or another judge's package.";
const MAX_HELP_WIDTH = 120;

const newParser = (): Argv =>
  yargs()
    .scriptName("fario")
    .locale("en")
    .parserConfiguration({ "greedy-arrays": false, "parse-positional-numbers": false, "dot-notation": false })
    .fail((message) => {
      throw usageError(message);
    });

function newHelp(usage: string): Argv {
  const window = terminalWindow();
  return newParser()
    .usage(usage)
    .wrap(window ? Math.min(window.columns, MAX_HELP_WIDTH) : null);
}

/** For help and completion before a command is named. */
export function describeCommands(): Argv {
  const help = newHelp(`$0 <command>\n\n${ABOUT}`).epilogue("$0 <command> --help describes one command.");
  for (const [name, { about }] of Object.entries(ARGUMENTS)) help.command(name, about);
  return help;
}

/** For one command's help and completion. */
export function describeCommand(name: CommandName): Argv {
  const { about, positionals, options }: CommandSyntax = ARGUMENTS[name];
  const shown = Object.entries(positionals).filter(([, { hidden }]) => !hidden);
  const places = shown.map(([each, { required, array }]) =>
    required ? `<${each}>` : `[${each}${array ? ".." : ""}]`,
  );
  const needed = Object.keys(options).filter((each) => options[each].required);
  const usage = ["$0", name, ...places, ...needed.map((each) => `--${each} ${each.toUpperCase()}`)];
  const help = newHelp(`${usage.join(" ")}\n\n${about}`).version(false);
  for (const [each, { describe }] of shown) help.positional(each, { describe });
  return help.options(options);
}

function toYargsOption(name: string, option: Argument): Options {
  if (option.type === "boolean") return option;
  const valued = { ...option, type: "string", requiresArg: !option.valueIsOptional } as const;
  if (option.array) return valued;
  const coerce = (given: unknown): unknown => {
    if (Array.isArray(given)) throw new Error(`--${name} is given more than once`);
    if (typeof given !== "string") throw new Error(`--${name} needs a value`);
    // yargs would say this in several lines.
    if (option.choices && !option.choices.includes(given))
      throw new Error(`--${name} must be one of ${option.choices.join(", ")}, not "${given}"`);
    return option.coerce ? option.coerce(given) : given;
  };
  return { ...valued, coerce };
}

/** Runs before yargs's own checks, so that a misspelt --out is not reported as a missing one. */
function refuseUnknownFlags(given: object, options: CommandSyntax["options"]): void {
  const names = Object.entries(options).flatMap(([name, { alias = [] }]) => [name].concat(alias));
  const spellings = names.flatMap((name) => [name, Parser.camelCase(name), Parser.decamelize(name, "-")]);
  const known = new Set(["_", "--", "$0", ...spellings]);
  const unknown = Object.keys(given).find((name) => !known.has(name));
  if (unknown !== undefined)
    throw usageError(`Unknown argument: ${unknown}${suggestion(unknown, names, "--")}`);
}

/** yargs's own positionals would skip the words after `--`, lose those that start with a dash, and double as flags. */
function namePositionals(positionals: CommandSyntax["positionals"], words: readonly string[]): object {
  const expected = Object.entries(positionals);
  const missing = expected.slice(words.length).filter(([, { required }]) => required);
  if (missing.length > 0)
    throw usageError(
      `Not enough non-option arguments: give ${missing.map(([name]) => `<${name}>`).join(" ")}`,
    );
  if (words.length > expected.length && !expected.at(-1)?.[1].array)
    throw usageError(`Unknown argument: ${words[expected.length]}`);
  return Object.fromEntries(
    expected.map(([name, { array }], place) => [name, array ? words.slice(place) : words[place]]),
  );
}

/** `words` are those besides the command's name. */
export function parseArguments<Name extends CommandName>(
  name: Name,
  words: readonly string[],
): ParsedFor<Name> {
  const { positionals, options }: CommandSyntax = ARGUMENTS[name];
  // With its help on, yargs would take a last file named "help" for a request.
  const parser = newParser()
    .help(false)
    .version(false)
    .middleware((given) => refuseUnknownFlags(given, options), true);
  for (const [each, option] of Object.entries(options)) parser.option(each, toYargsOption(each, option));
  const { _: rest, $0: _script, ...flags } = parser.parseSync(words);
  return { ...flags, ...namePositionals(positionals, rest.map(String)) } as ParsedFor<Name>;
}
