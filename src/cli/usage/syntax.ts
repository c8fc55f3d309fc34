import { FarioError } from "../../system/errors.js";

/** A positional argument or an option. */
export interface Argument {
  type?: "string" | "boolean";
  describe?: string;
  alias?: string;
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
