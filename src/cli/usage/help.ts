import { terminalWindow } from "../output/style.js";
import { ARGUMENTS, type CommandName } from "./arguments.js";
import type { Argument, CommandSyntax } from "./syntax.js";

const ABOUT =
  "Generate, validate, solve and grade the FARIO 2005 problems (mobile, monkey, river), your own module, or another judge's package.";
const LEAST_TEXT_WIDTH = 30;
const MOST_WIDTH = 120;

function wrap(text: string, indent: number): string {
  const width = terminalWindow()?.columns;
  if (!width) return text;
  const room = Math.max(LEAST_TEXT_WIDTH, Math.min(MOST_WIDTH, width) - indent);
  const lines = text.match(new RegExp(`\\S.{0,${room - 1}}(?=\\s|$)|\\S+`, "g")) ?? [];
  return lines.join(`\n${" ".repeat(indent)}`);
}

function section(heading: string, rows: readonly [label: string, text: string][]): string[] {
  const width = Math.max(...rows.map(([label]) => label.length));
  const lines = rows.map(([label, text]) => `  ${label.padEnd(width)}  ${wrap(text, width + 4)}`);
  return rows.length === 0 ? [] : [[`${heading}:`, ...lines].join("\n")];
}

function explain({ describe = "", choices, default: usual }: Argument): string {
  const listed = choices ? ` [one of: ${choices.join(", ")}]` : "";
  return `${describe}${listed}${typeof usual === "string" ? ` [default: ${usual}]` : ""}`;
}

function usage(name: string, { positionals, options }: CommandSyntax): string {
  const places = Object.entries(positionals)
    .filter(([, { hidden }]) => !hidden)
    .map(([each, { required, array }]) => (required ? `<${each}>` : `[${each}${array ? ".." : ""}]`));
  const needed = Object.keys(options).filter((each) => options[each].required);
  return ["fario", name, ...places, ...needed.map((each) => `--${each} ${each.toUpperCase()}`)].join(" ");
}

export function generalHelp(): string {
  const commands = Object.entries(ARGUMENTS).map(([name, { about }]): [string, string] => [name, about]);
  const more = "fario <command> --help describes one command, and fario --version gives the version.";
  return [wrap(ABOUT, 0), ...section("Commands", commands), wrap(more, 0)].join("\n\n");
}

export function commandHelp(name: CommandName): string {
  const syntax: CommandSyntax = ARGUMENTS[name];
  const rows = (parameters: CommandSyntax["options"], prefix: string): [string, string][] =>
    Object.entries(parameters)
      .filter(([, { hidden }]) => !hidden)
      .map(([each, parameter]) => [prefix + each, explain(parameter)]);
  return [
    usage(name, syntax),
    syntax.about,
    ...section("Arguments", rows(syntax.positionals, "")),
    ...section("Options", rows(syntax.options, "--")),
  ].join("\n\n");
}
