import splitWords from "yargs-parser";
import { suggestion } from "../../../validators/nearest-name.js";
import { FarioError } from "../../system/errors.js";

/** A positional argument or an option. */
export interface Argument {
  type?: "string" | "boolean";
  describe?: string;
  /** It takes any number of values. */
  array?: boolean;
  required?: boolean;
  /** An option that may be given alone, and is then "". */
  valueIsOptional?: boolean;
  hidden?: boolean;
  choices?: readonly string[];
  default?: string | boolean;
  coerce?(given: string): unknown;
}

export interface CommandSyntax {
  about: string;
  positionals: Readonly<Record<string, Argument>>;
  options: Readonly<Record<string, Argument>>;
}

type CamelCase<Name> = Name extends `${infer First}-${infer Rest}`
  ? `${First}${Capitalize<CamelCase<Rest>>}`
  : Name;

type Value<Given> = Given extends { coerce(given: string): infer Coerced }
  ? Coerced
  : Given extends { choices: readonly (infer Choice)[] }
    ? Choice
    : Given extends { array: true }
      ? string[]
      : Given extends { type: "boolean" }
        ? boolean
        : string;

type Always = { required: true } | { default: unknown };

/** What parsing gives for these parameters. */
export type Parsed<All> = {
  [Name in keyof All as All[Name] extends Always ? CamelCase<Name> : never]: Value<All[Name]>;
} & {
  [Name in keyof All as All[Name] extends Always ? never : CamelCase<Name>]?: Value<All[Name]>;
};

export const usageError = (cause: string): FarioError => new FarioError(`${cause} (see fario --help)`);

function readOption(name: string, option: Argument, given: unknown): unknown {
  if (given === undefined && option.required) throw usageError(`Missing required argument: ${name}`);
  if (given === undefined || option.array || option.type === "boolean") return given ?? option.default;
  if (Array.isArray(given)) throw usageError(`--${name} is given more than once`);
  if (typeof given !== "string") throw usageError(`--${name} needs a value`);
  if (option.choices && !option.choices.includes(given))
    throw usageError(`--${name} must be one of ${option.choices.join(", ")}, not "${given}"`);
  return option.coerce ? option.coerce(given) : given;
}

function readPositionals(
  positionals: CommandSyntax["positionals"],
  words: readonly string[],
): [string, unknown][] {
  const expected = Object.entries(positionals);
  const missing = expected.slice(words.length).filter(([, { required }]) => required);
  if (missing.length > 0)
    throw usageError(
      `Not enough non-option arguments: give ${missing.map(([name]) => `<${name}>`).join(" ")}`,
    );
  if (words.length > expected.length && !expected.at(-1)?.[1].array)
    throw usageError(`Unknown argument: ${words[expected.length]}`);
  return expected.map(([name, { array }], place) => [name, array ? words.slice(place) : words[place]]);
}

/** The values of a command's words, under their names in camel case. */
export function parseArguments({ positionals, options }: CommandSyntax, words: readonly string[]): object {
  const names = Object.keys(options);
  const flags = names.filter((name) => options[name].type === "boolean");
  const valued = names.filter((name) => !flags.includes(name));
  const { argv, error } = splitWords.detailed([...words], {
    boolean: flags,
    string: valued,
    array: valued.filter((name) => options[name].array),
    narg: Object.fromEntries(
      valued.filter((name) => !options[name].valueIsOptional).map((name) => [name, 1]),
    ),
    configuration: { "greedy-arrays": false, "parse-positional-numbers": false, "dot-notation": false },
  });
  if (error) throw usageError(error.message);
  const spellings = new Set(["_", ...names, ...names.map(splitWords.camelCase)]);
  const unknown = Object.keys(argv).find((name) => !spellings.has(name));
  if (unknown !== undefined)
    throw usageError(`Unknown argument: ${unknown}${suggestion(unknown, names, "--")}`);
  const values = [
    ...readPositionals(positionals, argv._.map(String)),
    ...names.map((name) => [splitWords.camelCase(name), readOption(name, options[name], argv[name])]),
  ];
  return Object.fromEntries(values.filter(([, value]) => value !== undefined));
}
